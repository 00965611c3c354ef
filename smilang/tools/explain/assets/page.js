// Draws the report of `explain --json`. A program's text only ever goes into text nodes.
"use strict";

const report = JSON.parse(document.getElementById("report").textContent);
const byNumber = new Map(report.traces.map((trace) => [trace.number, trace]));
const allWork = report.traces.reduce((sum, trace) => sum + trace.work, 0);
const lineRows = new Map();

const PHASES = {
  interpreting: "interpreting",
  compiling: "tracing and compiling",
  "machine-code": "machine code",
  collecting: "collecting",
  recording: "taking notes",
};
const MOST_NOTES = 4; // under one line
const DEEPEST_INDENT = 12;

const pane = (id) => document.getElementById(id);
const grouped = (number) => number.toLocaleString("en-US");
const times = (count) => (count === 1 ? "once" : `${grouped(count)} times`);
const milliseconds = (nanoseconds) => `${(nanoseconds / 1e6).toFixed(1)} ms`;
const percent = (part, whole) => `${whole > 0 ? Math.round((100 * part) / whole) : 0}%`;
const keyOf = (place) => `${place.line} ${place.file}`;
const spelt = (place) => (place.file === report.files[0].name ? `line ${place.line}` : `${place.file}:${place.line}`);

function element(tag, classes, ...children) {
  const made = document.createElement(tag);
  made.className = classes;
  made.append(...children);
  return made;
}

function buttonFor(number, classes, ...children) {
  const button = element("button", classes, ...children);
  button.dataset.trace = number;
  button.addEventListener("click", () => choose(byNumber.get(number), true));
  return button;
}

function groupedBy(items, key) {
  const groups = new Map();
  for (const item of items) {
    if (!groups.has(key(item))) groups.set(key(item), []);
    groups.get(key(item)).push(item);
  }
  return groups;
}

function drawTimes() {
  const name = report.files.length > 0 ? report.files[0].name : "The program";
  document.title = `What the JIT did: ${name}`;
  pane("title").append(name, element("small", "", milliseconds(report.nanoseconds.run)));
  for (const [phase, label] of Object.entries(PHASES)) {
    const time = report.nanoseconds[phase];
    if (time === undefined) continue;
    const part = element("div", phase);
    part.style.flex = `${time} 0 0`;
    pane("phases").append(part);
    pane("legend").append(element("li", phase, `${label} ${percent(time, report.nanoseconds.run)}`));
  }
}

// The source

function notesByLine() {
  const bridges = report.traces.filter((trace) => trace.kind === "bridge");
  const notes = [
    ...[...groupedBy(bridges, (each) => keyOf(each) + each.reason).values()].map((same) => ({
      place: same[0],
      kind: "bridge",
      text: same[0].reason,
      count: same.reduce((sum, each) => sum + each.runs, 0),
      trace: same[0].number,
    })),
    ...report.allocations.map((each) => ({ ...leftAt(each), text: `allocates ${each.what}` })),
    ...report.calls.map((each) => ({ ...leftAt(each), text: each.what })),
    ...[...groupedBy(report.aborts, (each) => keyOf(each) + each.reason).values()].map((same) => ({
      place: same[0],
      kind: "abort",
      text: `a trace was given up: ${same[0].reason}`,
      count: same.length,
    })),
  ];
  return groupedBy(notes.sort((one, other) => other.count - one.count), (note) => keyOf(note.place));
}

function leftAt(finding) {
  return { place: finding, kind: "left", count: finding.count, trace: finding.traces[0] };
}

function drawNotes(notes) {
  for (const note of notes.slice(0, MOST_NOTES)) {
    const [classes, text] = [`note ${note.kind}`, `${note.text} (${times(note.count)})`];
    pane("source").append(note.trace ? buttonFor(note.trace, classes, text) : element("div", classes, text));
  }
  if (notes.length > MOST_NOTES) {
    pane("source").append(element("div", "note recording", `and ${notes.length - MOST_NOTES} rarer`));
  }
}

function drawSource() {
  const heat = new Map(report.heat.map((each) => [keyOf(each), each.count]));
  const notes = notesByLine();
  const hottest = report.heat.length > 0 ? report.heat[0].count : 1;
  for (const file of report.files) {
    if (report.files.length > 1) pane("source").append(element("div", "file", file.name));
    file.lines.forEach((code, index) => {
      const key = keyOf({ file: file.name, line: index + 1 });
      const work = heat.get(key) ?? 0;
      const share = element("span", "share", work > 0 ? percent(work, allWork) : "");
      const row = element("div", work > 0 ? "line hot" : "line", share, element("span", "number", index + 1));
      row.append(element("span", "code", code));
      if (work > 0) row.style.background = `rgba(var(--heat), ${0.08 + (0.5 * work) / hottest})`;
      lineRows.set(key, row);
      pane("source").append(row);
      drawNotes(notes.get(key) ?? []);
    });
  }
  pane("output").append(report.output);
  pane("output-pane").hidden = report.output === "";
}

// The traces

