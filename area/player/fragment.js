// The link's fragment, in which a view keeps what the viewer chose to see. The browser changes it without a rerun.

import { upTo } from "./numbers.js";

// Streamlit drops the fragment whenever it rewrites the settings, so a view puts it back.
export const FRAGMENT_REFRESH_MILLISECONDS = 400;

/** @type {{prefix: string, fragment: string} | null} */
let assignedFragment = null;

/**
 * For a page that opens one view after another. The next view starts from `fragment`, whatever the address says, and
 * what it writes comes after `prefix`. A `prefix` of null ends this.
 */
export function assignFragment(prefix, fragment = "") {
  assignedFragment = prefix === null ? null : { prefix, fragment };
}

/** The fragment that the page was opened with, once: Streamlit may have dropped it before the player starts. */
export function readFragment(fallback = "") {
  if (assignedFragment) return new URLSearchParams(assignedFragment.fragment);
  const opened = new URL(performance.getEntriesByType("navigation")[0]?.name ?? location.href);
  const fresh = !window.areaFragmentRead && opened.pathname === location.pathname;
  window.areaFragmentRead = true;
  return new URLSearchParams((location.hash || (fresh ? opened.hash : "")).slice(1) || fallback);
}

/** What a view starts from. The address belongs to the lesson, if the view is nested in one. */
export function openingFragment({ options = "", isNested = false }) {
  return isNested ? new URLSearchParams(options) : readFragment(options);
}

/** The fragment that holds `parts`, but for the empty ones. */
export function fragmentOf(parts) {
  const given = Object.entries(parts).filter(([, value]) => (value ?? "") !== "");
  return String(new URLSearchParams(given));
}

export function writeFragment(own) {
  const fragment = [assignedFragment?.prefix, own].filter(Boolean).join("&");
  if (fragment !== location.hash.slice(1)) changeAddress("replaceState", fragment);
}

/** Makes the browser's Back return to the present address. */
export function markHistory() {
  changeAddress("pushState", location.hash.slice(1));
}

/** @param {"pushState" | "replaceState"} method */
function changeAddress(method, fragment) {
  try {
    history[method](history.state, "", location.href.split("#")[0] + (fragment && `#${fragment}`));
  } catch (error) {
    // A sandboxed frame may not change its address. The view works without.
    if (!(error instanceof DOMException)) throw error;
  }
}

/** The objectives to show as a scatter, or null for parallel coordinates. `wanted` may come from a link. */
export function scatterOf(wanted, count) {
  if (count <= 3) return upTo(count);
  const valid = [2, 3].includes(wanted?.length) && wanted.every((k) => Number.isInteger(k) && k >= 0 && k < count);
  return valid ? wanted : null;
}
