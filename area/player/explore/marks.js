// Marks over a picture: the targets that arrive and leave, and the solution that is pointed at.

import { projected, referenceStyle } from "../drawing/references.js";
import { between, clamp, ramp, sum } from "../numbers.js";

// On axes that are so many times as long as the true front's own, it is a speck.
const SPECK_STRETCH = 25;

/** How far each step of an update has got, when its animation is at `time` from 0 to 1. */
export const updateSteps = (time) => ({
  switched: ramp(time, 0, 0.2),
  arrived: ramp(time, 0.2, 0.58),
  left: ramp(time, 0.58, 0.9),
});

/**
 * Rings on the targets that the phase's update added, and crosses where it removed some.
 * `layer(vectors, style)` makes a layer in the picture's own coordinates.
 * @param {Sent.Frame} frame
 */
export function updateMarks(frame, time, palette, size, layer) {
  const { update } = frame;
  if (!update) return [];
  const { switched, arrived, left } = updateSteps(time);
  const [added, removed] = [update.added.rows, update.removed.rows];
  // Marks on a great part of the references would hide the picture.
  const few = clamp((0.12 * update.population.length) / Math.max(added.length, removed.length), 0.15, 1);
  const strength = (update === frame ? 1 : 0.45) * (frame.phase ? 1 : few);
  const diamond = referenceStyle("R1", palette);
  const ring = { colour: palette.R1, open: true, width: 1.6, size: size * (5 - 2.6 * arrived) };
  return [
    layer(removed, { ...diamond, size: size * (1 - left), opacity: switched * (1 - left) }),
    layer(removed, {
      id: "removed",
      symbol: "x",
      colour: palette.muted,
      width: 1.6,
      size: size * (2.4 - 1.1 * left),
      opacity: left * strength,
    }),
    layer(added, { id: "added", ...ring, opacity: arrived * strength }),
  ];
}

/**
 * The added targets, on their way from their archive members down to the plane.
 * @param {Sent.Frame} frame
 * @param {RunLayers} layers
 */
export function arrivalMarks(frame, time, layers, size) {
  const { arrived, left } = updateSteps(time);
  if (frame.update !== frame || arrived === 0 || left === 1) return [];
  const { space, palette } = layers;
  const flights = frame.added.rows.map((target) => {
    const source = nearestAbove(
      target,
      Array.from((frame.previous ?? frame).archive, (row) => layers.vector(frame.previous ?? frame, row)),
    );
    return [space.pulledIn(source), between(space.pulledIn(source), target, arrived)];
  });
  return [
    {
      kind: "lines",
      paths: flights.map((flight) => flight.map(space.place)),
      colour: palette.R1,
      width: 1.8,
      opacity: 1 - left,
    },
    space.layer(
      flights.map(([, tip]) => tip),
      { ...referenceStyle("R1", palette), size: 1.6 * size, opacity: 1 - left },
    ),
  ];
}

function nearestAbove(target, vectors) {
  const gaps = vectors.map((vector) => sum(projected(vector).map((value, k) => (value - target[k]) ** 2)) || 0);
  return vectors[gaps.indexOf(Math.min(...gaps))];
}

/**
 * The plane's equation, beside the top of the patch.
 * @param {RunLayers} layers
 */
export function planeLabel({ space, problem, palette }, phase) {
  const text = `${problem.objectives.map((_, k) => `f${k + 1}`).join(" + ")} = 0`;
  const end = space.patch.reduce((best, point) => (point.at(-1) > best.at(-1) ? point : best));
  const look = { colour: palette[phase], halo: palette.paper, offset: [-8, -14] };
  return { kind: "labels", points: [end], texts: [text], ...look };
}

/**
 * On axes that follow a distant population, the true front is too small to see. A ring then shows where it is.
 * @param {Sent.Frame} frame
 * @param {RunLayers} layers
 */
export function frontLocator(frame, layers) {
  const { space, problem, palette } = layers;
  if (space.parallel || !space.axes.stretch?.every((stretch) => stretch > SPECK_STRETCH)) return [];
  const points = [space.place(layers.inSpace(frame, problem.front.points.row(0)))];
  const label = { kind: "labels", points, texts: ["true front"], align: "right", offset: [-12, 10] };
  return [
    { id: "front-locator", kind: "markers", points, size: 18, open: true, colour: palette.muted },
    { ...label, colour: palette.muted, halo: palette.paper },
  ];
}

/**
 * The point that a preference-driven algorithm aims for.
 * @param {RunLayers} layers
 */
export function preferenceMarks({ space, run, palette }) {
  const point = space.pulledIn(run.preference);
  const look = { symbol: "x", size: 12, width: 2.5, colour: palette.alert, lineWidth: 2.5, lineOpacity: 1 };
  const [place, offset] = space.parallel ? [space.place(point)[0], [34, -10]] : [space.place(point), [0, 17]];
  const label = { kind: "labels", points: [place], texts: ["preference"], offset, bold: true };
  return [space.layer([point], look), { ...label, colour: palette.alert, halo: palette.paper }];
}

/**
 * The target of `member` and those of its neighbours.
 * @param {Sent.Frame} frame
 */
export function targetMarks(frame, member, palette, size, layer) {
  if (member === undefined || !frame.phase) return [];
  const { rows } = frame.aims.references;
  const style = referenceStyle(frame.phase, palette);
  // A file leaves out very long lists of them.
  const neighbours = (frame.neighbours?.row(member) ?? []).slice(1).map((other) => rows[other]);
  return [
    layer(neighbours, { ...style, colour: palette.ink, open: true, size: size + 3, width: 1, lineOpacity: 0 }),
    layer([rows[member]], { ...style, size: size + 6, lineWidth: 2.5, lineOpacity: 1 }),
    layer([rows[member]], { ...style, colour: palette.ink, open: true, size: size + 7, width: 2, lineOpacity: 0 }),
  ];
}

/**
 * A ring on the chosen solution, and in normalised space its link, target and neighbours.
 * @param {Sent.Frame} frame
 * @param {RunLayers} layers
 */
export function selectionMarks(frame, chosen, layers, size) {
  const { row, member } = chosen;
  const { space, palette } = layers;
  const layer = (vectors, style) => space.layer(vectors, style);
  const vector = space.pulledIn(layers.vector(frame, row));
  const ring = { colour: palette.ink, open: true, size: size + 11, width: 2, lineWidth: 3, lineOpacity: 1 };
  const marks = [layer([vector], { id: "chosen", ...ring })];
  if (member !== undefined && layers.rays) return [...layers.rays.selection(frame, member), ...marks];
  if (member === undefined || !space.normalised) return marks;
  const link = [vector, frame.aims.references.row(member)].map(space.place);
  if (!space.parallel) marks.push({ kind: "lines", paths: [link], colour: palette.ink, width: 2 });
  return [...targetMarks(frame, member, palette, size, layer), ...marks];
}
