"use strict";
// Unpacks the run, says how it ends, and wires up the buttons and the keys.

function notify(look, ...content) {
  byId("notices").append(html("p", { class: look }, ...content));
}

function showNotices(run, player) {
  const link = (text, moment) => {
    const button = html("button", {}, text);
    button.addEventListener("click", () => player.go(moment));
    return button;
  };
  const said = new Set();
  player.recordings.forEach(({ engine, failure, failedAt }, index) => {
    if (failure === null || said.has(failure)) return;
    said.add(failure);
    const moment = player.moments.findIndex(({ steps }) => steps[index] >= failedAt);
    const where = run.partedAt === null ? "" : ` on ${engine}`;
    if (moment < 0) return; // the other machine was cut off first
    notify("error", `Unhandled error${where}: `, html("b", {}, failure), " ", link("Go to it", moment));
  });
  if (run.partedAt !== null) {
    const text = `From step ${numeral(run.partedAt)} on, the machines do different things, and each goes its own way. `;
    notify("parted", text, link("Go there", run.partedAt));
  }
  const cutOff = player.recordings.find((recording) => recording.cutOff !== "")?.cutOff;
  if (cutOff) {
    const why = cutOff === "work" ? ", because its steps change so many frames" : "";
    notify("cut-off", `This run is cut off after ${counted(player.last, "step")}${why}. The program had not ended. `,
      "A larger ", html("code", {}, "--steps"), " records more.");
  }
}

function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
}

/** Each command has the id of its button, if it has one, and its keys. */
function commandsFor(player) {
  return [
    ["first", ["Home"], () => player.go(0)],
    ["last", ["End"], () => player.go(player.last)],
    ["back", ["ArrowLeft", "PageUp"], () => player.byInstruction(-1)],
    ["forward", ["ArrowRight", "PageDown"], () => player.byInstruction(1)],
    ["back-call", ["Shift ArrowLeft"], () => player.byCall(-1)],
    ["forward-call", ["Shift ArrowRight"], () => player.byCall(1)],
    ["back-event", ["Shift e"], () => player.byEvent(-1)],
    ["forward-event", ["e"], () => player.byEvent(1)],
    ["theme", ["t"], () => setTheme(document.documentElement.dataset.theme !== "dark")],
    ["save", ["d"], () => player.save()],
    ["help", ["?"], () => byId("legend").showModal()],
    [null, ["s"], () => byId("skip").click()],
    [null, ["b"], () => byId("unfold").click()],
    [null, ["+", "="], () => player.zoomBy(1)],
    [null, ["-"], () => player.zoomBy(-1)],
    [null, ["m"], () => player.showMoreFrames()],
    ...[..."0123456789"].map((digit) => [null, [digit], () => player.go(Math.round((player.last * digit) / 10))]),
  ];
}

function listen(player) {
  const byKey = new Map();
  for (const [id, keys, action] of commandsFor(player)) {
    if (id) byId(id).addEventListener("click", action);
    for (const key of keys) byKey.set(key, action);
  }
  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || byId("legend").open) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const action = (event.shiftKey && byKey.get(`Shift ${key}`)) || byKey.get(key);
    if (!action) return;
    event.preventDefault();
    action();
  });
  byId("unfold").addEventListener("change", () => player.refold());
  window.addEventListener("hashchange", () => player.go(stepInAddress()));
  window.addEventListener("resize", () => player.go(player.now));
}

const stepInAddress = () => Number.parseInt(location.hash.slice(1), 10) || 0;

async function main() {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  setTheme(dark.matches);
  dark.addEventListener("change", () => setTheme(dark.matches));
  const run = await unpack(byId("run").textContent);
  document.title = `${run.name} – SmiLang`;
  byId("name").textContent = run.name.split(/[\\/]/).at(-1);
  document.body.classList.toggle("two", run.machines.length > 1);
  const player = new Player(run);
  showNotices(run, player);
  listen(player);
  player.go(stepInAddress());
}

main().catch((error) => {
  notify("error", `This browser cannot show the run: ${error.message}`);
  throw error;
});
