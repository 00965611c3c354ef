"use strict";
// What outlasts a reload: the step and the theme. In a sandboxed frame nothing does, since storage and history throw.

const ADDRESS_DELAY = 300; // milliseconds. Browsers limit how often the address may change.

function unlessForbidden(action) {
  try {
    return action();
  } catch {
    return null;
  }
}

const stepInAddress = () => (/^#\d+$/.test(location.hash) ? Number(location.hash.slice(1)) : null);

class Memory {
  /** `fingerprint` tells this run from one that was written to the same file before. */
  constructor(fingerprint) {
    this.fingerprint = fingerprint;
    this.key = `smilang step of ${location.pathname}`;
    this.timer = 0;
  }

  keepStep(step) {
    unlessForbidden(() => sessionStorage.setItem(this.key, JSON.stringify([step, this.fingerprint])));
    clearTimeout(this.timer);
    this.timer = setTimeout(() => unlessForbidden(() => history.replaceState(null, "", `#${step}`)), ADDRESS_DELAY);
  }

  /** The step to open at. A student who has edited and run again wants the new `difference`, if there is one. */
  firstStep(difference) {
    const isReload = performance.getEntriesByType("navigation")[0]?.toJSON().type === "reload";
    const [step, fingerprint] = (isReload && unlessForbidden(() => JSON.parse(sessionStorage.getItem(this.key)))) || [];
    if (step === undefined) return stepInAddress() ?? difference ?? 0;
    return fingerprint === this.fingerprint ? step : difference ?? step;
  }
}

/** The theme is the system's until someone chooses one. */
class Theme {
  constructor() {
    this.chosen = unlessForbidden(() => localStorage.getItem("smilang theme"));
    this.system = matchMedia("(prefers-color-scheme: dark)");
    this.system.addEventListener("change", () => this.apply());
    this.apply();
  }

  apply() {
    document.documentElement.dataset.theme = this.chosen ?? (this.system.matches ? "dark" : "light");
  }

  toggle() {
    this.chosen = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
    unlessForbidden(() => localStorage.setItem("smilang theme", this.chosen));
    this.apply();
  }
}
