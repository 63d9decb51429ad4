// The listing as a CodeMirror editor. cmd/site bundles this folder into the site's editor.js, so nothing here may
// import code from the folder above. The editor knows no BASIC: it asks the engine, through an Assistant.

import { defaultKeymap, history, historyKeymap, isolateHistory, undoDepth } from "@codemirror/commands";
import { openSearchPanel, search, searchKeymap } from "@codemirror/search";
import { Annotation, Compartment, EditorState, Transaction } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { colours } from "./colours.js";
import { completion } from "./completion.js";
import { differences } from "./differences.js";
import { dialectChanged } from "./dialect.js";
import { debugGutter, showDebugging } from "./gutter.js";
import { help } from "./help.js";
import { problems } from "./problems.js";

/** @type {import("@codemirror/state").AnnotationType<boolean>} marks a change that was not made by hand */
const fromEngine = Annotation.define();

/** Ctrl-Enter is left for the page, where it runs the program. */
const editingKeys = defaultKeymap.filter(({ key }) => key !== "Mod-Enter");

/**
 * Puts an editor in the place of the text box.
 * @param {HTMLTextAreaElement} box
 * @param {import("../assistant.js").Assistant} assistant
 * @param {(click: {row: number, text: string}) => void} toggleBreakpoint
 * @returns {import("../listing.js").Listing}
 */
export function codeEditor(box, assistant, toggleBreakpoint) {
  /** @type {(() => void)[]} */
  const changeListeners = [];
  const undoHistory = new Compartment();
  /** That of the program which was last shown. */
  let dialect = "";

  const host = document.createElement("div");
  host.id = box.id;
  box.replaceWith(host);
  const view = new EditorView({
    parent: host,
    extensions: [
      undoHistory.of(history()),
      search({ top: true }),
      placeholder(box.placeholder),
      EditorState.tabSize.of(8),
      EditorView.contentAttributes.of({ "aria-label": "Program" }),
      colours(assistant),
      completion(assistant),
      help(assistant),
      problems(assistant),
      debugGutter(toggleBreakpoint),
      keymap.of([...searchKeymap, ...historyKeymap, ...editingKeys]),
      EditorView.updateListener.of(({ transactions }) => {
        const isByHand = transactions.some((change) => change.docChanged && !change.annotation(fromEngine));
        if (isByHand) changeListeners.forEach((listener) => listener());
      }),
    ],
  });
  assistant.onNewDialect = () => view.dispatch({ effects: dialectChanged.of(null) });
  const text = () => view.state.doc.toString();
  // Scripts read the program from the element in the same way, whichever editor it is.
  Object.defineProperty(host, "value", { get: text });

  function forgetHistory() {
    view.dispatch({ effects: undoHistory.reconfigure([]) });
    view.dispatch({ effects: undoHistory.reconfigure(history()) });
  }

  /** @param {string} latest */
  function show(latest) {
    const changes = differences(text(), latest);
    const isFirst = view.state.doc.length === 0 && undoDepth(view.state) === 0;
    // The prompt ends the last line. Undo should pass over that, to the edit itself.
    const onlyEndsLine = latest === `${text()}\n`;
    const isNewDialect = dialect !== "" && dialect !== assistant.dialect;
    dialect = assistant.dialect;
    view.dispatch({
      changes,
      annotations: [
        fromEngine.of(true),
        isolateHistory.of("full"),
        Transaction.addToHistory.of(!isFirst && !onlyEndsLine),
      ],
    });
    // This is another program, and undoing would bring the last one back in the wrong dialect.
    if (isNewDialect && changes.length > 0) forgetHistory();
  }

  return {
    text,
    show,
    onChange: (listener) => changeListeners.push(listener),
    onLeave(listener) {
      host.addEventListener("focusout", ({ relatedTarget }) => {
        const staysWithin = relatedTarget instanceof Node && host.contains(relatedTarget);
        if (!staysWithin) listener();
      });
    },
    focus: () => view.focus(),
    isSelecting: () => view.hasFocus && !view.state.selection.main.empty,
    find: () => openSearchPanel(view),
    showDebugging: (state) => showDebugging(view, state),
  };
}
