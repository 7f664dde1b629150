// A Brush on a flat scatter: a box that sets the ranges of both its axes.

import { clamp } from "../numbers.js";

export class BoxBrushing {
  /**
   * @param {Space} space
   * @param {import("../drawing/plot2d.js").Plot2d} plot
   */
  constructor(space, plot) {
    this.space = space;
    this.plot = plot;
  }

  /** What follows the pointer in a drag from `start`. */
  grab(start) {
    const { brush, shown, offsets } = this.space;
    const valuesAt = (position) => this.plot.fromScreen(position).map((value, axis) => value + offsets[axis]);
    const from = valuesAt(start);
    return (position) => {
      const to = valuesAt(position);
      shown.forEach((k, axis) => {
        const ends = [from[axis], to[axis]].map((end) => Number(end.toPrecision(offsets[axis] ? 15 : 5)));
        brush.ranges.set(k, [Math.min(...ends), Math.max(...ends)]);
      });
      brush.tell();
    };
  }

  /** A click is for following a solution, so it frees nothing. */
  release() {
    return false;
  }
}

/** @param {Space} space */
export function boxMarks({ brush, parallel, shown, ranges, offsets }, palette) {
  if (parallel || !shown.some((k) => brush.ranges.has(k))) return [];
  const corner = (end) =>
    shown.map((k, axis) => clamp((brush.ranges.get(k) ?? ranges[k])[end], ...ranges[k]) - offsets[axis]);
  const box = { kind: "boxes", boxes: [[corner(0), corner(1)]], colour: palette.ink };
  return [
    { ...box, opacity: 0.06 },
    { ...box, open: true, width: 1 },
  ];
}
