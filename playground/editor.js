// CodeMirror, set up for this page. style.css has its colours.

import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

/**
 * A place as reports give it: lines and columns count from 1, and a column is a code point. No width is the whole line.
 * @typedef {{ line: number, column?: number, width?: number, message: string, isWarning?: boolean }} Mark
 */

export class Editor {
  #view;
  #extensions;

  /**
   * @param {HTMLElement} parent
   * @param {import("@codemirror/state").Extension} language
   * @param {() => void} onEdit
   */
  constructor(parent, language, onEdit) {
    const keys = defaultKeymap.filter(({ key }) => key !== "Mod-Enter"); // which runs the program
    this.#extensions = [
      language,
      history(),
      lintGutter(),
      lineNumbers(),
      EditorView.lineWrapping,
      bracketMatching(),
      indentOnInput(),
      indentUnit.of("    "),
      syntaxHighlighting(classHighlighter),
      keymap.of([...keys, ...historyKeymap, indentWithTab]),
      EditorView.contentAttributes.of({ "aria-label": parent.dataset.label ?? "", "aria-describedby": "keys" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
    ];
    this.#view = new EditorView({ parent });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /** Shows another text. That is no edit, and can't be undone. @param {string} text */
  open(text) {
    this.#view.setState(EditorState.create({ doc: text, extensions: this.#extensions }));
    this.#view.scrollDOM.scrollTo(0, 0);
  }

  focus() {
    this.#view.focus();
  }

  /** An edit like any other. @param {string} text */
  replace(text) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: text } });
  }

  /** Takes the place of the marks so far, and shows the first. @param {Mark[]} marks */
  mark(marks) {
    const { state } = this.#view;
    const diagnostics = marks.map(({ line, column = 1, width = Infinity, message, isWarning }) => {
      const { from, text } = state.doc.line(Math.max(1, Math.min(line, state.doc.lines)));
      const after = (/** @type {number} */ count) => from + [...text].slice(0, count).join("").length;
      const severity = /** @type {"warning" | "error"} */ (isWarning ? "warning" : "error");
      return { from: after(column - 1), to: after(column - 1 + width), message, severity };
    });
    const effects = diagnostics.slice(0, 1).map(({ from }) => EditorView.scrollIntoView(from, { yMargin: 60 }));
    this.#view.dispatch(setDiagnostics(state, diagnostics), { effects });
  }
}
