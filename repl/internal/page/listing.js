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
 */

/** @returns {Listing} the listing as a plain text box */
export function textBox() {
  const box = element("listing", HTMLTextAreaElement);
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
