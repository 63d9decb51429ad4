// The window: a screen whose messages come through a socket.

import { element } from "./elements.js";
import { connectControls, offerSpeeds } from "./controls.js";
import { Screen } from "./screen.js";
import { Speaker } from "./speaker.js";

const canvas = element("screen", HTMLCanvasElement);
const status = element("status", HTMLElement);
const stop = element("stop", HTMLButtonElement);
const speed = element("speed", HTMLSelectElement);

const screen = new Screen(canvas);
const speaker = new Speaker((blocked) => {
  status.textContent = blocked ? "Click or press a key to hear the sound." : "";
});
const socket = new WebSocket(new URL("socket", location.href.replace("http", "ws")));
socket.binaryType = "arraybuffer";

/** @param {import("./controls.js").Input} input */
function send(input) {
  if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(input));
}

const showSpeed = offerSpeeds(speed, send);
connectControls(canvas, send);

socket.addEventListener("open", () => {
  status.textContent = "";
  canvas.focus();
});

socket.addEventListener("message", ({ data }) => {
  if (data instanceof ArrayBuffer) {
    screen.update(data);
    return;
  }
  /** @type {import("./speaker.js").Event} */
  const event = JSON.parse(data);
  speaker.obey(event);
  if (event.speed) showSpeed(event.speed);
  if (event.text) element("text", HTMLElement).textContent = event.text;
});

socket.addEventListener("close", () => {
  speaker.obey({ hush: true });
  status.textContent = "The program has ended.";
  stop.disabled = true;
  speed.disabled = true;
});

stop.addEventListener("click", () => send({ stop: true }));
element("save", HTMLButtonElement).addEventListener("click", () => screen.save());
for (const type of ["click", "change"]) {
  // The keys are the program's, but a list that has just been opened needs them.
  addEventListener(type, (event) => {
    if (event.target !== speed || type === "change") canvas.focus();
  });
}
