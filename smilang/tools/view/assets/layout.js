"use strict";
// Decides which boxes are drawn after a step, and where. heap.js does the right-hand column.
//
//   | arrows to | position | the stack,      | arrows | objects, and stacks | arrows between |
//   | callers   |          | growing down    |        | that are not active | objects        |
//                | the pool of pages        |

const ROW = 18;
const TOP = ROW + 2; // below the captions
const NARROWEST = 430; // A pane that is narrower gets a smaller drawing.
const TIGHT = 470; // Up to this width, the room for arrows is as small as it can be.
const WIDEST = 790;
const FRAMES_OF_A_FAR_PAGE = 3;

/** The columns share the width that there is, so that text keeps its size in a narrow pane. */
function columnsFor(width, hasPositions) {
  const spare = Math.max(0, width - TIGHT) / (WIDEST - TIGHT);
  const [margin, between] = [17 + 16 * spare, 26 + 34 * spare];
  const x = margin + (hasPositions ? 52 : 5);
  const room = width - x - between - margin;
  const stack = { x, width: Math.round(room * (hasPositions ? 0.55 : 0.52)), isOnStack: true };
  const heap = { x: x + stack.width + between, width: Math.round(room - stack.width), isOnStack: false };
  return { stack, heap, sheet: { x: margin, width: x + stack.width + 5 - margin } };
}

class Layout {
  /**
   * `boxes` has each box that is drawn, by number. A *sheet* is the background of some activations that belong
   * together, such as the frames of a page. A *gap* says how many are left out. `folds` has the boxes that were
   * clicked, and whether each is now folded. `width` and `room` are the pane's width and height.
   */
  constructor(snapshot, { mostFrames, mayShorten, unfolded, folds, width, room }) {
    const { top, depth } = snapshot.state;
    this.snapshot = snapshot;
    this.unfolded = unfolded;
    this.folds = folds;
    this.room = room;
    this.read = (number) => snapshot.box(number);
    this.width = Math.max(NARROWEST, Math.min(WIDEST, width));
    this.columns = columnsFor(this.width, this.read(top)?.kind === "frame");
    this.pool = top === NO_BOX ? null : this.read(snapshot.recording.data.pool);
    this.boxes = new Map();
    this.stack = [];
    this.sheets = [];
    this.gaps = [];
    this.stackEnd = 0;
    this.placeStack(snapshot.chainFrom(top, mostFrames));
    if (mayShorten) this.bringSerializedPageIntoSight();
    this.framesLeftOut = depth - this.stack.length;
    this.markPointers();
    this.heap = new HeapColumn(this);
    this.height = Math.max(this.stackEnd, this.heap.end) + 2;
  }

  /** A page that has just been serialized is the pool's oldest. So frames between it and the top may have to go. */
  bringSerializedPageIntoSight() {
    const { snapshot } = this;
    const page = snapshot.changed.find((number) => snapshot.version(number).head.state === "serialized");
    const chain = page === undefined ? [] : snapshot.chainFrom(snapshot.state.top);
    const start = chain.findIndex((number) => snapshot.version(number).head.page === page);
    if (start < 0) return;
    const inPage = chain.slice(start, start + FRAMES_OF_A_FAR_PAGE).filter((each) => this.read(each).page === page);
    const isInSight = () => this.sheets.some((sheet) => sheet.first.page === page && this.stackEnd - sheet.y <= this.room);
    for (let count = Math.min(start, this.stack.length); count > 0 && !isInSight(); count -= 1) {
      this.placeStack([...chain.slice(0, count), ...inPage], count, start - count);
    }
  }

  markPointers() {
    const pointers = this.snapshot.registers().filter(({ label }) => label === "fp" || label === "sp");
    for (const row of this.stack.filter((box) => box.page === this.stack.at(-1).page).flatMap((box) => box.rows)) {
      row.pointers = pointers.filter(({ text }) => text === `${row.address}`);
    }
  }

  /** `isCrowded`: there is no room for its rows. */
  add(box, column, isSender = false, isCrowded = false) {
    Object.assign(box, column, { hidden: [], folded: false });
    const wouldFold = !this.unfolded && (isCrowded || startsFolded(box, isSender, this.snapshot.state.depth));
    if (this.folds.get(box.number) ?? wouldFold) fold(box, isSender);
    box.height = (1 + box.rows.length) * ROW;
    this.boxes.set(box.number, box);
    return box;
  }

  /**
   * Places these activations, which are newest first. After the first `newest` of them, `skipped` are left out.
   * Each page gets a sheet. So does a generator's stack, even one of contexts.
   */
  placeStack(numbers, newest = numbers.length, skipped = 0) {
    this.boxes.clear();
    this.sheets = [];
    this.gaps = [];
    const add = (number, index) => this.add(this.read(number), this.columns.stack, index === 1 && newest > 1);
    this.stack = numbers.map(add).reverse();
    let [y, sheet, owner] = [TOP, null, ""];
    const leaveOut = (count, where) => {
      if (count <= 0) return;
      y += sheet ? 4 : 0;
      this.gaps.push({ x: this.columns.sheet.x, y, text: `⋮ ${numeral(count)} ${where} left out` });
      y += sheet ? ROW - 4 : ROW;
    };
    leaveOut(this.snapshot.state.depth - numbers.length - skipped, "older");
    for (const box of this.stack) {
      if (box.number === numbers[newest - 1]) leaveOut(skipped, "in between");
      owner = box.begins || owner;
      if (box.begins !== "" || (box.kind === "frame" && box.page !== sheet?.first.page)) {
        y += sheet ? 7 : 0;
        sheet = { ...this.columns.sheet, page: this.read(box.page), owner, first: box, y };
        this.sheets.push(sheet);
        y += ROW;
      }
      box.y = y;
      y += box.height + (box.kind === "context" ? 6 : 2);
      if (sheet) Object.assign(sheet, { last: box, height: y + 2 - sheet.y });
    }
    if (this.pool) this.pool.y = y + 6;
    this.stackEnd = y + 6 + (this.pool ? ROW + 4 : 0);
  }

  /** The stretches `[top, bottom]` that should be in sight, with the one that matters most at the end. */
  sights() {
    const active = this.stack.at(-1);
    if (!active) return [[0, 0]];
    const around = (box, test) => {
      const rows = box.rows.flatMap((row, index) => (test(row) ? [middleOfRow(box, index)] : []));
      return rows.length === 0 ? [] : [[box.y, box.y + ROW], [rows[0] - ROW, rows.at(-1) + ROW]];
    };
    const written = (box) => [...(box.isNew ? [[box.y, box.y + ROW]] : []), ...around(box, (row) => row.changed)];
    const others = [...this.boxes.values()].filter((box) => box !== active);
    const pages = this.sheets.filter(({ page }) => page?.isChanged).map(({ y }) => [y, y + 2 * ROW]);
    return [
      [0, 0],
      ...others.filter((box) => box.isNew).flatMap(written),
      ...pages,
      [this.stackEnd - ROW, this.stackEnd],
      ...written(active),
      ...others.filter((box) => !box.isNew).flatMap(written),
      ...[...others, active].flatMap((box) => around(box, (row) => row.remark)),
    ];
  }
}

const middleOfRow = (box, index) => box.y + (index + 1.5) * ROW;

/** Whether frame pointers point at this row. */
const isAnchor = (row) => row.role === "anchor" || (row.role === "link" && row.address !== null);

/** Where a pointer to a box ends: at the slot that a frame pointer names, or else at the head. */
const anchorOf = (box) => middleOfRow(box, box.rows.findIndex(isAnchor));
