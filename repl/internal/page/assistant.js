// The editor's questions to the engine. Package repl/internal/assist answers them.

/**
 * @typedef {{colour?: string[], check?: string, complete?: string, explain?: string}} Query one of these
 * @typedef {{kind: string, from: number, to: number}} Span
 * @typedef {{row: number, from: number, to: number, severity: "error" | "warning", message: string}} Problem
 * @typedef {object} Answer
 * @property {number} id
 * @property {Span[][]} [colours]
 * @property {Problem[]} [problems]
 * @property {number[]} [numbers] for each row, or -1
 * @property {{text: string, usage: string}[]} [words]
 * @property {{usage: string, about: string}[]} [pages]
 */

/** Pairs each answer with its question. */
export class Assistant {
  #post;
  #lastId = 0;
  /** @type {Map<number, (answer: Answer) => void>} */
  #waiting = new Map();
  /** The program's dialect, which every question is about. */
  dialect = "";
  /** Called when that changes, since earlier answers no longer hold. */
  onNewDialect = () => {};

  /** @param {(request: import("./engine.js").Request) => void} post */
  constructor(post) {
    this.#post = post;
  }

  /**
   * @param {Query} query
   * @returns {Promise<Answer>}
   */
  ask(query) {
    const id = ++this.#lastId;
    this.#post({ assist: { ...query, id, dialect: this.dialect } });
    return new Promise((resolve) => this.#waiting.set(id, resolve));
  }

  /** @param {import("./engine.js").Reply} reply */
  hear({ assist, program }) {
    if (program && program.dialect !== this.dialect) {
      this.dialect = program.dialect;
      this.onNewDialect();
    }
    if (!assist) return;
    this.#waiting.get(assist.id)?.(assist);
    this.#waiting.delete(assist.id);
  }
}
