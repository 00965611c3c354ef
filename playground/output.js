// A pane of what Python prints.

import { make } from "./dom.js";

const DRAW_EVERY = 100; // milliseconds: to lay out the pane after each write would freeze the page

export class Output {
  /** @type {{ text: string, isError: boolean }[]} */
  #undrawn = [];

  /** @param {HTMLElement} pane */
  constructor(pane) {
    this.pane = pane;
  }

  clear() {
    this.#undrawn = [];
    this.pane.replaceChildren();
  }

  /** @type {import("./vm.js").Writer} */
  write = (text, isError) => {
    const last = this.#undrawn.at(-1);
    if (!last) setTimeout(() => this.draw(), DRAW_EVERY);
    if (last?.isError === isError) last.text += text;
    else this.#undrawn.push({ text, isError });
  };

  /** It follows the end of the text, unless the reader has scrolled away from it. */
  draw() {
    const { pane } = this;
    const isAtEnd = pane.scrollTop + pane.clientHeight >= pane.scrollHeight - 4;
    const pieces = this.#undrawn.splice(0);
    for (const { text, isError } of pieces) pane.append(isError ? make("span", { className: "error" }, text) : text);
    if (isAtEnd && pieces.length > 0 && pane.dataset.follows !== undefined) pane.scrollTop = pane.scrollHeight;
  }
}
