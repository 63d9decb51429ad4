/** About how many characters can be scrolled back to. */
const mostKept = 60000;

/** @type {Record<string, string | undefined>} the classes for the prompt's own colours */
const tones = { 160: "red", 166: "orange", 244: "grey", 33: "blue", 28: "green", 133: "purple" };
const standard = ["", "red", "green", "orange", "blue", "purple", "cyan", ""];

/** Shows what is printed, as text. Its last, unfinished row stands before the line that is being typed. */
export class Output {
  #rows;
  #last;
  #pending = "";
  #kept = 0;
  #colour = "";
  #bold = false;

  /**
   * @param {HTMLElement} rows
   * @param {HTMLElement} last
   */
  constructor(rows, last) {
    this.#rows = rows;
    this.#last = last;
  }

  /** @param {string} text */
  print(text) {
    if (!this.#pending) requestAnimationFrame(() => this.flush());
    this.#pending = (this.#pending + text).slice(-mostKept);
  }

  flush() {
    const batch = document.createElement("div");
    // eslint-disable-next-line no-control-regex
    for (const [, codes, command, text] of this.#pending.matchAll(/\x1b\[([\d;?]*)([a-zA-Z])|([^\x1b]+)/g)) {
      if (text) this.#add(text.replace(/[^\P{Cc}\n\t]/gu, ""), batch);
      if (command === "m") this.#style(codes.split(";").map(Number));
      if (command === "J") {
        for (const part of [batch, this.#rows, this.#last]) part.replaceChildren();
        this.#kept = 0;
      }
    }
    this.#pending = "";
    if ((this.#last.textContent ?? "").length > 4000 || this.#last.childNodes.length > 400) batch.append(...this.#last.childNodes);
    if (batch.hasChildNodes()) this.#rows.append(batch);
    this.#kept += (batch.textContent ?? "").length;
    for (let oldest; this.#kept > mostKept && (oldest = this.#rows.firstChild) && oldest !== batch; oldest.remove()) {
      this.#kept -= (oldest.textContent ?? "").length;
    }
    this.#rows.parentElement?.scrollTo(0, this.#rows.parentElement.scrollHeight);
  }

  /**
   * @param {string} text
   * @param {HTMLElement} batch
   */
  #add(text, batch) {
    const end = text.lastIndexOf("\n") + 1;
    if (end > 0) batch.append(...this.#last.childNodes, this.#styled(text.slice(0, end)));
    if (end < text.length) this.#last.append(this.#styled(text.slice(end)));
  }

  /** @param {string} text */
  #styled(text) {
    return Object.assign(document.createElement("span"), { textContent: text, className: this.#colour + (this.#bold ? " bold" : "") });
  }

  /** @param {number[]} codes */
  #style(codes) {
    for (let i = 0; i < codes.length; i++) {
      const code = codes[i];
      if (code === 38) this.#colour = tones[codes[(i += 2)]] ?? "";
      else if ((code >= 30 && code < 40) || (code >= 90 && code < 98)) this.#colour = standard[code % 10] ?? "";
      else if (code === 1 || code === 22) this.#bold = code === 1;
      else if (code === 0) [this.#colour, this.#bold] = ["", false];
    }
  }
}
