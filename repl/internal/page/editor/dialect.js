import { StateEffect } from "@codemirror/state";

/** @type {import("@codemirror/state").StateEffectType<null>} makes all that the engine has said of the text stale */
export const dialectChanged = StateEffect.define();

/** @param {import("@codemirror/view").ViewUpdate} update */
export function changesDialect(update) {
  return update.transactions.some(({ effects }) => effects.some((effect) => effect.is(dialectChanged)));
}
