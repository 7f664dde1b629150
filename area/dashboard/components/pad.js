// The Streamlit component that holds a pad in a sidebar. Streamlit calls it again when the data or the theme changes.

import { element } from "../../player/dom.js";
import { applyPalette, paletteFor } from "../../player/drawing/palette.js";
import { Pad } from "../../player/pad/pad.js";

/** @type {WeakMap<HTMLElement, {pad: Pad, root: HTMLElement}>} */
const mounted = new WeakMap();

export default function mountPad({ data, parentElement, setTriggerValue }) {
  if (!mounted.has(parentElement)) {
    const pad = new Pad(() => {});
    pad.isEditable = true;
    mounted.set(parentElement, {
      pad,
      root: parentElement.appendChild(element("div", { class: "ap-sidebar-pad" }, pad.node)),
    });
  }
  const { pad, root } = mounted.get(parentElement);
  const palette = paletteFor(root);
  applyPalette(root, palette);
  pad.onDrawn = (cells) => setTriggerValue("cells", cells);
  pad.load(JSON.parse(new TextDecoder().decode(data)), palette);
  pad.node.dataset.objectives = String(pad.count);
  return () => {
    mounted.delete(parentElement);
    pad.destroy();
    root.remove();
  };
}
