// A view whose runs were made beforehand: that of an exported file, or of a slide. It asks nothing of Python.

import { unpack } from "./unpack.js";

/**
 * The `bytes` that a player is to show first, and its `host`. `fragment` is what it starts from.
 * @param {Sent.StoredView} stored
 * @param {(name: string) => Promise<Uint8Array>} payload
 */
export async function loadStoredView(stored, payload, fragment) {
  const part = async (name) => (name ? unpack(await payload(name)) : null);
  const [explanation, steps, moves] = await Promise.all([stored.explanation, stored.steps, stored.sliders].map(part));
  /** @type {Sent.Slider[]} */
  const all = moves?.sliders ?? [];
  const key = new URLSearchParams(fragment).get("slider");
  const stop = all.flatMap(({ stops }) => stops).find((each) => key && each.key === key) ?? null;
  const sliders = moves && { all, stop, bytesOf: (each) => payload(each?.run ?? stored.run) };
  const host = { standalone: true, options: fragment, explanation, steps, sliders };
  return { bytes: await payload(stop?.run ?? stored.run), host };
}
