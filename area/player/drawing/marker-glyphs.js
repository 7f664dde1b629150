// Plotly makes its 3D markers by tracing characters of the system's font, so their size and shape would differ from
// one system to the next. While it traces them, ours are drawn in their place. It keeps the outlines from then on.

import { Painter } from "./painter.js";

/** Plotly's name of each symbol, by the character that it traces. */
const MARKER_GLYPHS = new Map([
  ["●", "circle"],
  ["○", "circle-open"],
  ["■", "square"],
  ["□", "square-open"],
  ["◆", "diamond"],
  ["◇", "diamond-open"],
  ["+", "cross"],
  ["❌", "x"],
]);
const GLYPH_STROKE = 0.14; // of a marker's size

export const GLYPH_SYMBOLS = [...MARKER_GLYPHS.values()];

/** Calls `plot`, which must use every symbol. Each marker is one em large. */
export function withOwnGlyphs(plot) {
  const { prototype } = CanvasRenderingContext2D;
  const { fillText } = prototype;
  prototype.fillText = function (text, x, y, ...rest) {
    const name = MARKER_GLYPHS.get(text.trim());
    if (!name) return fillText.call(this, text, x, y, ...rest);
    const [symbol, open] = name.split("-");
    const size = Number(this.font.match(/([\d.]+)px/)[1]);
    const look = { symbol, open, size, width: GLYPH_STROKE * size, colour: this.fillStyle };
    new Painter(this.canvas, this).paint([{ kind: "markers", points: [[x + size / 4, y - size / 2]], ...look }]);
  };
  try {
    plot();
  } finally {
    prototype.fillText = fillText;
  }
}
