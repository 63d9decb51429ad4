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
  return [
    linter((view) => check(view, assistant), { delay, needsRefresh: changesDialect }),
    keymap.of([
      { key: "F2", run: nextDiagnostic },
      { key: "Mod-Shift-m", run: openLintPanel },
    ]),
  ];
}
