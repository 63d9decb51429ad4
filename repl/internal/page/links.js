// A link's fragment is settings joined by &. docs/playground.md gives them.

const version = 1;
const largest = 1 << 20;

/** @param {Uint8Array} bytes */
export function base64(bytes) {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/**
 * Returns the fragment for a program.
 * @param {import("./engine.js").Listing} program
 */
export async function fragmentOf({ text, dialect }) {
  const packed = await new Response(new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  return `#v=${version}&dialect=${dialect}&z=${base64(new Uint8Array(packed)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/**
 * Stops as soon as it has too much.
 * @param {string} text
 */
async function unpack(text) {
  const packed = Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (char) => char.charCodeAt(0));
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const parts = [];
  for (let size = 0, part; size <= largest && (part = (await reader.read()).value); size += part.length) parts.push(part);
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

/**
 * Returns the program in a fragment, if it has one, or throws what the visitor should be told.
 * @param {string} fragment
 * @returns {Promise<import("./engine.js").Opening | undefined>}
 */
export async function programIn(fragment) {
  // Text that was written by hand runs to the end, and may have & and + in it.
  const [, before, code] = /^#?(.*?)(?:(?:^#|&|(?<=^#))code=(.*))?$/s.exec(fragment) ?? [];
  const settings = new URLSearchParams(before);
  const packed = settings.get("z");
  if (Number(settings.get("v")) > version) throw new Error("This link was made by a later version of the playground, so this one cannot open it.");
  if (packed === null && code === undefined && !settings.has("v")) return undefined;
  let bytes;
  try {
    bytes = code === undefined ? await unpack(packed ?? "") : new TextEncoder().encode(decodeURIComponent(code.replace(/%(?![\da-f]{2})/gi, "%25")));
  } catch {
    throw new Error("This link is damaged. Perhaps only a part of it was copied.");
  }
  if (bytes.length > largest) throw new Error("The program in this link is too large: the limit is 1 MB.");
  return { name: "the link", data: base64(bytes), dialect: settings.get("dialect") ?? "", run: settings.has("run"), isLink: true };
}
