// The playground: it joins the page's parts to the engine.

import { Assistant } from "./assistant.js";
import { connectControls, offerSpeeds } from "./controls.js";
import { connectDebugger } from "./debugger.js";
import { dropDrafts, keepDraft, storedDrafts } from "./drafts.js";
import { download, element } from "./elements.js";
import { startEngine } from "./engine.js";
import { gameFile } from "./game-file.js";
import { Lessons } from "./lessons.js";
import { base64, fragmentOf, leaveIfPlaying, programIn } from "./links.js";
import { openListing } from "./listing.js";
import { keepOffline } from "./offline.js";
import { Output } from "./output.js";
import { Screen } from "./screen.js";
import { Speaker } from "./speaker.js";
import { Store } from "./storage.js";
import { Typing } from "./typing.js";

await leaveIfPlaying();

/** @param {string} id */
const part = (id) => element(id, HTMLElement);
const run = element("run", HTMLButtonElement);
const stop = element("stop", HTMLButtonElement);
const line = element("line", HTMLInputElement);
const link = element("link", HTMLInputElement);
const chooser = element("file", HTMLInputElement);
const dialect = element("dialect", HTMLSelectElement);
const examples = element("examples", HTMLSelectElement);
const speed = element("speed", HTMLSelectElement);
const canvas = element("screen", HTMLCanvasElement);

/**
 * @param {string} text or nothing, to hide the notice
 * @param {string} address to show beside it
 */
function tell(text, address = "") {
  part("notice").hidden = !text;
  link.hidden = !address;
  link.value = address;
  part("message").textContent = text;
}

/** @type {{dialects: string[], examples: string[], engineSize: number, editor: boolean}} */
const contents = await (await fetch("contents.json")).json();
const assistant = new Assistant((request) => post(request));
const listing = await openListing(contents.editor, assistant, (gutter) => send({ gutter }));
const showDebugging = connectDebugger(listing, (command, focus) => {
  interrupt({ cancel: true, lines: [command] }, focus);
});
const store = new Store(tell);
const screen = new Screen(canvas);
const speaker = new Speaker((blocked) => tell(blocked ? "Click or press a key to hear the sound." : ""));
const output = new Output(part("output"), part("sign"));
const sign = new Output(part("output"), part("mark"));
const post = startEngine(contents.engineSize, hear, (frame) => {
  part("picture").hidden = false;
  screen.update(frame);
});
const typing = new Typing(line, send);
const showSpeed = offerSpeeds(speed, (input) => post({ input }));
connectControls(canvas, (input) => post({ input }));
const lessons = new Lessons({
  engineSize: contents.engineSize,
  store,
  tell,
  program: () => listing.text(),
  type: (command) => interrupt({ cancel: true, lines: [command] }),
  load: (text, dialect) => {
    const data = base64(new TextEncoder().encode(text));
    interrupt({ open: { name: "lesson.bas", data, dialect } });
  },
});

/** @type {import("./engine.js").Listing} */
let program = { text: "", dialect: "", name: "" };
/** The listing has been changed by hand, and the engine has yet to be told. */
let edited = false;

/** @param {import("./engine.js").Reply} reply */
function hear(reply) {
  if (reply.progress) element("progress", HTMLProgressElement).value = reply.progress;
  if (reply.ready) keepOffline(() => tell("A new version is ready. Reload the page to use it; your work is kept."));
  if (reply.failed) tell(`The engine has stopped: ${reply.failed}. Reload the page; your program is kept.`);
  if (reply.print) output.print(reply.print);
  if (reply.text) part("text").textContent = reply.text;
  if (reply.speed) showSpeed(reply.speed);
  if (reply.keep) keep(reply.keep);
  if (reply.download) download(new Blob([reply.download.text]), reply.download.name);
  if (reply.opened) part("picture").hidden = true;
  if (reply.edited && !edited) dropDrafts(store);
  assistant.hear(reply);
  if (reply.program) showProgram(reply.program);
  showDebugging(reply);
  speaker.obey(reply);
  typing.hear(reply);
  if (reply.ask || reply.busy) showQuestion(reply.ask);
}

