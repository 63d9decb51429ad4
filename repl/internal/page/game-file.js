// A one-file game is play.html with its style, its script, the engine and a program all inside it.

import { base64 } from "./links.js";

/**
 * @typedef {object} Game what game.js finds in its page
 * @property {import("./engine.js").Opening} program
 * @property {Record<string, string>} files as the browser's storage has them
 * @property {string} worker the worker's script
 * @property {string} engine in base64
 */

/** It allows no address on any network. */
const policy = [
  "default-src 'none'",
  "script-src 'unsafe-inline' 'wasm-unsafe-eval'",
  "style-src 'unsafe-inline'",
  "worker-src blob:",
  "img-src data:",
].join("; ");

/** @param {string} name */
async function siteFile(name) {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`${name}: ${response.status}`);
  return response;
}

/** @param {string} name */
async function siteText(name) {
  return (await siteFile(name)).text();
}

/**
 * Returns the stored files whose names stand in quotes in a program. The visitor's other files stay private.
 * @param {string} text
 * @param {Record<string, string>} kept
 */
function filesNamedIn(text, kept) {
  const prefix = "file.";
  const folded = text.toLowerCase().replaceAll("\\", "/");
  const isNamed = (/** @type {string} */ key) => folded.includes(`"${key.slice(prefix.length).toLowerCase()}"`);
  return Object.fromEntries(Object.entries(kept).filter(([key]) => key.startsWith(prefix) && isNamed(key)));
}

/**
 * Returns a page that runs a program with no site and no network.
 * @param {import("./engine.js").Listing} program
 * @param {string} title
 * @param {Record<string, string>} kept what is in the browser's storage
 */
export async function gameFile({ text, dialect }, title, kept) {
  const engine = await (await siteFile("engine.bin")).arrayBuffer();
  /** @type {Game} */
  const game = {
    program: { name: "the game", data: base64(new TextEncoder().encode(text)), dialect },
    files: filesNamedIn(text, kept),
    worker: `${await siteText("wasm_exec.js")}\n${await siteText("worker.js")}`,
    engine: base64(new Uint8Array(engine)),
  };
  // With no < in it, nothing in the data can end its element.
  const data = JSON.stringify(game).replaceAll("<", "\\u003c");
  const style = await siteText("play.css");
  const script = await siteText("game.js");

  // The page is put together as text, since this page's own policy forbids it to make an inline style.
  // Each replacement is a function, so that a $ in it stands for itself.
  const heading = document.createElement("title");
  heading.textContent = title;
  const scripts = `<script id="game" type="application/json">${data}</script><script type="module">${script}</script>`;
  const page = (await siteText("play.html"))
    .replace(/content="default-src[^"]*"/, () => `content="${policy}"`)
    .replace('<script type="module" src="play.js"></script>', () => scripts)
    .replace('<link rel="stylesheet" href="play.css">', () => `<style>${style}</style>`)
    .replace("<title>basic</title>", () => heading.outerHTML);
  return new Blob([page], { type: "text/html" });
}
