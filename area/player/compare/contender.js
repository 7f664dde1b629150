// One contender, as plots/comparison.py describes it.

import { nearestDistances } from "../drawing/glow.js";
import { isDarkPalette, mixed, PRINT_PALETTE } from "../drawing/palette.js";
import { clamp, lastAtMost } from "../numbers.js";
import { Holder, Table } from "../unpack.js";

// Colour never stands alone. No slot is a blue square, which is R0's.
const CONTENDER_SYMBOLS = [
  { symbol: "circle" },
  { symbol: "diamond" },
  { symbol: "square" },
  { symbol: "circle", open: true },
  { symbol: "diamond", open: true },
  { symbol: "square", open: true },
];
// In print, shape or dash must do alone, and a small filled diamond looks like a dot.
const PRINT_LOOKS = [
  { symbol: "circle" },
  { symbol: "diamond", open: true, printDash: [6, 3] },
  { symbol: "triangle", printDash: [1, 2] },
  { symbol: "circle", open: true, printDash: [8, 2, 1, 2] },
  { symbol: "square", printDash: [14, 4] },
  { symbol: "triangle", open: true, printDash: [6, 2, 1, 2, 1, 2] },
];

export class Contender extends /** @type {Sent.Holder<Sent.Contender>} */ (Holder) {
  /**
   * @param {Sent.Contender} data
   * @param {Sent.Reference} reference
   */
  constructor(data, reference) {
    super(data);
    this.reference = reference;
    this.received = 0;
    this.plays = this.stops.length > 0;
    this.last = this.frames.length - 1;
    this.measured = { frame: this.last, misses: this.misses };
  }

  /**
   * Adds frames to a run that goes on. The first take the place of its one empty frame.
   * @param {Sent.NewFrames} part
   */
  grow({ stops, generations, sizes, aims, F, feasible, scored, curves }) {
    if (!stops.length) return;
    if (!this.received)
      Object.assign(this, { stops: [], generations: [], frames: [], aims: [], curves: { IGD: [], HV: [] } });
    let row = this.F.length;
    for (const size of sizes) this.frames.push(Int32Array.from({ length: size }, () => row++));
    this.aims.push(...aims);
    this.stops.push(...stops);
    this.generations.push(...generations);
    this.F = new Table(joined(this.F.values, F.values), [row, F.width]);
    this.feasible = joined(this.feasible, feasible);
    this.scored = joined(this.scored, scored);
    for (const name of Object.keys(curves)) this.curves[name] = joined(this.curves[name], curves[name]);
    this.received = this.frames.length;
    this.last = this.received - 1;
  }

  /** A file has one frame, which stands at all times. */
  frameAt(evaluations) {
    return this.plays ? lastAtMost(this.stops, evaluations) : 0;
  }

  colour(palette) {
    return this.colours[isDarkPalette(palette) ? 1 : 0];
  }

  style(palette) {
    const count = this.frames.at(-1).length;
    const size = clamp(6 * (105 / count) ** 0.3, 2.5, 7);
    const lineOpacity = clamp(50 / count, 0.45, 0.9);
    if (palette === PRINT_PALETTE) {
      const colour = mixed(this.colour(palette), palette.ink, 0.3);
      return { kind: "markers", ...PRINT_LOOKS[this.slot], size, colour, lineWidth: 0.7, lineOpacity: 0.9 };
    }
    return { kind: "markers", ...CONTENDER_SYMBOLS[this.slot], size, colour: this.colour(palette), lineOpacity };
  }

  /** The distance from each point of the reference front to the nearest solution that is scored in `frame`. */
  missesIn(frame) {
    if (frame === this.last) return this.misses;
    if (frame !== this.measured.frame) {
      const rows = this.frames[frame].filter((row) => this.scored[row]);
      this.measured = { frame, misses: nearestDistances(this.reference, this.F, rows) };
    }
    return this.measured.misses;
  }
}

/** Two arrays as one, of the second's type. */
function joined(first, second) {
  const both = new second.constructor(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
