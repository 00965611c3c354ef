// Wires up the page.
//
//   programs.js, link.js   the program that is shown, and its address     course.js, folder.js   the exercises
//   running.js             runs it                                        storage.js             keeps the work
//   jobs.js -> vm.js -> worker.js -> bridge.py -> the smilang package

import { check, picture, setUpCourse } from "./course.js";
import { byId, field, notify, showPane } from "./dom.js";
import { loadAtFirst, stop } from "./jobs.js";
import { setUpPrograms } from "./programs.js";
import { run, step } from "./running.js";
import { Store } from "./storage.js";

function followTheme() {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const follow = () => (document.documentElement.dataset.theme = dark.matches ? "dark" : "light");
  dark.addEventListener("change", follow);
  follow();
}

/** @param {KeyboardEvent} event */
function obey(event) {
  if (!(event.ctrlKey || event.metaKey) || byId("steps").hasAttribute("open")) return;
  const [plain, shifted] = byId("course").hidden ? [run, step] : [check, picture];
  const action = { Enter: event.shiftKey ? shifted : plain, ".": stop }[event.key];
  if (!action) return;
  event.preventDefault();
  action();
}

/** The page opens where it was left, unless a link has a program to show. */
function setUpPanes() {
  const place = new Store("place");
  for (const tab of /** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll("input[type=radio]"))) {
    tab.onchange = () => showPane(tab.value);
  }
  addEventListener("pagehide", () => {
    place.set("part", byId("course").hidden ? "program" : "course");
    place.set("exercise", field("exercise").value);
  });
  setUpCourse(place.all().get("exercise"));
  showPane(place.all().get("part") ?? "program");
  setUpPrograms(() => showPane("program"));
}

followTheme();
loadAtFirst();
setUpPanes();
for (const [id, action] of Object.entries({ run, step, check, picture })) byId(id).onclick = action;
for (const button of document.querySelectorAll(".stop")) button.addEventListener("click", stop);
byId("dismiss").onclick = () => notify("");
addEventListener("keydown", obey);
