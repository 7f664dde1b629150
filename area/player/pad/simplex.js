// The simplex of a drawing (problems/drawn/): its cells, and the way back to it from the objectives.

import { clamp, dot, sum, upTo } from "../numbers.js";

const HALVINGS = 30;
const FURTHEST_STEP = 8; // along a reference's line, in lengths of the line

/** The centres of the cells, in Python's order. */
export function cellCentres(count, divisions) {
  const pairs = (total) => upTo(total + 1).map((k) => [k, total - k]);
  const triples = () => pairs(divisions).flatMap(([first, rest]) => pairs(rest).map((pair) => [first, ...pair]));
  return (count === 2 ? pairs(divisions) : triples()).map((cell) => cell.map((value) => value / divisions));
}

/** The point of the simplex that a design's position variables give. */
export function simplexPoint(/** @type {number[]} */ [first, second], count) {
  const rest = Math.sqrt(first);
  return count === 2 ? [first, 1 - first] : [1 - rest, rest * (1 - second), rest * second];
}

/**
 * The point of the simplex at which a line, given by two points in the objectives' own units, meets the bent surface.
 * If it passes by, that lies outside the simplex.
 * @param {Sent.Drawing} drawing
 */
export function whereLineMeets({ curvature, inverted, scales }, /** @type {number[][]} */ [start, end]) {
  const unbent = (step) =>
    start.map((value, k) => {
      const h = (value + step * (end[k] - value)) / scales[k];
      return inverted ? 1 - h : h;
    });
  const isBeyond = (step) => sum(unbent(step).map((value) => Math.max(value, 0) ** curvature)) > 1 !== inverted;
  let [near, far] = [-FURTHEST_STEP, FURTHEST_STEP];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (near + far) / 2;
    if (isBeyond(middle)) far = middle;
    else near = middle;
  }
  const h = unbent(near);
  const size = sum(h.map((value) => Math.max(value, 0)));
  // What is negative is taken from the others alike, so that the point stays in the simplex's plane.
  const lack = (1 - sum(h) / size) / h.length;
  return h.map((value) => value / size + lack);
}

/** Whether `point` is within `reach` of the stretch from `start` to `end`. */
export function isNearStroke(point, start, end, reach) {
  const [along, offset] = [end, point].map((to) => to.map((value, k) => value - start[k]));
  const share = clamp(dot(along, offset) / dot(along, along) || 0, 0, 1);
  return Math.hypot(...offset.map((value, k) => value - share * along[k])) <= reach;
}
