// How a 3D panel is framed: from where its front is seen, and how much of the axes is in view.

import { viewAxes } from "../drawing/camera.js";
import { between, dot, isDefined } from "../numbers.js";

// A surface is seen whole from the worse side, where a curve such as DTLZ5's would be seen edge on.
const HOME_DIRECTIONS = [
  { azimuth: 0.62, elevation: 0.38 },
  { azimuth: -0.62, elevation: 0.24 },
];
const ARM_OVERSHOOT = 1.05;
// The far corner of the floor has no label, so it may reach into the margin that is kept for labels.
const FLOOR_IN_VIEW = 0.8;

/**
 * Axes that end just past the reference front and the final fronts, and keep those and the floor in view.
 * @param {Sent.Compare} data
 * @param {Contender[]} contenders
 * @param {Space} space
 */
export function tightAxes({ problem, region }, contenders, space) {
  const finals = contenders.flatMap(({ F, frames }) => Array.from(frames.at(-1), (row) => F.row(row)));
  const vectors = [...problem.front.points.rows, ...finals, ...(region ? [region.point] : [])];
  const placed = vectors.filter(isDefined).map((vector) => space.place(space.pulledIn(vector)));
  const ranges = space.axes.ranges.map(([low, high], k) => {
    const reach = placed.reduce((most, point) => Math.max(most, point[k] - low), (high - low) / 2);
    return [low, Math.min(low + ARM_OVERSHOOT * reach, high)];
  });
  const { origin } = space.axes;
  const farCorner = between(origin, [ranges[0][1], ranges[1][1], origin[2]], FLOOR_IN_VIEW);
  return { ...space.axes, ranges, outline: [origin, farCorner, ...placed] };
}

/**
 * The direction from which the reference front covers more of the picture.
 * @param {Sent.Compare} data
 * @param {Space} space
 */
export function homeDirection({ problem }, space) {
  const { ranges } = space.axes;
  const points = problem.front.points.rows.map((vector) =>
    space.place(vector).map((value, k) => value / (ranges[k][1] - ranges[k][0])),
  );
  const [facing, side] = HOME_DIRECTIONS.map((direction) => spreadOnScreen(points, viewAxes(direction)));
  return HOME_DIRECTIONS[side > facing ? 1 : 0];
}

/** The determinant of the covariance of `points` on the screen, which grows with the area they cover. */
function spreadOnScreen(points, { right, up }) {
  const [x, y] = [right, up].map((direction) => {
    const places = points.map((point) => dot(point, direction));
    const mean = places.reduce((total, place) => total + place, 0) / places.length;
    return places.map((place) => place - mean);
  });
  return dot(x, x) * dot(y, y) - dot(x, y) ** 2;
}
