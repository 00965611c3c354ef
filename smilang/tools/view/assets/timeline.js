"use strict";
// The depth of the stack over the whole run, and under it a lane for each kind of event.
// Each moment has an equal share of the width.

const CALL = "call"; // the one mark that is no event
const MOST_COLUMNS = 1500;

class Timeline {
  /** `moments` have a `depth` and `marks`. `go` is called with the one that is chosen. */
  constructor(moments, go) {
    this.moments = moments;
    this.go = go;
    this.now = 0;
    this.columns = Math.min(moments.length, MOST_COLUMNS);
    this.deepest = moments.reduce((deepest, { depth }) => Math.max(deepest, depth), 1);
    this.element = byId("timeline");
    this.element.setAttribute("aria-valuemax", `${moments.length - 1}`);
    this.drawDepth();
    this.follow(this.element, (moment) => moment);
    const lanes = new Map();
    moments.forEach(({ marks }, moment) => {
      for (const mark of marks.filter((each) => each !== CALL)) {
        if (!lanes.has(mark)) lanes.set(mark, []);
        lanes.get(mark).push(moment);
      }
    });
    for (const [mark, marked] of lanes) this.addLane(mark, marked);
  }

  columnOf(moment) {
    return Math.floor((moment * this.columns) / this.moments.length);
  }

  picture(path) {
    return svg("svg", { viewBox: `0 0 ${this.columns} 100`, preserveAspectRatio: "none", "aria-hidden": true }, path);
  }

  drawDepth() {
    const depths = Array(this.columns).fill(0);
    this.moments.forEach(({ depth }, moment) => {
      depths[this.columnOf(moment)] = Math.max(depths[this.columnOf(moment)], depth);
    });
    const outline = depths.map((depth, x) => `V${100 - (92 * depth) / this.deepest}H${x + 1}`).join("");
    this.element.append(this.picture(svg("path", { class: "depth", d: `M0 100${outline}V100Z` })));
  }

  /** A click anywhere in a lane goes to its nearest mark. Its button goes to the next, or with Shift the previous. */
  addLane(mark, marked) {
    const dots = [...new Set(marked.map((moment) => `M${this.columnOf(moment) + 0.5} 50h0`))].join("");
    const track = html("div", { class: "track" }, this.picture(svg("path", { class: "marks", d: dots })));
    const button = html("button", { title: `To the next ${mark}; with Shift, the previous` }, mark);
    const lastUpTo = (limit) => lastAtMost(marked, limit, (moment) => moment);
    button.addEventListener("click", ({ shiftKey }) => {
      this.go(marked.at(shiftKey ? lastUpTo(this.now - 1) : (lastUpTo(this.now) + 1) % marked.length));
    });
    this.follow(track, (moment) => {
      const [before = -Infinity, after = Infinity] = [marked[lastUpTo(moment)], marked[lastUpTo(moment) + 1]];
      return moment - before <= after - moment ? before : after;
    });
    byId("lanes").append(html("div", { class: "lane", "data-mark": mark }, button, track));
  }

  /** A click on the element, or a drag along it, goes to the moment that `choose` makes of the pointer's. */
  follow(element, choose) {
    const seek = (event) => {
      const { left, width } = element.getBoundingClientRect();
      this.go(choose(Math.floor(((event.clientX - left) / width) * this.moments.length)));
    };
    element.addEventListener("pointerdown", (event) => {
      element.setPointerCapture(event.pointerId);
      seek(event);
    });
    element.addEventListener("pointermove", (event) => {
      if (element.hasPointerCapture(event.pointerId)) seek(event);
    });
  }

  show(now) {
    const { depth } = this.moments[now];
    this.now = now;
    byId("lanes").style.setProperty("--now", `${(100 * (now + 0.5)) / this.moments.length}%`);
    byId("depth").textContent = `depth ${numeral(depth)}, ${numeral(this.deepest)} at most`;
    this.element.setAttribute("aria-valuenow", `${now}`);
    this.element.setAttribute("aria-valuetext", `step ${now}, depth ${depth}`);
  }
}
