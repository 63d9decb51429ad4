// The keys, the mouse and the speed, as messages to the program.

/**
 * @typedef {{text?: string, scan: number, released?: boolean}} Stroke
 * @typedef {{key?: Stroke, mouse?: {x: number, y: number, buttons: number}, speed?: string, stop?: boolean}} Input
 */

/** The keys of the PC in the order of their scan codes, from 1. */
const keyOrder = `Escape Digit1 Digit2 Digit3 Digit4 Digit5 Digit6 Digit7 Digit8 Digit9 Digit0 Minus Equal Backspace
  Tab KeyQ KeyW KeyE KeyR KeyT KeyY KeyU KeyI KeyO KeyP BracketLeft BracketRight Enter
  ControlLeft KeyA KeyS KeyD KeyF KeyG KeyH KeyJ KeyK KeyL Semicolon Quote Backquote
  ShiftLeft Backslash KeyZ KeyX KeyC KeyV KeyB KeyN KeyM Comma Period Slash ShiftRight NumpadMultiply
  AltLeft Space CapsLock F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 NumLock ScrollLock
  Numpad7 Numpad8 Numpad9 NumpadSubtract Numpad4 Numpad5 Numpad6 NumpadAdd
  Numpad1 Numpad2 Numpad3 Numpad0 NumpadDecimal`.split(/\s+/);

/**
 * INKEY$'s codes for keys with no character: alone, with Ctrl, and with Alt. The first is also the scan code.
 * @type {Record<string, number[] | undefined>}
 */
const cursorKeys = {
  Home: [71, 119, 151],
  ArrowUp: [72, 141, 152],
  PageUp: [73, 132, 153],
  ArrowLeft: [75, 115, 155],
  ArrowRight: [77, 116, 157],
  End: [79, 117, 159],
  ArrowDown: [80, 145, 160],
  PageDown: [81, 118, 161],
  Insert: [82, 146, 162],
  Delete: [83, 147, 163],
};

/** @type {Record<string, number | undefined>} the scan codes of keys that the first PC lacked */
const laterKeys = { NumpadEnter: 28, ControlRight: 29, NumpadDivide: 53, AltRight: 56, F11: 87, F12: 88 };

/** @type {Record<string, string | undefined>} */
const controls = { Enter: "\r", Backspace: "\b", Tab: "\t", Escape: "\x1b" };

/**
 * Returns the code that follows CHR$(0) in INKEY$, or 0 if the key gives a character or nothing.
 * @param {KeyboardEvent} event
 * @param {number} scan
 */
function extendedCode(event, scan) {
  const { key, altKey, ctrlKey, shiftKey } = event;
  const cursorCodes = cursorKeys[key];
  if (cursorCodes) {
    const [alone, withCtrl, withAlt] = cursorCodes;
    if (altKey) return withAlt;
    return ctrlKey ? withCtrl : alone;
  }
  if (/^F([1-9]|1[0-2])$/.test(key)) {
    const number = Number(key.slice(1));
    // F11 and F12 came with a later keyboard, and their codes do not follow on.
    const [alone, withShift, withCtrl, withAlt] = number > 10 ? [122, 124, 126, 128] : [58, 83, 93, 103];
    if (altKey) return withAlt + number;
    if (ctrlKey) return withCtrl + number;
    return (shiftKey ? withShift : alone) + number;
  }
  if (!altKey || event.getModifierState("AltGraph")) return 0;
  if (/^[a-z]$/i.test(key)) return scan;
  const digitsWithAlt = 118; // is added to the scan code
  const isTopRowDigit = /^\d$/.test(key) && event.code.startsWith("Digit");
  return isTopRowDigit ? scan + digitsWithAlt : 0;
}

/**
 * Returns a key going down, with what INKEY$ gives for it.
 * @param {KeyboardEvent} event
 * @returns {Stroke}
 */
export function strokeOf(event) {
  const { key, code } = event;
  const scan = cursorKeys[key]?.[0] ?? laterKeys[code] ?? keyOrder.indexOf(code) + 1;
  const isCharacter = [...key].length === 1;
  const composed = event.getModifierState("AltGraph"); // Windows reports AltGr as Ctrl and Alt
  let text = controls[key] ?? (isCharacter ? key : "");
  const extended = extendedCode(event, scan);
  if (extended) {
    text = "\0" + String.fromCharCode(extended);
  } else if (event.ctrlKey && !composed && isCharacter) {
    const control = key.toUpperCase().charCodeAt(0) % 32;
    text = control === 0 ? "" : String.fromCharCode(control);
  }
  return { text, scan };
}

/**
 * Sends what is done with the keys and the mouse while a canvas has the focus.
 * @param {HTMLCanvasElement} canvas
 * @param {(input: Input) => void} send
 */
export function connectControls(canvas, send) {
  /** @type {Set<number>} */
  const held = new Set();
  /** @param {number} scan */
  const release = (scan) => {
    if (held.delete(scan)) send({ key: { scan, released: true } });
  };

  canvas.addEventListener("keydown", (event) => {
    const isBrowsersKey = event.metaKey || (event.ctrlKey && /^[-+=0lrtvw]$/i.test(event.key));
    const leavesCanvas = event.shiftKey && event.key === "Tab";
    if (isBrowsersKey || leavesCanvas) return;
    event.preventDefault();
    const key = strokeOf(event);
    held.add(key.scan);
    const isCtrlC = key.text === "\x03";
    send(isCtrlC ? { stop: true } : { key });
  });
  canvas.addEventListener("keyup", (event) => release(strokeOf(event).scan));
  canvas.addEventListener("blur", () => held.forEach(release));

  /** @param {PointerEvent} event */
  const point = (event) => {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    if (event.type === "pointerdown") canvas.setPointerCapture(event.pointerId);
    const x = (event.clientX - left) / width;
    const y = (event.clientY - top) / height;
    send({ mouse: { x, y, buttons: event.buttons } });
  };
  canvas.addEventListener("pointerdown", point);
  canvas.addEventListener("pointermove", point);
  canvas.addEventListener("pointerup", point);
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
}

/**
 * Fills a list with the speeds, and returns what shows the one in force.
 * @param {HTMLSelectElement} list
 * @param {(input: Input) => void} send
 * @returns {(speed: string) => void}
 */
export function offerSpeeds(list, send) {
  const speeds = [
    ["auto", "Automatic"],
    ["xt", "XT"],
    ["at", "AT"],
    ["386", "386"],
    ["486", "486"],
    ["max", "Fastest"],
  ];
  list.append(...speeds.map(([value, name]) => new Option(name, value)));
  list.addEventListener("change", () => send({ speed: list.value }));
  return (speed) => {
    const isListed = [...list.options].some(({ value }) => value === speed);
    if (!isListed) list.append(new Option(`${speed} a second`, speed));
    list.value = speed;
  };
}
