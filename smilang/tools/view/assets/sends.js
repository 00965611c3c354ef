"use strict";
// The pane of sends: how the latest found its method, and a table of the sites. tools/sends.py wrote all its text.

const CACHE_MISS = "cache miss"; // a mark, as in recording.py

class SendsPane {
  /** Each of `all` is a SendRecord of recording.py. Two machines make the same sends, so these are the first one's. */
  constructor({ all, headings, areShown } = { all: [], headings: [], areShown: false }) {
    this.sends = all;
    this.own = all.filter(([, , site]) => site !== null);
    this.bySite = [];
    for (const send of this.own) (this.bySite[send[2]] ??= []).push(send);
    this.element = /** @type {HTMLDetailsElement} */ (byId("sends"));
    this.element.hidden = all.length === 0;
    this.element.open = areShown;
    this.element.querySelector("thead tr").append(...headings.map((heading) => html("th", {}, heading)));
  }

  toggle() {
    this.element.open = !this.element.open;
  }

  /** Until the next send, the program's last one stays on view. */
  show(step) {
    const latest = (sends) => sends[lastAtMost(sends, step, (send) => send[0])];
    const isNow = latest(this.sends)?.[0] === step;
    const [, description = "Nothing has been sent yet.", site = null] = latest(isNow ? this.sends : this.own) ?? [];
    byId("send").textContent = description;
    byId("send").classList.toggle("idle", !isNow);
    const items = this.bySite.map(latest).filter(Boolean).map(([, , each, cells]) => [each, cells, isNow && each === site]);
    const rows = update(this.element.querySelector("tbody"), items, ([, cells, hasRun]) => (
      html("tr", { class: hasRun ? "ran" : "" }, ...cells.map((cell) => html("td", {}, cell)))
    ));
    if (rows[site]) revealLine(byId("sites"), rows[site]);
  }
}
