// Runs Python, away from the page's own thread. It answers each message with a function of bridge.py: see vm.js.

// Pyodide is held at Python 3.12. Later ones overflow the browser's stack when they free a long linked list.
import { loadPyodide } from "pyodide";
// @ts-expect-error: only the build has this file
import bytesToFetch from "download-size.json";

const MOST_OUTPUT = 100_000; // bytes of each stream, in one call

/** @param {import("./vm.js").Message} message */
const post = (message) => postMessage(message);

/** Pyodide fetches its own files, and tells nobody how far it is. If one fails, it waits for ever. */
function reportDownloads() {
  const plainFetch = fetch;
  let received = 0;
  self.fetch = async (address, options) => {
    const counter = new TransformStream({
      transform(chunk, stream) {
        received += chunk.length;
        post({ progress: received / bytesToFetch });
        stream.enqueue(chunk);
      },
    });
    const download = plainFetch(address, options).then(({ ok, body }) => {
      if (!ok || !body) throw new Error(`${address} is missing`);
      return body.pipeTo(counter.writable);
    });
    download.catch(reportError);
    // WebAssembly is compiled only under this type, which not every server knows. Nothing reads that of the others.
    return new Response(counter.readable, { headers: { "Content-Type": "application/wasm" } });
  };
}

/**
 * Each write is posted at once, since the next thing may be an endless loop. The VM does that for a terminal.
 * @param {boolean} isError
 */
function stream(isError) {
  const decoder = new TextDecoder();
  let room = MOST_OUTPUT;
  /** @param {Uint8Array} data */
  const write = (data) => {
    if (room < 0) return data.length;
    post({ text: decoder.decode(data.subarray(0, room), { stream: true }), isError });
    room -= data.length;
    const cut = `\nOnly the first ${MOST_OUTPUT.toLocaleString("en")} bytes are shown.\n`;
    if (room < 0) post({ text: cut, isError: true });
    return data.length;
  };
  return { write, isatty: true };
}

/** @param {string} text */
function reader(text) {
  let rest = new TextEncoder().encode(text);
  /** @param {Uint8Array} buffer */
  const read = (buffer) => {
    const piece = rest.subarray(0, buffer.length);
    buffer.set(piece);
    rest = rest.subarray(piece.length);
    return piece.length;
  };
  return { read };
}

async function start() {
  reportDownloads();
  const [python, files] = await Promise.all([
    loadPyodide({ indexURL: new URL(".", location.href).href, env: { PYTHONUNBUFFERED: "1" } }),
    fetch("smilang.zip").then((response) => response.arrayBuffer()),
  ]);
  python.unpackArchive(files, "zip");
  const bridge = python.pyimport("bridge");
  self.onmessage = ({ data: { name, parameters, input } }) => {
    python.setStdin(reader(input));
    python.setStdout(stream(false));
    python.setStderr(stream(true));
    const answer = bridge[name](...parameters.map((/** @type {unknown} */ each) => python.toPy(each)));
    post({ answer: answer?.toJs ? answer.toJs({ dict_converter: Object.fromEntries }) : answer });
  };
  post({ answer: null });
}

start().catch(reportError);
