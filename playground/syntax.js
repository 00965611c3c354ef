// Colours for SmiLang. They only guess at the syntax: the real parser is the one that finds errors.

import { StreamLanguage } from "@codemirror/language";

/** The first that matches wins. @type {[RegExp, string | null][]} */
const TOKENS = [
  [/^\$./u, "string"],
  [/^#([A-Za-z_][\w:]*|[-+*/\\<>=~@%&|,?]+)/, "atom"],
  [/^(\d+r[\dA-Z]+|\d+(\.\d+(e-?\d+)?)?)/, "number"],
  [/^[A-Za-z_]\w*:(?!=)/, "propertyName"],
  [/^(call|self|super|thisContext)\b|^\^|^:=/, "keyword"],
  [/^(true|false|nil)\b/, "atom"],
  [/^[A-Z]\w*/, "typeName"],
  [/^\w+|^./u, null],
];

export const smilang = StreamLanguage.define({
  /** `quote` is the character that will end the string or the comment that the line starts in, if any. */
  startState: () => ({ quote: "" }),
  token(stream, state) {
    state.quote ||= stream.eat(/["']/) ?? "";
    if (!state.quote) return TOKENS.find(([pattern]) => stream.match(pattern))?.[1] ?? null;
    const kind = state.quote === "'" ? "string" : "comment";
    if (stream.skipTo(state.quote)) {
      stream.next();
      state.quote = "";
    } else {
      stream.skipToEnd();
    }
    return kind;
  },
  languageData: { commentTokens: { block: { open: '"', close: '"' } } },
});
