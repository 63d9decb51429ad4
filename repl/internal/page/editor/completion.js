// Completion of the dialect's words and the program's names.

import {
  acceptCompletion,
  autocompletion,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { keymap } from "@codemirror/view";

/** Where a word may start before the cursor. The engine then says whether it is one. */
const wordBefore = /[\p{L}_][\p{L}\d_.]*\$?/u;
const wholeWord = new RegExp(`^${wordBefore.source}$`, "u");

/** Fewer letters than this are most often a whole variable's name, so the list waits to be asked for. */
const fewestLetters = 2;

/**
 * @param {import("@codemirror/autocomplete").CompletionContext} context
 * @param {import("../assistant.js").Assistant} assistant
 * @returns {Promise<import("@codemirror/autocomplete").CompletionResult | null>}
 */
async function complete(context, assistant) {
  const stem = context.matchBefore(wordBefore) ?? { from: context.pos, text: "" };
  if (stem.text.length < fewestLetters && !context.explicit) return null;

  const { doc } = context.state;
  const line = doc.lineAt(context.pos);
  const { colours } = await assistant.ask({ colour: [line.text] });
  const column = stem.from - line.from;
  const kind = colours?.[0].find(({ from, to }) => from <= column && column < to)?.kind;
  if (kind === "string" || kind === "comment") return null;

  // The unfinished word is cut out, or it would be offered as one of the program's names.
  const rest = doc.sliceString(0, stem.from) + doc.sliceString(context.pos);
  // Most lines of a long program cannot hold a name that fits, and the engine is spared reading them.
  /** @param {string} text */
  const hasStem = (text) => text.toLowerCase().includes(stem.text.toLowerCase());
  const { words = [] } = await assistant.ask({ complete: rest.split("\n").filter(hasStem).join("\n") });
  const options = words.map(({ text, usage }) => ({ label: text, detail: usage === text ? "" : usage }));
  return { from: stem.from, options, validFor: (text) => wholeWord.test(text) && hasStem(text) };
}

/** @param {import("@codemirror/view").EditorView} view */
function acceptFirst(view) {
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

/** @param {import("../assistant.js").Assistant} assistant */
export function completion(assistant) {
  return [
    autocompletion({
      override: [(context) => complete(context, assistant)],
      // Nothing is chosen at first, so that Enter ends the line and does not change its last word.
      selectOnOpen: false,
      icons: false,
    }),
    keymap.of([{ key: "Tab", run: acceptFirst }]),
  ];
}
