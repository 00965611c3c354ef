"use strict";
// Turns a layout into SVG.

const CHARACTER = 7.85; // the width of one, at most
const SMALL_CHARACTER = 7.25;
const BASELINE = 13.5;
const MOST_FREE_PAGES = 4; // that the pool draws

function draw(picture, layout) {
  picture.setAttribute("viewBox", `0 0 ${layout.width} ${layout.height}`);
  const [sheets, boxes, arrows] = picture.children;
  const gaps = layout.gaps.map(({ x, y, text }) => label("left-out", x, y, text));
  sheets.replaceChildren(...captions(layout), ...layout.sheets.map(drawSheet), ...gaps, ...drawPool(layout));
  const placed = [...layout.boxes.values()];
  const looks = placed.map(({ y, wanted, ...rest }) => ({ ...rest, margin: layout.columns.sheet.x }));
  const drawn = update(boxes, looks, drawBox);
  placed.forEach((box, index) => drawn[index].setAttribute("transform", `translate(0 ${box.y})`));
  arrows.replaceChildren();
  for (const arrow of drawArrows(layout)) arrows.append(arrow);
}

/** A text that is too long for `room` characters is cut, and shown whole as a tooltip. */
function label(look, x, y, text, room = Infinity) {
  const element = svg("text", { class: look, x, y: y + BASELINE });
  if (text === "" || [...text].length <= room) return filled(element, {}, [text]);
  // The end says the most: a block's line, or a method's selector.
  const [, name, tail] = /^(\[\] in .*) (\(line [\d:]+\))$/.exec(text) ?? /^(.+?)(>>.+)$/.exec(text) ?? [text, text, ""];
  const end = room >= tail.length + (tail.startsWith(">>") ? 2 : 4) ? tail : "";
  const start = [...(end ? name : text)].slice(0, Math.max(0, Math.floor(room) - 1 - end.length)).join("");
  return filled(element, {}, [`${start}…${end}`, svg("title", {}, text)]);
}

function captions({ stack, heap, columns }) {
  if (stack.length === 0) return [label("caption", columns.stack.x, 4, "The stack is empty.")];
  const onHeap = stack[0].kind === "context";
  const texts = [label("caption", columns.stack.x, 0, onHeap ? "contexts, newest last ↓" : "stack, growing down ↓")];
  const objects = heap.isCut ? "nearest objects only" : onHeap ? "other objects" : "heap";
  return heap.objects.length > 0 ? [...texts, label("caption", columns.heap.x, 0, objects)] : texts;
}

function drawSheet({ page, owner, first, last, x, y, width, height, isAside }) {
  const place = page?.title ?? (isAside || first.kind === "context" ? "" : "not spilled in a page");
  const title = page && owner ? `${place}: ${owner}` : place || owner;
  const capacity = page?.end > 0 ? ` of ${numeral(page.end)}` : "";
  const used = page && `${numeral(last.end)}${capacity}`;
  const use = page ? [`${used} slot${used === "1" ? "" : "s"} used`, used] : [];
  const notes = page?.state === "serialized" ? ["serialized to the heap", "serialized"] : use;
  const note = notes.find((text) => title.length * CHARACTER + text.length * SMALL_CHARACTER < width - 20) ?? "";
  const looks = [page?.state, owner && "own-stack", isAside && "aside", page?.isChanged && "changed"];
  return svg("g", { class: `sheet ${looks.filter(Boolean).join(" ")}` },
    svg("rect", { x, y, width, height, rx: 5 }),
    label("title", x + 6, y, title, (width - 10) / CHARACTER),
    label("note", x + width - 6, y, note));
}

