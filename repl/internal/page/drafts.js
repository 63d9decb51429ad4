// A draft is an edit of the listing that the engine has not taken yet. It is stored as it is made, so a reload or a
// crash loses nothing. docs/playground.md gives the keys.

/**
 * @typedef {object} Draft
 * @property {string} text
 * @property {string} dialect or "" for that of the stored program
 * @property {boolean} replaces it is not a version of the stored program, which must be kept for RECOVER
 */

/**
 * Returns a short text that changes when the stored program does. It is the FNV-1a hash.
 * @param {import("./storage.js").Store} store
 */
function programChecksum(store) {
  const program = store.kept.program ?? "";
  let hash = 0x811c9dc5;
  for (let i = 0; i < program.length; i++) hash = Math.imul(hash ^ program.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16);
}

/**
 * Returns the fields of a stored object, or none if it is missing or damaged.
 * @param {string | undefined} json
 * @returns {Record<string, unknown>}
 */
function fieldsOf(json) {
  try {
    return JSON.parse(json ?? "") ?? {};
  } catch {
    return {};
  }
}

/**
 * @param {import("./storage.js").Store} store
 * @param {import("./engine.js").Listing} program as it has been edited
 */
export function keepDraft(store, { text, dialect, isGuest }) {
  // A guest is not the stored program. Nor is what is typed while the engine loads, when there is no dialect yet.
  const isOfStoredProgram = !isGuest && dialect !== "";
  const base = isOfStoredProgram ? programChecksum(store) : "";
  store.keep({ edit: JSON.stringify({ text, dialect, base }) });
}

/** @param {import("./storage.js").Store} store */
export function dropDrafts(store) {
  store.keep({ draft: null, edit: null });
}

/**
 * Returns what earlier visits left unfinished, the oldest first.
 * @param {import("./storage.js").Store} store
 */
export function storedDrafts(store) {
  /** @type {Draft[]} */
  const drafts = [];

  // The first release stored the text alone.
  if (store.kept.draft) {
    const { dialect } = fieldsOf(store.kept.program);
    drafts.push({ text: store.kept.draft, dialect: String(dialect ?? ""), replaces: false });
  }

  const { text, dialect, base } = fieldsOf(store.kept.edit);
  if (typeof text === "string") {
    const replaces = drafts.length > 0 || base !== programChecksum(store);
    drafts.push({ text, dialect: String(dialect ?? ""), replaces });
  }
  return drafts;
}
