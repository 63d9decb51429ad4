/** The 1 is the version of the keys and their values, which docs/playground.md gives. */
const prefix = "basic.1.";

/** The browser's storage. If that fails, it says so once, and the prompt goes on. */
export class Store {
  /** @type {Record<string, string>} as this tab last read or wrote it */
  kept = Object.create(null);
  #warn;

  /** @param {(text: string) => void} warn */
  constructor(warn) {
    this.#warn = warn;
    this.#attempt(() => {
      for (let i = 0; i < localStorage.length; i++) {
        const key = localStorage.key(i) ?? "";
        if (key.startsWith(prefix)) this.kept[key.slice(prefix.length)] = localStorage.getItem(key) ?? "";
      }
    });
  }

  /**
   * Reports each file that another tab writes, so that SAVE here knows what it would replace.
   * @param {(kept: Record<string, string>) => void} report
   */
  watchFiles(report) {
    addEventListener("storage", ({ key, newValue }) => {
      if (!key?.startsWith(`${prefix}file.`) || newValue === null) return;
      report({ [key.slice(prefix.length)]: newValue });
    });
  }

  /**
   * Tells whether some work with the storage has succeeded.
   * @param {() => void} work
   */
  #attempt(work) {
    try {
      work();
      return true;
    } catch {
      this.#warn(
        "This browser's storage is full or turned off, so your work may not outlast the tab. Download keeps a copy.",
      );
      this.#warn = () => {};
      return false;
    }
  }

  /**
   * Stores some values, and removes those that are null. It returns any that it has set aside.
   * @param {Record<string, string | null>} changes
   */
  keep(changes) {
    /** @type {Record<string, string>} */
    const aside = {};
    const { program, ...others } = changes;
    let lostAside = false;
    for (const [key, value] of Object.entries(others)) {
      const stored = this.#attempt(() => this.#write(key, value));
      if (!stored && key.startsWith("aside.")) lostAside = true;
    }

    // The program goes last. If the one that it replaces could not be set aside, that one stays where it is.
    if (program !== undefined && !lostAside) {
      this.#attempt(() => {
        this.#spareOtherTab(aside);
        this.#write("program", program);
      });
    }
    return aside;
  }

  /**
   * @param {string} key
   * @param {string | null} value
   */
  #write(key, value) {
    if (value === null) {
      delete this.kept[key];
      localStorage.removeItem(prefix + key);
      return;
    }
    this.kept[key] = value;
    localStorage.setItem(prefix + key, value);
  }

  /** @param {Record<string, string>} aside gets the program that another tab has stored */
  #spareOtherTab(aside) {
    const theirs = localStorage.getItem(prefix + "program");
    if (!theirs?.startsWith("{") || theirs === this.kept.program) return;
    const key = `aside.${Date.now()}`;
    // This puts one more field at the front of their JSON object.
    aside[key] = `{"changed":${Date.now()},${theirs.slice(1)}`;
    localStorage.setItem(prefix + key, aside[key]);
  }
}
