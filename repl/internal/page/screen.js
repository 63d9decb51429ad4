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
    /** @param {number} count */
    const take = (count) => {
      at += count;
      return bytes.subarray(at - count, at);
    };
    const number = () => {
      const [low, high] = take(2);
      return low | (high << 8);
    };

    const width = number();
    const height = number();
    const colours = number();
    if (width !== this.#image.width || height !== this.#image.height) {
      this.#image = new ImageData(width, height);
      this.#pixels = new Uint8Array(width * height);
    }

    // Each colour is kept as a canvas has it: a byte each of red, green, blue and opacity.
    const palette = new Uint8Array(this.#colours.buffer);
    for (let i = 0; i < colours; i++) palette.set([...take(3), 255], 4 * i);

    while (at < bytes.length) {
      const y = number();
      const x = number();
      const length = number();
      this.#pixels.set(take(length), y * width + x);
    }

    // Frames that come faster than the browser draws are painted together.
    if (!this.#waiting) requestAnimationFrame(() => this.#paint());
    this.#waiting = true;
  }

  #paint() {
    const image = this.#image;
    const pixels = this.#pixels;
    const colours = this.#colours;
    const shown = new Uint32Array(image.data.buffer);
    for (let i = 0; i < pixels.length; i++) shown[i] = colours[pixels[i]];
    if (this.#canvas.width !== image.width || this.#canvas.height !== image.height) {
      this.#canvas.width = image.width;
      this.#canvas.height = image.height;
    }
    this.#canvas.getContext("2d")?.putImageData(image, 0, 0);
    this.#waiting = false;
  }

  /** Downloads the picture, with one pixel for each of the mode's. */
  save() {
    this.#canvas.toBlob((file) => {
      if (file) download(file, "picture.png");
    });
  }
}
