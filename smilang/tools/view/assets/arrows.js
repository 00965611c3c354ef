"use strict";
// The arrows of a layout. Those to callers run left of the stack, and those between objects right of the heap.

const TIP = 7;

function drawArrows(layout) {
  const arrows = [];
  for (const box of layout.boxes.values()) {
    box.rows.forEach((row, index) => {
      const target = layout.boxes.get(row.target);
      if (target) arrows.push(pointer(box, middleOfRow(box, index), row, target));
    });
    const caller = layout.boxes.get(box.link?.target);
    if (caller) arrows.push(pointer(box, anchorOf(box) - 4, box.link, caller));
  }
  for (const { first, y } of layout.sheets) {
    const sender = layout.boxes.get(first.sender);
    if (sender) arrows.push(arrow("frame between-pages", SHEET.x, y + 0.6 * ROW, 2, 2, SHEET.x + 30, anchorOf(sender)));
  }
  return arrows;
}

function pointer(box, y, row, target) {
  const look = `${target.kind} ${target.state}`;
  const [from, to] = [box.x + box.width, target.x + target.width];
  if (row.role === "link" && box.x === STACK.x && target.x === STACK.x) return toCaller(box, y, target);
  if (box.x === target.x) {
    const bulge = from + Math.min(44, 18 + Math.abs(y - anchorOf(target)) / 12);
    return arrow(look, box.folded ? from : from - 7, y, bulge, bulge, to, anchorOf(target));
  }
  const between = (STACK.x + STACK.width + HEAP.x) / 2;
  if (box.x === STACK.x) return arrow(look, from - 7, y, between, between, target.x, anchorOf(target));
  return arrow(look, box.x, y, between, between, to, anchorOf(target) + 5);
}

function toCaller(box, y, caller) {
  const x = box.kind === "frame" ? STACK.x - 28 : STACK.x; // clear of the addresses
  return arrow("frame to-caller", x, y, x - 30, x - 30, x, anchorOf(caller) + (caller.folded ? 4 : 0));
}

/** A curve that leaves level toward x = `out`, and arrives level from x = `back`. */
function arrow(look, x, y, out, back, endX, endY) {
  const base = endX + (back > endX ? TIP : -TIP);
  return svg("g", { class: `arrow ${look}` },
    svg("circle", { class: "end", cx: x, cy: y, r: 2.8 }),
    svg("path", { class: "shaft", d: `M${x} ${y}C${out} ${y} ${back} ${endY} ${base} ${endY}` }),
    svg("path", { class: "end", d: `M${endX} ${endY}L${base} ${endY - 4}V${endY + 4}Z` }));
}
