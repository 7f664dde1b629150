// The start of an exported run (standalone.py).

import { onThemeChange, openEmbedded } from "./embedded.js";
import { Player } from "./player.js";
import { unpack } from "./unpack.js";

async function startStandalone() {
  const { payload, options, names } = await openEmbedded();
  const bytes = await payload("run");
  const explanation = names.includes("explanation") ? unpack(await payload("explanation")) : null;
  const player = new Player(document.body, { standalone: true, options, explanation });
  player.show(bytes);
  onThemeChange(() => player.show(bytes));
}

startStandalone();
