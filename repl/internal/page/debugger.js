// The debugger's buttons and panel. Each button types one of the prompt's commands.

import { element } from "./elements.js";

/**
 * @typedef {object} Halt a run that has paused or failed
 * @property {number} line or -1 if it is in another file
 * @property {boolean} failed
 * @property {string[] | null} calls the innermost first
 * @property {{Name: string, Value: string}[] | null} variables
 *
 * @typedef {object} DebugState
 * @property {string} text the listing that the rest is about
 * @property {number[] | null} numbers of its lines
 * @property {number[] | null} breakpoints
 * @property {Halt} [halt]
 */

/** How long a command may run, in milliseconds, before the last pause is no longer shown. A step is quicker. */
const longestStep = 250;

/** @type {Record<string, string | undefined>} the button for each key, as in QBasic */
const shortcuts = { F5: "continue", F8: "step", F10: "over" };

/**
 * @param {string} tag
 * @param {string} text
 */
function textElement(tag, text) {
  const made = document.createElement(tag);
  made.textContent = text;
  return made;
}

/** @param {Halt | undefined} halt */
function showPanel(halt) {
  const panel = element("halt", HTMLElement);
  panel.hidden = !halt;
  element("continue", HTMLButtonElement).disabled = !halt || halt.failed;
  if (!halt) return;

  const place = halt.line < 0 ? "in another file" : `at line ${halt.line}`;
  element("place", HTMLElement).textContent = `${halt.failed ? "Failed" : "Paused"} ${place}`;
  panel.classList.toggle("failed", halt.failed);
  element("calls", HTMLElement).replaceChildren(...(halt.calls ?? []).map((call) => textElement("li", call)));
  const variables = (halt.variables ?? []).map(({ Name, Value }) => textElement("li", `${Name} = ${Value}`));
  element("variables", HTMLElement).replaceChildren(...variables);
}

/**
 * Connects the buttons, and returns what must hear the engine's replies.
 * @param {import("./listing.js").Listing} listing
 * @param {(command: string, focus: HTMLElement) => void} type stops any run, types a command, and moves the keyboard
 * @returns {(reply: import("./engine.js").Reply) => void}
 */
export function connectDebugger(listing, type) {
  const line = element("line", HTMLInputElement);
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let staleTimer;
  let isStepping = false;

  /** @param {string} command */
  function typeInPlace(command) {
    // The keyboard stays where it is, so that the same key takes the next step.
    type(command, document.activeElement instanceof HTMLElement ? document.activeElement : line);
  }

  /** @param {string} command */
  function step(command) {
    isStepping = true;
    typeInPlace(command);
  }

  element("step", HTMLElement).addEventListener("click", () => step("STEP"));
  element("over", HTMLElement).addEventListener("click", () => step("STEP OVER"));
  element("continue", HTMLElement).addEventListener("click", () => type("CONT", line));
  element("tidy", HTMLElement).addEventListener("click", () => typeInPlace("TIDY"));
  addEventListener("keydown", (event) => {
    const id = shortcuts[event.key];
    // A running program has already taken the keys that are meant for it.
    if (!id || event.defaultPrevented || event.ctrlKey || event.shiftKey) return;
    const button = element(id, HTMLButtonElement);
    if (button.disabled) return;
    event.preventDefault();
    button.click();
  });

  // An edit ends the run.
  listing.onChange(() => showPanel(undefined));

  return ({ busy, ask, debug }) => {
    if (busy && staleTimer === undefined) {
      staleTimer = setTimeout(() => {
        showPanel(undefined);
        listing.showDebugging?.(undefined);
      }, longestStep);
    }
    if (ask && !ask.isCommand && isStepping) line.focus({ preventScroll: true });
    if (!debug) return;

    clearTimeout(staleTimer);
    staleTimer = undefined;
    isStepping = false;
    showPanel(debug.halt);
    listing.showDebugging?.(debug);
  };
}
