// Colours from Okabe and Ito's colour-blind-safe set. Whatever shares a panel also differs in shape.

import { between } from "../numbers.js";

const PALETTES = {
  light: {
    paper: "#ffffff",
    ink: "#1d2430",
    muted: "#5f6b7c",
    grid: "#dfe3ea",
    front: "#98a2b3",
    archive: "#009e73",
    offspring: "#c0549a",
    alert: "#b3122f",
    least: "#f4eefa",
    middling: "#be78d7",
    most: "#58108c",
    R0: "#0072b2",
    R1: "#d55e00",
  },
  dark: {
    paper: "#11151c",
    ink: "#eef1f6",
    muted: "#9aa6b8",
    grid: "#2b3340",
    front: "#7f8ba0",
    archive: "#2fc79b",
    offspring: "#e08fc2",
    alert: "#ff5d73",
    least: "#261e36",
    middling: "#9558c2",
    most: "#f0bcff",
    R0: "#56b4e9",
    R1: "#f59a3c",
  },
};

/** Its greys are darker, as print loses light ones. */
export const PRINT_PALETTE = { ...PALETTES.light, muted: "#434c59", grid: "#d3d8e0" };

const channels = (colour) => [1, 3, 5].map((start) => parseInt(colour.slice(start, start + 2), 16));

/** The colour `share` of the way between two that are written as #rrggbb. */
export const mixed = (from, to, share) => `rgb(${between(channels(from), channels(to), share).map(Math.round)})`;

/** A purple that stands out from the paper the more, the nearer `share` is to 1. */
export function shade(share, { least, middling, most }) {
  return share < 0.5 ? mixed(least, middling, 2 * share) : mixed(middling, most, 2 * share - 1);
}

export const isDarkPalette = (palette) => parseInt(palette.paper.slice(1, 3), 16) < 128;

export const PHASE_SYMBOLS = { R0: "square", R1: "diamond" };

/** The palette that suits the text colour around `node`. */
export function paletteFor(node) {
  const [red, green, blue] = getComputedStyle(node)
    .color.match(/[\d.]+/g)
    .map(Number);
  return red + green + blue > 384 ? PALETTES.dark : PALETTES.light;
}

/** Makes the palette available to the style sheet, as --ap-ink and so on. */
export function applyPalette(node, palette) {
  for (const [name, colour] of Object.entries(palette)) node.style.setProperty(`--ap-${name}`, colour);
  node.style.colorScheme = palette === PALETTES.dark ? "dark" : "light";
}
