// The work that outlives the page. Each program and each exercise has a key of its own, so tabs can share the store.

import { notify } from "./dom.js";

export class Store {
  /** @param {string} name */
  constructor(name) {
    this.prefix = `smilang/${name}/`;
  }

  /** @returns {Map<string, string>} */
  all() {
    const entries = guarded(() => Object.entries(localStorage)) ?? [];
    const own = entries.filter(([key]) => key.startsWith(this.prefix));
    return new Map(own.map(([key, text]) => [key.slice(this.prefix.length), text]));
  }

  /** @param {string} key @param {string | null} text null removes it */
  set(key, text) {
    const whole = this.prefix + key;
    guarded(() => (text === null ? localStorage.removeItem(whole) : localStorage.setItem(whole, text)));
  }

  /** @param {(key: string, text: string | null) => void} listener hears what other tabs store */
  watch(listener) {
    addEventListener("storage", ({ key, newValue }) => {
      if (key?.startsWith(this.prefix)) listener(key.slice(this.prefix.length), newValue);
    });
  }
}

/** @template T @param {() => T} action */
function guarded(action) {
  try {
    return action();
  } catch {
    notify("This browser's storage is full or switched off, so your work is not being kept. Copy or download it.");
  }
}
