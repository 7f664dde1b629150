// A brush: a range of values on any of several axes. Panels that share a Brush set the same solutions apart.

import { clamp } from "../numbers.js";

export class Brush {
  /** @type {Map<number, number[]>} [low, high] by axis. An end may be infinite. */
  ranges = new Map();
  watchers = new Set();

  /** `text` is what `toString` wrote, and may come from a link. What is wrong in it is left out. */
  constructor(text = "") {
    for (const part of text.split("*")) {
      const [, axis, low, high] = part.match(/^([1-9]\d{0,3})_([^_]*)_([^_]*)$/) ?? [];
      const range = [low ? Number(low) : -Infinity, high ? Number(high) : Infinity];
      if (axis && range[0] <= range[1]) this.ranges.set(Number(axis) - 1, range);
    }
  }

  /** As in `1_0.2_0.5*3__4`, with axes counted from 1. No address escapes these signs. */
  toString() {
    const written = (end) => (Number.isFinite(end) ? String(end).replace("e+", "e") : "");
    return Array.from(this.ranges, ([axis, range]) => [axis + 1, ...range.map(written)].join("_")).join("*");
  }

  get isSet() {
    return this.ranges.size > 0;
  }

  /** Whether `vector` lies in every range. */
  holds(vector) {
    for (const [axis, [low, high]] of this.ranges) if (clamp(vector[axis], low, high) !== vector[axis]) return false;
    return true;
  }

  /** A `range` of null frees the axis. */
  set(axis, range) {
    if (range) this.ranges.set(axis, range);
    else this.ranges.delete(axis);
    this.tell();
  }

  clear() {
    this.ranges.clear();
    this.tell();
  }

  /** Says, before drawing, what the `count` axes now measure. Ranges in other `units` than before are dropped. */
  measure(count, units) {
    const changed = this.units !== undefined && this.units !== units;
    for (const axis of this.ranges.keys()) if (changed || axis >= count) this.ranges.delete(axis);
    this.units = units;
  }

  tell() {
    for (const watcher of this.watchers) watcher();
  }
}
