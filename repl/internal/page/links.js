// A link's fragment is settings joined by &. docs/playground.md gives them.

const version = 1;
const largest = 1 << 20;

/** @param {Uint8Array} bytes */
export function base64(bytes) {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** @param {string} text */
export function unbase64(text) {
  return Uint8Array.from(atob(text), (char) => char.charCodeAt(0));
}

/**
 * Returns the fragment for a program.
 * @param {import("./engine.js").Listing} program
 */
export async function fragmentOf({ text, dialect }) {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  const packed = new Uint8Array(await new Response(stream).arrayBuffer());
  // This is base64's alphabet for addresses, with no padding.
  const encoded = base64(packed).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#v=${version}&dialect=${dialect}&z=${encoded}`;
}

/**
 * Returns the bytes of a link's z setting. It stops as soon as it has too many, since a short link can hold a lot.
 * @param {string} text
 */
async function unpack(text) {
  const packed = unbase64(text.replaceAll("-", "+").replaceAll("_", "/"));
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();

  const parts = [];
  let size = 0;
  while (size <= largest) {
    const { value: part } = await reader.read();
    if (!part) break;
    parts.push(part);
    size += part.length;
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

/**
 * Returns the bytes of a link's code setting. A % that starts no escape stands for itself, as in BASIC's A%.
 * @param {string} code
 */
function decode(code) {
  const escaped = code.replace(/%(?![\da-f]{2})/gi, "%25");
  return new TextEncoder().encode(decodeURIComponent(escaped));
}

/**
 * @param {string} fragment
 * @returns {{settings: URLSearchParams, code: string | undefined}}
 */
function partsOf(fragment) {
  // Text that was written by hand runs to the end, and may have & and + in it.
  const [, before, code] = /^#?(.*?)(?:(?:^#|&|(?<=^#))code=(.*))?$/s.exec(fragment) ?? [];
  return { settings: new URLSearchParams(before), code };
}

/** Goes to the player if this page's link has the setting play. It then never returns, so nothing else starts. */
export async function leaveIfPlaying() {
  if (!partsOf(location.hash).settings.has("play")) return;
  location.replace(`play.html${location.hash}`);
  await new Promise(() => {});
}

/**
 * Returns the program in a fragment, if it has one, or throws what the visitor should be told.
 * @param {string} fragment
 * @returns {Promise<import("./engine.js").Opening | undefined>}
 */
export async function programIn(fragment) {
  const { settings, code } = partsOf(fragment);
  const packed = settings.get("z");
  if (Number(settings.get("v")) > version) {
    throw new Error("This link was made by a later version of the playground, so this one cannot open it.");
  }
  const hasProgram = packed !== null || code !== undefined || settings.has("v");
  if (!hasProgram) return undefined;

  let bytes;
  try {
    bytes = code === undefined ? await unpack(packed ?? "") : decode(code);
  } catch {
    throw new Error("This link is damaged. Perhaps only a part of it was copied.");
  }
  if (bytes.length > largest) throw new Error("The program in this link is too large: the limit is 1 MB.");
  return {
    name: "the link",
    data: base64(bytes),
    dialect: settings.get("dialect") ?? "",
    run: settings.has("run"),
    isLink: true,
  };
}
