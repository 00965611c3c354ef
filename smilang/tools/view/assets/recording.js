"use strict";
// One machine's recorded run. The tuples are those of State in recording.py, and of Head and Row in boxes.py.

const NO_BOX = 0;
const NO_OFFSET = -1;
const MOST_ADDED_ROWS = 4; // to one box, for stores into slots that it leaves out

class Recording {
  constructor(data) {
    const instructions = data.instructions.map((each) => ({ ...each, function: data.functions[each.function] }));
    this.states = data.states.map(([next, ownSite, top, depth, sentence, marks, registers]) => (
      { next: instructions[next], ownSite: instructions[ownSite], top, depth, sentence, marks, registers }
    ));
    this.heads = data.heads.map(([kind, title, note, state, builtIn, sender, page, start, end, summary, begins]) => (
      { kind, title, note, state, builtIn, sender, page, start, end, summary, begins }
    ));
    this.rows = data.rows.map(([label, text, role, target, offset, remark]) => (
      { label, text, role, target, offset, remark }
    ));
    this.data = data;
    this.changedAt = this.states.map(() => []);
    for (const [number, versions] of Object.entries(data.versions)) {
      for (const [step] of versions) this.changedAt[step].push(Number(number));
    }
  }

  /** The instruction that a step ran. Step 0 ran none. */
  ran(step) {
    return this.states[step - 1]?.next;
  }

  /** A box's head and rows after a step, and the step that made them so. It is null if there was no such box. */
  version(number, step) {
    const versions = this.data.versions[number] ?? [];
    const found = versions[lastAtMost(versions, step, (version) => version[0])];
    if (!found) return null;
    return { step: found[0], head: this.heads[found[1]], rows: found.slice(2).map((row) => this.rows[row]) };
  }
}

/** The machine after `step`, with marks on what it has written since the step `since`. */
class Snapshot {
  constructor(recording, step, since) {
    this.recording = recording;
    this.step = step;
    this.since = since;
    this.state = recording.states[step];
    this.changed = [...new Set(recording.changedAt.slice(since + 1, step + 1).flat())];
    this.wrong = recording.changedAt[step].filter((number) => this.version(number).rows.some((row) => row.remark));
    this.stores = new Map(); // for each box, the last row of each label that was stored into
    const { stores } = recording.data;
    const [first, end] = [since, step].map((limit) => lastAtMost(stores, limit, (store) => store[0]) + 1);
    for (const [, number, row] of stores.slice(first, end)) {
      if (!this.stores.has(number)) this.stores.set(number, new Map());
      this.stores.get(number).set(recording.rows[row].label, recording.rows[row]);
    }
  }

  version(number) {
    return this.recording.version(number, this.step);
  }

  /** The numbers of an activation and its senders, up to `most`. A faulty interpreter's may run in a circle. */
  chainFrom(number, most = Infinity) {
    const chain = new Set();
    for (let each = number; chain.size < most && !chain.has(each) && this.version(each);) {
      chain.add(each);
      each = this.version(each).head.sender;
    }
    return [...chain];
  }

  /** Rows, as they are given by some other interpreter, or else as the active activation tells them. */
  registers() {
    const { next, top, registers } = this.state;
    if (registers?.length > 0) return registers.map((row) => this.recording.rows[row]);
    const found = next ? [["function", next.function.name], ["pc", `<${next.pc}>`]] : [["function", "none"]];
    const active = this.box(top);
    const anchor = active?.rows.find(isAnchor);
    if (anchor) found.push(["fp", anchor.address], ["sp", active.end]);
    const ownPointer = active?.rows.find((row) => row.label === "stack pointer");
    if (ownPointer) found.push(["sp", ownPointer.text]);
    return found.map(([label, text]) => ({ label, text: `${text}`, remark: "" }));
  }

  /** A box, or null. The rows that were written are `changed`, and the box `isNew` if that is all of them. */
  box(number) {
    const now = this.version(number);
    if (!now) return null;
    // A wrong step may cut the stack into other frames, whose slots would all seem to have been written.
    const isChanged = now.step > this.since && !this.state.marks.includes("difference");
    const before = isChanged ? this.recording.version(number, this.since) : now;
    const differs = isChanged ? this.comparison(before, now) : () => false;
    const drawn = (row, changed) => (
      { ...row, address: row.offset === NO_OFFSET ? null : now.head.start + row.offset, changed }
    );
    const rows = now.rows.map((row, position) => drawn(row, row.role !== "register" && differs(row, position)));
    const isNew = !before || (rows.length > 1 && rows.every((row) => row.changed));
    const gap = rows.findIndex((row) => row.role === "gap");
    const leftOut = [];
    for (const row of this.stores.get(number)?.values() ?? []) {
      const position = now.rows.lastIndexOf(row);
      if (position >= 0) rows[position].changed = true;
      // A built-in's own variables are of no interest to someone who steps over it.
      else if (row.role === "saved" ? this.since === this.step - 1 : gap >= 0) leftOut.push(row);
    }
    const added = leftOut.slice(-MOST_ADDED_ROWS).map((row) => ({ ...drawn(row, true), isAdded: true }));
    rows.splice(gap < 0 ? rows.length : gap + 1, 0, ...added);
    const remarkRow = (remark) => ({ label: "", text: remark, role: "remark", target: NO_BOX, address: null, remark });
    const withRemarks = rows.flatMap((row) => (row.remark ? [row, remarkRow(row.remark)] : [row]));
    return { number, ...now.head, rows: withRemarks, isChanged, isFirstSeen: !before, isNew };
  }

  /** Answers a test of whether a row of `now` holds something that it did not hold `before`. */
  comparison(before, now) {
    const { kind, title, state } = now.head;
    const isTopFrame = kind === "frame" && state === "active";
    const growth = this.state.depth - this.recording.states[this.step - 1].depth;
    // A frame's box is that of its place in the page, where some older frame may have been.
    if (!before || (isTopFrame && growth > 0) || before.head.title !== title) return () => true;
    const answer = isTopFrame && growth === -1 && this.state.marks.includes("call") ? now.rows.length - 1 : -1;
    return (row, position) => {
      const old = before.rows[position];
      return row.role !== "gap" && (position === answer || old?.text !== row.text || old.target !== row.target);
    };
  }
}

async function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}
