"use strict";
// One engine's pane: the sentence, the registers and the drawing.

const CODE_MARK = "\0"; // as in sentences.py
const BASE_FONT = 14; // pixels. The drawing grows with the page's font, from this size.

class MachinePane {
  constructor(recording, showMore) {
    this.recording = recording;
    this.element = byId("machine-template").content.firstElementChild.cloneNode(true);
    this.element.dataset.engine = recording.engine;
    this.part("engine").append(recording.engine);
    this.part("description").append(recording.description);
    this.part("older").addEventListener("click", showMore);
    this.folds = new Map();
    this.element.querySelector("svg").addEventListener("click", ({ target }) => {
      const box = target.closest(".box");
      if (box && !target.closest(".row")) this.toggle(Number(box.dataset.number));
    });
    document.querySelector("main").append(this.element);
  }

  part(name) {
    return this.element.querySelector(`.${name}`);
  }

  show(step, hasMoved, options) {
    this.shown = [step, hasMoved, options];
    this.showSentence(step, hasMoved);
    this.draw();
    this.showRegisters(step, this.layout.stack.at(-1));
    for (const [top, bottom] of this.layout.sights()) this.reveal(top, bottom);
  }

  draw() {
    const [step, hasMoved, options] = this.shown;
    const [pane, picture] = [this.part("drawing"), this.element.querySelector("svg")];
    this.scale = (options.zoom * Number.parseFloat(getComputedStyle(document.documentElement).fontSize)) / BASE_FONT;
    const [width, room] = [pane.clientWidth, pane.clientHeight - 4].map((size) => Math.floor(size / this.scale));
    this.layout = new Layout(this.recording, step, hasMoved, { ...options, folds: this.folds, width, room });
    this.part("older").hidden = this.layout.framesLeftOut === 0;
    this.part("older").textContent = `${counted(this.layout.framesLeftOut, "older activation")}: draw more`;
    picture.style.width = `${this.layout.width * this.scale}px`;
    draw(picture, this.layout);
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
      const parts = sentence.split(CODE_MARK).map((text, index) => (index % 2 ? html("code", {}, text) : text));
      if (ran) parts.unshift(html("code", { class: "instruction" }, `<${ran.pc}> ${ran.spelling}`), " ");
      element.replaceChildren(...parts);
    } else if (step === this.recording.states.length - 1) {
      element.replaceChildren(next ? "This machine's recording stops here." : "This machine has finished.");
    } else {
      element.replaceChildren("Waits: the other machine is setting up variables that this one keeps another way.");
    }
  }

  showRegisters(step, active) {
    const { next } = this.recording.states[step];
    const registers = next ? [["function", next.function.name], ["pc", `<${next.pc}>`]] : [["function", "none"]];
    const anchor = active?.rows.find(isAnchor);
    if (anchor) registers.push(["fp", anchor.address], ["sp", active.end]);
    const ownPointer = active?.rows.find((row) => row.label === "stack pointer");
    if (ownPointer) registers.push(["sp", ownPointer.text]);
    const parts = registers.flatMap(([name, value]) => [`${name} `, html("b", {}, `${value}`)]);
    this.part("registers").replaceChildren(...parts);
  }

  /** Scrolls to a stretch of the drawing. */
  reveal(top, bottom) {
    const pane = this.part("drawing");
    const picture = this.element.querySelector("svg").getBoundingClientRect();
    const offset = picture.top - pane.getBoundingClientRect().top + pane.scrollTop;
    reveal(pane, top > 0 ? offset + top * this.scale : 0, offset + bottom * this.scale);
  }
}
