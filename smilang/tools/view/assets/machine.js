"use strict";
// One engine's pane: the sentence, the registers and the drawing.

const CODE_MARK = "\0"; // as in sentences.py

class MachinePane {
  constructor(recording, showMore) {
    this.recording = recording;
    this.element = byId("machine-template").content.firstElementChild.cloneNode(true);
    this.element.dataset.engine = recording.engine;
    this.part("engine").append(recording.engine);
    this.part("description").append(recording.description);
    this.part("older").addEventListener("click", showMore);
    document.querySelector("main").append(this.element);
  }

  part(name) {
    return this.element.querySelector(`.${name}`);
  }

  show(step, hasMoved, options) {
    const layout = new Layout(this.recording, step, hasMoved, options);
    this.showSentence(step, hasMoved);
    this.showRegisters(step, layout.stack.at(-1));
    this.part("older").hidden = layout.framesLeftOut === 0;
    this.part("older").textContent = `${counted(layout.framesLeftOut, "older activation")}: draw more`;
    draw(this.element.querySelector("svg"), layout);
    this.scrollToTheTop(layout);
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
    const anchor = active?.rows.find((row) => row.role === "anchor");
    if (anchor) registers.push(["fp", anchor.address], ["sp", active.end]);
    const parts = registers.flatMap(([name, value]) => [`${name} `, html("b", {}, `${value}`)]);
    this.part("registers").replaceChildren(...parts);
  }

  /** The top of the stack is at the bottom of the drawing. */
  scrollToTheTop(layout) {
    const pane = this.part("drawing");
    const picture = this.element.querySelector("svg").getBoundingClientRect();
    const offset = picture.top - pane.getBoundingClientRect().top + pane.scrollTop;
    const onScreen = (y) => offset + (y * picture.width) / WIDTH;
    const active = layout.stack.at(-1);
    const changed = active?.rows.findIndex((row) => row.changed) ?? -1;
    const isTall = active && onScreen(active.height) > pane.clientHeight;
    const top = isTall ? middleOfRow(active, changed < 0 ? active.rows.length : changed) - 5 * ROW : active?.y ?? 0;
    pane.scrollTop = Math.min(onScreen(top), onScreen(layout.stackEnd + ROW) - pane.clientHeight);
  }
}
