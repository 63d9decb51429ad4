import { strokeOf } from "./controls.js";

const longestHistory = 500;

/** The line at the prompt. While a program runs and asks for no line, its keys go to the program. */
export class Typing {
  #line;
  #send;
  /** @type {string[]} */
  #history = [];
  /** The index in the history of the line that is shown, or its length for the new line. */
  #at = 0;
  /** The new line, kept while an old one is shown. */
  #draft = "";
  #running = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  /** @type {import("./engine.js").Question | undefined} */
  question;

  /**
   * @param {HTMLInputElement} line
   * @param {(request: import("./engine.js").Request) => void} send
   */
  constructor(line, send) {
    this.#line = line;
    this.#send = send;
    line.form?.addEventListener("submit", (event) => {
      event.preventDefault();
      this.enter();
    });
    line.addEventListener("keydown", (event) => this.#press(event));
    line.addEventListener("keyup", (event) => {
      if (!this.question) send({ input: { key: { scan: strokeOf(event).scan, released: true } } });
    });
    line.addEventListener("input", () => {
      // A phone's keyboard names no keys, so a running program gets the text that they make.
      if (this.question || !this.#running) return;
      for (const text of line.value) send({ input: { key: { text, scan: 0 } } });
      line.value = "";
    });
    line.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text") ?? "";
      if (!/[\r\n]/.test(text) || !this.question?.isCommand) return;
      event.preventDefault();
      const whole = line.value.slice(0, line.selectionStart ?? 0) + text + line.value.slice(line.selectionEnd ?? 0);
      this.#submit({ lines: whole.replace(/[\r\n]+$/, "").split(/\r\n?|\n/) });
    });
  }

  /** @param {import("./engine.js").Reply} reply */
  hear({ ask, busy, history, completed }) {
    const line = this.#line;
    if (history && history !== this.#history.at(-1)) this.#history = [...this.#history, history].slice(-longestHistory);
    if (completed) line.setRangeText(completed, 0, line.selectionStart ?? 0, "end");
    if (!ask && !busy) return;
    // What is typed straight after a quick command is the next command.
    clearTimeout(this.#timer);
    if (busy) {
      this.#timer = setTimeout(() => {
        this.#running = true;
      }, 100);
    }
    this.question = ask;
    this.#running = false;
    this.#at = this.#history.length;
    if (ask?.preset) line.value = ask.preset;
  }

  /** @param {import("./engine.js").Request} request */
  #submit(request) {
    this.#line.value = "";
    this.#send(request);
  }

  enter() {
    const text = this.#line.value;
    if (this.#running) return;
    this.#submit(this.question && !this.question.isCommand ? { answer: text } : { lines: [text] });
  }

  /** @param {number} step back through the history, or forward */
  recall(step) {
    if (this.#at === this.#history.length) this.#draft = this.#line.value;
    this.#at = Math.min(Math.max(this.#at + step, 0), this.#history.length);
    this.#line.value = this.#history[this.#at] ?? this.#draft;
  }

  /** Obeys Ctrl-D: it drops an unfinished block, or ends a program's input. */
  #end() {
    this.#send(this.question?.isCommand ? { cancel: true } : { ended: true });
  }

  /** Obeys Ctrl-R: it goes back to the last line that contains what was typed. */
  #search() {
    if (this.#at === this.#history.length) this.#draft = this.#line.value;
    const query = this.#draft.toLowerCase();
    const found = this.#history.slice(0, this.#at).findLastIndex((line) => line.toLowerCase().includes(query));
    if (found >= 0) this.recall(found - this.#at);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const isShortcut = event.ctrlKey || event.metaKey;
    const obeyed = isShortcut ? this.#obeyShortcut(event) : this.#obeyKey(event);
    if (obeyed) event.preventDefault();
  }

  /**
   * Tells whether a shortcut was the prompt's. The rest are the browser's.
   * @param {KeyboardEvent} event
   */
  #obeyShortcut({ key, ctrlKey }) {
    if (!ctrlKey) return false;
    const line = this.#line;
    const copies = line.selectionStart !== line.selectionEnd || String(getSelection()) !== "";
    if (key === "c" && !copies) {
      this.#submit(this.question?.isCommand ? { cancel: true } : { input: { stop: true } });
      return true;
    }
    if (key === "d" && !line.value && this.question) {
      this.#end();
      return true;
    }
    if (key === "r" && line.value && this.question?.isCommand) {
      this.#search();
      return true;
    }
    return false;
  }

  /**
   * Tells whether a key was for the program, the history or completion. The browser edits the line with the rest.
   * @param {KeyboardEvent} event
   */
  #obeyKey(event) {
    const line = this.#line;
    const { key, shiftKey } = event;
    if (shiftKey && key === "Tab") return false;
    if (this.#running && key !== "Tab" && key !== "Unidentified") {
      this.#send({ input: { key: strokeOf(event) } });
      return true;
    }
    if (!this.question?.isCommand) return false;
    if (key === "ArrowUp" || key === "ArrowDown") {
      this.recall(key === "ArrowUp" ? -1 : 1);
      return true;
    }
    if (key === "Tab" && line.value) {
      this.#send({ complete: line.value.slice(0, line.selectionStart ?? 0) });
      return true;
    }
    return false;
  }

  /** @param {HTMLElement} pad has a button for each key of a touch screen */
  connectPad(pad) {
    for (const key of pad.querySelectorAll("button")) {
      key.addEventListener("pointerdown", (event) => {
        event.preventDefault();
        this.touch(key.value, true);
      });
      for (const type of ["pointerup", "pointercancel"]) key.addEventListener(type, () => this.touch(key.value, false));
    }
  }

  /**
   * Works a key that is on the screen.
   * @param {string} code
   * @param {boolean} down
   */
  touch(code, down) {
    const stroke = strokeOf(new KeyboardEvent("keydown", { code, key: code === "Space" ? " " : code }));
    if (!this.question) {
      this.#send({ input: { key: down ? stroke : { scan: stroke.scan, released: true } } });
      return;
    }
    if (!down) return;

    const line = this.#line;
    const at = line.selectionStart ?? 0;
    switch (code) {
      case "Enter":
        this.enter();
        break;
      case "Escape":
        if (line.value) line.value = "";
        else this.#end();
        break;
      case "Space":
        line.setRangeText(" ", at, at, "end");
        break;
      case "ArrowUp":
        this.recall(-1);
        break;
      case "ArrowDown":
        this.recall(1);
        break;
      default: {
        const to = Math.max(code === "ArrowLeft" ? at - 1 : at + 1, 0);
        line.setSelectionRange(to, to);
      }
    }
  }
}
