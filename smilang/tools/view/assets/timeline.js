"use strict";
// The depth of the stack over the whole run, with a mark at each event. Each moment has an equal share of its width.

const EVENTS = ["page", "jump", "error"];
const MOST_COLUMNS = 1500;

class Timeline {
  /** `moments` have a `depth` and `marks`. `go` is called with the one that is clicked. */
  constructor(moments, go) {
    this.moments = moments;
    this.deepest = moments.reduce((deepest, { depth }) => Math.max(deepest, depth), 1);
    this.element = byId("timeline");
    this.element.setAttribute("aria-valuemax", moments.length - 1);
    this.draw();
    const seek = (event) => {
      const { left, width } = this.element.getBoundingClientRect();
      go(Math.floor(((event.clientX - left) / width) * moments.length));
    };
    this.element.addEventListener("pointerdown", (event) => {
      this.element.setPointerCapture(event.pointerId);
      seek(event);
    });
    this.element.addEventListener("pointermove", (event) => {
      if (this.element.hasPointerCapture(event.pointerId)) seek(event);
    });
  }

  draw() {
    const count = Math.min(this.moments.length, MOST_COLUMNS);
    const columns = Array.from({ length: count }, () => ({ depth: 0, marks: new Set() }));
    this.moments.forEach(({ depth, marks }, index) => {
      const column = columns[Math.floor((index * count) / this.moments.length)];
      column.depth = Math.max(column.depth, depth);
      for (const mark of marks) column.marks.add(mark);
    });
    const outline = columns.map(({ depth }, x) => `V${100 - (78 * depth) / this.deepest}H${x + 1}`).join("");
    const picture = this.element.querySelector("svg");
    picture.setAttribute("viewBox", `0 0 ${count} 100`);
    picture.append(svg("path", { class: "depth", d: `M0 100${outline}V100Z` }));
    for (const event of EVENTS) {
      const ticks = columns.map(({ marks }, x) => (marks.has(event) ? `M${x + 0.5} 0V20` : "")).join("");
      picture.append(svg("path", { class: event, d: ticks }));
      document.querySelector(`.key.${event}`).hidden = ticks === "";
    }
  }

  show(now) {
    const { depth } = this.moments[now];
    byId("now").style.left = `${(100 * (now + 0.5)) / this.moments.length}%`;
    byId("depth").textContent = `Depth of the stack: ${numeral(depth)} now, ${numeral(this.deepest)} at most`;
    this.element.setAttribute("aria-valuenow", now);
    this.element.setAttribute("aria-valuetext", `step ${now}, depth ${depth}`);
  }
}
