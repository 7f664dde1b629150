// The scrubber: indicator curves over the R0/R1 bands, with a cursor. Its x axis counts evaluations.

import { element } from "./dom.js";
import { Painter } from "./drawing/painter.js";
import { PHASE_SYMBOLS } from "./drawing/palette.js";
import { between, formatCount, formatNumber, roundTicks } from "./numbers.js";

const BAND_HEIGHT = 17;
const FLAG_SIZE = 14;
const UPDATE_PITCH = 12;
const TIMELINE_GUTTER = 46; // for the curve's scale

export class Timeline {
  constructor(onSeek) {
    this.painter = new Painter();
    this.cursor = element("div", { class: "ap-cursor" });
    // A native slider lies unseen over the picture, and brings touch, focus and screen readers with it.
    this.slider = element("input", {
      type: "range",
      min: 0,
      "aria-label": "Timeline",
      oninput: () => onSeek(Number(this.slider.value)),
    });
    const track = element("div", { class: "ap-track", style: `left: ${TIMELINE_GUTTER}px` }, this.slider, this.cursor);
    this.node = element("div", { class: "ap-timeline" }, this.painter.canvas, track);
    this.resizes = new ResizeObserver(() => this.draw());
    this.resizes.observe(this.node);
  }

  /**
   * `series` are {stops, values, colour, dashed}, and `bands` behind them {stops, low, high, colour}; `phases` are
   * {phase, from, to}. `updates`, `changes`, `flags` and `edge` are evaluations: a run that goes on has got as far as
   * `edge`. The curves' scale holds their values from `scaledFrom` evaluations on.
   */
  show({
    budget,
    phases = [],
    updates = [],
    changes = [],
    flags = [],
    series,
    bands = [],
    edge = null,
    scaledFrom = 0,
    log,
    scaleText = (value) => formatNumber(value, 2),
    palette,
  }) {
    this.budget = budget;
    this.phases = phases;
    this.updates = updates;
    this.changes = changes;
    this.flags = flags;
    this.scaleText = scaleText;
    this.series = series;
    this.bands = bands;
    this.edge = edge;
    this.scaledFrom = scaledFrom;
    this.log = log;
    this.palette = palette;
    this.slider.max = budget;
    // A new run shows several things in turn, and each drawing would make the browser lay the page out again.
    this.drawing ??= Promise.resolve().then(() => {
      this.drawing = null;
      this.draw();
    });
  }

  moveTo(evaluations) {
    this.slider.value = evaluations;
    this.slider.setAttribute("aria-valuetext", `${formatCount(evaluations)} evaluations`);
    this.cursor.style.left = `${(100 * evaluations) / this.budget}%`;
  }

  draw() {
    if (!this.series) return;
    this.painter.begin();
    const { width, height } = this.painter;
    const toX = (evaluations) => TIMELINE_GUTTER + ((width - TIMELINE_GUTTER) * evaluations) / this.budget;
    const floor = height - BAND_HEIGHT;
    this.painter.paint([
      ...this.bandLayers(toX, floor),
      ...this.changeLayers(toX, floor),
      ...this.curveLayers(toX, floor),
      ...this.flagLayers(toX, floor),
    ]);
  }

  bandLayers(toX, floor) {
    const { palette } = this;
    const block = (from, to, top, bottom, colour, opacity) => {
      const points = [
        [toX(from), top],
        [toX(to), top],
        [toX(to), bottom],
        [toX(from), bottom],
      ];
      return {
        kind: "surface",
        points,
        triangles: [
          [0, 1, 2],
          [0, 2, 3],
        ],
        colour,
        opacity,
      };
    };
    const middle = floor + BAND_HEIGHT / 2;
    const bands = this.phases.flatMap(({ phase, from, to }) => {
      const [room, points] = [toX(to) - toX(from), [[toX((from + to) / 2), middle]]];
      const name = { kind: "labels", points, texts: [phase], colour: palette.paper, size: 11, bold: true };
      const symbol = { kind: "markers", points, symbol: PHASE_SYMBOLS[phase], size: 5, colour: palette.paper };
      return [
        block(from, to, 0, floor, palette[phase], 0.1),
        block(from, to, floor, floor + BAND_HEIGHT, palette[phase], 1),
        ...(room > 20 ? [name] : room > 9 ? [symbol] : []),
      ];
    });
    const edge = this.edge ?? this.budget;
    const plain = [
      block(0, edge, 0, floor, palette.grid, 0.35),
      block(0, edge, floor, floor + BAND_HEIGHT, palette.grid, 1),
      this.evaluationLabels(toX, middle, edge),
    ];
    return [
      ...(bands.length ? bands : plain),
      ...(this.edge === null ? [] : this.futureLayers(toX(edge), toX(this.budget), floor)),
      ...this.updateLayers(toX),
    ];
  }

  /** A diamond at each update. Those that would touch make one bar. */
  updateLayers(toX) {
    const stretches = [];
    for (const x of this.updates.map(toX)) {
      if (x - stretches.at(-1)?.[1] < UPDATE_PITCH) stretches.at(-1)[1] = x;
      else stretches.push([x, x]);
    }
    const points = stretches.filter(([from, to]) => from === to).map(([x]) => [x, 4]);
    const paths = stretches.filter(([from, to]) => from < to).map((ends) => ends.map((x) => [x, 4]));
    const colour = this.palette.R1;
    return [
      { id: "updates", kind: "markers", points, symbol: "diamond", size: 5, colour },
      { id: "update-bars", kind: "lines", paths, colour, width: 3, opacity: 0.7 },
    ];
  }