/** One cell for each page that the pool has lent, and a hollow one for each that is free, as far as they fit. */
function drawPool({ pool, columns: { sheet } }) {
  if (!pool) return [];
  const lent = pool.rows.map((row) => ["lent", row.role === "gap" ? "…" : row.label.replace("page ", "")]);
  const free = Array.from({ length: Math.min(pool.end, MOST_FREE_PAGES) }, (_, index) => (
    ["free", index === MOST_FREE_PAGES - 1 && pool.end > MOST_FREE_PAGES ? "…" : ""]
  ));
  let x = sheet.x + 42;
  const cells = [...lent, ...free].map(([look, text]) => {
    const width = Math.max(16, 6 + text.length * SMALL_CHARACTER);
    const cell = svg("g", { class: `cell ${look}` },
      svg("rect", { x, y: pool.y + 1, width, height: ROW - 2, rx: 2 }), label("label", x + width / 2, pool.y, text));
    x += width + 2;
    return cell;
  });
  const fits = (text) => x + 4 + text.length * SMALL_CHARACTER < sheet.x + sheet.width + 22;
  const note = [pool.note, `${numeral(pool.end)} free`].find(fits);
  return [svg("g", { class: `pool ${pool.isChanged ? "changed" : ""}` },
    label("title", sheet.x + 4, pool.y, pool.title), ...cells, label("caption", x + 4, pool.y, note ?? ""))];
}

function noteOn({ kind, state, note, width }) {
  if (state === "dead") return kind === "context" ? "dead context" : "dead";
  return width < 230 ? note.replace(/^(at|pc) </, "<") : note;
}

function drawBox(box) {
  const { x, width, height } = box;
  const note = noteOn(box);
  const room = width - 22 - note.length * SMALL_CHARACTER;
  const title = label("title", x + 14, 0, box.title, room / CHARACTER);
  const titleWidth = ([...box.title].length + 1) * CHARACTER;
  const summary = box.folded && room - titleWidth >= 3 * SMALL_CHARACTER ? box.summary : "";
  const looks = [box.kind, box.state, box.builtIn && "built-in", box.folded && "folded"];
  if (box.folded && box.isNew) looks.push("changed");
  const anchor = box.isOnStack && box.hidden.find(isAnchor);
  const asButton = { tabindex: 0, role: "button", "aria-expanded": !box.folded };
  return svg("g", { class: `box ${looks.filter(Boolean).join(" ")}`, "data-number": box.number, ...asButton },
    svg("rect", { class: "head", x, width, height: ROW }),
    svg("path", { class: "fold", d: box.folded ? `M${x + 5} 5l5 4l-5 4z` : `M${x + 3} 7h8l-4 5z` }),
    title,
    label("summary", x + 14 + titleWidth, 0, summary, (room - titleWidth) / SMALL_CHARACTER),
    label("note", x + width - 4, 0, note),
    ...(anchor ? [label("address", x - 3, 0, `${anchor.address}`)] : []),
    ...box.rows.map((row, index) => drawRow(box, row, (index + 1) * ROW)),
    svg("rect", { class: "outline", x, width, height }));
}

function drawRow(box, row, y) {
  const background = svg("rect", { x: box.x, y, width: box.width, height: ROW });
  if (row.role === "remark") {
    const text = label("", box.x + 4, y, `↑ ${row.text}`, (box.width - 6) / SMALL_CHARACTER);
    return svg("g", { class: "row remark" }, background, text);
  }
  const isEmpty = ["none", "unused", "nothing"].includes(row.text);
  // Values line up in a column, unless a long label or a long value needs the other's room.
  const [column, end] = [Math.min(124, 0.54 * box.width), box.width - (row.target === NO_BOX ? 2 : 10)];
  const wanted = row.text.length * CHARACTER;
  const labelEnd = Math.min(10 + row.label.length * SMALL_CHARACTER, Math.max(column + 8, end - wanted));
  const start = Math.max(labelEnd, Math.min(column, end - wanted));
  const element = svg("g", { class: `row ${row.role} ${row.remark ? "wrong" : row.changed ? "changed" : ""}` },
    background,
    label("label", box.x + 4, y, row.label, (start - 9) / SMALL_CHARACTER),
    label(isEmpty ? "value empty" : "value", box.x + start, y, row.text, (end - start + 1) / CHARACTER));
  if (box.isOnStack && row.address !== null) {
    element.append(label("address", box.x - 3, y, `${row.address}`));
    const pointers = (row.pointers ?? []).map((pointer) => pointer.label).join(" ");
    const look = row.pointers?.some((pointer) => pointer.remark) ? "pointer wrong" : "pointer";
    if (pointers) element.append(label(look, box.margin + 2, y, pointers));
  }
  return element;
}
