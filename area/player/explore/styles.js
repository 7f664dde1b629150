// What the Explore view can draw, and how each part looks.

import { glowColours } from "../drawing/glow.js";
import { referenceStyle } from "../drawing/references.js";

/** The layers that can be toggled. `onPlane` ones exist in normalised space only. */
export const TOGGLES = [
  { id: "population", label: "Population", hint: "The N solutions that breed" },
  { id: "archive", label: "Archive", hint: "The best nondominated solutions so far" },
  { id: "front", label: "True front", hint: "The Pareto front, which the algorithm cannot see" },
  { id: "plane", label: "Plane", hint: "The reference plane f1 + … + fM = 0", onPlane: true },
  { id: "references", label: "References", hint: "The targets: squares for R0, diamonds for R1", onPlane: true },
  { id: "links", label: "Links", hint: "From each member to its target", onPlane: true },
  { id: "offspring", label: "Offspring", hint: "The children of this generation", hiddenAtFirst: true },
  {
    id: "simplex",
    label: "Simplex",
    hint: "The lattice before it is shifted onto the plane",
    onPlane: true,
    hiddenAtFirst: true,
  },
  {
    id: "misses",
    label: "Where it misses",
    hint: "Colour the true front by its distance to the nearest solution, so that gaps glow",
    hiddenAtFirst: true,
  },
];

const NONDOMINATED = { label: "Nondominated", hint: "The solutions that the run would return at this point" };
const DIRECTIONS = {
  references: { onPlane: false, hint: "Rays from the ideal point: orange if they were added, faint without a member" },
  links: { onPlane: false, hint: "From each member to its ray" },
};

/**
 * The toggles that `run` has.
 * @param {Run} run
 */
export function togglesOf(run) {
  const has = { plane: run.hasPlane, simplex: run.hasPlane, references: run.hasReferences, links: run.hasLinks };
  const changed = { ...(!run.hasPlane && DIRECTIONS), ...(!run.hasArchive && { archive: NONDOMINATED }) };
  return TOGGLES.filter(({ id }) => has[id] ?? true).map((toggle) => ({ ...toggle, ...changed[toggle.id] }));
}

/** Styles by layer id, as a legend shows them. In parallel coordinates every layer is made of lines. */
export function legendStyles(palette, phase, space) {
  const styles = layerStyles(palette, phase, 100);
  if (space.parallel) for (const style of Object.values(styles)) style.kind = "lines";
  return styles;
}

/**
 * Styles by layer id. Markers shrink as the population grows.
 * @returns {Record<string, {id: string, kind: string, colour: string, size?: number}>}
 */
export function layerStyles(palette, phase, size) {
  const marker = Math.max(2.5, Math.min(7.5, 6 * (105 / size) ** 0.3));
  const styles = {
    population: { kind: "markers", size: marker, colour: palette.ink, lineOpacity: 0.5, lineWidth: 0.7 },
    archive: {
      kind: "markers",
      size: 1.45 * marker,
      colour: palette.archive,
      open: true,
      lineOpacity: 0.22,
      printDash: [5, 2.5],
    },
    offspring: {
      kind: "markers",
      symbol: "square",
      size: marker,
      colour: palette.offspring,
      open: true,
      printDash: [7, 2, 1, 2],
    },
    front: { kind: "surface", colour: palette.front },
    misses: { kind: "markers", colour: glowColours(palette)[3] },
    plane: { kind: "surface", colour: palette[phase] ?? palette.R0, opacity: 0.12 },
    references: { ...referenceStyle(phase ?? "R0", palette), size: marker, lineOpacity: 0.4, printDash: [1, 2] },
    links: { kind: "lines", colour: palette[phase] ?? palette.middling, width: 0.8, opacity: size > 300 ? 0.15 : 0.35 },
    simplex: {
      kind: "markers",
      symbol: "square",
      size: marker,
      colour: palette.R0,
      open: true,
      lineOpacity: 0.15,
      printDash: [1, 5],
    },
  };
  return Object.fromEntries(Object.entries(styles).map(([id, style]) => [id, { id, ...style }]));
}
