// Shows the slides that slides.py has written into the page, one at a time.
"use strict";

/** @typedef {[place: string, label: string, text: string, style: string, target: string, hue: number]} Cell */

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Cells and panels are each stored once, and are referred to by their indexes.
 * @type {{title: string, source: string, legend: string, event: string, ending: string, cells: Cell[],
 *   panels: [title: string, style: string, cells: number[]][],
 *   slides: [step: string, sentence: string, isEvent: boolean, span: [number, number], panels: number[]][]}}
 */
const run = JSON.parse(byId("run").textContent ?? "");
const lastSlide = run.slides.length - 1;
const slider = /** @type {HTMLInputElement} */ (byId("slider"));
const memory = new Memory(byId("run").dataset.checksum);
let shown = 0;

/** @param {string} tag @param {string} className @param {(Node | string)[]} children */
function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** Neighbouring numbers get distant colours, and none gets the red of a fault. @param {number} number */
const hueOf = (number) => String(30 + ((number * 111 + 60) % 290));

/** @param {number} slide */
const cellsOf = (slide) => run.slides[slide][4].flatMap((panel) => run.panels[panel][2].map((cell) => run.cells[cell]));

/** @param {Cell} cell @param {Map<string, string>} before the text at each place, on the previous slide */
function drawCell([place, label, text, style, , hue], before) {
  const isChanged = place !== "" && before.get(place) !== text && !style.includes("heading");
  const parts = [element("span", "label", label), element("span", "text", text)];
  const drawn = element("div", `cell ${style} ${isChanged ? "changed" : ""}`, ...parts);
  drawn.dataset.place = place;
  drawn.title = text;
  drawn.style.setProperty("--hue", hueOf(hue));
  return drawn;
}

function drawArrows() {
  const origin = byId("arrows").getBoundingClientRect();
  const drawn = new Map([...document.querySelectorAll(".cell")].map((each) => [each.getAttribute("data-place"), each]));
  const cells = cellsOf(shown);
  const hues = new Map(cells.map((cell) => [cell[0], cell[5]]));
  byId("lines").replaceChildren();
  for (const [place, , , style, target] of cells) {
    const [start, end] = [drawn.get(place), drawn.get(target)];
    if (!target || !start || !end) continue;
    const [from, to] = [start.getBoundingClientRect(), end.getBoundingClientRect()];
    let points = [from.right, from.top + from.height / 2, from.right + 40, from.top + from.height / 2];
    if (start.closest(".words")) {
      const [x, y, down] = [from.left + from.width / 2, from.top, to.top > from.top];
      points = down ? [x, from.bottom - 3, x, from.bottom + 14] : [x, y + 16, x, y - 12];
    }
    if (end.closest(".words")) points.push(to.left + 4, to.top - 24, to.left + 10, to.top);
    else points = [from.left, from.top + 9, from.left - 14, from.top + 9, to.left - 14, to.top + 9, to.left, to.top + 9];
    const [x, y, ...curve] = points.map((value, index) => value - (index % 2 ? origin.top : origin.left));
    const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
    path.setAttribute("d", `M${x} ${y}C${curve.join(" ")}`);
    path.setAttribute("class", style);
    path.style.setProperty("--hue", hueOf(hues.get(target) ?? 0));
    byId("lines").append(path);
  }
}

/** @param {number} slide */
function show(slide) {
  shown = Math.max(0, Math.min(slide, lastSlide));
  const [step, sentence, , [start, end], panels] = run.slides[shown];
  const ending = shown === lastSlide ? run.ending : "";
  byId("step").textContent = step;
  byId("sentence").textContent = sentence + (ending === "cut off" ? " The page ends here: --steps allows more." : "");
  byId("said").className = ending;
  const source = [...run.source];
  const running = element("mark", "", source.slice(start, end).join(""));
  byId("source").replaceChildren(source.slice(0, start).join(""), running, source.slice(end).join(""));
  byId("source").scrollTop = running.offsetTop - byId("source").offsetTop - byId("source").clientHeight / 2;
  const before = new Map(cellsOf(Math.max(shown - 1, 0)).map((cell) => [cell[0], cell[2]]));
  const sections = panels.map((index) => {
    const [title, style, cells] = run.panels[index];
    const body = element("div", "", ...cells.map((cell) => drawCell(run.cells[cell], before)));
    return element("section", style, element("h2", "", title), body);
  });
  byId("middle").replaceChildren(...sections.filter((each) => each.matches(".aside")));
  byId("right").replaceChildren(...sections.filter((each) => !each.matches(".aside")));
  drawArrows();
  slider.value = String(shown);
  memory.keepStep(shown);
}

/** @param {number} direction */
function goToEvent(direction) {
  let slide = shown + direction;
  while (slide > 0 && slide < lastSlide && !run.slides[slide][2]) slide += direction;
  show(slide);
}

/** @type {[button: string, key: string, action: () => void][]} */
const controls = [
  ["first", "Home", () => show(0)],
  ["back", "ArrowLeft", () => show(shown - 1)],
  ["forward", "ArrowRight", () => show(shown + 1)],
  ["back-event", "Shift ArrowLeft", () => goToEvent(-1)],
  ["forward-event", "Shift ArrowRight", () => goToEvent(1)],
  ["last", "End", () => show(lastSlide)],
];
for (const [button, , action] of controls) byId(button).addEventListener("click", action);
addEventListener("keydown", (event) => {
  const control = controls.find(([, key]) => key === (event.shiftKey ? "Shift " : "") + event.key);
  if (!control || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  control[2]();
});
slider.max = String(lastSlide);
slider.addEventListener("input", () => show(Number(slider.value)));
addEventListener("hashchange", () => show(stepInAddress() ?? shown));
addEventListener("resize", drawArrows);

new Theme();
document.title = byId("title").textContent = run.title;
byId("event").textContent = run.event;
byId("legend").textContent = run.legend;
show(memory.firstStep(run.ending === "wrong" ? lastSlide : null));
