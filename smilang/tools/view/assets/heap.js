"use strict";
// The right-hand column of a layout: the objects that the stack holds, and the stacks of generators and continuations.

const MOST_OBJECTS = 30;
const MOST_FRAMES_ASIDE = 12;
const MOST_WRITTEN = 3; // boxes that are drawn only because they were written to
const BETWEEN_OBJECTS = 8;

const isAside = (box) => isActivation(box) && (box.state === "suspended" || box.state === "copied");

/** The hidden rows of a folded box that still get an arrow. A built-in's and the engine's own would only be clutter. */
function heldWhileFolded(box) {
  if (box.builtIn || isAside(box)) return [];
  return box.hidden.filter((row) => row.role === "variable" || row.role === "spilled");
}

class HeapColumn {
  /** The column ends at `end`. */
  constructor(layout) {
    this.layout = layout;
    this.objects = [];
    this.overflow = [];
    this.visited = new Set();
    this.used = TOP;
    this.isCut = false;
    const newestFirst = [...layout.stack].reverse();
    const inSight = (box) => box.rows.flatMap((row, index) => (
      row.role === "link" ? [] : [[row.target, middleOfRow(box, index) - ROW / 2]]
    ));
    if (newestFirst.length > 0) this.addWritten(layout.snapshot, newestFirst[0].y);
    for (const box of newestFirst) this.visit(inSight(box));
    for (const box of newestFirst) {
      const held = heldWhileFolded(box).filter((row) => row.target !== NO_BOX && !layout.boxes.has(row.target));
      if (this.used < layout.room) this.visit(held.map((row) => [row.target, box.y]));
      else this.isCut ||= held.length > 0;
    }
    if (newestFirst.length > 0) this.visit([[layout.snapshot.recording.data.globals, TOP]]);
    // A frame's own wrapper stays beside it, whoever else holds it.
    for (const box of layout.stack) {
      const wrapper = layout.boxes.get([...box.rows, ...box.hidden].find((row) => row.label === "wrapper")?.target);
      if (wrapper && !wrapper.isOnStack) wrapper.wanted = box.y;
    }
    // The nearest objects, such as the receiver, were added first. The others must not push them out of the pane.
    for (const box of this.overflow) box.wanted = this.used + layout.stackEnd;
    this.end = this.spread(this.groups().sort((one, other) => one.wanted - other.wanted));
  }

  /** What is wrong, and what was stored into, is drawn near the active frame, even if nothing in sight holds it. */
  addWritten({ wrong, stores }, wanted) {
    const undrawn = (numbers) => numbers.filter((number) => !this.layout.boxes.has(number)).map(this.layout.read);
    for (const box of undrawn(wrong)) this.add(box, wanted);
    const written = undrawn([...stores.keys()]).filter((box) => (
      !box.isFirstSeen && !isAside(box) && !box.builtIn && box.rows.some((row) => row.changed)
    ));
    for (const box of written.slice(-MOST_WRITTEN)) this.add(box, wanted);
  }

  add(box, wanted) {
    const isCrowded = this.used + (1 + box.rows.length) * ROW > this.layout.room && this.objects.length > 0;
    this.objects.push(Object.assign(this.layout.add(box, this.layout.columns.heap, false, isCrowded), { wanted }));
    this.used += box.height + (isAside(box) ? 2 : BETWEEN_OBJECTS);
    if (this.used > Math.max(this.layout.room, this.layout.stackEnd) && this.objects.length > 1) this.overflow.push(box);
    return box;
  }

  /** Adds what these pointers lead to, the nearest first. Each is `[target, the height at which it would be best]`. */
  visit(pointers) {
    for (const [number, wanted] of pointers) {
      const known = this.layout.boxes.get(number);
      if (this.visited.has(number) || known?.isOnStack) continue;
      const box = known ?? this.layout.read(number);
      if (!box || (!known && box.kind === "frame" && box.state === "waiting")) continue; // too deep to be drawn
      this.visited.add(number);
      if (!known && this.objects.length >= MOST_OBJECTS) {
        this.isCut = true;
        return;
      }
      if (known) known.wanted = Math.max(wanted, this.layout.stackEnd - this.layout.room + ROW);
      const added = known ? [box] : isAside(box) ? this.addStack(box, wanted) : [this.add(box, wanted)];
      const rows = added.flatMap((each) => each.rows).filter((row) => row.role !== "link");
      pointers.push(...rows.map((row) => [row.target, wanted]));
    }
  }

  addStack(top, wanted) {
    const frames = [];
    for (let box = top; box && isAside(box) && !this.layout.boxes.has(box.number); box = this.layout.read(box.sender)) {
      if (frames.push(this.add(box, wanted)) === MOST_FRAMES_ASIDE) break;
    }
    this.used += ROW + BETWEEN_OBJECTS;
    return frames;
  }

  /** What is placed as one: an object, or the activations of one stack, with the oldest first. */
  groups() {
    const aside = new Set(this.objects.filter(isAside));
    const senders = new Set([...aside].map((box) => box.sender));
    const stackFrom = (top) => {
      const boxes = [];
      for (let box = top; aside.delete(box); box = this.layout.boxes.get(box.sender)) boxes.unshift(box);
      if (boxes.length === 0) return [];
      const older = this.layout.snapshot.chainFrom(boxes[0].sender);
      const drawn = older.findIndex((number) => this.layout.boxes.has(number));
      const leftOut = drawn < 0 ? older.length : drawn;
      const height = boxes.reduce((sum, box) => sum + box.height + 2, (leftOut > 0 ? 2 : 1) * ROW + 2);
      return [{ boxes, wanted: top.wanted, height, isStack: true, leftOut }];
    };
    const groups = this.objects.flatMap((box) => {
      if (!isAside(box)) return [{ boxes: [box], wanted: box.wanted, height: box.height }];
      return senders.has(box.number) ? [] : stackFrom(box);
    });
    return [...groups, ...[...aside].flatMap(stackFrom)]; // Any that are left are senders of each other.
  }

  /** Pushes overlapping groups down, then back up as far as it takes to end within the stack's height or the pane's. */
  spread(groups) {
    let y = TOP;
    for (const group of groups) {
      group.y = Math.max(y, group.wanted);
      y = group.y + group.height + BETWEEN_OBJECTS;
    }
    const needed = groups.reduce((sum, group) => sum + group.height + BETWEEN_OBJECTS, TOP);
    y = Math.max(this.layout.stackEnd, this.layout.room, needed);
    for (const group of [...groups].reverse()) y = group.y = Math.min(group.y, y - BETWEEN_OBJECTS - group.height);
    for (const group of groups) this.place(group);
    return groups.length > 0 ? groups.at(-1).y + groups.at(-1).height : 0;
  }

  place({ boxes, y, height, isStack, leftOut }) {
    if (isStack) {
      const { x, width } = this.layout.columns.heap;
      const owner = boxes[0].state === "copied" ? "continuation's copy" : boxes[0].begins || "off the stack";
      this.layout.sheets.push({ x: x - 4, width: width + 8, y, height, owner, first: boxes[0], isAside: true });
      if (leftOut > 0) this.layout.gaps.push({ x, y: y + ROW, text: `⋮ ${numeral(leftOut)} older left out` });
      y += (leftOut > 0 ? 2 : 1) * ROW;
    }
    for (const box of boxes) {
      box.y = y;
      y += box.height + 2;
    }
  }
}
