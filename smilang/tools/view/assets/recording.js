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
  }

  /** The instruction that a step ran. Step 0 ran none. */
  ran(step) {
    return this.states[step - 1]?.next;
  }

  has(number, step) {
    return this.versions[number]?.[0][0] <= step;
  }

  /** A box as it was after a step. If `marksChanges`, the rows that the step wrote are `changed`. */
  box(number, step, marksChanges) {
    const versions = this.versions[number];
    const index = lastAtMost(versions, step, (version) => version[0]);
    const [since, head, ...rows] = versions[index];
    const [kind, title, note, state, builtIn, sender, page, start, end] = this.heads[head];
    const changes = marksChanges && since === step && step > 0 ? this.changes(number, index) : () => false;
    return {
      number, kind, title, note, state, builtIn, sender, page, end,
      rows: rows.map((row, position) => {
        const [label, text, role, target, offset] = this.rows[row];
        const address = offset === NO_OFFSET ? null : start + offset;
        return { label, text, role, target, address, changed: changes(position) };
      }),
    };
  }

  /** Answers a test of whether a row holds something new. */
  changes(number, index) {
    const [step, head, ...rows] = this.versions[number][index];
    const [kind, , , state] = this.heads[head];
    const isCallee = kind === "frame" && state === "active" && this.states[step].depth > this.states[step - 1].depth;
    if (isCallee) return this.writtenByCall(rows);
    if (index === 0) return () => true;
    const before = this.versions[number][index - 1].slice(2);
    const content = (row) => row === undefined ? "" : `${this.rows[row][3]} ${this.rows[row][1]}`;
    return (position) => content(rows[position]) !== content(before[position]);
  }

  /** A new frame may be where an old one was. All of it is new, but for arguments that were not moved. */
  writtenByCall(rows) {
    const savedFp = rows.map((row) => this.rows[row]).find(([, , role]) => role === "link");
    const firstSaved = rows.findIndex((row) => this.rows[row][2] === "saved");
    return (position) => position >= firstSaved || savedFp === undefined || savedFp[3] === NO_BOX;
  }
}

async function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}
