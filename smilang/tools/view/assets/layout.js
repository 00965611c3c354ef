"use strict";
// Decides which boxes are drawn after a step, and where.
//
//   | arrows to | address | the stack,      | arrows | the objects that | arrows between |
//   | callers   |         | growing down    |        | it holds         | objects        |

const ROW = 19;
const STACK = { x: 80, width: 256, label: 116 };
const HEAP = { x: 392, width: 212, label: 88 };
const SHEET = { x: 22, width: 321 };
const WIDTH = 640;
const MOST_OBJECTS = 30;
const INLINE_ARRAY = 60; // characters

class Layout {
  /** `boxes` has each box that is drawn, by number. `sheets` are the pages, or what stands behind frames with none. */
  constructor(recording, step, hasMoved, { mostFrames, unfolded }) {
    this.read = (number) => recording.box(number, step, hasMoved);
    this.unfolded = unfolded;
    this.boxes = new Map();
    this.sheets = [];
    this.objectsLeftOut = false;
    this.stack = [];
    for (let number = recording.states[step].top; this.stack.length < mostFrames; ) {
      if (!recording.has(number, step) || this.boxes.has(number)) break;
      const box = this.add(number, STACK);
      this.stack.unshift(box);
      number = box.sender;
    }
    this.framesLeftOut = recording.states[step].depth - this.stack.length;
    this.stackEnd = this.placeStack();
    this.height = Math.max(this.stackEnd, this.placeHeap()) + ROW;
  }

  add(number, column) {
    const box = Object.assign(this.read(number), column);
    if (box.builtIn && ["waiting", "suspended"].includes(box.state) && !this.unfolded) this.fold(box);
    for (const row of box.rows) this.inlineArray(row);
    box.height = (1 + box.rows.length) * ROW;
    this.boxes.set(number, box);
    return box;
  }

  fold(box) {
    Object.assign(box, { folded: true, link: box.rows.find((row) => row.role === "link"), rows: [] });
  }

  /** An array of plain values reads better as text than as a box. */
  inlineArray(row) {
    const text = row.target === NO_BOX ? null : this.arrayText(row.target, INLINE_ARRAY);
    if (text !== null) Object.assign(row, { text, target: NO_BOX });
  }

  arrayText(number, room) {
    const box = this.read(number);
    if (box.kind !== "array") return null;
    const elements = [];
    for (const row of box.rows) {
      const cut = room <= 0 || row.role === "gap";
      const text = cut ? "…" : row.target === NO_BOX ? row.text : this.arrayText(row.target, room - 10);
      if (text === null) return null;
      elements.push(text);
      if (cut) break;
      room -= text.length + 1;
    }
    return `#(${elements.join(" ")})`;
  }

  placeStack() {
    let y = 1.4 * ROW;
    for (const [index, box] of this.stack.entries()) {
      const opens = box.kind === "frame" && box.page !== this.stack[index - 1]?.page;
      const closes = box.kind === "frame" && box.page !== this.stack[index + 1]?.page;
      if (opens) {
        this.sheets.push({ page: box.page === NO_BOX ? null : this.read(box.page), first: box, y });
        y += 1.2 * ROW;
      }
      box.y = y;
      y += box.height + (box.kind === "context" ? 10 : closes ? 0 : 3);
      if (closes) {
        const sheet = this.sheets.at(-1);
        y += sheet.page ? 1.2 * ROW : 8;
        Object.assign(sheet, { last: box, height: y - sheet.y });
        y += 12;
      }
    }
    return y;
  }

  /** Each object goes beside the first slot that holds it, or as near below as there is room. */
  placeHeap() {
    const objects = [];
    const visit = (number, wanted) => {
      if (number === NO_BOX || this.boxes.has(number) || this.isOlderFrame(number)) return;
      if (objects.length === MOST_OBJECTS) {
        this.objectsLeftOut = true;
        return;
      }
      const box = this.add(number, HEAP);
      objects.push(Object.assign(box, { wanted }));
      for (const row of box.rows) visit(row.target, wanted);
      visit(box.sender, wanted);
    };
    for (const box of [...this.stack].reverse()) { // the newest first, in case there are too many
      box.rows.forEach((row, index) => row.role === "link" || visit(row.target, box.y + (index + 1) * ROW));
    }
    // A frame's own wrapper stays beside it, whoever else holds it.
    for (const box of this.stack) {
      const index = box.rows.findIndex((row) => row.label === "wrapper");
      const wrapper = this.boxes.get(box.rows[index]?.target);
      if (wrapper) wrapper.wanted = box.y + (index - 1) * ROW;
    }
    objects.sort((one, other) => one.wanted - other.wanted);
    return this.spread(objects);
  }

  isOlderFrame(number) {
    const box = this.read(number);
    return box.kind === "frame" && box.state === "waiting";
  }

  /** Pushes overlapping boxes down, then back up as far as it takes to end where the stack does. */
  spread(objects) {
    const top = 1.4 * ROW;
    const gap = 12;
    let y = top;
    for (const box of objects) {
      box.y = Math.max(y, box.wanted);
      y = box.y + box.height + gap;
    }
    y = Math.max(this.stackEnd + ROW, objects.reduce((sum, box) => sum + box.height + gap, top));
    for (const box of [...objects].reverse()) y = box.y = Math.min(box.y, y - gap - box.height);
    return objects.length > 0 ? objects.at(-1).y + objects.at(-1).height + gap : 0;
  }
}

const middleOfRow = (box, index) => box.y + (index + 1.5) * ROW;

/** Where a pointer to a box ends: at the slot that a frame pointer names, or else at the head. */
const anchorOf = (box) => middleOfRow(box, box.rows.findIndex(isAnchor));
const isAnchor = (row) => row.role === "anchor";
