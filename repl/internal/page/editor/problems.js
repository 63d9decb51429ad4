// Errors and warnings, which the engine finds when typing pauses.

import { linter, nextDiagnostic, openLintPanel } from "@codemirror/lint";
import { keymap } from "@codemirror/view";
import { changesDialect } from "./dialect.js";
import { foretellNumbers } from "./gutter.js";

/** How long typing must pause, in milliseconds. */
const delay = 500;

/**
 * @param {import("@codemirror/view").EditorView} view
 * @param {import("../assistant.js").Assistant} assistant
 * @returns {Promise<import("@codemirror/lint").Diagnostic[]>}
 */
async function check(view, assistant) {
  const { doc } = view.state;
  if (doc.length === 0) return [];
  const { problems = [], numbers = [] } = await assistant.ask({ check: doc.toString() });
  if (view.state.doc === doc) foretellNumbers(view, numbers);
  return problems.map(({ row, from, to, severity, message }) => {
    const start = doc.line(row).from;
    return { from: start + from, to: start + to, severity, message };
  });
}

/** @param {import("../assistant.js").Assistant} assistant */
export function problems(assistant) {
  /** @type {Promise<import("@codemirror/lint").Diagnostic[]>} */
  let latest = Promise.resolve([]);

  /**
   * On a slow machine, checks of a long program would pile up in the engine. So each waits for the one before, and is
   * dropped if the text has changed meanwhile.
   * @param {import("@codemirror/view").EditorView} view
   */
  function checkInTurn(view) {
    const { doc } = view.state;
    latest = latest.then(() => (view.state.doc === doc ? check(view, assistant) : []));
    return latest;
  }

  return [
    linter(checkInTurn, { delay, needsRefresh: changesDialect }),
    keymap.of([
      { key: "F2", run: nextDiagnostic },
      { key: "Mod-Shift-m", run: openLintPanel },
    ]),
  ];
}
