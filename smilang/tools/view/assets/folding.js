"use strict";
// Folding a box to one line, so that a deep stack fits on the screen.

const SHALLOW = 3; // On a stack of at most this many activations, the active one's sender is drawn whole.
const LONGEST_ARRAY_TEXT = 60; // characters

const isActivation = (box) => box.kind === "frame" || box.kind === "context";

/** What a frame pushed for its call. A base frame's own arguments are not among these: they precede its pointer. */
function pushedForCallee(box) {
  const anchor = box.rows.findIndex(isAnchor);
  return anchor < 0 ? [] : box.rows.slice(anchor).filter((row) => /^(arg |saved (function|pc)$)/.test(row.label));
}

/** Whether a box is folded until someone clicks it. `isSender`: it called the active one. */
function startsFolded(box, isSender, depth) {
  if (box.kind === "array") return box.rows.every((row) => row.target === NO_BOX);
  if (box.kind === "object") return box.builtIn;
  if (!isActivation(box) || box.state === "active" || box.state === "dead") return false;
  return !(isSender && depth <= SHALLOW && !box.builtIn);
}

/**
 * Moves a box's rows to `hidden`, but for those that are wrong, those that the step wrote, unless it wrote the whole
 * box, and those that the active frame's sender pushed for it.
 */
function fold(box, isSender) {
  if (box.kind === "array") box.title = arrayText(box.rows.filter((row) => !row.isAdded));
  const pushed = isSender ? pushedForCallee(box) : [];
  const isKept = (row) => row.remark || (row.changed && !box.isNew) || pushed.includes(row);
  box.hidden = box.rows.filter((row) => !isKept(row));
  box.rows = box.rows.filter(isKept);
  box.folded = true;
}

function arrayText(rows) {
  const text = rows.map((row) => (row.role === "gap" ? "…" : row.text)).join(" ");
  return `#(${text.length > LONGEST_ARRAY_TEXT ? `${[...text].slice(0, LONGEST_ARRAY_TEXT).join("")}…` : text})`;
}
