// Finding and making elements. Text goes in as text nodes, so nothing that a program holds is ever read as HTML.

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {string} text a message under the header, or "" for none */
export function notify(text) {
  byId("notice-text").textContent = text;
  byId("notice").hidden = text === "";
}

/** Tabs are radio buttons. The value of each is the id of its pane. @param {string} pane */
export function showPane(pane) {
  const tab = /** @type {HTMLInputElement} */ (document.querySelector(`input[type=radio][value=${pane}]`));
  for (const each of /** @type {NodeListOf<HTMLInputElement>} */ (document.getElementsByName(tab.name))) {
    byId(each.value).hidden = each !== tab;
  }
  tab.checked = true;
}

// The frame has the keyboard, so it must pass on the Esc that closes a dialog.
const PASS_ON_ESCAPE = `<script>addEventListener("keydown", ({ key }) =>
  key === "Escape" && !document.querySelector("dialog[open]") && parent.postMessage(key, "*"))</script>`;

/**
 * Shows a page that `view` has written. In its sandbox it can reach neither this page nor the stored work.
 * @param {string} page
 */
export function showSteps(page, note = "") {
  const dialog = /** @type {HTMLDialogElement} */ (byId("steps"));
  const src = URL.createObjectURL(new Blob([page, PASS_ON_ESCAPE], { type: "text/html" }));
  const frame = make("iframe", { title: "The run", src });
  frame.sandbox.add("allow-scripts", "allow-downloads", "allow-forms");
  frame.onload = () => frame.focus();
  window.onmessage = ({ source }) => source === frame.contentWindow && dialog.close();
  dialog.onclose = () => {
    URL.revokeObjectURL(frame.src);
    frame.remove();
  };
  byId("steps-note").textContent = note;
  dialog.append(frame);
  dialog.showModal();
}
