// The panel of lessons. Their text is docs/tutorial.md, of which cmd/site makes lessons.json.

import { Checker } from "./checker.js";
import { element } from "./elements.js";
import { showFeedback, textElement } from "./feedback.js";

/**
 * @typedef {{id: string, title: string, html: string, markdown: string}} Lesson
 *
 * @typedef {object} Playground what the lessons need of the rest of the page
 * @property {number} engineSize
 * @property {import("./storage.js").Store} store
 * @property {() => string} program returns the text of the listing
 * @property {(text: string, dialect: string) => void} load opens a program, as a file would be opened
 * @property {(command: string) => void} type enters a command at the prompt
 * @property {(text: string) => void} tell shows a notice
 */

const lessonsDialect = "school";

// The keys in the browser's storage. docs/playground.md gives their formats.
const currentKey = "lesson";
const openKey = "lessons-open";
const passedPrefix = "passed.";

/** Matches a line of a transcript in which something is typed, as what comes before and what is typed. */
const typedLine = /^(> |\w[\w ]*\? )(.*)$/;

const toggle = element("learn", HTMLButtonElement);
const panel = element("lessons", HTMLElement);
const menu = element("lesson-menu", HTMLSelectElement);
const score = element("lesson-score", HTMLElement);
const page = element("lesson-page", HTMLElement);
const text = element("lesson-text", HTMLElement);
const feedback = element("lesson-feedback", HTMLElement);
const checkButton = element("lesson-check", HTMLButtonElement);
const nextButton = element("lesson-next", HTMLButtonElement);

export class Lessons {
  #playground;
  #checker;
  /** @type {Lesson[]} is empty until the panel is first opened */
  #lessons = [];
  #isChecking = false;

  /** @param {Playground} playground */
  constructor(playground) {
    this.#playground = playground;
    this.#checker = new Checker(playground.engineSize);

    toggle.addEventListener("click", () => this.#toggle());
    menu.addEventListener("change", () => this.#turnTo(menu.selectedIndex));
    checkButton.addEventListener("click", () => this.#check());
    nextButton.addEventListener("click", () => {
      this.#turnTo(menu.selectedIndex + 1);
      page.focus({ preventScroll: true });
    });
    element("lesson-school", HTMLButtonElement).addEventListener("click", () =>
      playground.type(`DIALECT ${lessonsDialect}`),
    );
    addEventListener("keydown", (event) => this.#obeyShortcut(event), { capture: true });

    if (playground.store.kept[openKey]) this.#open();
  }

  /** @param {string} dialect the prompt's. In any other than the lessons', Run and Check could disagree. */
  noteDialect(dialect) {
    element("lesson-dialect", HTMLElement).hidden = dialect === lessonsDialect;
  }

  /** @param {KeyboardEvent} event */
  #obeyShortcut(event) {
    const asksForCheck = event.key === "Enter" && event.altKey;
    if (!asksForCheck || panel.hidden) return;
    event.preventDefault();
    event.stopPropagation();
    this.#check();
  }

  async #toggle() {
    if (panel.hidden) {
      await this.#open();
      page.focus({ preventScroll: true });
    } else {
      panel.hidden = true;
      toggle.ariaExpanded = "false";
    }
    this.#playground.store.keep({ [openKey]: panel.hidden ? null : "true" });
  }

  async #open() {
    if (this.#lessons.length === 0) {
      try {
        this.#lessons = await (await fetch("lessons.json")).json();
      } catch {
        this.#playground.tell("The lessons cannot be fetched.");
        return;
      }
      menu.replaceChildren(...this.#lessons.map(({ title }) => new Option(title)));
      const last = this.#lessons.findIndex(({ id }) => id === this.#playground.store.kept[currentKey]);
      this.#turnTo(Math.max(last, 0));
    }
    panel.hidden = false;
    toggle.ariaExpanded = "true";
  }

  /** @param {number} index */
  #turnTo(index) {
    const lesson = this.#lessons[index];
    menu.selectedIndex = index;
    this.#playground.store.keep({ [currentKey]: lesson.id });

    // This is the site's own text. Nothing that a visitor has typed may come this way.
    text.innerHTML = lesson.html;
    for (const transcript of text.querySelectorAll("pre > code:not([class])")) markTypedText(transcript);
    // A program that is not folded away as an answer is one for the pupil to start from.
    for (const program of text.querySelectorAll(":scope > pre > code.language-basic")) this.#offerToLoad(program);

    feedback.replaceChildren();
    page.scrollTo(0, 0);
    this.#showProgress();
  }

  /** @param {Element} program */
  #offerToLoad(program) {
    const button = textElement("button", "Load this program");
    button.addEventListener("click", () => this.#playground.load(program.textContent ?? "", lessonsDialect));
    program.parentElement?.after(button);
  }

  /** @param {Lesson} lesson */
  #isPassed(lesson) {
    return passedPrefix + lesson.id in this.#playground.store.kept;
  }

  #showProgress() {
    for (const [index, lesson] of this.#lessons.entries()) {
      menu.options[index].text = this.#isPassed(lesson) ? `${lesson.title} ✓` : lesson.title;
    }
    const passed = this.#lessons.filter((lesson) => this.#isPassed(lesson));
    score.textContent = `${passed.length} of ${this.#lessons.length} done`;

    // The button that stands out is the one for the next thing to do.
    const isPassed = this.#isPassed(this.#lessons[menu.selectedIndex]);
    checkButton.classList.toggle("main", !isPassed);
    nextButton.classList.toggle("main", isPassed);
    nextButton.hidden = menu.selectedIndex === this.#lessons.length - 1;
  }

  async #check() {
    // The button is not disabled meanwhile, since it would then lose the keyboard.
    if (this.#isChecking) return;
    const lesson = this.#lessons[menu.selectedIndex];
    this.#isChecking = true;
    this.#report({ verdict: "", summary: "Checking…" });
    const result = await this.#checker.check(lesson.markdown, this.#playground.program());
    this.#isChecking = false;

    if (result.verdict === "pass") {
      this.#playground.store.keep({ [passedPrefix + lesson.id]: "true" });
      this.#showProgress();
      if (this.#lessons.every((other) => this.#isPassed(other))) {
        result.summary += " You have done every lesson. The Examples menu has bigger programs to play and change.";
      }
    }
    const isStillShown = lesson === this.#lessons[menu.selectedIndex];
    if (isStillShown) this.#report(result);
  }

  /** @param {import("./checker.js").Feedback} result */
  #report(result) {
    showFeedback(feedback, result);
    feedback.scrollIntoView({ block: "nearest" });
  }
}

/**
 * Sets apart what the reader is to type from what the computer replies.
 * @param {Element} transcript
 */
function markTypedText(transcript) {
  const lines = (transcript.textContent ?? "").trimEnd().split("\n");
  transcript.replaceChildren();
  for (const line of lines) {
    const [, before, typed] = typedLine.exec(line) ?? ["", line, ""];
    transcript.append(before, textElement("kbd", typed), "\n");
  }
}
