// The page's end of the worker. repl/page_js.go is the other.

/**
 * @typedef {object} Opening a file or a link for the prompt to load
 * @property {string} name
 * @property {string} data in base64
 * @property {string} [dialect]
 * @property {boolean} [run]
 * @property {boolean} [isLink]
 * @property {boolean} [isExample]
 *
 * @typedef {object} Request one of these
 * @property {Record<string, string>} [kept] what is in storage
 * @property {import("./controls.js").Input} [input]
 * @property {{lesson: string, program: string}} [check] for a worker that gets no other kind of request
 * @property {number} [width] in characters
 * @property {string} [answer] to INPUT
 * @property {string[]} [lines] a command, or a paste
 * @property {string} [complete] the text before the cursor
 * @property {boolean} [cancel] drops a block, or ends AUTO, before any lines
 * @property {boolean} [ended] there is no answer to INPUT, and will be none
 * @property {Listing} [download] comes back as a file's text
 * @property {string} [edit] the whole listing
 * @property {Opening} [open]
 * @property {import("./assistant.js").Query & {id: number, dialect: string}} [assist] is answered even during a run
 * @property {{row: number, text: string}} [gutter] the line on which to set or remove a breakpoint
 * @property {import("./drafts.js").Draft} [draft]
 * @property {boolean} [plays] with the first request: commands are not echoed
 *
 * @typedef {{sign: string, preset: string, isCommand: boolean}} Question
 * @typedef {{text: string, dialect: string, name: string, isGuest?: boolean}} Listing
 * @typedef {import("./speaker.js").Event & {
 *   progress?: number,
 *   failed?: string,
 *   ready?: boolean,
 *   checked?: import("./checker.js").Feedback,
 *   print?: string,
 *   ask?: Question,
 *   busy?: boolean,
 *   edited?: boolean,
 *   opened?: boolean,
 *   history?: string,
 *   completed?: string,
 *   program?: Listing,
 *   download?: Listing,
 *   assist?: import("./assistant.js").Answer,
 *   debug?: import("./debugger.js").DebugState,
 *   keep?: Record<string, string | null>,
 * }} Reply
 */

/**
 * Starts the engine, and returns what sends to it. Requests wait until it is ready.
 * @param {number | {worker: string, engine: Blob}} source the size of its file; or, for a page that has no site
 *   around it, the worker's script and that file
 * @param {(reply: Reply) => void} hear
 * @param {(frame: ArrayBuffer) => void} paint
 * @param {AbortSignal} [signal] ends the worker
 * @returns {(request: Request) => void}
 */
export function startEngine(source, hear, paint, signal) {
  const isOnSite = typeof source === "number";
  // A page that was opened from a disk may not have a module as its worker.
  const worker = isOnSite
    ? new Worker("worker.js", { type: "module" })
    : new Worker(URL.createObjectURL(new Blob([source.worker], { type: "text/javascript" })));
  /** @type {string[] | undefined} */
  let waiting = [];
  signal?.addEventListener("abort", () => worker.terminate());
  worker.addEventListener("error", () => hear({ failed: "this browser cannot run it" }));
  worker.addEventListener("message", ({ data }) => {
    if (data instanceof ArrayBuffer) {
      paint(data);
      return;
    }
    /** @type {Reply} */
    const reply = JSON.parse(data);
    if (reply.ready) {
      waiting?.forEach((message) => worker.postMessage(message));
      waiting = undefined;
    }
    hear(reply);
  });
  worker.postMessage(isOnSite ? source : source.engine);

  return (request) => {
    const message = JSON.stringify(request);
    if (waiting) waiting.push(message);
    else worker.postMessage(message);
  };
}
