// The page's side of the worker. Only ending a worker stops its endless loop, so a stop starts a new one.

/** @typedef {{ progress?: number, text?: string, isError?: boolean, answer?: any }} Message */
/** @typedef {(text: string, isError: boolean) => void} Writer */

export class Stopped extends Error {}

export class Vm {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Promise<void> | undefined} */
  #ready;
  /** @type {{ resolve: (answer: any) => void, reject: (error: Error) => void, write?: Writer } | undefined} */
  #waiting;
  #onProgress;

  /** @param {(share: number) => void} onProgress is told how much of the download is done */
  constructor(onProgress) {
    this.#onProgress = onProgress;
  }

  /** Loads Python, unless that is done or under way. */
  start() {
    this.#ready ??= new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject };
      this.#worker = new Worker("worker.js", { type: "module" });
      this.#worker.onmessage = ({ data }) => this.#receive(data);
      this.#worker.onerror = (event) => {
        event.preventDefault();
        this.#end(new Error(event.message?.trim().split("\n").at(-1) ?? "worker.js could not be loaded"));
      };
    });
    return this.#ready;
  }

  /**
   * Calls a function of bridge.py, once the last call has ended.
   * @param {string} name
   * @param {unknown[]} parameters
   * @param {Writer} write
   * @returns {Promise<any>}
   */
  async call(name, parameters, write, input = "") {
    await this.start();
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject, write };
      this.#worker?.postMessage({ name, parameters, input });
    });
  }

  stop() {
    this.#end(new Stopped());
  }

  /** @param {Message} message */
  #receive({ progress, text, isError = false, answer }) {
    if (progress !== undefined) this.#onProgress(progress);
    else if (text !== undefined) this.#waiting?.write?.(text, isError);
    else this.#waiting?.resolve(answer);
  }

  /** @param {Error} reason */
  #end(reason) {
    this.#worker?.terminate();
    this.#waiting?.reject(reason);
    this.#worker = this.#ready = this.#waiting = undefined;
  }
}
