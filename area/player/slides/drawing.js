// The layers of a panel (teaching/slides.py), as a painter's layers in screen coordinates.

import { shade } from "../drawing/palette.js";
import { sceneNote } from "../drawing/space.js";
import { fan, patchLayers } from "../explore/plane.js";
import { between, upTo } from "../numbers.js";
import { placedLabels } from "./labels.js";

const ARROW = { gap: 6, length: 8, spread: 0.42 }; // pixels, pixels, radians

/** The shaft and the head, stopping short of the marker at the end. */
function arrowPaths(path, width) {
  const [from, to] = path;
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const barb = ARROW.length * Math.min(1, 0.6 * width);
  if (length < ARROW.gap + barb) return [[from, to]];
  const tip = between(from, to, 1 - (ARROW.gap * Math.min(1.5, width * 0.8)) / length);
  const backwards = Math.atan2(from[1] - to[1], from[0] - to[0]);
  const end = (turn) => [tip[0] + barb * Math.cos(backwards + turn), tip[1] + barb * Math.sin(backwards + turn)];
  return [
    [from, tip],
    [end(ARROW.spread), tip, end(-ARROW.spread)],
  ];
}

export class Drawing {
  /**
   * @param {Sent.Layer[]} layers
   * @param {Space} space
   */
  constructor(layers, space, palette) {
    this.layers = layers;
    this.space = space;
    this.palette = palette;
  }

  get countBeyond() {
    const points = this.layers.flatMap((layer) => (layer.kind === "markers" ? layer.points.rows : []));
    return new Set(points.filter((point) => this.space.isBeyond(point)).map(String)).size;
  }

  get note() {
    return sceneNote([{ beyond: this.countBeyond, infeasible: 0, undefinedCount: 0 }]);
  }

  /** For a narrow scene, where the whole note would take several lines from the picture. */
  get briefNote() {
    return this.note && `${this.countBeyond} beyond the axes (+)`;
  }

  /** An unseen layer of the points that lead to a step, for a Scene to pick from. */
  get clickable() {
    const { points, steps } = this.layers.find((layer) => layer.steps) ?? { points: { rows: [] }, steps: [] };
    const look = { id: "clickable", kind: "markers", size: 1, opacity: 0, colour: this.palette.paper };
    return { ...look, points: points.rows.map(this.place), subjects: Array.from(steps, (step) => ({ step })) };
  }

  place = (vector) => this.space.place(this.space.pulledIn(vector));

  /**
   * `time` runs from 0 to 1 while points glide to their places. Markers are drawn at `shrink` times their size.
   * `corner` is where flat axes meet on the screen, if they cut off what lies behind them.
   */
  paint(painter, toScreen, time, shrink = 1, corner = undefined) {
    const at = (vector) => toScreen(this.place(vector));
    const styled = this.layers.map((layer) => ({ ...layer, colour: this.palette[layer.colour] }));
    const isLabels = (/** @type {Sent.Layer} */ { kind }) => kind === "labels";
    const view = { at, toScreen, time, shrink };
    const shapes = styled.flatMap((layer) => (isLabels(layer) ? [] : this[layer.kind](layer, view)));
    const labels = styled.filter(isLabels).map((layer) => ({ ...layer, points: layer.points.rows.map(at) }));
    painter.paint([...shapes, ...placedLabels(labels, shapes, painter, this.palette.paper, corner)]);
  }

  /** @param {Sent.Layer} layer */
  markers(layer, { at, time, shrink }) {
    const { points, start, shades } = layer;
    const vectors = points.rows.map((point, k) => (start ? between(start.row(k), point, time) : point));
    const look = { size: shrink * layer.size, outline: shades && !layer.bare && this.palette.muted };
    const part = (beyond) => {
      const rows = upTo(vectors.length).filter((k) => this.space.isBeyond(vectors[k]) === beyond);
      const colours = shades && rows.map((k) => shade(shades[k], this.palette));
      const id = layer.steps && (beyond ? "steps-beyond" : "steps");
      return { ...layer, ...look, id, points: rows.map((k) => at(vectors[k])), colours };
    };
    // Rings and crosses point at a solution, wherever it is drawn.
    const isPointer = layer.width > 2;
    return [part(false), { ...part(true), ...(!isPointer && { symbol: "cross" }) }];
  }

  /** @param {Sent.Layer} layer */
  links(layer, { at }) {
    const paths = layer.points.rows.map((end, k) => [at(layer.starts.row(k)), at(end)]);
    const strokes = layer.arrow ? paths.flatMap((path) => arrowPaths(path, layer.width)) : paths;
    return [{ ...layer, kind: "lines", paths: strokes }];
  }

  /** @param {Sent.Layer} layer */
  path(layer, { toScreen }) {
    return [{ ...layer, kind: "lines", paths: [layer.points.rows.map(this.space.place).map(toScreen)] }];
  }

  /** @param {Sent.Layer} layer */
  region(layer, { toScreen }) {
    const points = layer.points.rows.map(this.space.place).map(toScreen);
    return [{ ...layer, kind: "surface", points, triangles: fan(points.length) }];
  }

  /** @param {Sent.Layer} layer */
  box({ points, colour }, { toScreen }) {
    const { space } = this;
    const inView = (vector) => space.place(vector.map((value, k) => Math.min(value, space.ranges[k][1])));
    const ends = points.rows.map(inView);
    const axes = upTo(ends[0].length);
    const corners = upTo(2 ** axes.length).map((bits) => toScreen(axes.map((k) => ends[(bits >> k) & 1][k])));
    const unset = (bits) => axes.map((k) => 1 << k).filter((bit) => !(bits & bit));
    const paths = corners.flatMap((corner, bits) => unset(bits).map((bit) => [corner, corners[bits | bit]]));
    const triangles = corners.flatMap((_, bits) =>
      unset(bits).flatMap((a) => unset(bits | a).map((b) => [bits, bits | a, bits | a | b])),
    );
    return [
      { kind: "surface", points: corners, triangles, colour, opacity: 0.1 },
      { kind: "lines", paths, colour, width: 1.6 },
    ];
  }

  /** @param {Sent.Layer} layer */
  front(layer, { toScreen }) {
    return this.space.frontLayers(layer, layer.points.rows, layer.colour).map((part) => onScreen(part, toScreen));
  }

  /** @param {Sent.Layer} layer */
  plane({ colour }, { toScreen }) {
    const { patch } = this.space;
    if (patch[0].length > 3) return [];
    return patchLayers(patch, { kind: "surface", colour, opacity: 0.08 }).map((part) => onScreen(part, toScreen));
  }
}

function onScreen(layer, toScreen) {
  return { ...layer, points: layer.points?.map(toScreen), paths: layer.paths?.map((path) => path.map(toScreen)) };
}
