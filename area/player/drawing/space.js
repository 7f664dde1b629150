// How objective vectors become the points of a scene: normalised or raw; as a scatter or parallel coordinates.

import { clamp, formatNumber, isDefined, sum, upTo } from "../numbers.js";
import { Brush } from "./brush.js";

const NORMALISED_TOP = 1.2;
const MAX_PARALLEL_FRONT_LINES = 120;
// Raw axes whose ranges differ by more than this are stretched to a cube.
const MAX_EQUAL_SCALE_RATIO = 1.6;
// An axis that starts more than so many of its lengths from 0 is shifted: WebGL has seven digits, and labels have six.
const MAX_LENGTHS_FROM_ZERO = 1000;
const MAX_COLUMNS_WITH_RANGES = 6;
const BOX_STEP = 3;

export class Space {
  /**
   * `shown` lists the two or three objectives of a scatter; without it, all are parallel coordinates.
   * `patch`, given for normalised space only, holds points of the reference plane that must be in view.
   * Solutions outside `brush`, whose ranges are in this space's units, fade. So do those whose `twin`, their vector
   * in another picture's space, is outside that picture's `linked` brush. `widening` is for `widened`.
   * @param {Sent.Objectives} problem
   */
  constructor(problem, { shown, patch = null, brush = new Brush(), linked = new Brush(), widening = null }) {
    this.problem = problem;
    this.brush = brush;
    this.linked = linked;
    this.patch = patch;
    this.normalised = Boolean(patch);
    this.parallel = !shown;
    this.shown = shown ?? upTo(problem.objectives.length);
    const lowest = patch?.reduce((least, point) => Math.min(least, ...point), 0);
    this.widening = widening;
    this.heldRanges = patch ? problem.ranges.map(() => [lowest, NORMALISED_TOP]) : problem.ranges;
    this.ranges = widening ? widenedRanges(this.heldRanges, widening) : this.heldRanges;
    // Normalising turns a maximised objective round, which its title must not hide.
    const maximised = this.normalised ? " (max, best at 0)" : " (max)";
    const titles = this.shown.map((k) => problem.objectives[k] + (problem.maximise[k] ? maximised : ""));
    /** @type {Record<string, any>} As scene.js describes them. */
    this.axes = this.parallel ? this.parallelAxes(titles) : this.scatterAxes(titles);
  }

  /**
   * The same space on longer axes, in a picture of the same shape. `widening` has two factors for each objective:
   * how many times as long its axis gets by moving its low end, and by moving its high end.
   */
  widened(widening) {
    const { patch, brush, linked } = this;
    return new Space(this.problem, { shown: this.parallel ? null : this.shown, patch, brush, linked, widening });
  }

  scatterAxes(titles) {
    this.offsets = this.shown.map((k) => axisOffset(this.ranges[k]));
    const ranges = this.shown.map((k, axis) => this.ranges[k].map((end) => end - this.offsets[axis]));
    const shifted = (title, offset) => `${title} ${offset > 0 ? "−" : "+"} ${formatNumber(Math.abs(offset), 14)}`;
    const extents = this.shown.map((k) => this.heldRanges[k][1] - this.heldRanges[k][0]);
    const origin = ranges.map(([low]) => (this.normalised ? 0 : low));
    const top = ranges.map(([, high]) => (this.normalised ? high / NORMALISED_TOP : high));
    const corners = upTo(8).map((bits) => origin.map((low, k) => (bits & (1 << k) ? top[k] : low)));
    return {
      ranges,
      titles: titles.map((title, axis) => (this.offsets[axis] ? shifted(title, this.offsets[axis]) : title)),
      origin,
      outline: [...corners, ...(this.patch ?? []).map(this.place)],
      equalScale: Math.max(...extents) <= MAX_EQUAL_SCALE_RATIO * Math.min(...extents),
      stretch: this.widening && ranges.map(([low, high], k) => (high - low) / extents[k]),
      box: this.widening && this.box(),
    };
  }

