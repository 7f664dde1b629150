// Adding the parts of a run that goes on (stream.py) to what the player has of it.

import { Table } from "./unpack.js";

const SOLUTION_SETS = ["population", "archive", "offspring", "front"];

/** Solutions from several messages, each stored once. */
export class SolutionStore {
  /** @type {Map<number, number>} */
  rowOfBorn = new Map();
  /** @type {{X: Float64Array, F: Float64Array, violation: Float64Array, born: Int32Array}} */
  columns = { X: new Float64Array(), F: new Float64Array(), violation: new Float64Array(), born: new Int32Array() };

  /**
   * Copies in the solutions of `frames`, whose rows then count in this store rather than in `source`.
   * @param {Sent.Frame[]} frames
   * @param {Sent.Solutions} source
   */
  take(frames, source) {
    this.widths = { X: source.X.width, F: source.F.width, violation: 1, born: 1 };
    const from = { ...source, X: source.X.values, F: source.F.values };
    const widths = Object.entries(this.widths);
    this.reserve(this.rowOfBorn.size + source.born.length);
    const moved = new Int32Array(source.born.length).fill(-1);
    const copy = (row) => {
      const own = this.rowOfBorn.size;
      this.rowOfBorn.set(source.born[row], own);
      for (const [name, width] of widths) {
        this.columns[name].set(from[name].subarray(row * width, (row + 1) * width), own * width);
      }
      return own;
    };
    const move = (row) => {
      if (moved[row] < 0) moved[row] = this.rowOfBorn.get(source.born[row]) ?? copy(row);
      return moved[row];
    };
    for (const frame of frames) for (const set of SOLUTION_SETS) frame[set] = frame[set].map(move);
  }

  /**
   * A store in which the rows of `solutions` keep their numbers.
   * @param {Sent.Solutions} solutions
   */
  static holding({ X, F, violation, born }) {
    const store = new SolutionStore();
    store.columns = { X: X.values, F: F.values, violation, born };
    store.rowOfBorn = new Map(Array.from(born, (number, row) => [number, row]));
    return store;
  }

  reserve(rows) {
    if (rows <= this.columns.born.length) return;
    for (const [name, old] of Object.entries(this.columns)) {
      const Typed = name === "born" ? Int32Array : Float64Array;
      this.columns[name] = new Typed(Math.ceil(1.5 * rows) * this.widths[name]);
      this.columns[name].set(old);
    }
  }

  /** @returns {Sent.Solutions} */
  get solutions() {
    const { size } = this.rowOfBorn;
    const used = (name) => this.columns[name].subarray(0, size * this.widths[name]);
    const table = (name) => new Table(used(name), [size, this.widths[name]]);
    return { X: table("X"), F: table("F"), violation: used("violation"), born: used("born") };
  }
}

/**
 * Gives `frames` arrays of their own, so that the message that brought them can be freed. What they shared, they
 * still share, and so they do the references that they have in common with the frame `before` them.
 * @param {Sent.Frame[]} frames
 * @param {Sent.Frame} before
 */
export function detach(frames, before) {
  const copies = new Map();
  const [references, former] = [frames[0], before].map(({ aims }) => aims?.references);
  if (references && frames[0].phase === before.phase && String(references.values) === String(former?.values)) {
    copies.set(references, former);
  }
  for (const holder of frames.flatMap((frame) => (frame.aims ? [frame, frame.aims] : [frame]))) {
    for (const [name, value] of Object.entries(holder)) {
      const isTable = value instanceof Table;
      if (!(isTable || ArrayBuffer.isView(value)) || SOLUTION_SETS.includes(name)) continue;
      if (!copies.has(value)) {
        const copy = isTable ? value.values.slice() : /** @type {Float64Array} */ (value).slice();
        copies.set(value, isTable ? new Table(copy, [value.length, value.width]) : copy);
      }
      holder[name] = copies.get(value);
    }
  }
}