function drawTree() {
  const children = groupedBy(report.traces, (trace) => trace.parent);
  const weight = new Map(report.traces.map((trace) => [trace.number, trace.work]));
  for (let number = report.traces.length; number > 0; number--) {
    const parent = byNumber.get(number).parent; // which was compiled earlier
    if (parent !== null) weight.set(parent, weight.get(parent) + weight.get(number));
  }
  const coldestFirst = (parent) => (children.get(parent) ?? []).sort((a, b) => weight.get(a.number) - weight.get(b.number));
  const waiting = coldestFirst(null).map((trace) => [trace, 0]);
  while (waiting.length > 0) {
    const [trace, depth] = waiting.pop();
    pane("tree").append(branchFor(trace, depth));
    waiting.push(...coldestFirst(trace.number).map((child) => [child, depth + 1]));
  }
}

function branchFor(trace, depth) {
  const where = trace.reason === null ? `${spelt(trace)} in ${trace.function}` : `${spelt(trace)}: ${trace.reason}`;
  const branch = buttonFor(
    trace.number,
    `branch ${trace.kind}`,
    element("span", "kind", `${depth > 0 ? "└ " : ""}${trace.kind} ${trace.number}`),
    element("span", "where", where),
    element("span", "runs", grouped(trace.runs)),
    element("span", "share", percent(trace.work, allWork)),
  );
  branch.title = `${where}; ran ${times(trace.runs)}`;
  branch.dataset.depth = depth;
  branch.style.paddingLeft = `${10 + 14 * Math.min(depth, DEEPEST_INDENT)}px`;
  return branch;
}

function drawTimeline() {
  const place = (mark, { began, ended }, title) => {
    mark.style.left = `${(100 * began) / report.nanoseconds.run}%`;
    mark.style.width = `${(100 * (ended - began)) / report.nanoseconds.run}%`;
    mark.title = `${title}, at ${milliseconds(began)} for ${milliseconds(ended - began)}`;
    pane("timeline").append(mark);
  };
  for (const trace of report.traces) place(buttonFor(trace.number, trace.kind), trace, `${trace.kind} ${trace.number}`);
  for (const abort of report.aborts) place(element("div", "abort"), abort, `given up at ${spelt(abort)}`);
  for (const quarter of [0, 1, 2, 3, 4]) {
    pane("axis").append(element("span", "", milliseconds((report.nanoseconds.run * quarter) / 4)));
  }
}

function drawOperations(trace) {
  const facts = `${spelt(trace)} in ${trace.function}; ran ${times(trace.runs)}; ${grouped(trace.bytes)} bytes`;
  pane("trace-title").replaceChildren(`Operations of ${trace.kind} ${trace.number}`, element("small", "", facts));
  const listing = pane("trace");
  listing.replaceChildren();
  if (trace.reason !== null) listing.append(element("p", "", `It exists because ${trace.reason}.`));
  if (trace.inlined.length > 0) listing.append(element("p", "", `It inlines ${trace.inlined.join(", ")}.`));
  if (trace.passages === null) {
    listing.append(element("p", "", `The page lists only the hottest traces. For this one, use --trace ${trace.number}.`));
  }
  for (const passage of trace.passages ?? []) {
    const rows = element("div", "", element("div", "passage code", `${spelt(passage)} | ${passage.code}`));
    rows.style.marginLeft = `${2 * passage.depth}ch`;
    for (const { text, note, bridge } of passage.operations) {
      const row = element("div", "operation code", text);
      if (note) row.append(bridge ? buttonFor(bridge, "note bridge", note) : element("span", "note", note));
      rows.append(row);
    }
    listing.append(rows);
  }
  listing.scrollTo(0, 0);
}

function choose(trace, showsLine) {
  for (const each of document.querySelectorAll(".chosen")) each.classList.remove("chosen");
  const branch = pane("tree").querySelector(`[data-trace="${trace.number}"]`);
  branch.classList.add("chosen");
  branch.scrollIntoView({ block: "nearest" });
  pane("timeline").querySelector(`[data-trace="${trace.number}"]`).classList.add("chosen");
  for (const place of [trace, ...(trace.passages ?? [])]) lineRows.get(keyOf(place))?.classList.add("chosen");
  if (showsLine) showLine(trace, "nearest");
  drawOperations(trace);
}

function showLine(place, block) {
  lineRows.get(keyOf(place))?.scrollIntoView({ block, inline: "start" });
}

function chooseNeighbour(event) {
  const side = { ArrowUp: "previousElementSibling", ArrowDown: "nextElementSibling" }[event.key];
  const neighbour = side && event.target.closest(".branch")?.[side];
  if (!neighbour) return;
  event.preventDefault();
  neighbour.focus();
  neighbour.click();
}

function setDark(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
}

setDark(matchMedia("(prefers-color-scheme: dark)").matches);
pane("theme").addEventListener("click", () => setDark(document.documentElement.dataset.theme !== "dark"));
pane("tree").addEventListener("keydown", chooseNeighbour);
drawTimes();
drawSource();
drawTree();
drawTimeline();
if (report.traces.length === 0) {
  pane("tree").append(element("p", "message", report.advice));
} else {
  choose(report.traces[0], false);
  showLine(report.heat.find((each) => lineRows.has(keyOf(each))) ?? report.traces[0], "center");
}
