// Geometry of the reference plane f1 + … + fM = 0.

import { projected, simplexCorners } from "../drawing/references.js";
import { isDefined, upTo } from "../numbers.js";

const PATCH_GROWTH = 1.1;

/**
 * Points around the part of the plane that targets settle in: the shifted simplex, and the shadow of the front.
 * With three objectives they are the corners of a convex polygon, in order.
 * @param {Sent.Problem} problem
 * @param {Run} run
 */
export function planePatch(problem, run) {
  const last = run.frames.at(-1);
  // The true front is the same for every run, so the picture holds still when a setting changes.
  return patchOver(problem, problem.front?.points.rows ?? Array.from(last.archive, (row) => run.objectives(row)));
}

/**
 * The same, for the points of a `front` in their own units.
 * @param {Sent.Objectives} problem
 */
export function patchOver(problem, front) {
  const finite = front.filter(isDefined);
  const columns = problem.objectives.map((_, k) => finite.map((point) => (problem.maximise[k] ? -point[k] : point[k])));
  const scaled = columns.map((column) => {
    const [low, high] = [Math.min, Math.max].map((end) => column.reduce((a, b) => end(a, b), column[0]));
    return column.map((value) => (value - low) / (high - low || 1));
  });
  const vectors = finite.map((_, index) => scaled.map((column) => column[index]));
  return patchUnder([...simplexCorners(columns.length), ...vectors]);
}

/** Points around the shadow that normalised `vectors` cast on the plane. */
export function patchUnder(vectors) {
  const points = vectors.map((vector) => projected(vector).map((value) => PATCH_GROWTH * value));
  return vectors[0].length === 3 ? convexHull(points) : points;
}

/** Layers for the `patch` of the plane, in two or three objectives. */
export function patchLayers(patch, style) {
  if (patch[0].length === 2) {
    const end = Math.max(...patch.map(([first]) => first));
    return [
      {
        ...style,
        kind: "lines",
        paths: [
          [
            [-end, end],
            [end, -end],
          ],
        ],
        width: 9,
        opacity: 0.18,
      },
    ];
  }
  return [
    { ...style, points: patch, triangles: fan(patch.length) },
    { id: "plane-edge", kind: "lines", paths: [[...patch, patch[0]]], colour: style.colour, width: 1, opacity: 0.5 },
  ];
}

/** The triangles that fill a polygon of `count` corners from its first. */
export const fan = (count) => upTo(count - 2).map((k) => [0, k + 1, k + 2]);

/** Andrew's monotone chain, on the first two coordinates; on the plane they fix the third. */
function convexHull(points) {
  const turnsLeft = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]) > 1e-9;
  const half = (sorted) => {
    const chain = [];
    for (const point of sorted) {
      while (chain.length > 1 && !turnsLeft(chain.at(-2), chain.at(-1), point)) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  // Rounding lets points on one edge sort as the ties they are.
  const sorted = points.toSorted((a, b) => Math.round(1e9 * (a[0] - b[0])) || a[1] - b[1]);
  return [...half(sorted), ...half(sorted.toReversed())];
}
