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
  if (typeof run.difference === "string") {
    notify("error difference", html("b", {}, `The first difference is at step ${numeral(player.last)}. `),
      ...withCode(run.difference, "`"), " ", link("Go to it", player.last));
  }
  const said = new Set();
  run.machines.forEach(({ name, failure, failedAt }, index) => {
    if (!failure || said.has(failure)) return;
    said.add(failure);
    const moment = player.moments.findIndex(({ steps }) => steps[index] >= failedAt);
    const where = run.partedAt ? ` on ${name}` : "";
    if (moment < 0) return; // the other machine was cut off first
    notify("error", `Unhandled error${where}: `, html("b", {}, failure), " ", link("Go to it", moment));
  });
  if (run.partedAt) {
    const text = `From step ${numeral(run.partedAt)} on, the machines do different things, and each goes its own way. `;
    notify("parted", text, link("Go there", run.partedAt));
  }
  const cutOff = run.machines.find((machine) => machine.cutOff)?.cutOff;
  if (cutOff) {
    const why = cutOff === "work" ? ", because its steps change so many frames" : "";
    notify("cut-off", `This run is cut off after ${counted(player.last, "step")}${why}. The program had not ended. `,
      "A larger ", html("code", {}, "--steps"), " records more.");
  }
}

/**
 * Each command has the id of its button, if it has one, and its keys.
 * @returns {[string | null, string[], () => void][]}
 */
function commandsFor(player, theme) {
  const legend = /** @type {HTMLDialogElement} */ (byId("legend"));
  return [
    ["first", ["Home"], () => player.go(0)],
    ["last", ["End"], () => player.go(player.last)],
    ["back", ["ArrowLeft", "PageUp"], () => player.byInstruction(-1)],
    ["forward", ["ArrowRight", "PageDown"], () => player.byInstruction(1)],
    ["back-call", ["Shift ArrowLeft"], () => player.byCall(-1)],
    ["forward-call", ["Shift ArrowRight"], () => player.byCall(1)],
    ["back-event", ["Shift e"], () => player.byEvent(-1)],
    ["forward-event", ["e"], () => player.byEvent(1)],
    ["theme", ["t"], () => theme.toggle()],
    ["save", ["d"], () => player.save()],
    ["help", ["?"], () => legend.showModal()],
    ["close", [], () => legend.close()],
    [null, ["c"], () => player.sends.toggle()],
    [null, ["s"], () => byId("skip").click()],
    [null, ["b"], () => byId("unfold").click()],
    ["larger", ["+", "="], () => player.zoomBy(1)],
    ["smaller", ["-"], () => player.zoomBy(-1)],
    [null, ["m"], () => player.showMoreFrames()],
    ...range(0, 10).map((digit) => /** @type {[null, string[], () => void]} */ (
      [null, [`${digit}`], () => player.go(Math.round((player.last * digit) / 10))]
    )),
  ];
}

function listen(player, theme) {
  const byKey = new Map();
  for (const [id, keys, action] of commandsFor(player, theme)) {
    if (id) byId(id).addEventListener("click", action);
    for (const key of keys) byKey.set(key, action);
  }
  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || byId("legend").hasAttribute("open")) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const action = (event.shiftKey && byKey.get(`Shift ${key}`)) || byKey.get(key);
    if (!action) return;
    event.preventDefault();
    action();
  });
  byId("unfold").addEventListener("change", () => player.refold());
  window.addEventListener("hashchange", () => player.go(stepInAddress() ?? player.now));
  byId("skip").addEventListener("change", () => player.go(player.now));
  byId("sends").addEventListener("toggle", () => player.go(player.now));
  window.addEventListener("resize", () => player.go(player.now));
}

async function main() {
  const theme = new Theme();
  const packed = byId("run").textContent;
  const run = await unpack(packed);
  const memory = new Memory(packed.slice(-16)); // It ends in a checksum.
  document.title = `${run.name} – SmiLang`;
  byId("name").textContent = run.name.split(/[\\/]/).at(-1);
  document.body.classList.toggle("two", run.machines.length > 1);
  const player = new Player(run, memory);
  showNotices(run, player);
  listen(player, theme);
  player.go(memory.firstStep(typeof run.difference === "string" ? player.last : null));
}

main().catch((error) => {
  notify("error", `This browser cannot show the run: ${error.message}`);
  throw error;
});
