"use strict";
// Turns a layout into SVG.

const CHARACTER = 7.9; // the width of one, at most
const SMALL_CHARACTER = 7.3;
const BASELINE = 14;

function draw(picture, layout) {
  picture.setAttribute("viewBox", `0 0 ${WIDTH} ${layout.height}`);
  const [sheets, boxes, arrows] = picture.children;
  sheets.replaceChildren(...captions(layout), ...layout.sheets.map(drawSheet));
  const placed = [...layout.boxes.values()];
  const drawn = update(boxes, placed.map(({ y, wanted, ...looks }) => looks), drawBox);
  placed.forEach((box, index) => drawn[index].setAttribute("transform", `translate(0 ${box.y})`));
  arrows.replaceChildren();
  for (const arrow of drawArrows(layout)) arrows.append(arrow);
}

/** A text that is too long for `room` characters is cut, and shown whole as a tooltip. */
function label(look, x, y, text, room = Infinity) {
  const characters = [...text];
  const element = svg("text", { class: look, x, y: y + BASELINE });
  if (characters.length <= room) element.append(text);
  else element.append(`${characters.slice(0, Math.floor(room) - 1).join("")}…`, svg("title", {}, text));
  return element;
}

function captions({ stack, boxes, objectsLeftOut }) {
  if (stack.length === 0) return [label("caption", STACK.x, 4, "The stack is empty.")];
  const onHeap = stack[0].kind === "context";
  const texts = [label("caption", STACK.x, 2, onHeap ? "contexts, newest last ↓" : "stack, growing down ↓")];
  const heap = `${onHeap ? "other objects" : "heap"}${objectsLeftOut ? ` (the nearest ${MOST_OBJECTS})` : ""}`;
  return boxes.size > stack.length ? [...texts, label("caption", HEAP.x, 2, heap)] : texts;
}

function drawSheet({ page, last, y, height }) {
  const sheet = svg("g", { class: `sheet ${page?.state ?? "unpaged"}` },
    svg("rect", { x: SHEET.x, y, width: SHEET.width, height, rx: 5 }),
    label("title", SHEET.x + 10, y + 2, page?.title ?? "not spilled to a page"));
  if (!page) return sheet;
  const end = last.y + last.height + 1;
  const isSerialized = page.state === "serialized";
  const note = isSerialized ? "serialized to the heap" : `${numeral(last.end)} of ${counted(page.end, "slot")} used`;
  const free = `${counted(page.end - last.end, "slot")} free in ${page.title}`;
  sheet.append(label("note", STACK.x + STACK.width, y + 2, note));
  sheet.append(label("caption", STACK.x + 6, end, isSerialized ? `${page.title} is serialized` : free));
  if (last.state === "active") {
    sheet.append(label("register", SHEET.x + 4, end, "sp▸"), label("address", STACK.x - 4, end, `${last.end}`));
  }
  return sheet;
}

function noteOn(box) {
  if (box.state === "dead" || box.state === "suspended") return box.state;
  if (box.folded) return "built-in, folded";
  return box.builtIn && box.state !== "" ? "built-in" : box.note;
}

function drawBox(box) {
  const { x, width, height } = box;
  const note = noteOn(box);
  const title = box.x === HEAP.x && ["context", "frame"].includes(box.kind) ? `${box.kind} ${box.title}` : box.title;
  return svg("g", { class: `box ${box.kind} ${box.state} ${box.builtIn ? "built-in" : ""}` },
    svg("rect", { class: "head", x, width, height: ROW }),
    label("title", x + 6, 0, title, (width - 16 - note.length * SMALL_CHARACTER) / CHARACTER),
    label("note", x + width - 6, 0, note),
    ...box.rows.map((row, index) => drawRow(box, row, (index + 1) * ROW)),
    svg("rect", { class: "outline", x, width, height }));
}

function drawRow(box, row, y) {
  const isEmpty = ["none", "unused"].includes(row.text);
  // Values line up in a column, unless a long label or a long value needs the other's room.
  const end = box.width - (row.target === NO_BOX ? 3 : 12);
  const wanted = row.text.length * CHARACTER;
  const labelEnd = Math.min(13 + row.label.length * SMALL_CHARACTER, Math.max(box.label + 16, end - wanted));
  const start = Math.max(labelEnd, Math.min(box.label, end - wanted));
  const element = svg("g", { class: `row ${row.role} ${row.changed ? "changed" : ""}` },
    svg("rect", { x: box.x, y, width: box.width, height: ROW }),
    label("label", box.x + 6, y, row.label, (start - 12) / SMALL_CHARACTER),
    label(isEmpty ? "value empty" : "value", box.x + start, y, row.text, (end - start + 1) / CHARACTER));
  if (box.x === STACK.x && row.address !== null) {
    element.append(label("address", box.x - 4, y, `${row.address}`));
    if (row.role === "anchor" && box.state === "active") element.append(label("register", SHEET.x + 4, y, "fp▸"));
  }
  return element;
}
