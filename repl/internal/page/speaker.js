/**
 * A message from the program. A tone is its hertz and its seconds.
 * @typedef {{tone?: [number, number], hush?: boolean, speed?: string, text?: string}} Event
 */

const loudness = 0.08;
/** How long a tone waits after a silence, so that the next is in time to follow it. */
const lead = 0.03;

/** Plays square waves, one after another. */
export class Speaker {
  /** @type {AudioContext | undefined} */
  #audio;
  /** @type {Set<OscillatorNode>} */
  #playing = new Set();
  #quietAt = 0;
  #tell;
  #blocked = false;

  /** @param {(blocked: boolean) => void} tell hears whether the browser wants a click before it makes a sound */
  constructor(tell) {
    this.#tell = tell;
    // A touch counts as the visitor's consent only when the finger is lifted.
    for (const type of ["keydown", "pointerup"]) addEventListener(type, () => this.#unlock());
  }

  /** Starts the sound ahead of any tone, since iOS lets it start only while a touch or a key is being handled. */
  async #unlock() {
    this.#audio ??= new AudioContext();
    if (this.#audio.state !== "running") await this.#audio.resume();
    if (this.#blocked) this.#tell(false);
    this.#blocked = false;
  }

  /** @param {Event} event */
  obey({ tone, hush }) {
    if (tone) this.#play(...tone);
    if (!hush) return;
    for (const wave of this.#playing) wave.stop();
    this.#quietAt = 0;
  }

  /**
   * @param {number} hertz
   * @param {number} seconds
   */
  #play(hertz, seconds) {
    this.#audio ??= new AudioContext();
    const audio = this.#audio;
    if (audio.state === "suspended" && !navigator.userActivation?.hasBeenActive) {
      this.#blocked = true;
      this.#tell(true); // tones that were kept for later would be out of step
      return;
    }
    const start = this.#quietAt > audio.currentTime ? this.#quietAt : audio.currentTime + lead;
    this.#quietAt = start + seconds;
    if (hertz === 0) return; // a rest

    const wave = new OscillatorNode(audio, { type: "square", frequency: hertz });
    wave.connect(new GainNode(audio, { gain: loudness })).connect(audio.destination);
    wave.addEventListener("ended", () => this.#playing.delete(wave));
    wave.start(start);
    wave.stop(this.#quietAt);
    this.#playing.add(wave);
  }
}
