// The legend of a panel: its named layers that have something to draw.

import { shade } from "../drawing/palette.js";

/**
 * A list of [name, style]. The heading of a colour scale has no style.
 * @param {Sent.Layer[]} layers
 */
export function legendOf(layers, palette) {
  return layers.flatMap(
    /** @returns {any[][]} */ (layer) => {
      if (!layer.name || !layer.points.length) return [];
      if (layer.shades) {
        const look = { kind: "markers", symbol: layer.symbol, outline: palette.muted };
        const style = (k) => ({ ...look, colour: shade(k / 2, palette) });
        return [[`${layer.name}:`, null], ...layer.scale.map((name, k) => [name, style(k)])];
      }
      const isSurface = layer.kind === "region" || layer.triangles?.length > 0;
      const kind = layer.kind === "markers" ? "markers" : isSurface ? "surface" : "lines";
      const { symbol, open, dashed, opacity, width } = layer;
      return [[layer.name, { kind, symbol, open, dashed, width, opacity, colour: palette[layer.colour] }]];
    },
  );
}
