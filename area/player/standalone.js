// The start of an exported run (standalone.py).

import { onThemeChange, openEmbedded } from "./embedded.js";
import { Player } from "./player.js";
import { loadStoredView } from "./stored-view.js";

async function startStandalone() {
  const { payload, opening } = await openEmbedded();
  const { bytes, host } = await loadStoredView(opening, payload, location.hash.slice(1) || opening.options);
  const player = new Player(document.body, host);
  player.show(bytes);
  onThemeChange(() => player.show(player.bytes));
}

startStandalone();
