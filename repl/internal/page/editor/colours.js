// Colours. The engine is asked only about lines that are in view and that it has not seen, so typing costs the same in
// a program of any length. Until it answers, a changed line keeps the colours that it had.

import { Decoration, ViewPlugin } from "@codemirror/view";
import { changesDialect } from "./dialect.js";

/** @type {Record<string, Decoration | undefined>} the prompt's own colours, by the kind of token */
const marks = {
  keyword: Decoration.mark({ class: "blue" }),
  string: Decoration.mark({ class: "green" }),
  number: Decoration.mark({ class: "orange" }),
  label: Decoration.mark({ class: "purple" }),
  comment: Decoration.mark({ class: "grey" }),
};

const mostRemembered = 5000;

class Painter {
  #view;
  #assistant;
  /** @type {Map<string, import("../assistant.js").Span[]>} by the text of the line */
  #known = new Map();
  #isAsking = false;
  decorations = Decoration.none;

  /**
   * @param {import("@codemirror/view").EditorView} view
   * @param {import("../assistant.js").Assistant} assistant
   */
  constructor(view, assistant) {
    this.#view = view;
    this.#assistant = assistant;
  }

  /** @param {import("@codemirror/view").ViewUpdate} update */
  update(update) {
    if (changesDialect(update) || this.#known.size > mostRemembered) this.#known = new Map();
    this.decorations = this.decorations.map(update.changes);

    const lines = this.#linesInView();
    const unknown = lines.map(({ text }) => text).filter((text) => text !== "" && !this.#known.has(text));
    if (unknown.length === 0) this.#paint(lines);
    else if (!this.#isAsking) this.#learn(unknown);
  }

  #linesInView() {
    const { doc } = this.#view.state;
    const { from, to } = this.#view.viewport;
    const lines = [];
    for (let row = doc.lineAt(from).number; row <= doc.lineAt(to).number; row++) lines.push(doc.line(row));
    return lines;
  }

  /** @param {import("@codemirror/state").Line[]} lines */
  #paint(lines) {
    const ranges = [];
    for (const line of lines) {
      for (const { kind, from, to } of this.#known.get(line.text) ?? []) {
        const mark = marks[kind];
        if (mark) ranges.push(mark.range(line.from + from, line.from + to));
      }
    }
    this.decorations = Decoration.set(ranges);
  }

  /** @param {string[]} texts */
  async #learn(texts) {
    // If the dialect changes meanwhile, the answer goes into a map that has been dropped.
    const known = this.#known;
    this.#isAsking = true;
    const answer = await this.#assistant.ask({ colour: texts });
    this.#isAsking = false;
    texts.forEach((text, index) => known.set(text, answer.colours?.[index] ?? []));
    this.#view.dispatch({}); // so that update is called
  }
}

/** @param {import("../assistant.js").Assistant} assistant */
export function colours(assistant) {
  return ViewPlugin.define((view) => new Painter(view, assistant), { decorations: (painter) => painter.decorations });
}
