// Axes that widen to hold the population. They depend on the generation alone, so a link or a file shows the same.

import { iconButton } from "../dom.js";
import { isDefined, lastAtMost, upTo } from "../numbers.js";

// This share of the population may lie beyond the axes, all told, so that stragglers cannot flatten the picture.
const FOLLOW_STRAGGLERS = 0.16;
const FOLLOW_ROOM = 1.1;
// An axis grows or shrinks by at most this factor from one frame to the next, if so many frames are enough for that.
const FOLLOW_PACE = 1.25;
const FOLLOW_FRAMES = 40;
const FOLLOW_USUAL_GENERATIONS = 200;

export class Following {
  /** @param {ExploreView} view */
  constructor(view) {
    this.view = view;
    const hint = "Let the axes follow the population. At first they do while most of it lies beyond them.";
    this.button = iconButton("follow", "Axes follow the population", () => this.toggle(), hint);
  }

  /** @param {RunLayers} layers Those on the axes that hold for the whole run. */
  load(layers) {
    this.layers = layers;
    /** @type {WeakMap<Sent.Frame, number[][]>} */
    this.needs = new WeakMap();
    this.latest = null;
  }

  /** A choice that the default would make here too gives the default back. */
  toggle() {
    const { view } = this;
    const { options } = view;
    const isWanted = !this.isOn(view.frame);
    options.follow = null;
    this.load(this.layers);
    if (this.isOn(view.frame) !== isWanted) options.follow = isWanted ? "on" : "off";
    view.rebuild();
  }

  /** @param {Sent.Frame} frame */
  isOn(frame) {
    return this.view.options.follow === "on" || this.layersAt(frame) !== this.layers;
  }

  /**
   * The layers on the axes of `frame`. These also hold the solutions that a finding or a line of ancestors marks.
   * @param {Sent.Frame} frame
   */
  layersAt(frame) {
    const { layers, view } = this;
    if (view.options.follow === "off") return layers;
    const marked = view.markedAt(frame);
    const { latest } = this;
    if (latest?.frame === frame && String(latest.marked) === String(marked)) return latest.layers;
    const forMarks = this.growthFor(
      marked.map((objectives) => layers.inSpace(frame, objectives)),
      0,
    );
    const growth = this.smoothGrowth(frame).map((ends, k) => ends.map((end, side) => Math.max(end, forMarks[k][side])));
    const widened = growth.flat().some((factor) => factor > 1) ? layers.on(layers.space.widened(growth)) : layers;
    this.latest = { frame, marked, layers: widened };
    return widened;
  }

  /** @param {Sent.Frame} frame */
  smoothGrowth(frame) {
    const { frames, stops } = this.layers.run;
    const position = lastAtMost(stops, frame.evaluations);
    const pace = Math.min(1, FOLLOW_USUAL_GENERATIONS / frames.at(-1).index);
    const growth = structuredClone(this.needOf(frame));
    for (let other = position - FOLLOW_FRAMES; other <= position + FOLLOW_FRAMES; other++) {
      if (!frames[other]) continue;
      // A file may hold only a few frames, which then stand for many.
      const generations = Math.abs(frames[other].index - frames[position].index);
      const fade = FOLLOW_PACE ** Math.max(Math.abs(other - position), generations * pace);
      this.needOf(frames[other]).forEach((ends, k) => {
        for (const side of [0, 1]) growth[k][side] = Math.max(growth[k][side], ends[side] / fade);
      });
    }
    return growth;
  }

  /** @param {Sent.Frame} frame */
  needOf(frame) {
    if (!this.needs.has(frame)) {
      const { layers, view } = this;
      const vectors = Array.from(frame.population, (row) => layers.vector(frame, row));
      const beyond = vectors.filter((vector) => layers.space.isBeyond(vector)).length;
      const isFollowed = view.options.follow === "on" || 2 * beyond > vectors.length;
      this.needs.set(frame, this.growthFor(isFollowed ? vectors : [], FOLLOW_STRAGGLERS / layers.space.shown.length));
    }
    return this.needs.get(frame);
  }

  /** As `Space.widened` takes it. */
  growthFor(vectors, stragglers) {
    const { ranges, shown } = this.layers.space;
    const finite = vectors.filter(isDefined);
    const spared = Math.floor(stragglers * finite.length);
    return upTo(ranges.length).map((k) => {
      if (!finite.length || !shown.includes(k)) return [1, 1];
      const values = Float64Array.from(finite, (vector) => vector[k]).sort();
      const [low, high] = ranges[k];
      const excess = [low - values[spared], values.at(-1 - spared) - high];
      return excess.map((length) => 1 + (FOLLOW_ROOM * Math.max(length, 0)) / (high - low));
    });
  }
}
