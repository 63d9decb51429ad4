// The listing: where the program is shown and edited. The rest of the page knows it only as a Listing.

import { element } from "./elements.js";

/**
 * @typedef {object} Listing
 * @property {() => string} text returns the whole program
 * @property {(text: string) => void} show replaces the program, which does not count as a change
 * @property {(listener: () => void) => void} onChange calls the listener after each edit by hand
 * @property {(listener: () => void) => void} onLeave calls the listener when the keyboard moves elsewhere
 * @property {() => void} focus
 * @property {() => boolean} isSelecting reports whether it has the keyboard, and some of its text is selected
 * @property {() => void} [find] opens the panel for searching
 * @property {(state: import("./debugger.js").DebugState | undefined) => void} [showDebugging] marks lines
 */

/**
 * Returns the editor, or the plain text box if there is no editor to be had.
 * @param {boolean} hasEditor the site was built with one
 * @param {import("./assistant.js").Assistant} assistant
 * @param {(click: {row: number, text: string}) => void} toggleBreakpoint
 * @returns {Promise<Listing>}
 */
export async function openListing(hasEditor, assistant, toggleBreakpoint) {
  const box = element("listing", HTMLTextAreaElement);
  /** @type {typeof import("./editor/editor.js") | undefined} */
  let bundle;
  if (hasEditor) bundle = await import(new URL("editor.js", location.href).href).catch(() => undefined);
  if (!bundle) {
    element("plain", HTMLElement).hidden = false;
    return textBox(box);
  }

  const editor = bundle.codeEditor(box, assistant, toggleBreakpoint);
  const find = element("find", HTMLButtonElement);
  find.hidden = false;
  find.addEventListener("click", () => editor.find?.());
  return editor;
}

/**
 * @param {HTMLTextAreaElement} box
 * @returns {Listing}
 */
function textBox(box) {
  return {
    text: () => box.value,
    show(text) {
      box.value = text;
    },
    onChange: (listener) => box.addEventListener("input", listener),
    onLeave: (listener) => box.addEventListener("blur", listener),
    focus: () => box.focus(),
    isSelecting: () => document.activeElement === box && box.selectionStart !== box.selectionEnd,
  };
}
