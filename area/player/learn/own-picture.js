// The picture of a slide of one's own: Explore's or Compare's view, in a player of its own inside the lesson's.

import { element } from "../dom.js";
import { loadStoredView } from "../stored-view.js";

// The lesson's keys go from slide to slide, so the run gets others.
const RUN_KEYS = { p: " ", b: " ", ".": " ", ArrowDown: "ArrowRight", ArrowUp: "ArrowLeft" };
const KEY_NAMES = { play: "P", back: "↑", forward: "↓" };
const SAME_KEYS = ["n", "i", "+", "=", "-", "Escape"];

export class OwnPicture {
  node = element("div", { class: "ap-own-picture" });
  /** The sliders stand beside the picture, under the words. */
  sliders = element("div", { class: "ap-own-sliders" });
  /** @type {Sent.StoredView | null} */
  stored = null;

  constructor(host) {
    this.host = host;
  }

  /** @param {Sent.StoredView | null} stored */
  async load(stored) {
    this.clear();
    this.stored = stored;
    if (!stored?.run) return;
    const { bytes, host } = await loadStoredView(stored, this.host.payload, stored.options);
    if (this.stored !== stored) return;
    this.player = this.host.newPlayer(this.node, {
      ...host,
      isNested: true,
      sliderPlace: this.sliders,
      keyNames: KEY_NAMES,
    });
    this.player.show(bytes);
  }

  get keys() {
    const own = this.player?.view.keys ?? {};
    const pairs = [...Object.entries(RUN_KEYS), ...SAME_KEYS.map((key) => [key, key])];
    return Object.fromEntries(pairs.filter(([, meant]) => own[meant]).map(([key, meant]) => [key, own[meant]]));
  }

  /** A question has been opened or answered. */
  followQuestion() {
    this.player?.view.curveSwitch?.showTimeline();
  }

  followTheme() {
    this.player?.show(this.player.bytes);
  }

  clear() {
    this.player?.destroy();
    this.player = null;
    this.stored = null;
  }
}
