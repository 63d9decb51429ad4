// The engine sends the whole program back. Changing only what differs keeps the cursor, the scrolling and the undo.

/** @typedef {{from: number, to: number, insert: string}} Change */

/**
 * Returns the one change that turns a text into another, leaving what they share at each end.
 * @param {string} before
 * @param {string} after
 * @param {number} offset of before in the document
 * @returns {Change}
 */
function oneChange(before, after, offset) {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: offset + head, to: offset + before.length - tail, insert: after.slice(head, after.length - tail) };
}

/**
 * @param {string} before
 * @param {string} after
 * @returns {Change[]}
 */
export function differences(before, after) {
  if (before === after) return [];
  const oldLines = before.split("\n");
  const newLines = after.split("\n");
  const endsLastLine = newLines.length === oldLines.length + 1 && after.endsWith("\n") && !before.endsWith("\n");
  if (oldLines.length !== newLines.length && !endsLastLine) return [oneChange(before, after, 0)];

  // TIDY and the mending of keywords change many lines a little, so each line gets a change of its own.
  const changes = [];
  let offset = 0;
  for (const [index, line] of oldLines.entries()) {
    if (line !== newLines[index]) changes.push(oneChange(line, newLines[index], offset));
    offset += line.length + 1;
  }
  if (endsLastLine) changes.push({ from: before.length, to: before.length, insert: "\n" });
  return changes;
}
