/** About how many characters can be scrolled back to. */
const mostKept = 60000;

/** The most characters and elements in an unfinished row, after which it is broken. */
const longestRow = 4000;
const mostPartsInRow = 400;

/** Matches an escape sequence, as its codes and its command, or else the text up to the next. */
// eslint-disable-next-line no-control-regex
const pieces = /\x1b\[([\d;?]*)([a-zA-Z])|([^\x1b]+)/g;
const unprintable = /[^\P{Cc}\n\t]/gu;

/** @type {Record<string, string | undefined>} the classes for the prompt's own colours */
const promptColours = { 160: "red", 166: "orange", 244: "grey", 33: "blue", 28: "green", 133: "purple" };
/** The classes for a terminal's eight colours. Black and white are left as the page's own ink. */
const standardColours = ["", "red", "green", "orange", "blue", "purple", "cyan", ""];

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

  /** Returns how many characters fit across, with one to spare. */
  columns() {
    const { fontSize, fontFamily } = getComputedStyle(this.#rows);
    const pen = document.createElement("canvas").getContext("2d");
    if (pen) pen.font = `${fontSize} ${fontFamily}`;
    const fewest = 20;
    const characterWidth = pen?.measureText("0").width ?? 10;
    return Math.max(Math.floor(this.#rows.clientWidth / characterWidth) - 1, fewest);
  }

  /** Shows all that has been printed, without waiting for the next frame. */
  flush() {
    const batch = document.createElement("div");
    for (const [, codes, command, text] of this.#pending.matchAll(pieces)) {
      if (text) this.#add(text.replace(unprintable, ""), batch);
      if (command === "m") this.#style(codes.split(";").map(Number));
      if (command === "J") {
        // The screen is cleared.
        for (const part of [batch, this.#rows, this.#last]) part.replaceChildren();
        this.#kept = 0;
      }
    }
    this.#pending = "";

    const rowLength = (this.#last.textContent ?? "").length;
    if (rowLength > longestRow || this.#last.childNodes.length > mostPartsInRow) batch.append(...this.#last.childNodes);
    if (batch.hasChildNodes()) this.#rows.append(batch);
    this.#kept += (batch.textContent ?? "").length;
    this.#dropOldRows(batch);
    this.#rows.parentElement?.scrollTo(0, this.#rows.parentElement.scrollHeight);
  }

  /** @param {HTMLElement} newest stays, however long it is */
  #dropOldRows(newest) {
    while (this.#kept > mostKept) {
      const oldest = this.#rows.firstChild;
      if (!oldest || oldest === newest) return;
      this.#kept -= (oldest.textContent ?? "").length;
      oldest.remove();
    }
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
    const span = document.createElement("span");
    span.textContent = text;
    span.className = this.#colour + (this.#bold ? " bold" : "");
    return span;
  }

  /** @param {number[]} codes */
  #style(codes) {
    for (let i = 0; i < codes.length; i++) {
      const code = codes[i];
      if (code === 38) {
        // One of 256 colours is given as 38;5;N.
        i += 2;
        this.#colour = promptColours[codes[i]] ?? "";
      } else if ((code >= 30 && code < 40) || (code >= 90 && code < 98)) {
        this.#colour = standardColours[code % 10] ?? "";
      } else if (code === 1) {
        this.#bold = true;
      } else if (code === 22) {
        this.#bold = false;
      } else if (code === 0) {
        this.#colour = "";
        this.#bold = false;
      }
    }
  }
}
