import { download } from "./elements.js";

/** A canvas that follows the frames which the Go package wire describes. */
export class Screen {
  #canvas;
  #pixels = new Uint8Array();
  #colours = new Uint32Array(256);
  #image = new ImageData(1, 1);
  #waiting = false;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.#canvas = canvas;
  }

  /** @param {ArrayBuffer} frame */
  update(frame) {
    const bytes = new Uint8Array(frame);
    let at = 0;
    const number = () => bytes[at++] | (bytes[at++] << 8);
    const [width, height, colours] = [number(), number(), number()];
    if (width !== this.#image.width || height !== this.#image.height) {
      this.#image = new ImageData(width, height);
      this.#pixels = new Uint8Array(width * height);
    }
    const palette = new Uint8Array(this.#colours.buffer);
    for (let i = 0; i < colours; i++) palette.set([bytes[at++], bytes[at++], bytes[at++], 255], 4 * i);
    while (at < bytes.length) {
      const [y, x, length] = [number(), number(), number()];
      this.#pixels.set(bytes.subarray(at, (at += length)), y * width + x);
    }
    if (!this.#waiting) requestAnimationFrame(() => this.#paint());
    this.#waiting = true;
  }

  #paint() {
    const [image, pixels, colours] = [this.#image, this.#pixels, this.#colours];
    const shown = new Uint32Array(image.data.buffer);
    for (let i = 0; i < pixels.length; i++) shown[i] = colours[pixels[i]];
    if (this.#canvas.width !== image.width || this.#canvas.height !== image.height) {
      [this.#canvas.width, this.#canvas.height] = [image.width, image.height];
    }
    this.#canvas.getContext("2d")?.putImageData(image, 0, 0);
    this.#waiting = false;
  }

  /** Downloads the picture, with one pixel for each of the mode's. */
  save() {
    this.#canvas.toBlob((file) => file && download(file, "picture.png"));
  }
}
