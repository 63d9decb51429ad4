// The player shows one running program and nothing else, in play.html and in a one-file game.
// It has no Store, so the program can neither see nor change the visitor's work.

import { connectControls } from "./controls.js";
import { element } from "./elements.js";
import { startEngine } from "./engine.js";
import { Output } from "./output.js";
import { Screen } from "./screen.js";
import { Speaker } from "./speaker.js";
import { Typing } from "./typing.js";

/** @param {string} id */
const part = (id) => element(id, HTMLElement);
const line = element("line", HTMLInputElement);
const canvas = element("screen", HTMLCanvasElement);
const progress = element("progress", HTMLProgressElement);

/** @param {string} text or nothing, to hide the notice */
export function tell(text) {
  progress.hidden = true;
  part("message").textContent = text;
}

/**
 * Gives an element the keyboard, unless that would take it from a page that has this one in a frame.
 * @param {HTMLElement} target
 */
function offerFocus(target) {
  if (window.parent === window || document.hasFocus()) target.focus({ preventScroll: true });
}

export class Player {
  /** Is called once, as the program starts. */
  onStart = () => {};
  #screen = new Screen(canvas);
  #speaker = new Speaker((blocked) => tell(blocked ? "Click or press a key to hear the sound." : ""));
  #output = new Output(part("output"), part("sign"));
  #post;
  #typing;
  /** The prompt's greeting is over, so what is printed from now on is about the program. */
  #greeted = false;
  /** @type {string | undefined} what is printed while the program is loaded; it is shown only if that fails */
  #loadingReport = "";

  /**
   * @param {Parameters<typeof startEngine>[0]} source of the engine
   * @param {import("./engine.js").Opening} program
   * @param {Record<string, string>} files that the program may read, as the browser's storage would have them
   */
  constructor(source, program, files = {}) {
    const post = startEngine(source, (reply) => this.#hear(reply), (frame) => this.#paint(frame));
    this.#post = post;
    this.#typing = new Typing(line, post);
    this.#typing.connectPad(part("pad"));
    connectControls(canvas, (input) => post({ input }));

    part("again").addEventListener("click", () => this.#runAgain());
    part("prompt").addEventListener("click", () => {
      // A click that ends a selection must not take the focus, which would undo it.
      if (String(getSelection()) === "") line.focus();
    });

    post({ kept: files, width: this.#output.columns(), plays: true });
    post({ open: { ...program, run: true } });
    new ResizeObserver(() => post({ width: this.#output.columns() })).observe(document.body);
  }

  #runAgain() {
    const clearScreen = "\x1b[2J";
    this.#output.print(clearScreen);
    this.#post({ lines: ["RUN"] });
  }

  /** @param {ArrayBuffer} frame */
  #paint(frame) {
    part("frame").hidden = false;
    this.#screen.update(frame);
  }

  /** @param {import("./engine.js").Reply} reply */
  #hear(reply) {
    if (reply.progress) progress.value = reply.progress;
    if (reply.failed) tell(`The engine has stopped: ${reply.failed}.`);
    if (!this.#greeted) {
      this.#greeted = Boolean(reply.ask);
      return;
    }
    if (this.#loadingReport !== undefined) {
      this.#hearLoading(reply);
      return;
    }

    if (reply.print) this.#output.print(reply.print);
    if (reply.text) part("text").textContent = reply.text;
    this.#speaker.obey(reply);
    this.#typing.hear(reply);
    if (reply.ask || reply.busy) this.#showQuestion(reply.ask);
  }

  /** @param {import("./engine.js").Reply} reply */
  #hearLoading({ print = "", opened, ask }) {
    this.#loadingReport += print;
    if (opened) {
      progress.hidden = true;
      this.#loadingReport = undefined;
      this.#typing.hear({ busy: true });
      this.#showQuestion(undefined);
      this.onStart();
    } else if (ask) {
      tell("This program cannot be opened.");
      line.hidden = true;
      this.#output.print(this.#loadingReport ?? "");
    }
  }

  /** @param {import("./engine.js").Question | undefined} question is missing while the program is busy */
  #showQuestion(question) {
    const hasEnded = Boolean(question?.isCommand);
    document.body.classList.toggle("running", !question);
    line.hidden = hasEnded;
    part("again").hidden = !hasEnded;
    this.#output.flush();

    // A key that is still being pressed for the game must not start it again, so the button does not get the focus.
    if (!hasEnded) offerFocus(line);
  }
}
