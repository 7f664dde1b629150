// Where references lie (runs/aims.py): as lines among the objectives, and seen face on.

import { clamp, dot, isDefined, sum, upTo } from "../numbers.js";
import { PHASE_SYMBOLS } from "./palette.js";

// Lines end a little beyond the furthest point of the front.
const OVERSHOOT = 1.08;
export const UNUSED_OPACITY = 0.3;

export const scaled = (vector, factor) => vector.map((value) => factor * value);

/** The nearest point of the plane f1 + … + fM = 0. */
export function projected(vector) {
  const mean = sum(vector) / vector.length;
  return vector.map((value) => value - mean);
}

export const simplexCorners = (count) => upTo(count).map((j) => upTo(count).map((k) => Number(j === k)));

/** AREA's two sets lend their looks to the directions that a run began with (R0), and to those it added (R1). */
export function referenceStyle(set, palette) {
  return { kind: "markers", symbol: PHASE_SYMBOLS[set], colour: palette[set] };
}

/**
 * Takes a point of the plane to [right, down]. Objective k points along a spoke. With three, that is the true
 * face-on view, turned as the scene is.
 */
export function flattening(count) {
  const angles = upTo(count).map((k) => Math.PI / 2 + (2 * Math.PI * (k + 1)) / count);
  const spokes = [angles.map(Math.cos), angles.map((angle) => -Math.sin(angle))];
  return (vector) => (count === 2 ? [vector[0] - vector[1], 0] : spokes.map((spoke) => dot(vector, spoke)));
}

export class ReferenceGeometry {
  /**
   * `front` holds points that the lines are to reach.
   * @param {Pick<Sent.Objectives, "ranges" | "maximise">} problem
   */
  constructor({ ranges, maximise }, front) {
    this.ranges = ranges;
    this.signs = maximise.map((isMaximised) => (isMaximised ? -1 : 1));
    this.lengths = ranges.map(([low, high]) => high - low);
    this.corner = ranges.map((range, k) => range[maximise[k] ? 1 : 0]);
    const distances = front.filter(isDefined).map((point) => Math.hypot(...this.normalised(null, point)));
    this.reach = OVERSHOOT * (distances.reduce((most, distance) => Math.max(most, distance), 0) || 1);
  }

  /** For drawing lines on the longer axes `ranges`. */
  widened(ranges) {
    const maximise = this.signs.map((sign) => sign < 0);
    return Object.assign(new ReferenceGeometry({ ranges, maximise }, []), { reach: this.reach });
  }

  /**
   * Objectives as the algorithm saw them. One that does not normalise is measured by the axes.
   * @param {Sent.Aims | null} aims
   */
  normalised(aims, objectives) {
    const [origin, scale] = [aims?.origin ?? this.corner, aims?.scale ?? this.lengths];
    return objectives.map((value, k) => (this.signs[k] * (value - origin[k])) / (scale[k] || 1));
  }

  /**
   * A solution on the plane. AREA projects it straight down. All others aim along rays, so it slides along its own.
   * @param {Sent.Aims | null} aims
   */
  solutionFaceOn(aims, objectives) {
    const vector = this.normalised(aims, objectives);
    return aims?.phase ? projected(vector) : onPlane(vector.map((value) => Math.max(value, 0)));
  }

  /** @param {Sent.Aims} aims */
  referenceFaceOn(aims, reference) {
    if (aims.phase) return reference;
    return onPlane(aims.scale ? reference : reference.map((value, k) => value / this.lengths[k]));
  }

  /**
   * The two ends of a reference's line, in the objectives' own units. A target's runs along the diagonal.
   * @param {Sent.Aims} aims
   */
  line(aims, reference) {
    const origin = Array.from(aims.origin);
    const at = (vector) => vector.map((value, k) => origin[k] + this.signs[k] * value * (aims.scale?.[k] ?? 1));
    if (aims.phase) return [at(reference), at(reference.map((value) => value + OVERSHOOT - Math.max(...reference)))];
    const step = at(reference).map((value, k) => value - origin[k]);
    const toEdge = step.map((move, k) => (move ? (this.ranges[k][move > 0 ? 1 : 0] - origin[k]) / move : Infinity));
    const length = Math.min(this.reach / Math.hypot(...step.map((move, k) => move / this.lengths[k])), ...toEdge);
    return [origin, origin.map((value, k) => value + Math.max(length, 0) * step[k])];
  }

  /** The point of a `line` that is nearest to `objectives`, as the axes show them. */
  foot(line, objectives) {
    const [start, end] = line;
    const [along, offset] = [end, objectives].map((point) => point.map((v, k) => (v - start[k]) / this.lengths[k]));
    const share = clamp(dot(along, offset) / dot(along, along) || 0, 0, 1);
    return start.map((value, k) => value + share * (end[k] - value));
  }
}

const onPlane = (direction) => projected(scaled(direction, 1 / sum(direction)));

/**
 * The references in groups that each have one look: {id, set, isUsed, rows}. Unused ones have no member.
 * @param {Sent.Aims} aims
 */
export function referenceGroups({ references, targets, isAdded }) {
  const used = targets && new Set(targets);
  const groups = [false, true].flatMap((isUsed) =>
    ["R0", "R1"].map((set) => ({ id: `${set}${isUsed ? "" : "-unused"}`, set, isUsed, rows: [] })),
  );
  for (const row of upTo(references.length)) {
    const isAdapted = Boolean(isAdded?.[row]);
    groups[2 * Number(used?.has(row) ?? true) + Number(isAdapted)].rows.push(row);
  }
  return groups;
}

/**
 * Markers for `aims`, face on. `layer(vectors, style)` makes a layer from points of the plane.
 * @param {Sent.Aims} aims
 * @param {Pick<ReferenceGeometry, "referenceFaceOn">} geometry
 */
export function faceOnMarkers(aims, geometry, palette, size, layer) {
  return referenceGroups(aims).map(({ id, set, isUsed, rows }) =>
    layer(
      rows.map((row) => geometry.referenceFaceOn(aims, aims.references.row(row))),
      { id, ...referenceStyle(set, palette), size: isUsed ? size : 0.7 * size, opacity: isUsed ? 1 : UNUSED_OPACITY },
    ),
  );
}
