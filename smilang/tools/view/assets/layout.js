"use strict";
// Decides which boxes are drawn after a step, and where. heap.js does the right-hand column.
//
//   | arrows to | position | the stack,      | arrows | objects, and stacks | arrows between |
//   | callers   |          | growing down    |        | that are not active | objects        |
//                | the pool of pages        |

const ROW = 18;
const TOP = ROW + 2; // below the captions
const NARROWEST = 470;
const WIDEST = 790;

/** The columns share the width that there is, so that text keeps its size in a narrow pane. */
function columnsFor(width, hasPositions) {
  const spare = (width - NARROWEST) / (WIDEST - NARROWEST);
  const [margin, between] = [17 + 16 * spare, 26 + 34 * spare];
  const x = margin + (hasPositions ? 44 + 8 * spare : 5);
  const room = width - x - between - margin;
  const stack = { x, width: Math.round(room * (hasPositions ? 0.55 : 0.52)), isOnStack: true };
  const heap = { x: x + stack.width + between, width: Math.round(room - stack.width), isOnStack: false };
  return { stack, heap, sheet: { x: margin, width: x + stack.width + 5 - margin } };
}

class Layout {
  /**
   * `boxes` has each box that is drawn, by number. A *sheet* is the background of some activations that belong
   * together, such as the frames of a page. `folds` has the boxes that were clicked, and whether each is now folded.
   * `width` and `room` are the pane's width and height.
   */
  constructor(recording, step, hasMoved, { mostFrames, unfolded, folds, width, room }) {
    const { top, depth } = recording.states[step];
    Object.assign(this, { unfolded, folds, depth, room });
    this.read = (number) => recording.box(number, step, hasMoved);
    this.width = Math.max(NARROWEST, Math.min(WIDEST, width));
    this.columns = columnsFor(this.width, this.read(top)?.kind === "frame");
    this.boxes = new Map();
    this.sheets = [];
    this.stack = [];
    for (let box = this.read(top); box && !this.boxes.has(box.number); box = this.read(box.sender)) {
      this.stack.unshift(this.add(box, this.columns.stack, this.stack.length === 1));
      if (this.stack.length === mostFrames) break;
    }
    this.framesLeftOut = depth - this.stack.length;
    this.stackEnd = this.placeStack();
    this.pool = this.stack.length > 0 ? this.read(recording.pool) : null;
    if (this.pool) {
      this.pool.y = this.stackEnd;
      this.stackEnd += ROW + 4;
    }
    this.heap = new HeapColumn(this, hasMoved ? recording.writtenAt(step) : [], recording.globals);
    this.height = Math.max(this.stackEnd, this.heap.end) + 2;
  }

  /** `isCrowded`: there is no room for its rows. */
  add(box, column, isSender = false, isCrowded = false) {
    Object.assign(box, column, { hidden: [], folded: false });
    const wouldFold = !this.unfolded && (isCrowded || startsFolded(box, isSender, this.depth));
    if (this.folds.get(box.number) ?? wouldFold) fold(box, isSender);
    box.height = (1 + box.rows.length) * ROW;
    this.boxes.set(box.number, box);
    return box;
  }

  /** Each page gets a sheet. So does a generator's stack, even one of contexts. */
  placeStack() {
    let [y, sheet, owner] = [TOP, null, ""];
    for (const box of this.stack) {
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
    return y + 6;
  }

  /** The stretches `[top, bottom]` that should be in sight, with the one that matters most at the end. */
  sights() {
    const active = this.stack.at(-1);
    if (!active) return [[0, 0]];
    const written = (box) => {
      const rows = box.rows.flatMap((row, index) => (row.changed ? [middleOfRow(box, index)] : []));
      if (rows.length === 0) return box.isNew ? [[box.y, box.y + ROW]] : [];
      return [[box.y, box.y + ROW], [rows[0] - ROW, rows.at(-1) + ROW]];
    };
    const others = [...this.boxes.values()].filter((box) => box !== active);
    const pages = this.sheets.filter(({ page }) => page?.isChanged).map(({ y }) => [y, y + 2 * ROW]);
    return [
      [0, 0],
      ...others.filter((box) => box.isNew).flatMap(written),
      ...pages,
      [this.stackEnd - ROW, this.stackEnd],
      ...written(active),
      ...others.filter((box) => !box.isNew).flatMap(written),
    ];
  }
}

const middleOfRow = (box, index) => box.y + (index + 1.5) * ROW;

/** Whether frame pointers point at this row. */
const isAnchor = (row) => row.role === "anchor" || (row.role === "link" && row.address !== null);

/** Where a pointer to a box ends: at the slot that a frame pointer names, or else at the head. */
const anchorOf = (box) => middleOfRow(box, box.rows.findIndex(isAnchor));
