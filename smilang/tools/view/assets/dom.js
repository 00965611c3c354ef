"use strict";
// Making elements. Text goes in as text nodes only, so nothing that a program holds is ever read as HTML.

const byId = (id) => document.getElementById(id);
const checkbox = (id) => /** @type {HTMLInputElement} */ (byId(id));
const numeral = (number) => number.toLocaleString("en");
const counted = (count, noun) => `${numeral(count)} ${noun}${count === 1 ? "" : "s"}`;

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function fromTemplate(id) {
  const { content } = /** @type {HTMLTemplateElement} */ (byId(id));
  return /** @type {HTMLElement} */ (content.firstElementChild.cloneNode(true));
}

/**
 * Gives `parent` a child for each item, and answers them. A child whose item is as it was last time is kept, since
 * to lay out text is most of what a step costs. No two items may be equal.
 */
function update(parent, items, make) {
  const old = new Map([...parent.children].map((child) => [child.itemKey, child]));
  const children = items.map((item) => {
    const itemKey = JSON.stringify(item);
    const child = old.get(itemKey) ?? Object.assign(make(item), { itemKey });
    old.delete(itemKey);
    return child;
  });
  for (const child of old.values()) child.remove();
  let following = parent.firstElementChild;
  for (const child of children) {
    if (child === following) following = child.nextElementSibling;
    else parent.insertBefore(child, following);
  }
  return children;
}

/** Scrolls `pane` as little as will show its stretch from `top` to `bottom`. If it can't show all, the top wins. */
function reveal(pane, top, bottom) {
  pane.scrollTop = Math.min(top, Math.max(pane.scrollTop, bottom - pane.clientHeight));
}

/** The index of the last item of a sorted list whose key is at most `limit`, or -1. */
function lastAtMost(items, limit, key) {
  let low = -1;
  let high = items.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (key(items[middle]) <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}
