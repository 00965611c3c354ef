// Gives Python one job at a time, and says in the header how it is doing.

import { byId, notify } from "./dom.js";
import { Stopped, Vm } from "./vm.js";

export const vm = new Vm((share) => byId("progress").setAttribute("value", String(0.8 * share)));

let isBusy = false;

/** @param {string} text */
const say = (text) => (byId("status").textContent = text);

/** Answers whether Python is ready. */
async function load() {
  byId("progress").hidden = false;
  try {
    await vm.start();
    return true;
  } catch (error) {
    if (error instanceof Stopped) return false;
    const cause = location.protocol === "file:" ? "this page needs a web server, such as `python3 -m http.server`" : error;
    say("Not loaded");
    notify(`Python could not start: ${cause}`);
    return false;
  } finally {
    byId("progress").hidden = true;
  }
}

export async function loadAtFirst() {
  say("Loading Python…");
  if ((await load()) && !isBusy) say("Ready");
}

/**
 * A job that is asked for during the load waits for it.
 * @param {string} doing
 * @param {import("./output.js").Output} output
 * @param {() => Promise<string>} job answers how it ended
 */
export async function perform(doing, output, job) {
  if (isBusy) return;
  setBusy(true);
  say("Loading Python…");
  if (await load()) {
    say(doing);
    const ending = await job().catch((error) => {
      if (!(error instanceof Stopped)) output.write(`\nPython failed, and starts afresh: ${error.message}\n`, true);
      load();
      return "Stopped";
    });
    output.draw();
    say(ending);
  }
  setBusy(false);
}

export function stop() {
  if (!isBusy) return;
  say("Stopped");
  vm.stop();
}

/** The buttons are only marked as disabled: one that really is would lose the keyboard's focus. @param {boolean} busy */
function setBusy(busy) {
  isBusy = busy;
  for (const button of document.querySelectorAll(".job")) button.ariaDisabled = String(busy);
  for (const button of document.querySelectorAll(".stop")) button.ariaDisabled = String(!busy);
}
