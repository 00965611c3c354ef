"use strict";
// One machine's pane: the sentence, the registers and the drawing.

const CODE_MARK = "\0"; // as in sentences.py
const BASE_FONT = 14; // pixels. The drawing grows with the page's font, from this size.

/** The parts of a text, in which a pair of `mark`s encloses code. */
const withCode = (text, mark) => text.split(mark).map((part, index) => (index % 2 ? html("code", {}, part) : part));

class MachinePane {
  constructor(recording, showMore) {
    this.recording = recording;
    this.element = fromTemplate("machine-template");
    this.picture = this.element.querySelector("svg");
    this.element.dataset.engine = recording.data.name;
    this.part("engine").append(recording.data.name);
    this.part("description").append(recording.data.description);
    this.part("older").addEventListener("click", showMore);
    this.folds = new Map();
    const toggle = (event) => {
      const box = event.target.closest(".box");
      if (!box || event.target.closest(".row")) return;
      event.preventDefault();
      this.toggle(Number(box.dataset.number));
    };
    this.picture.addEventListener("click", toggle);
    this.picture.addEventListener("keydown", (event) => ["Enter", " "].includes(event.key) && toggle(event));
    document.querySelector("main").append(this.element);
  }

  /** @returns {HTMLElement} */
  part(name) {
    return this.element.querySelector(`.${name}`);
  }

  show(snapshot, hasMoved, options) {
    this.snapshot = snapshot;
    this.options = options;
    this.showSentence(snapshot.step, hasMoved);
    this.showRegisters();
    this.draw();
    for (const [top, bottom] of this.layout.sights()) this.reveal(top, bottom);
  }

  draw() {
    const pane = this.part("drawing");
    const fitting = Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / BASE_FONT;
    this.scale = this.options.zoom * Math.min(fitting, (pane.clientWidth || NARROWEST) / NARROWEST);
    const [width, room] = [pane.clientWidth, pane.clientHeight - 4].map((size) => Math.floor(size / this.scale));
    this.layout = new Layout(this.snapshot, { ...this.options, folds: this.folds, width, room });
    this.part("older").hidden = this.layout.framesLeftOut === 0;
    this.part("older").textContent = `${counted(this.layout.framesLeftOut, "older activation")}: draw more`;
    this.picture.style.width = `${this.layout.width * this.scale}px`;
    const focused = this.picture.querySelector(".box:focus")?.getAttribute("data-number");
    draw(this.picture, this.layout);
    if (!focused) return;
    const box = /** @type {SVGElement} */ (this.picture.querySelector(`.box[data-number="${focused}"]`));
    (box ?? pane).focus({ preventScroll: true });
  }

  toggle(number) {
    this.folds.set(number, !this.layout.boxes.get(number).folded);
    this.draw();
    const box = this.layout.boxes.get(number);
    if (box) this.reveal(box.y, box.y + box.height);
  }

  showSentence(step, hasMoved) {
    const { sentence, next } = this.recording.states[step];
    const ran = this.recording.ran(step);
    const element = this.part("sentence");
    element.classList.toggle("idle", !hasMoved);
    if (hasMoved) {
      const parts = withCode(sentence, CODE_MARK);
      if (ran) parts.unshift(html("code", { class: "instruction" }, `<${ran.pc}> ${ran.spelling}`), " ");
      element.replaceChildren(...parts);
    } else if (step === this.recording.states.length - 1) {
      element.replaceChildren(next ? "This machine's recording stops here." : "This machine has finished.");
    } else {
      element.replaceChildren("Waits: the other machine is setting up variables that this one keeps another way.");
    }
  }

  showRegisters() {
    this.part("registers").replaceChildren(...this.snapshot.registers().map(({ label, text, remark }) => (
      html("span", { class: remark ? "wrong" : "" }, `${label} `, html("b", {}, text), remark && ` (${remark})`)
    )));
  }

  /** Scrolls to a stretch of the drawing. */
  reveal(top, bottom) {
    const pane = this.part("drawing");
    const picture = this.picture.getBoundingClientRect();
    const offset = picture.top - pane.getBoundingClientRect().top + pane.scrollTop;
    reveal(pane, top > 0 ? offset + top * this.scale : 0, offset + bottom * this.scale);
  }
}
