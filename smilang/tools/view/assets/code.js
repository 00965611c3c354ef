"use strict";
// The panes of text: source, instructions and output. Of a very long text, only the part in use is in the document.

const LINES_AROUND = 150;
const LONGEST_LINE = 4000;

const range = (first, end) => Array.from({ length: end - first }, (_, index) => first + index);

function revealLine(pane, line) {
  const margin = Math.min(2 * line.offsetHeight, pane.clientHeight / 4);
  reveal(pane, line.offsetTop - margin, line.offsetTop + line.offsetHeight + margin);
}

/** The lines to show so that `index` is among them. They stay the same while it moves a little. */
function windowAround(index, count) {
  const middle = index - (index % LINES_AROUND);
  return [Math.max(0, middle - LINES_AROUND), Math.min(count, middle + 2 * LINES_AROUND)];
}

class Source {
  /**
   * `text` is that of some files, one after another.
   * @param {[name: string, indexOfFirstLine: number][]} files
   */
  constructor(text, files = [["", 0]]) {
    this.text = text;
    this.files = files;
    this.starts = [0, ...[...text.matchAll(/\n(?!$)/g)].map((match) => match.index + 1)];
  }

  lineAt(offset) {
    return lastAtMost(this.starts, offset, (start) => start);
  }

  /** The file that a line is in. Its lines are those from `first` up to `end`. */
  fileAt(index) {
    const number = lastAtMost(this.files, index, ([, first]) => first);
    const [name, first] = this.files[number];
    return { name, first, end: this.files[number + 1]?.[1] ?? this.starts.length };
  }

  marksOn(index, marks) {
    return marks.filter(([, start, end]) => end > this.starts[index] && start < (this.starts[index + 1] ?? Infinity));
  }

  /** `marks` are `[class, start, end]`. The first is where to look in a line that is too long to show. */
  line(index, marks) {
    let start = this.starts[index];
    let end = this.starts[index + 1] ?? this.text.length;
    if (this.text[end - 1] === "\n") end -= 1;
    const text = html("span");
    const isCut = end - start > LONGEST_LINE;
    if (isCut) {
      const focus = marks.length > 0 ? marks[0][1] - LONGEST_LINE / 2 : start;
      if (focus > start) text.append("…");
      start = Math.max(start, focus);
    }
    const shown = Math.min(end, start + LONGEST_LINE);
    const edges = marks.flatMap(([, from, to]) => [from, to]).filter((edge) => start < edge && edge < shown);
    for (const edge of [...new Set([...edges, shown])].sort((one, other) => one - other)) {
      const looks = marks.filter(([, from, to]) => from <= start && edge <= to && start < edge).map(([look]) => look);
      text.append(html("span", { class: looks.join(" ") }, this.text.slice(start, edge)));
      start = edge;
    }
    if (shown < end) text.append("…");
    return html("div", { class: "line", "data-number": index + 1 - this.fileAt(index).first }, text);
  }
}

function marksFor(ran, next) {
  const marks = ran ? [["ran", ran.span[1], ran.span[2]], ["expression", ran.span[0], ran.span[3]]] : [];
  return next ? [...marks, ["next", next.span[1], next.span[2]]] : marks;
}

class SourcePane {
  constructor(run) {
    this.program = new Source(run.program, run.files);
    this.prelude = new Source(run.prelude ?? "", run.preludeFiles);
  }

  /** While a built-in runs, the program's call of it stays marked, and the prelude's line is shown underneath. */
  show(recording, step) {
    const [ran, { next }] = [recording.ran(step), recording.states[step]];
    const own = (instruction) => (instruction?.function.builtIn ? undefined : instruction);
    const builtIn = (instruction) => (instruction?.function.builtIn ? instruction : undefined);
    this.showPrelude(marksFor(builtIn(ran), builtIn(next)));
    const marks = marksFor(recording.states[step - 1]?.ownSite, own(next));
    const focus = marks.length > 0 ? this.program.lineAt(marks[0][1]) : 0;
    const file = this.program.fileAt(focus);
    const [first, end] = windowAround(focus - file.first, file.end - file.first).map((index) => index + file.first);
    byId("file").textContent = this.program.files.length > 1 ? file.name.split(/[\\/]/).at(-1) : "Source";
    const items = range(first, end).map((index) => [index, this.program.marksOn(index, marks)]);
    const lines = update(byId("source"), items, (item) => this.program.line(...item));
    revealLine(byId("source"), byId("source").querySelector(".ran") ?? lines[focus - first]);
  }

  showPrelude(marks) {
    const lines = marks.length > 0 ? [this.prelude.line(this.prelude.lineAt(marks[0][1]), marks)] : [];
    byId("prelude").replaceChildren(...lines);
    byId("prelude").hidden = lines.length === 0;
  }
}

class ListingPane {
  constructor(recording, heading) {
    this.recording = recording;
    this.heading = heading;
    this.element = fromTemplate("listing-template");
    byId("sends").before(this.element);
  }

  /** The active function, or the last one once the program has ended. */
  show(step, hasMoved) {
    const { next, depth } = this.recording.states[step];
    const ran = this.recording.ran(step);
    this.element.hidden = !(next ?? ran);
    if (this.element.hidden) return;
    const { function: shown, pc } = next ?? ran;
    const isSameActivation = hasMoved && ran?.function === shown
      && (!next || depth === this.recording.states[step - 1].depth);
    const [first, end] = windowAround(Math.max(0, Math.min(pc, shown.code.length) - 1), shown.code.length);
    // The VM derives some instructions, such as `unwind`, from the one at which an activation stands.
    const isDerived = next !== undefined && next.spelling !== shown.code[pc - 1];
    const items = range(first + 1, end + 1).map((number) => {
      const isNext = number === next?.pc && !isDerived;
      const hasRun = isSameActivation && number === ran.pc;
      return [`<${number}>`, shown.code[number - 1], `${isNext ? "next" : ""} ${hasRun ? "ran" : ""}`];
    });
    if (isDerived) items.splice(pc - first, 0, ["then", next.spelling, "next"]);
    const pane = this.element.querySelector(".listing");
    this.element.querySelector("h2").replaceChildren(this.heading, html("b", {}, shown.name));
    const lines = update(pane, items, ([number, spelling, looks]) => (
      html("div", { class: `line ${looks}`, "data-number": number }, html("span", {}, spelling))
    ));
    if (lines[pc - 1 - first]) revealLine(pane, lines[pc - 1 - first]);
  }
}

class OutputPane {
  show(recording, step) {
    const [pane, { output }] = [byId("output"), recording.data];
    const count = lastAtMost(output, step, (piece) => piece[0]) + 1;
    const shown = pane.childNodes.length;
    if (count === shown) return;
    for (let index = shown; index > count; index -= 1) pane.lastChild.remove();
    for (const [, text, isReport] of output.slice(shown, count)) {
      pane.append(isReport ? html("span", { class: "report" }, text) : text);
    }
    // Of a report, the first line says the most.
    pane.scrollTop = pane.lastChild instanceof HTMLElement ? pane.lastChild.offsetTop : pane.scrollHeight;
  }
}
