// Which program is shown. An example or a link becomes a program of the user's own at its first edit, as a new one
// beside the others. So nothing that is opened ever replaces work.

import { engines, examples } from "./catalogue.js";
import { byId, field, make, notify } from "./dom.js";
import { Editor } from "./editor.js";
import { CHOICES, LONGEST_LINK, linkTo, programIn, programOf } from "./link.js";
import { Store } from "./storage.js";
import { smilang } from "./syntax.js";

/** @typedef {import("./link.js").Program} Program */

const FIRST_EXAMPLE = "fib.smi";
const FROM_A_LINK = "link";
const ADDRESS_DELAY = 300; // milliseconds: browsers limit how often the address may change

const store = new Store("programs");
export const editor = new Editor(byId("program-editor"), smilang, edited);

/** A key of the store, an example's name, or FROM_A_LINK. */
let shown = FIRST_EXAMPLE;
let addressTimer = 0;

/** @returns {Program} */
export function current() {
  const program = programOf(editor.text);
  for (const name of CHOICES) program[name] = field(name).value;
  return program;
}

/** The user's own, by key, the last edited first. @returns {Map<string, Program>} */
function own() {
  const programs = [...store.all()].map(([key, json]) => ({ key, ...JSON.parse(json) }));
  return new Map(programs.sort((one, other) => other.edited - one.edited).map((each) => [each.key, each]));
}

const isOwn = () => shown !== FROM_A_LINK && !Object.hasOwn(examples, shown);

/** @param {string} key @param {Program} program */
function show(key, program) {
  shown = key;
  editor.open(program.text);
  for (const name of CHOICES) field(name).value = program[name];
  field("engine").value ||= programOf("").engine; // a link may name anything
  field("beside").value ||= "";
  if (program.input) byId("input-box").setAttribute("open", "");
  list();
  writeAddress();
}

/** @param {string} key */
function choose(key) {
  const example = () => ({ ...programOf(examples[key]), engine: field("engine").value || programOf("").engine });
  show(key, own().get(key) ?? example());
}

function list() {
  /** @param {string} label @param {HTMLOptionElement[]} options */
  const group = (label, options) => (options.length > 0 ? [make("optgroup", { label }, ...options)] : []);
  const title = (/** @type {string} */ text) => text.match(/[^\s"].{0,39}/u)?.[0] ?? "(empty)";
  byId("chosen").replaceChildren(
    ...(shown === FROM_A_LINK ? [new Option("From a link", FROM_A_LINK)] : []),
    ...group("Your programs", [...own()].map(([key, { text }]) => new Option(title(text), key))),
    ...group("Examples", Object.keys(examples).map((name) => new Option(name))),
  );
  field("chosen").value = shown;
  field("delete").disabled = !isOwn();
}

function edited() {
  if (!isOwn()) {
    shown = newKey();
    writeAddress();
  }
  changed();
  list();
}

const newKey = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

function changed() {
  if (isOwn()) store.set(shown, JSON.stringify({ ...current(), edited: Date.now() }));
  clearTimeout(addressTimer);
  addressTimer = setTimeout(writeAddress, ADDRESS_DELAY);
}

/** The address may be some keys behind the text. So a reload goes by the history's state, which only this tab has. */
function writeAddress() {
  clearTimeout(addressTimer);
  history.replaceState({ shown }, "", linkTo(current()) ?? location.pathname);
}

/** Answers whether it was a link that chose the program. */
function readAddress() {
  const [programs, key] = [own(), history.state?.shown];
  if (programs.has(key)) {
    choose(key);
    return false;
  }
  const linked = programIn(location.hash);
  if (!linked) {
    if (location.hash) notify("This link is damaged or too long, so its program could not be read. Was it cut short?");
    choose([...programs.keys()][0] ?? FIRST_EXAMPLE);
    return false;
  }
  show(Object.keys(examples).find((name) => examples[name] === linked.text) ?? FROM_A_LINK, linked);
  if (!key && programs.size > 0) notify("This is the link's program. Your own are still in the list, under “Your programs”.");
  return !key;
}

async function copyLink() {
  writeAddress();
  if (!location.hash) return notify(`This program is too long for a link, which has at most ${LONGEST_LINK} characters.`);
  try {
    await navigator.clipboard.writeText(location.href);
    notify("The link is copied. It holds the program and its options.");
  } catch {
    notify("Copy the page's address: it holds the program and its options.");
  }
}

/** @param {() => void} onLink is called when a link has chosen the program */
export function setUpPrograms(onLink) {
  byId("engine").append(...engines.map((name) => new Option(name, name, false, name === programOf("").engine)));
  byId("beside").append(...engines.filter((name) => name !== "ast").map((name) => new Option(`beside ${name}`, name)));
  for (const name of CHOICES) byId(name).addEventListener("input", changed);
  byId("chosen").onchange = () => choose(field("chosen").value);
  byId("copy-link").onclick = copyLink;
  byId("new").onclick = () => {
    show(newKey(), programOf(""));
    edited();
    editor.focus();
  };
  byId("delete").onclick = () => {
    if (editor.text.trim() && !confirm("Delete this program?")) return;
    store.set(shown, null);
    choose([...own().keys()][0] ?? FIRST_EXAMPLE);
  };
  store.watch((key, json) => (key === shown && json !== null ? choose(key) : list()));
  const follow = () => readAddress() && onLink();
  addEventListener("hashchange", follow);
  follow();
}