  /** Ranges that hold the axes, and that stay the same while those move a little. */
  box() {
    const roundedUp = (factor) => BOX_STEP ** Math.ceil(Math.log(factor) / Math.log(BOX_STEP));
    const ranges = widenedRanges(
      this.heldRanges,
      this.widening.map((ends) => ends.map(roundedUp)),
    );
    return this.shown.map((k, axis) => ranges[k].map((end) => end - this.offsets[axis]));
  }

  parallelAxes(columns) {
    const all = [Math.min(...this.ranges.map(([low]) => low)), Math.max(...this.ranges.map(([, high]) => high))];
    // Objectives of unlike size each get their own scale, or the small ones would lie flat.
    this.ownScales = this.ranges.some(([low, high]) => high - low < (all[1] - all[0]) / 40);
    const title = this.ownScales ? "share of each objective's axis" : this.normalised ? "normalised value" : "value";
    const ranges = [[0, columns.length - 1], this.ownScales ? [0, 1] : all];
    const stated = this.ownScales && columns.length <= MAX_COLUMNS_WITH_RANGES;
    const notes = stated ? this.ranges.map(rangeText) : null;
    return { ranges, titles: ["", title], columns, columnNotes: notes };
  }

  isBeyond(vector) {
    return this.shown.some((k) => {
      const [low, high] = this.ranges[k];
      const slack = 0.02 * (high - low);
      return vector[k] < low - slack || vector[k] > high + slack;
    });
  }

  /** `vector`, or where the line to it from the middle of the picture leaves the axes. */
  pulledIn(vector) {
    if (!this.isBeyond(vector)) return vector;
    if (this.parallel) return this.shown.map((k) => clamp(vector[k], ...this.ranges[k]));
    const middle = this.ranges.map(([low, high]) => (low + high) / 2);
    const excess = Math.max(
      ...this.shown.map((k) => Math.abs(vector[k] - middle[k]) / (this.ranges[k][1] - middle[k])),
    );
    return vector.map((value, k) => middle[k] + (value - middle[k]) / excess);
  }

  /** A point of a scatter, or a path of parallel coordinates. */
  place = (vector) => {
    if (!this.parallel) return this.shown.map((k, axis) => vector[k] - this.offsets[axis]);
    return this.shown.map((k) => [k, this.heightOf(k, vector[k])]);
  };

  /** Where `value` lies along parallel axis `k`. */
  heightOf(k, value) {
    const [low, high] = this.ranges[k];
    return this.ownScales ? (value - low) / (high - low) : value;
  }

  /** The reverse of `heightOf`. */
  valueAt(k, height) {
    const [low, high] = this.ranges[k];
    return this.ownScales ? low + height * (high - low) : height;
  }

  /** A layer that shows `vectors` in a marker `style`. */
  layer(vectors, style) {
    const placed = vectors.map(this.place);
    if (!this.parallel) return { ...style, kind: "markers", points: placed };
    return { ...style, kind: "lines", paths: placed, width: style.lineWidth ?? 1, opacity: style.lineOpacity ?? 0.5 };
  }

  /** Layers for solutions {vector, twin, subject, feasible}. Those infeasible, beyond the axes or a brush are set apart. */
  solutionLayers(solutions, style) {
    const groups = { within: [], beyond: [], infeasible: [], unbrushed: [] };
    const isBrushed = this.brush.isSet || this.linked.isSet;
    let [infeasibleBeyond, undefinedCount] = [0, 0];
    for (const solution of solutions) {
      if (!isDefined(solution.vector)) {
        undefinedCount++;
        continue;
      }
      if (!this.brush.holds(solution.vector) || (solution.twin && !this.linked.holds(solution.twin))) {
        groups.unbrushed.push(solution);
        continue;
      }
      const outside = this.isBeyond(solution.vector);
      if (outside && solution.feasible === false) infeasibleBeyond++;
      groups[solution.feasible === false ? "infeasible" : outside ? "beyond" : "within"].push(solution);
    }
    const looks = {
      ...(isBrushed && { unbrushed: { opacity: 0.12, lineOpacity: 0.06 } }),
      beyond: { symbol: "cross", size: 6, open: false, opacity: 0.55, lineOpacity: 0.15 },
      infeasible: { symbol: "x", size: 7, open: false, dashed: true },
      within: isBrushed ? { lineOpacity: 0.9 } : {},
    };
    const layers = Object.entries(looks).map(([name, look]) => ({
      ...this.layer(
        groups[name].map(({ vector }) => this.pulledIn(vector)),
        { ...style, ...look },
      ),
      id: name === "within" ? style.id : `${style.id}-${name}`,
      subjects: name === "unbrushed" ? undefined : groups[name].map(({ subject }) => subject),
    }));
    const [beyond, infeasible] = [groups.beyond.length, groups.infeasible.length];
    const brushed = isBrushed ? [groups.within.length + beyond + infeasible, solutions.length] : null;
    return { layers, brushed, beyond, infeasible, infeasibleBeyond, undefinedCount, asLines: this.parallel };
  }

