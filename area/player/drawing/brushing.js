// A Brush on parallel coordinates: dragging along an axis, the bands that show it, and the button that clears it.

import { element, icon } from "../dom.js";
import { clamp, formatNumber } from "../numbers.js";

const BAND_HALF_WIDTH = 6; // pixels
const AXIS_REACH = 14; // pixels

export class Brushing {
  /**
   * @param {Space} space
   * @param {import("./plot2d.js").Plot2d} plot
   */
  constructor(space, plot) {
    this.space = space;
    this.plot = plot;
  }

  /** The axis within reach of `position`, or -1. */
  axisAt([x]) {
    const across = (axis) => this.plot.toScreen([axis, 0])[0];
    const reach = Math.min(AXIS_REACH, (across(1) - across(0)) / 2);
    return this.space.shown.findIndex((axis) => Math.abs(across(axis) - x) <= reach);
  }

  valueAt(axis, position) {
    return this.space.valueAt(axis, this.plot.fromScreen(position)[1]);
  }

  /** What follows the pointer in a drag from `start`, or null if that is on no axis. A drag from a band moves it. */
  grab(start) {
    const axis = this.axisAt(start);
    if (axis < 0) return null;
    const { brush, ranges } = this.space;
    const [least, most] = ranges[axis];
    const from = this.valueAt(axis, start);
    const band = brush.ranges.has(axis) ? bandOf(this.space, axis) : null;
    const unit = 10 ** Math.floor(Math.log10((most - least) / 1000));
    const rounded = (value) => Number((Math.round(value / unit) * unit).toPrecision(15));
    return (position) => {
      const to = this.valueAt(axis, position);
      const moves = band && from > band[0] && from < band[1];
      const ends = moves ? band.map((end) => end + clamp(to - from, least - band[0], most - band[1])) : [from, to];
      const [low, high] = [Math.min(...ends), Math.max(...ends)];
      // Solutions beyond an axis are drawn at its end, so a band that reaches the end holds them.
      brush.set(axis, [low < least + unit ? -Infinity : rounded(low), high > most - unit ? Infinity : rounded(high)]);
    };
  }

  /** Frees the axis at `position`, and says whether there was a band to remove. */
  release(position) {
    const { brush } = this.space;
    const axis = this.axisAt(position);
    if (!brush.ranges.has(axis)) return false;
    brush.set(axis, null);
    return true;
  }
}

/**
 * The brush's range on `axis`, as far as the axis goes.
 * @param {Space} space
 */
function bandOf({ brush, ranges }, axis) {
  return brush.ranges.get(axis).map((end) => clamp(end, ...ranges[axis]));
}

/**
 * Layers for a canvas: each band, with the values at its ends.
 * @param {Space} space
 */
export function brushMarks(space, palette) {
  if (!space.parallel) return [];
  return Array.from(space.brush.ranges, ([axis, range]) => {
    const draw = (painter, toScreen) => {
      const [[x, bottom], [, top]] = bandOf(space, axis).map((end) => toScreen([axis, space.heightOf(axis, end)]));
      const [left, right] = [x - BAND_HALF_WIDTH, x + BAND_HALF_WIDTH];
      const boxes = [
        [
          [left, top],
          [right, bottom],
        ],
      ];
      const inward =
        axis === space.shown.length - 1 ? { align: "right", x: left - 3 } : { align: "left", x: right + 3 };
      const labels = [bottom + 4, top - 4].map((y, end) => ({
        kind: "labels",
        points: Number.isFinite(range[end]) ? [[inward.x, y]] : [],
        texts: [formatNumber(range[end], 6)],
        align: inward.align,
        colour: palette.ink,
        halo: palette.paper,
        size: 11,
        bold: true,
      }));
      const band = { kind: "boxes", boxes, colour: palette.ink };
      painter.paint([{ ...band, opacity: 0.16 }, { ...band, open: true, width: 1.2 }, ...labels]);
    };
    return { kind: "custom", draw };
  });
}

/** The button that clears a brush; while there is none to clear, how to set one. */
export class BrushControl {
  /** @param {import("./brush.js").Brush} brush */
  constructor(brush) {
    const title = "Show all solutions again (Esc). A click on an axis frees that one.";
    this.button = element(
      "button",
      { type: "button", title, onclick: () => brush.clear() },
      icon("close"),
      "Clear brush",
    );
    this.hint = element("span", {}, "Drag along an axis to brush");
    this.node = element("div", { class: "ap-brush" }, this.hint, this.button);
  }

  /** @param {Space} space */
  show({ brush, parallel }) {
    this.node.hidden = !parallel && !brush.isSet;
    this.node.classList.toggle("ap-is-set", brush.isSet);
  }
}
