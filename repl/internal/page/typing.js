import { strokeOf } from "./controls.js";

/** The line at the prompt. While a program runs and asks for no line, its keys go to the program. */
export class Typing {
  #line;
  #send;
  /** @type {string[]} */
  #history = [];
  #at = 0;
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
    line.addEventListener("keyup", (event) => this.question || send({ input: { key: { scan: strokeOf(event).scan, released: true } } }));
    line.addEventListener("input", () => {
      if (this.question || !this.#running) return; // a phone's keyboard names no keys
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
    if (history && history !== this.#history.at(-1)) this.#history = [...this.#history.slice(-499), history];
    if (completed) line.setRangeText(completed, 0, line.selectionStart ?? 0, "end");
    if (!ask && !busy) return;
    // What is typed straight after a quick command is the next command.
    clearTimeout(this.#timer);
    if (busy) this.#timer = setTimeout(() => (this.#running = true), 100);
    [this.question, this.#running, this.#at] = [ask, false, this.#history.length];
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

  #end() {
    this.#send(this.question?.isCommand ? { cancel: true } : { ended: true });
  }

  #search() {
    if (this.#at === this.#history.length) this.#draft = this.#line.value;
    const found = this.#history.slice(0, this.#at).findLastIndex((line) => line.toLowerCase().includes(this.#draft.toLowerCase()));
    if (found >= 0) this.recall(found - this.#at);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const line = this.#line;
    const { key, ctrlKey, metaKey, shiftKey } = event;
    const copies = line.selectionStart !== line.selectionEnd || String(getSelection()) !== "";
    if (ctrlKey && key === "c" && !copies) this.#submit(this.question?.isCommand ? { cancel: true } : { input: { stop: true } });
    else if (ctrlKey && key === "d" && !line.value && this.question) this.#end();
    else if (ctrlKey && key === "r" && line.value && this.question?.isCommand) this.#search();
    else if (ctrlKey || metaKey || (shiftKey && key === "Tab")) return;
    else if (this.#running && key !== "Tab" && key !== "Unidentified") this.#send({ input: { key: strokeOf(event) } });
    else if (!this.question?.isCommand) return;
    else if (key === "ArrowUp" || key === "ArrowDown") this.recall(key === "ArrowUp" ? -1 : 1);
    else if (key === "Tab" && line.value) this.#send({ complete: line.value.slice(0, line.selectionStart ?? 0) });
    else return;
    event.preventDefault();
  }

  /**
   * Works a key that is on the screen.
   * @param {string} code
   * @param {boolean} down
   */
  touch(code, down) {
    const stroke = strokeOf(new KeyboardEvent("keydown", { code, key: code === "Space" ? " " : code }));
    const at = this.#line.selectionStart ?? 0;
    if (!this.question) this.#send({ input: { key: down ? stroke : { scan: stroke.scan, released: true } } });
    else if (!down) return;
    else if (code === "Enter") this.enter();
    else if (code === "Escape" && !this.#line.value) this.#end();
    else if (code === "Escape") this.#line.value = "";
    else if (code === "Space") this.#line.setRangeText(" ", at, at, "end");
    else if (code === "ArrowUp" || code === "ArrowDown") this.recall(code === "ArrowUp" ? -1 : 1);
    else this.#line.selectionStart = this.#line.selectionEnd = Math.max(at + (code === "ArrowLeft" ? -1 : 1), 0);
  }
}
