"use strict";
// One engine's recorded run. The tuples are those of State in recording.py, and of Head and Row in boxes.py.

const NO_BOX = 0;
const NO_OFFSET = -1;

class Recording {
  constructor(data) {
    Object.assign(this, data);
    for (const instruction of this.instructions) instruction.function = this.functions[instruction.function];
    this.states = data.states.map(([next, ownSite, top, depth, sentence, mark]) => (
      { next: this.instructions[next], ownSite: this.instructions[ownSite], top, depth, sentence, mark }
    ));
    this.written = new Map();
    for (const [number, versions] of Object.entries(this.versions)) {
      for (const [step] of versions) {
        if (!this.written.has(step)) this.written.set(step, []);
        this.written.get(step).push(Number(number));
      }
    }
  }

  /** The instruction that a step ran. Step 0 ran none. */
  ran(step) {
    return this.states[step - 1]?.next;
  }

  /** The numbers of the boxes that a step changed. */
  writtenAt(step) {
    return step > 0 ? this.written.get(step) ?? [] : [];
  }

  /**
   * A box as it was after a step, or null if there was none. If `marksChanges`, the rows that the step wrote are
   * `changed`, and the box `isNew` if that is all of them.
   */
  box(number, step, marksChanges) {
    const versions = this.versions[number] ?? [];
    const index = lastAtMost(versions, step, (version) => version[0]);
    if (index < 0) return null;
    const [since, head, ...indexes] = versions[index];
    const [kind, title, note, state, builtIn, sender, page, start, end, summary, begins] = this.heads[head];
    const isChanged = marksChanges && since === step && step > 0;
    const isWritten = isChanged ? this.changes(number, index) : () => false;
    const rows = indexes.map((row, position) => {
      const [label, text, role, target, offset] = this.rows[row];
      const address = offset === NO_OFFSET ? null : start + offset;
      return { label, text, role, target, address, changed: role !== "register" && isWritten(position) };
    });
    const isFirstSeen = isChanged && index === 0;
    const isNew = isFirstSeen || (rows.length > 1 && rows.every((row) => row.changed));
    const looks = { kind, title, note, state, builtIn, summary, begins };
    return { number, ...looks, sender, page, end, rows, isChanged, isFirstSeen, isNew };
  }

  /** Answers a test of whether the row at a position holds something new. */
  changes(number, index) {
    const [step, head, ...rows] = this.versions[number][index];
    const [kind, title, , state] = this.heads[head];
    const isTopFrame = kind === "frame" && state === "active";
    const growth = this.states[step].depth - this.states[step - 1].depth;
    if (index === 0) return () => true;
    const [, oldHead, ...before] = this.versions[number][index - 1];
    // A frame's box is that of its place in the page, where some older frame may have been.
    if ((isTopFrame && growth > 0) || this.heads[oldHead][1] !== title) return () => true;
    const content = (row) => `${this.rows[row][3]} ${this.rows[row][1]}`;
    const key = (row, position) => (kind === "array" ? this.rows[row][0] : position);
    const old = new Map(before.map((row, position) => [key(row, position), content(row)]));
    const answer = isTopFrame && growth === -1 && this.states[step].mark === "call" ? rows.length - 1 : -1;
    return (position) => this.rows[rows[position]][2] !== "gap"
      && (position === answer || old.get(key(rows[position], position)) !== content(rows[position]));
  }
}

async function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}
