"use strict";
// The arrows of a layout. Those to callers run left of the stack, and those between objects right of the heap.

const TIP = 7;

function drawArrows(layout) {
  const arrows = [];
  for (const box of layout.boxes.values()) {
    const add = (row, y) => {
      const target = layout.boxes.get(row.target);
      const isPlainFromTheOrder = row.role === "link" && isAside(box) && target && isAside(target);
      if (target && !isPlainFromTheOrder) arrows.push(pointer(layout, box, y, row, target));
    };
    box.rows.forEach((row, index) => add(row, middleOfRow(box, index)));
    const hidden = [...heldWhileFolded(box), ...box.hidden.filter((row) => row.role === "link")];
    for (const row of new Map(hidden.map((each) => [each.target, each])).values()) add(row, box.y + ROW / 2);
  }
  for (const { first, x, y } of layout.sheets.filter((sheet) => !sheet.isAside && sheet.first.kind === "frame")) {
    const sender = layout.boxes.get(first.sender);
    if (sender?.isOnStack) arrows.push(toCaller("between-pages", x, y + ROW / 2, sender));
  }
  return arrows;
}

function pointer(layout, box, y, row, target) {
  const look = `${target.kind} ${target.state}`;
  const [from, to] = [box.x + box.width, target.x + target.width];
  const start = box.rows.includes(row) ? from - 6 : from;
  if (row.role === "link" && box.isOnStack && target.isOnStack) {
    return toCaller("to-caller", box.kind === "frame" ? layout.columns.sheet.x : box.x, y - 3, target);
  }
  if (box.isOnStack === target.isOnStack) {
    const bulge = from + Math.min(layout.columns.sheet.x + 4, 18 + Math.abs(y - anchorOf(target)) / 12);
    return arrow(look, start, y, bulge, bulge, to, anchorOf(target));
  }
  const { stack, heap } = layout.columns;
  const between = (stack.x + stack.width + heap.x) / 2;
  if (box.isOnStack) return arrow(look, start, y, between + 4, between - 8, target.x, anchorOf(target));
  return arrow(look, box.x, y, between - 4, between + 8, to, anchorOf(target) + 4);
}

function toCaller(look, x, y, caller) {
  const bulge = Math.max(0, x - 24);
  return arrow(`frame ${look}`, x, y, bulge, bulge, x, anchorOf(caller) + 3);
}

/** A curve that leaves level toward x = `out`, and arrives level from x = `back`. */
function arrow(look, x, y, out, back, endX, endY) {
  const base = endX + (back > endX ? TIP : -TIP);
  return svg("g", { class: `arrow ${look}` },
    svg("circle", { class: "end", cx: x, cy: y, r: 2.6 }),
    svg("path", { class: "shaft", d: `M${x} ${y}C${out} ${y} ${back} ${endY} ${base} ${endY}` }),
    svg("path", { class: "end", d: `M${endX} ${endY}L${base} ${endY - 3.5}V${endY + 3.5}Z` }));
}
