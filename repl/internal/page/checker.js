// Checks the answer to a lesson, in a worker of its own. repl/internal/playground/checks.go is the other end.

import { startEngine } from "./engine.js";

/**
 * @typedef {object} Feedback is all plain text
 * @property {string} verdict one of those of basic test
 * @property {string} summary
 * @property {string} [mistake] a BASIC error, with its line and carets
 * @property {string[]} [typed] the input of the case that failed
 * @property {string} [expected] the model's screen on that case
 * @property {string} [got] the pupil's
 */

/** In milliseconds. The engine stops an endless loop long before this, so it matters only if the engine stalls. */
const patience = 30000;

export class Checker {
  #engineSize;
  /** @type {((request: import("./engine.js").Request) => void) | undefined} is missing while there is no worker */
  #post;
  #ending = new AbortController();
  /** @type {(feedback: Feedback) => void} */
  #settle = () => {};
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /** @param {number} engineSize */
  constructor(engineSize) {
    this.#engineSize = engineSize;
  }

  /**
   * Checks a program. The check before must have ended.
   * @param {string} lesson its Markdown
   * @param {string} program
   * @returns {Promise<Feedback>}
   */
  check(lesson, program) {
    if (this.#post) {
      this.#startTimer();
    } else {
      this.#ending = new AbortController();
      this.#post = startEngine(this.#engineSize, (reply) => this.#hear(reply), () => {}, this.#ending.signal);
    }
    this.#post({ check: { lesson, program } });
    return new Promise((resolve) => {
      this.#settle = resolve;
    });
  }

  /** @param {import("./engine.js").Reply} reply */
  #hear({ ready, failed, checked }) {
    // The time that a new worker takes to load is not the program's fault.
    if (ready) this.#startTimer();
    if (failed) this.#endWorker({ verdict: "error", summary: `The check could not be finished: ${failed}.` });
    if (checked) {
      clearTimeout(this.#timer);
      this.#settle(checked);
    }
  }

  #startTimer() {
    const summary = "Your program took too long, so it was stopped.";
    this.#timer = setTimeout(() => this.#endWorker({ verdict: "timeout", summary }), patience);
  }

  /** @param {Feedback} feedback */
  #endWorker(feedback) {
    clearTimeout(this.#timer);
    this.#ending.abort();
    this.#post = undefined;
    this.#settle(feedback);
  }
}
