// The playground: it joins the page's parts to the engine.

import { connectControls, offerSpeeds } from "./controls.js";
import { download, element } from "./elements.js";
import { startEngine } from "./engine.js";
import { base64, fragmentOf, programIn } from "./links.js";
import { Output } from "./output.js";
import { Screen } from "./screen.js";
import { Speaker } from "./speaker.js";
import { Shelf } from "./storage.js";
import { Typing } from "./typing.js";

/** @param {string} id */
const part = (id) => element(id, HTMLElement);
const [run, stop] = ["run", "stop"].map((id) => element(id, HTMLButtonElement));
const [line, link, chooser] = ["line", "link", "file"].map((id) => element(id, HTMLInputElement));
const [dialect, examples, speed] = ["dialect", "examples", "speed"].map((id) => element(id, HTMLSelectElement));
const listing = element("listing", HTMLTextAreaElement);
const canvas = element("screen", HTMLCanvasElement);

/**
 * @param {string} text or nothing, to hide the notice
 * @param {string} address to show beside it
 */
function tell(text, address = "") {
  [part("notice").hidden, link.hidden, link.value] = [!text, !address, address];
  part("message").textContent = text;
}

/** @type {{dialects: string[], examples: string[], engineSize: number}} */
const contents = await (await fetch("contents.json")).json();
const shelf = new Shelf(tell);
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

/** @type {import("./engine.js").Listing} */
let program = { text: "", dialect: "", name: "" };
let edited = false;

/** @param {import("./engine.js").Reply} reply */
function hear(reply) {
  if (reply.progress) element("progress", HTMLProgressElement).value = reply.progress;
  if (reply.failed) tell(`The engine has stopped: ${reply.failed}. Reload the page; your program is kept.`);
  if (reply.print) output.print(reply.print);
  if (reply.text) part("text").textContent = reply.text;
  if (reply.speed) showSpeed(reply.speed);
  if (reply.keep) keep(reply.keep);
  if (reply.download) download(new Blob([reply.download.text]), reply.download.name);
  if (reply.opened) part("picture").hidden = true;
  if (reply.edited && !edited) shelf.keep({ draft: null });
  if (reply.program) {
    // Once a link's program has been changed it is the visitor's own, and a reload should bring that.
    if (program.isGuest && !reply.program.isGuest) history.replaceState(null, "", location.pathname + location.search);
    program = reply.program;
    dialect.value = program.dialect;
    if (!edited) listing.value = program.text;
  }
  speaker.obey(reply);
  typing.hear(reply);
  if (reply.ask || reply.busy) {
    [part("loading").hidden, run.disabled, stop.disabled] = [true, false, Boolean(reply.ask?.isCommand)];
    part("mark").replaceChildren();
    output.flush();
    sign.print(reply.ask?.sign ?? "");
    sign.flush();
    line.placeholder = reply.ask && !reply.ask.isCommand && !part("sign").textContent ? "type here; Ctrl-D ends the input" : "";
    if (reply.ask && document.activeElement === canvas) line.focus({ preventScroll: true });
  }
}

/** @param {Record<string, string | null>} changes */
function keep(changes) {
  const kept = shelf.keep(changes);
  if (Object.keys(kept).length > 0) post({ kept });
}

function commitListing() {
  if (!edited) return;
  edited = false;
  program.text = listing.value;
  post({ edit: listing.value });
}

/** @param {import("./engine.js").Request} request */
function send(request) {
  if (request.lines || request.open) commitListing();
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
async function open(files, start = false) {
  for (const file of files) {
    if (file.size > 8 << 20) tell(`${file.name} is too large: the limit is 8 MB.`);
    else interrupt({ open: { name: file.name, data: base64(new Uint8Array(await file.arrayBuffer())), run: start } });
  }
}

async function followLink() {
  try {
    const open = await programIn(location.hash);
    if (open) interrupt({ open });
  } catch (error) {
    tell(error instanceof Error ? error.message : "This link cannot be opened.");
  }
}

function columns() {
  const pen = document.createElement("canvas").getContext("2d");
  if (pen) pen.font = `${getComputedStyle(part("prompt")).fontSize} monospace`;
  return Math.max(Math.floor(part("output").clientWidth / (pen?.measureText("0").width ?? 10)) - 1, 20);
}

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
  const copies = String(getSelection()) !== "" || (target === listing && listing.selectionStart !== listing.selectionEnd);
  if (key === "Enter" && (ctrlKey || metaKey)) run.click();
  if (key === "c" && ctrlKey && !copies && target !== line && target !== canvas && target !== link) stop.click();
});
listing.addEventListener("input", () => {
  edited = true;
  shelf.keep({ draft: listing.value });
});
listing.addEventListener("blur", commitListing);
part("prompt").addEventListener("click", () => String(getSelection()) || line.focus());
part("dismiss").addEventListener("click", () => {
  tell("");
  line.focus({ preventScroll: true });
});
part("hide").addEventListener("click", () => {
  part("picture").hidden = true;
  line.focus({ preventScroll: true });
});
part("enlarge").hidden = !document.fullscreenEnabled;
part("enlarge").addEventListener("click", () => part("frame").requestFullscreen().then(() => canvas.focus()));
part("save").addEventListener("click", () => screen.save());
part("open").addEventListener("click", () => chooser.click());
chooser.addEventListener("change", () => open([...(chooser.files ?? [])]).then(() => (chooser.value = "")));
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  open([...event.dataTransfer.files]);
});
part("download").addEventListener("click", () => post({ download: { ...program, text: listing.value, name: program.name || "program.bas" } }));
part("share").addEventListener("click", async () => {
  const address = location.href.split("#")[0] + (await fragmentOf({ ...program, text: listing.value }));
  const copied = await navigator.clipboard?.writeText(address).then(() => true, () => false);
  tell(copied ? "The link is copied. It holds the whole program." : "Copy this link. It holds the whole program.", address);
  link.select();
});
for (const key of part("pad").querySelectorAll("button")) {
  key.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    typing.touch(key.value, true);
  });
  for (const type of ["pointerup", "pointercancel"]) key.addEventListener(type, () => typing.touch(key.value, false));
}
new ResizeObserver(() => post({ width: columns() })).observe(part("prompt"));
addEventListener("hashchange", followLink);

post({ kept: shelf.kept, width: columns() });
shelf.watchFiles((kept) => post({ kept }));
if (shelf.kept.draft) post({ edit: shelf.kept.draft });
line.focus();
await followLink();
