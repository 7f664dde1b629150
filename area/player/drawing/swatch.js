// Small samples of layers' styles, for legends.

import { element } from "../dom.js";
import { Painter } from "./painter.js";

/** A sample of a layer's style, 14 pixels square. */
export function swatchLayer(style) {
  const shapes = {
    markers: { points: [[7, 7]], size: style.swatchSize ?? 8 },
    lines: {
      paths: [
        [
          [1, 11],
          [13, 3],
        ],
      ],
      width: style.swatchWidth ?? 1.6,
      opacity: 1,
    },
    surface: {
      points: [
        [1, 13],
        [13, 13],
        [7, 1],
      ],
      triangles: [[0, 1, 2]],
      opacity: 0.55,
    },
  };
  return { ...style, ...shapes[style.kind] };
}

/** A small picture of a layer's style, for a legend. */
export function swatch(style) {
  const painter = new Painter(element("canvas", { class: "ap-swatch", "aria-hidden": "true" }));
  painter.begin(14, 14, 3);
  painter.paint([swatchLayer(style)]);
  return painter.canvas;
}

/** Elements for a list of [name, style]. A heading has no style. */
export function legendEntries(entries) {
  return entries.map(([name, style]) => element("span", {}, style && swatch(style), name));
}