  /** The part of the budget that is still to be computed. */
  futureLayers(left, right, floor) {
    const { muted } = this.palette;
    const [top, bottom] = [floor + 0.5, floor + BAND_HEIGHT - 0.5];
    const outline = [
      [left, top],
      [right - 0.5, top],
      [right - 0.5, bottom],
      [left, bottom],
    ];
    const texts = right - left > 110 ? [`Computing: ${Math.floor((100 * this.edge) / this.budget)}%`] : [];
    const points = texts.map(() => [right - 8, floor + BAND_HEIGHT / 2]);
    return [
      { kind: "lines", paths: [outline], colour: muted, width: 1, dash: [2, 3], opacity: 0.7 },
      { kind: "labels", points, texts, align: "right", colour: muted, size: 11 },
    ];
  }

  /** A flag wherever a setting was changed. */
  changeLayers(toX, floor) {
    const [places, colour] = [this.changes.map(toX), this.palette.middling];
    const points = places.flatMap((x) => [
      [x, 0],
      [x + 11, 5.5],
      [x, 11],
    ]);
    return [
      {
        id: "changes",
        kind: "lines",
        paths: places.map((x) => [
          [x, 0],
          [x, floor],
        ]),
        colour,
        width: 1.5,
      },
      { kind: "surface", points, triangles: places.map((_, k) => [3 * k, 3 * k + 1, 3 * k + 2]), colour },
    ];
  }

  /** A numbered flag for each finding. They hang at different heights, as several may share a generation. */
  flagLayers(toX, floor) {
    const { palette, painter } = this;
    const poles = this.flags.map(toX);
    const boxes = poles.map((x, k) => [
      [x, 1 + k * (FLAG_SIZE + 1)],
      [x + (x + FLAG_SIZE > painter.width ? -FLAG_SIZE : FLAG_SIZE), (k + 1) * (FLAG_SIZE + 1)],
    ]);
    const paths = boxes.map(([top]) => [top, [top[0], floor]]);
    const points = boxes.map(([from, to]) => between(from, to, 0.5));
    const texts = poles.map((_, k) => String(k + 1));
    return [
      { id: "findings", kind: "lines", paths, colour: palette.alert, width: 1.5 },
      { kind: "boxes", boxes, colour: palette.alert },
      { kind: "labels", points, texts, colour: palette.paper, size: 11, bold: true, offset: [0, 0.5] },
    ];
  }

  /** The x axis, for a band that has no phases to show. */
  evaluationLabels(toX, y, edge) {
    const { budget, painter, palette } = this;
    const count = Math.max(2, Math.floor(painter.width / 150));
    const ticks = roundTicks(0, budget, count).filter(
      (tick) => tick > 0 && tick < edge - 0.05 * budget && tick % 1 === 0,
    );
    const texts = ticks.map((tick, k) => formatCount(tick) + (k ? "" : " evaluations"));
    return { kind: "labels", points: ticks.map((tick) => [toX(tick), y]), texts, colour: palette.muted, size: 11 };
  }

  curveLayers(toX, floor) {
    const scaled = this.log ? Math.log10 : (value) => value;
    const drawable = (value) => Number.isFinite(scaled(value));
    const points = (stops, values) =>
      stops.flatMap((stop, index) => (stop <= this.budget && drawable(values[index]) ? [[stop, values[index]]] : []));
    const lines = this.series.map(({ stops, values }) => points(stops, values));
    const rims = this.bands.map(({ stops, low, high }) => [...points(stops, low), ...points(stops, high).reverse()]);
    const values = [...lines, ...rims].flat().flatMap(([stop, value]) => (stop >= this.scaledFrom ? [value] : []));
    if (!values.length) return [];
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const toY = (value) =>
      floor - 6 - ((floor - 14) * (scaled(value) - scaled(low))) / (scaled(high) - scaled(low) || 1);
    const place = ([stop, value]) => [toX(stop), toY(value)];
    const layers = [
      ...this.bands.map(({ colour }, k) => {
        const fill = ({ pen }) => {
          pen.beginPath();
          for (const point of rims[k]) pen.lineTo(...place(point));
          pen.fill();
        };
        return { kind: "custom", draw: fill, colour, opacity: 0.25 };
      }),
      ...this.series.map(({ colour, dashed }, k) => ({
        id: "curve",
        kind: "lines",
        paths: [lines[k].map(place)],
        colour,
        dashed,
        width: 1.8,
      })),
    ];
    const clipped = (painter) => {
      painter.pen.beginPath();
      painter.pen.rect(0, 0, painter.width, floor);
      painter.pen.clip();
      painter.paint(layers);
    };
    const ends = low === high ? [low] : [low, high];
    const scale = {
      kind: "labels",
      points: ends.map((value) => [TIMELINE_GUTTER - 5, toY(value)]),
      texts: ends.map((value) => this.scaleText(value)),
      align: "right",
      colour: this.palette.muted,
      size: 11,
    };
    return [{ kind: "custom", draw: clipped }, scale];
  }

  destroy() {
    this.resizes.disconnect();
  }
}
