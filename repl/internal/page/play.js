// play.html: it runs the program in its link.

import { programIn } from "./links.js";
import { keepOffline } from "./offline.js";
import { Player, tell } from "./player.js";

addEventListener("hashchange", () => location.reload());

try {
  const program = await programIn(location.hash);
  if (!program) throw new Error("This link has no program in it.");
  /** @type {{engineSize: number}} */
  const contents = await (await fetch("contents.json")).json();
  const player = new Player(contents.engineSize, program);
  // A new version is for the next visit: a game is no place to tell of it.
  player.onStart = () => keepOffline(() => {});
} catch (error) {
  tell(error instanceof Error ? error.message : "This link cannot be opened.");
}
