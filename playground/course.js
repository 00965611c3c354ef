// The course: an exercise's handout, its file, its check and its picture.

import { python } from "@codemirror/lang-python";
import { marked } from "marked";
import { exercises } from "./catalogue.js";
import { byId, field, make, notify, showPane, showSteps } from "./dom.js";
import { Editor } from "./editor.js";
import { exercisesIn } from "./folder.js";
import { perform, vm } from "./jobs.js";
import { Output } from "./output.js";
import { Store } from "./storage.js";

const store = new Store("course");
const editor = new Editor(byId("course-editor"), python(), () => keep(chosen().file, editor.text));
const verdict = new Output(byId("verdict"));

/** The text of each exercise's file, by its name. */
const work = Object.fromEntries(exercises.map(({ file, skeleton }) => [file, store.all().get(file) ?? skeleton]));

const chosen = () => exercises.find(({ name }) => name === field("exercise").value) ?? exercises[0];

/** @param {string} file @param {string} text */
function keep(file, text) {
  work[file] = text;
  store.set(file, text);
}

function show() {
  const { file, handout, programs } = chosen();
  editor.open(work[file]);
  byId("handout-text").innerHTML = marked.parse(handout, { async: false }); // the package's own text, and nobody else's
  byId("drawn").replaceChildren(...programs.map((path) => new Option(path.replace("programs/", ""), path)));
  byId("picture-tools").hidden = programs.length === 0;
  verdict.clear();
  showPane("handout");
  byId("handout").scrollTo(0, 0);
}

/** Asks first, if that would lose something that the student wrote. @param {Map<string, string>} files */
function mayReplace(files) {
  const lost = exercises.filter(({ file, skeleton, solution }) =>
    files.has(file) && ![skeleton, solution, files.get(file)].includes(work[file]));
  return lost.length === 0 || confirm(`Replace your work in ${lost.map(({ file }) => file).join(", ")}?`);
}

/** @param {string} text */
function startAgainFrom(text) {
  if (mayReplace(new Map([[chosen().file, text]]))) editor.replace(text);
}

function clearVerdict() {
  verdict.clear();
  editor.mark([]);
  showPane("verdict");
  byId("course-results").scrollIntoView({ block: "nearest" });
}

/** Answers the verdict's text. Its tables are to scroll, since wrapped they can't be read. */
function layOutVerdict() {
  verdict.draw();
  const text = verdict.pane.textContent ?? "";
  const laidOut = (/** @type {string} */ part) => (/\S {3}/.test(part) ? make("span", { className: "table" }, part) : part);
  verdict.pane.replaceChildren(...text.split(/(\n\n)/).map(laidOut));
  return text;
}

/** Marks the line that the verdict blames, and offers the program that failed for the picture. @param {string} text */
function followVerdict(text) {
  const { file, programs } = chosen();
  for (const message of text.split("\n\n")) {
    const line = [...message.matchAll(/course\/(\w+\.py):(\d+)/g)].findLast(([, name]) => name === file)?.[2];
    if (line) editor.mark([{ line: +line, message }]);
  }
  field("drawn").value = programs.find((path) => text.includes(`In ${path}:`)) ?? field("drawn").value;
}

export function check() {
  const [{ name }, text] = [chosen(), editor.text];
  return perform("Checking…", verdict, async () => {
    clearVerdict();
    const status = await vm.call("check", [work, name], verdict.write);
    const said = layOutVerdict();
    if (status === 0) return "Passed";
    if (editor.text === text) followVerdict(said);
    return "Not passed yet";
  });
}

export async function picture() {
  const [{ name }, program] = [chosen(), field("drawn").value];
  if (!program) return;
  await perform("Recording the run…", verdict, async () => {
    clearVerdict();
    const page = await vm.call("picture", [work, name, program], verdict.write);
    const isWrong = layOutVerdict().includes("goes wrong");
    if (!page) return "Nothing was recorded";
    showSteps(page, isWrong ? "The run ends where your interpreter goes wrong. Close this to read why." : "");
    return "Recorded";
  });
}

function download() {
  return perform("Packing the folder…", verdict, async () => {
    const address = URL.createObjectURL(new Blob([await vm.call("archive", [work], verdict.write)]));
    make("a", { href: address, download: "course.zip" }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
    return "Downloaded";
  });
}

/** @param {HTMLInputElement} chooser */
async function upload(chooser) {
  try {
    const files = await exercisesIn([...(chooser.files ?? [])], Object.keys(work));
    if (!mayReplace(files)) return;
    for (const [file, text] of files) keep(file, text);
    show();
    notify(`Loaded ${[...files.keys()].sort().join(", ")}. The page takes no other files.`);
  } catch (error) {
    notify(`Nothing was loaded: ${/** @type {Error} */ (error).message}.`);
  } finally {
    chooser.value = "";
  }
}

/** @param {string | undefined} first the name of the exercise to show */
export function setUpCourse(first) {
  for (const { name, title } of exercises) byId("exercise").append(new Option(title, name, false, name === first));
  byId("exercise").onchange = show;
  byId("skeleton").onclick = () => startAgainFrom(chosen().skeleton);
  byId("solution").onclick = () => startAgainFrom(chosen().solution);
  byId("download").onclick = download;
  for (const kind of ["zip", "folder"]) {
    const chooser = field(`${kind}-chooser`);
    byId(`load-${kind}`).onclick = () => chooser.click();
    chooser.onchange = () => upload(chooser);
  }
  store.watch((file, text) => {
    if (text === null || !Object.hasOwn(work, file)) return;
    work[file] = text;
    if (file === chosen().file) editor.open(text);
  });
  show();
}
