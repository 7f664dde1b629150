// Layers (see painter.js) as Plotly traces.

import { glSceneOf } from "./gl-scene.js";
import { GLYPH_SYMBOLS } from "./marker-glyphs.js";

const AXIS_KEYS = ["x", "y", "z"];
// WebGL draws a marker of one em this much larger than its nominal size.
const ENLARGEMENT_IN_3D = 4;

/** Plotly reads tags and entities in its labels. */
export const plotlyText = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll("$", "&#36;");

function coordinates(points, dimensions) {
  return Object.fromEntries(
    AXIS_KEYS.slice(0, dimensions).map((key, k) => [key, points.map((point) => (point ? point[k] : null))]),
  );
}

const withGaps = (paths) => paths.flatMap((path) => [...path, null]);

function markerStyle({ symbol = "circle", size, colour, colours, open }, dimensions) {
  const color = colours ?? colour;
  const stroked = symbol === "x" || symbol === "cross";
  const name = open && !stroked ? `${symbol}-open` : symbol;
  if (dimensions === 3) return { symbol: name, size: size / ENLARGEMENT_IN_3D, color };
  return { symbol: stroked ? `${symbol}-thin-open` : name, size, color, line: { width: stroked || open ? 1.2 : 0 } };
}

/** @returns {Record<string, any>} */
export function traceOf(layer, dimensions, type) {
  const common = { type, uid: layer.id, name: layer.id, opacity: layer.opacity ?? 1, hoverinfo: "skip" };
  if (layer.kind === "markers") {
    return {
      ...common,
      ...coordinates(layer.points, dimensions),
      mode: "markers",
      marker: markerStyle(layer, dimensions),
    };
  }
  if (layer.kind === "lines") {
    const width = (layer.width ?? 1.3) * (dimensions === 3 ? 2 : 1);
    const line = { color: layer.colour, width, dash: layer.dashed ? "dash" : "solid" };
    return { ...common, ...coordinates(withGaps(layer.paths), dimensions), mode: "lines", line };
  }
  if (dimensions === 2) {
    const outlines = withGaps(layer.triangles.map((corners) => corners.map((corner) => layer.points[corner])));
    return { ...common, ...coordinates(outlines, 2), mode: "none", fill: "toself", fillcolor: layer.colour };
  }
  const [i, j, k] = [0, 1, 2].map((corner) => layer.triangles.map((triangle) => triangle[corner]));
  const lighting = { ambient: 1, diffuse: 0, specular: 0, fresnel: 0 };
  return { ...common, ...coordinates(layer.points, 3), type: "mesh3d", i, j, k, color: layer.colour, lighting };
}

/**
 * A trace at `hidden` with every symbol. plotly.js sizes a symbol once, at its first use, and one that first
 * appears in an update comes out half as large.
 */
export function symbolPrimer(hidden) {
  return {
    ...coordinates(
      GLYPH_SYMBOLS.map(() => hidden),
      3,
    ),
    type: "scatter3d",
    mode: "markers",
    marker: { symbol: GLYPH_SYMBOLS },
    uid: "primer",
  };
}

export const PLOT_CONFIG = { displayModeBar: false, showSendToCloud: false, scrollZoom: false };

export const plotLayout = (width, height) => ({
  width,
  height,
  showlegend: false,
  hovermode: false,
  dragmode: false,
  paper_bgcolor: "rgba(0,0,0,0)",
  plot_bgcolor: "rgba(0,0,0,0)",
});

export function removePlot(node) {
  const contexts = [
    glSceneOf(node)?.glplot?.gl,
    ...(node._fullLayout?._glcanvas?.data() ?? []).map((canvas) => canvas.regl?._gl),
  ];
  Plotly.purge(node);
  // A page may hold 16 WebGL contexts, and purging does not give one back.
  for (const context of contexts) context?.getExtension("WEBGL_lose_context")?.loseContext();
  node.remove();
}