  /**
   * Layers for a true front (front_shape.py), whose points are `vectors` in this space.
   * @param {Partial<Sent.FrontShape>} shape
   */
  frontLayers(shape, vectors, colour) {
    if (this.parallel) {
      const stride = Math.ceil(vectors.length / MAX_PARALLEL_FRONT_LINES);
      const sample = vectors.filter((_, index) => index % stride === 0);
      return [this.layer(sample, { id: "front", colour, lineOpacity: 0.25 })];
    }
    const points = vectors.map(this.place);
    const lone = Array.from(shape.lone, (index) => points[index]);
    const layers = [
      { id: "front", kind: "surface", points, triangles: shape.triangles.rows, colour, opacity: 0.3 },
      { id: "front-curve", kind: "lines", paths: chained(shape.segments.rows, points), colour, width: 3, opacity: 0.7 },
      { id: "front-points", kind: "markers", points: lone, colour, size: lone.length > 100 ? 3 : 6, opacity: 0.7 },
    ];
    return layers.filter((layer) => (layer.triangles ?? layer.paths ?? layer.points).length);
  }
}

function widenedRanges(ranges, widening) {
  return ranges.map(([low, high], k) => [
    low - (widening[k][0] - 1) * (high - low),
    high + (widening[k][1] - 1) * (high - low),
  ]);
}

/**
 * With enough digits for the ends to differ.
 * @param {number[]} range
 */
function rangeText([low, high]) {
  const digits = [3, 6, 9].find((count) => low.toPrecision(count) !== high.toPrecision(count)) ?? 12;
  return `${formatNumber(low, digits)} to ${formatNumber(high, digits)}`;
}

/** The round number to subtract along an axis, which is 0 unless the axis is far from 0 for its length. */
function axisOffset(range) {
  const [low, high] = range;
  if (Math.abs(low) <= MAX_LENGTHS_FROM_ZERO * (high - low)) return 0;
  const unit = 10 ** Math.ceil(Math.log10(high - low));
  return Math.round(low / unit) * unit;
}

/** Joins segments that follow on from each other, as a few long paths are cheaper than many short ones. */
function chained(segments, points) {
  const paths = [];
  segments.forEach(([from, to], index) => {
    if (from !== segments[index - 1]?.[1]) paths.push([points[from]]);
    paths.at(-1).push(points[to]);
  });
  return paths;
}

/** What a scene leaves out or moves, in words. `counts` is a list of what `solutionLayers` returned. */
export function sceneNote(counts) {
  const asLines = counts.some((count) => count.asLines);
  const total = (name) => counts.reduce((sofar, count) => sofar + count[name], 0);
  const moved = total("infeasibleBeyond");
  const phrases = {
    beyond: `beyond the axes, drawn at their edge (${asLines ? "faint" : "+"})`,
    infeasible: `infeasible (${asLines ? "dashed" : "×"})${moved ? `, ${moved} of them moved to the edge` : ""}`,
    undefinedCount: "NaN or infinite, not drawn",
  };
  const parts = Object.entries(phrases).filter(([name]) => total(name) > 0);
  const brushed = counts.flatMap((count) => (count.brushed ? [count.brushed] : []));
  const [held, all] = [0, 1].map((k) => sum(brushed.map((pair) => pair[k])));
  const texts = parts.map(([name, phrase]) => `${total(name)} ${phrase}`);
  return [...(brushed.length ? [`${held} of ${all} in the brush`] : []), ...texts].join(" · ");
}
