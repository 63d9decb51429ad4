// Help on the word under the pointer, or with F1 on the word at the cursor.

import { activateHover, closeHoverTooltips, hasHoverTooltips, hoverTooltip, keymap } from "@codemirror/view";

/** @param {{usage: string, about: string}[]} pages */
function layOut(pages) {
  const dom = document.createElement("div");
  dom.className = "help";
  dom.role = "status";
  for (const { usage, about } of pages) {
    dom.appendChild(document.createElement("pre")).textContent = usage;
    dom.appendChild(document.createElement("p")).textContent = about;
  }
  return { dom };
}

/** @param {import("@codemirror/view").EditorView} view */
function openHelp(view) {
  activateHover(view, view.state.selection.main.head, 1, {
    until: (change) => change.docChanged || Boolean(change.selection),
  });
  return true;
}

/** @param {import("@codemirror/view").EditorView} view */
function closeHelp(view) {
  if (!hasHoverTooltips(view.state)) return false;
  view.dispatch({ effects: closeHoverTooltips });
  return true;
}

/** @param {import("../assistant.js").Assistant} assistant */
export function help(assistant) {
  const tooltip = hoverTooltip(
    async (view, position) => {
      const line = view.state.doc.lineAt(position);
      const column = position - line.from;
      const { colours } = await assistant.ask({ colour: [line.text] });
      const words = colours?.[0].filter(({ kind }) => kind === "keyword" || kind === "name");
      const word = words?.findLast(({ from, to }) => from <= column && column <= to);
      if (!word) return null;

      const { pages } = await assistant.ask({ explain: line.text.slice(word.from, word.to) });
      if (!pages) return null;
      return { pos: line.from + word.from, end: line.from + word.to, create: () => layOut(pages) };
    },
    { hideOnChange: true },
  );
  const keys = keymap.of([
    { key: "F1", run: openHelp },
    { key: "Escape", run: closeHelp },
  ]);
  return [tooltip, keys];
}
