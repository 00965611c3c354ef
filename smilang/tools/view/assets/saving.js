"use strict";
// Saves the drawings as one SVG file. Slide programs know little CSS, so each element gets its looks as attributes.

const SHAPE_LOOKS = ["fill", "stroke", "stroke-width", "stroke-dasharray"];
const TEXT_LOOKS = ["fill", "font-family", "font-size", "font-style", "font-weight", "text-anchor"];
const NOT_IN_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const HEADING = 26;

function styledCopy(element) {
  const copy = element.cloneNode(true);
  const copies = copy.querySelectorAll("*");
  element.querySelectorAll("*").forEach((original, index) => {
    const style = getComputedStyle(original);
    const names = { g: [], title: [], text: TEXT_LOOKS }[original.localName] ?? SHAPE_LOOKS;
    for (const name of names) copies[index].setAttribute(name, style.getPropertyValue(name));
  });
  return [...copy.children];
}

/** The machines stand side by side, each under its name. */
function drawingAsSvg(machines) {
  const paper = getComputedStyle(machines[0].element);
  const picture = svg("svg", {}, svg("rect", { width: "100%", height: "100%", fill: paper.backgroundColor }));
  let [width, height] = [0, 0];
  for (const { element, layout, recording } of machines) {
    const looks = { x: 16, y: -8, fill: paper.color, "font-family": "sans-serif", "font-weight": 700 };
    picture.append(svg("g", { transform: `translate(${width} ${HEADING})` },
      svg("desc", {}, element.querySelector(".sentence").textContent),
      svg("text", looks, recording.data.name),
      ...styledCopy(element.querySelector("svg"))));
    width += layout.width;
    height = Math.max(height, HEADING + layout.height + 6);
  }
  filled(picture, { width, height, viewBox: `0 0 ${width} ${height}` }, []);
  picture.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
  return new XMLSerializer().serializeToString(picture).replace(NOT_IN_XML, "\uFFFD");
}

function saveDrawing(machines, name) {
  const address = URL.createObjectURL(new Blob([drawingAsSvg(machines)], { type: "image/svg+xml" }));
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}
