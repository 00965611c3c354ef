// Runs the program that is shown, and sorts what the commands print into the panes. docs/commands.md has the formats.

import { byId, make, showPane, showSteps } from "./dom.js";
import { perform, vm } from "./jobs.js";
import { Output } from "./output.js";
import { current, editor } from "./programs.js";

const REPORT = /^program\.smi:(\d+):(\d+): ((\w+): .*)(?:[^]*?\n[ \t]*(\^+)\n)?/;
const COUNTERS = /^([a-z-]+: \d+\n)+$/;

const output = new Output(byId("output"));
const listing = new Output(byId("listing"));

/** @param {string} text */
function showCounters(text) {
  const rows = [...text.matchAll(/(.+): (\d+)/g)].map(([, name, count]) =>
    make("tr", {}, make("th", { scope: "row" }, name), make("td", {}, Number(count).toLocaleString("en"))),
  );
  byId("counters").replaceChildren(make("table", {}, ...rows));
}

/**
 * Clears the output, and answers its writer. Each report comes in one write, and so do the counters.
 * @param {string} source
 * @returns {import("./vm.js").Writer}
 */
function begin(source) {
  /** @type {import("./editor.js").Mark[]} */
  const marks = [];
  output.clear();
  editor.mark(marks);
  return (text, isError) => {
    if (isError && COUNTERS.test(text)) return showCounters(text);
    output.write(text, isError);
    const report = isError && text.match(REPORT);
    if (!report || editor.text !== source) return;
    const [, line, column, message, kind, carets = "^"] = report;
    marks.push({ line: +line, column: +column, width: carets.length, message, isWarning: /^warning$/i.test(kind) });
    editor.mark(marks);
  };
}

/** @param {string} ending */
function pointAtOutput(ending) {
  showPane("output");
  return ending;
}

export function run() {
  const { text, engine, options, input } = current();
  return perform("Running…", output, async () => {
    const write = begin(text);
    listing.clear();
    byId("counters").replaceChildren("The counters come when a run ends.");
    byId("program-results").scrollIntoView({ block: "nearest" });
    await vm.call("dis", [text, engine, options], listing.write);
    listing.draw();
    const status = await vm.call("run", [text, engine, options], write, input);
    return status === 0 ? "Finished" : pointAtOutput(`Ended with exit code ${status}`);
  });
}

export function step() {
  const { text, engine, beside, options, input } = current();
  return perform("Recording the run…", output, async () => {
    const page = await vm.call("view", [text, beside ? `${engine},${beside}` : engine, options], begin(text), input);
    if (!page) return pointAtOutput("Nothing was recorded");
    showSteps(page);
    return "Recorded";
  });
}
