// The gutter, and the mark on the line where a run has paused or failed.
//
// The gutter's numbers are the prompt's own, which errors and BREAK use. A line that starts with its number gets none.
// All the marks come from the engine, and move with their lines until it next speaks.

import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutter, keymap } from "@codemirror/view";

class TextMarker extends GutterMarker {
  /** @param {string} text */
  constructor(text) {
    super();
    this.text = text;
  }

  /** @param {TextMarker} other */
  eq(other) {
    return this.text === other.text;
  }

  toDOM() {
    return document.createTextNode(this.text);
  }
}

/**
 * @typedef {object} Marks
 * @property {RangeSet<GutterMarker>} numbers
 * @property {RangeSet<GutterMarker>} breakpoints
 * @property {import("@codemirror/view").DecorationSet} halt
 * @property {boolean} isTaken the engine has the text as it is here
 */

const dot = new TextMarker("●");
const pausedLine = Decoration.line({ class: "paused" });
const failedLine = Decoration.line({ class: "failed" });

/** @type {import("@codemirror/state").StateEffectType<Partial<Marks>>} */
const setMarks = StateEffect.define();

/** @type {StateField<Marks>} */
const marks = StateField.define({
  /** @returns {Marks} */
  create: () => ({ numbers: RangeSet.empty, breakpoints: RangeSet.empty, halt: Decoration.none, isTaken: false }),
  update(old, { docChanged, changes, effects }) {
    let now = old;
    if (docChanged) {
      now = {
        numbers: old.numbers.map(changes),
        breakpoints: old.breakpoints.map(changes),
        halt: Decoration.none,
        isTaken: false,
      };
    }
    for (const effect of effects) {
      if (effect.is(setMarks)) now = { ...now, ...effect.value };
    }
    return now;
  },
  provide: (field) => EditorView.decorations.from(field, ({ halt }) => halt),
});

/**
 * @param {import("@codemirror/state").Text} doc
 * @param {number[]} numbers for each row, or -1
 */
function numberMarkers(doc, numbers) {
  const ranges = [];
  for (const [index, number] of numbers.entries()) {
    const line = doc.line(index + 1);
    const isHidden = number >= 0 && Number.parseInt(line.text, 10) !== number;
    if (isHidden) ranges.push(new TextMarker(String(number)).range(line.from));
  }
  return RangeSet.of(ranges);
}

/**
 * Shows the numbers that the lines will have once the engine takes the edit.
 * @param {EditorView} view
 * @param {number[]} numbers for each row, or -1
 */
export function foretellNumbers(view, numbers) {
  if (view.state.field(marks).isTaken) return;
  view.dispatch({ effects: setMarks.of({ numbers: numberMarkers(view.state.doc, numbers) }) });
}

/**
 * @param {EditorView} view
 * @param {import("../debugger.js").DebugState | undefined} state is missing while the program runs
 */
export function showDebugging(view, state) {
  const { doc } = view.state;
  if (state?.text !== doc.toString()) {
    view.dispatch({ effects: setMarks.of({ halt: Decoration.none }) });
    return;
  }

  const numbers = state.numbers ?? [];
  /** @param {number} number */
  const startOf = (number) => doc.line(numbers.indexOf(number) + 1).from;
  const breakpoints = (state.breakpoints ?? []).filter((number) => numbers.includes(number));
  /** @type {StateEffect<unknown>[]} */
  const effects = [];

  let halt = Decoration.none;
  if (state.halt && numbers.includes(state.halt.line)) {
    const start = startOf(state.halt.line);
    halt = Decoration.set((state.halt.failed ? failedLine : pausedLine).range(start));
    // Setting a breakpoint far from the paused line must not scroll back to that.
    const hasMoved = !RangeSet.eq([halt], [view.state.field(marks).halt]);
    if (hasMoved) effects.push(EditorView.scrollIntoView(start, { yMargin: 30 }));
  }
  effects.push(
    setMarks.of({
      numbers: numberMarkers(doc, numbers),
      breakpoints: RangeSet.of(breakpoints.map((number) => dot.range(startOf(number)))),
      halt,
      isTaken: true,
    }),
  );
  view.dispatch({ effects });
}

/**
 * Returns the first of the markers anywhere in a line. Typing at the start of a line pushes its marker along.
 * @param {RangeSet<GutterMarker>} markers
 * @param {import("@codemirror/view").BlockInfo} line
 */
function markerIn(markers, line) {
  const first = markers.iter(line.from);
  return first.from <= line.to ? first.value : null;
}

/** @param {(click: {row: number, text: string}) => void} toggleBreakpoint */
export function debugGutter(toggleBreakpoint) {
  /**
   * @param {EditorView} view
   * @param {number} position
   */
  function toggleAt(view, position) {
    const { number, text } = view.state.doc.lineAt(position);
    if (text.trim() !== "") toggleBreakpoint({ row: number, text });
    return true;
  }

  /** @param {"breakpoints" | "numbers"} name */
  const column = (name) =>
    gutter({
      class: name,
      renderEmptyElements: true,
      lineMarker: (view, line) => markerIn(view.state.field(marks)[name], line),
      lineMarkerChange: ({ startState, state }) => startState.field(marks) !== state.field(marks),
      domEventHandlers: {
        // Taking the press keeps the keyboard where it is.
        mousedown: () => true,
        click: (view, line) => toggleAt(view, line.from),
      },
    });

  return [
    marks,
    column("breakpoints"),
    column("numbers"),
    keymap.of([{ key: "F9", run: (view) => toggleAt(view, view.state.selection.main.head) }]),
  ];
}
