// The script of a one-file game. cmd/site bundles it with all that it imports, and game-file.js puts it in a page.

import { element } from "./elements.js";
import { unbase64 } from "./links.js";
import { Player } from "./player.js";

/** @type {import("./game-file.js").Game} */
const game = JSON.parse(element("game", HTMLScriptElement).text);
new Player({ worker: game.worker, engine: new Blob([unbase64(game.engine)]) }, game.program, game.files);
