// What the viewer chose to see. It lives in the link's fragment, which the browser changes without a rerun.

import { upTo } from "../numbers.js";
import { TOGGLES } from "./styles.js";

const HIDDEN_AT_FIRST = TOGGLES.filter((toggle) => toggle.hiddenAtFirst).map(({ id }) => id);

/** The fragment that the page was opened with, once: Streamlit may have dropped it before the player starts. */
function openingFragment() {
  const opened = new URL(performance.getEntriesByType("navigation")[0]?.name ?? location.href);
  const fresh = !window.areaFragmentRead && opened.pathname === location.pathname;
  window.areaFragmentRead = true;
  return new URLSearchParams((location.hash || (fresh ? opened.hash : "")).slice(1));
}

export class ViewOptions {
  constructor() {
    const fragment = openingFragment();
    const list = (name) => fragment.get(name)?.split(".") ?? [];
    this.raw = fragment.get("space") === "raw";
    this.hidden = new Set([...HIDDEN_AT_FIRST.filter((id) => !list("show").includes(id)), ...list("hide")]);
    this.scatter = fragment.has("axes") ? list("axes").map((number) => number - 1) : null;
    this.curve = fragment.get("curve");
    this.generation = /^\d+$/.test(fragment.get("generation")) ? Number(fragment.get("generation")) : null;
  }

  /** The objectives to show as a scatter, or null for parallel coordinates. */
  shown(count) {
    if (count <= 3) return upTo(count);
    const { scatter } = this;
    const valid = [2, 3].includes(scatter?.length) && scatter.every((k) => Number.isInteger(k) && k >= 0 && k < count);
    return valid ? scatter : null;
  }

  save = () => {
    const changed = (hidden) => TOGGLES.filter(({ id, hiddenAtFirst = false }) => this.hidden.has(id) === hidden && hiddenAtFirst !== hidden);
    const parts = {
      generation: this.generation,
      space: this.raw ? "raw" : null,
      show: changed(false).map(({ id }) => id).join("."),
      hide: changed(true).map(({ id }) => id).join("."),
      axes: this.scatter?.map((k) => k + 1).join("."),
      curve: this.curve,
    };
    const fragment = String(new URLSearchParams(Object.entries(parts).filter(([, value]) => value != null && value !== "")));
    if (fragment === location.hash.slice(1)) return;
    history.replaceState(history.state, "", location.href.split("#")[0] + (fragment && `#${fragment}`));
  };
}