/** Takes a link out of the address, once its program is changed or replaced, so that a reload does not bring it. */
function forgetLink() {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

/** @param {import("./engine.js").Listing} latest */
function showProgram(latest) {
  if (program.isGuest && !latest.isGuest) forgetLink();
  // A link from Share holds the program as it was, so it is not left beside another.
  const showsOldLink = !link.hidden && latest.text.trim() !== program.text.trim();
  if (showsOldLink) tell("");
  program = latest;
  dialect.value = program.dialect;
  lessons.noteDialect(program.dialect);
  if (!edited) listing.show(program.text);
}

/** @param {import("./engine.js").Question | undefined} question is missing while the engine is busy */
function showQuestion(question) {
  part("loading").hidden = true;
  run.disabled = false;
  stop.disabled = Boolean(question?.isCommand);

  part("mark").replaceChildren();
  output.flush();
  sign.print(question?.sign ?? "");
  sign.flush();

  // A program that asks with no prompt would otherwise seem to have hung.
  const asksSilently = question && !question.isCommand && !part("sign").textContent;
  line.placeholder = asksSilently ? "type here; Ctrl-D ends the input" : "";
  if (question && document.activeElement === canvas) line.focus({ preventScroll: true });
}

/** @param {Record<string, string | null>} changes */
function keep(changes) {
  const kept = store.keep(changes);
  if (Object.keys(kept).length > 0) post({ kept });
}

/** Gives the engine any changes that have been made in the listing. */
function commitListing() {
  if (!edited) return;
  edited = false;
  program.text = listing.text();
  post({ edit: listing.text() });
}

/** @param {import("./engine.js").Request} request */
function send(request) {
  if (request.lines || request.open || request.gutter) commitListing();
  post(request);
}

/**
 * Stops what is running, for something that the prompt must do.
 * @param {import("./engine.js").Request} request
 * @param {HTMLElement} focus
 */
function interrupt(request, focus = line) {
  post({ input: { stop: true } });
  send(request);
  focus.focus({ preventScroll: true });
}

/** @param {Iterable<File>} files */
async function open(files, isExample = false) {
  for (const file of files) {
    if (file.size > 8 << 20) {
      tell(`${file.name} is too large: the limit is 8 MB.`);
      continue;
    }
    const data = base64(new Uint8Array(await file.arrayBuffer()));
    if (isExample) forgetLink();
    interrupt({ open: { name: file.name, data, run: isExample, isExample } });
  }
}

async function followLink() {
  await leaveIfPlaying();
  try {
    const open = await programIn(location.hash);
    if (open) interrupt({ open });
  } catch (error) {
    tell(error instanceof Error ? error.message : "This link cannot be opened.");
  }
}

// The menus and buttons above the prompt.

dialect.append(...contents.dialects.map((name) => new Option(name)));
dialect.addEventListener("change", () => interrupt({ cancel: true, lines: [`DIALECT ${dialect.value}`] }, dialect));
examples.append(...contents.examples.map((name) => new Option(name.replace(/\..*/, ""), name)));
examples.addEventListener("keydown", (event) => {
  // On a closed menu an arrow would choose at once, and so could reach only the first.
  if (!event.key.startsWith("Arrow") || !("showPicker" in examples)) return;
  event.preventDefault();
  examples.showPicker();
});
examples.addEventListener("change", async () => {
  const name = examples.value;
  examples.value = "";
  const response = await fetch(`examples/${name}`).catch(() => undefined);
  if (response?.ok) await open([new File([await response.blob()], name)], true);
  else tell("The example cannot be fetched.");
});
run.addEventListener("click", () => interrupt({ cancel: true, lines: ["RUN"] }));
stop.addEventListener("click", () => {
  post({ input: { stop: true } });
  line.focus({ preventScroll: true });
});
addEventListener("keydown", ({ key, ctrlKey, metaKey, target }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) run.click();

  const copies = String(getSelection()) !== "" || listing.isSelecting();
  const hasOwnCtrlC = target === line || target === canvas || target === link;
  if (key === "c" && ctrlKey && !copies && !hasOwnCtrlC) stop.click();
});

// The listing, the notice and the screen.

listing.onChange(() => {
  edited = true;
  keepDraft(store, { ...program, text: listing.text() });
  if (program.isGuest) forgetLink();
});
listing.onLeave(commitListing);
part("prompt").addEventListener("click", () => {
  // A click that ends a selection must not take the focus, which would undo it.
  if (String(getSelection()) === "") line.focus();
});
part("dismiss").addEventListener("click", () => {
  tell("");
  line.focus({ preventScroll: true });
});
part("hide").addEventListener("click", () => {
  part("picture").hidden = true;
  line.focus({ preventScroll: true });
});
part("enlarge").hidden = !document.fullscreenEnabled;
part("enlarge").addEventListener("click", async () => {
  await part("frame").requestFullscreen();
  canvas.focus();
});
part("save").addEventListener("click", () => screen.save());

// Files and links.

part("open").addEventListener("click", () => chooser.click());
chooser.addEventListener("change", async () => {
  await open([...(chooser.files ?? [])]);
  chooser.value = ""; // so that the same file can be chosen again
});
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  open([...event.dataTransfer.files]);
});
part("download").addEventListener("click", () =>
  post({ download: { ...program, text: listing.text(), name: program.name || "program.bas" } }),
);
part("download-game").addEventListener("click", async () => {
  const title = program.name.replace(/^.*\/|\.[^.]*$/g, "") || "game";
  try {
    download(await gameFile({ ...program, text: listing.text() }, title, store.kept), `${title}.html`);
  } catch {
    tell("The parts of the game cannot be fetched.");
  }
});
part("share").addEventListener("click", async () => {
  const address = location.href.split("#")[0] + (await fragmentOf({ ...program, text: listing.text() }));
  const copied = await navigator.clipboard?.writeText(address).then(
    () => true,
    () => false,
  );
  tell(
    copied ? "The link is copied. It holds the whole program." : "Copy this link. It holds the whole program.",
    address,
  );
  link.select();
});

typing.connectPad(part("pad"));

new ResizeObserver(() => post({ width: output.columns() })).observe(part("prompt"));
addEventListener("hashchange", followLink);

post({ kept: store.kept, width: output.columns() });
store.watchFiles((kept) => post({ kept }));
for (const draft of storedDrafts(store)) post({ draft });
line.focus();
await followLink();
