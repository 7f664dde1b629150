// What the viewer chose to see. It lives in the link's fragment, which the browser changes without a rerun.

import { Brush } from "../drawing/brush.js";
import { fragmentOf, openingFragment, scatterOf, writeFragment } from "../fragment.js";
import { TOGGLES } from "./styles.js";

const HIDDEN_AT_FIRST = TOGGLES.filter((toggle) => toggle.hiddenAtFirst).map(({ id }) => id);

export class ViewOptions {
  /** @type {string | null} The stop of a file's sliders. */
  slider = null;

  constructor(host = {}) {
    const fragment = openingFragment(host);
    this.isNested = Boolean(host.isNested);
    this.camera = fragment.get("camera");
    const count = (name) => (/^\d{1,9}$/.test(fragment.get(name)) ? Number(fragment.get(name)) : null);
    const list = (name) => fragment.get(name)?.split(".") ?? [];
    const indices = (name) => (fragment.has(name) ? list(name).map((number) => Number(number) - 1) : null);
    this.space = ["raw", "normalised"].find((space) => space === fragment.get("space")) ?? null;
    this.hidden = new Set([...HIDDEN_AT_FIRST.filter((id) => !list("show").includes(id)), ...list("hide")]);
    this.scatter = indices("axes");
    this.brush = new Brush(fragment.get("brush") ?? "");
    this.side = ["drawing", "targets", "variables"].find((side) => side === fragment.get("side")) ?? null;
    /** @type {"all" | number[] | null} */
    this.variables = fragment.get("variables") === "all" ? "all" : indices("variables");
    this.variableBrush = new Brush(fragment.get("variable-brush") ?? "");
    this.curve = fragment.get("curve");
    this.follow = ["on", "off"].find((choice) => choice === fragment.get("follow")) ?? null;
    this.finding = count("finding"); // from 1
    this.ancestors = count("ancestors"); // the `born` of the solution whose line is drawn
    this.generation = count("generation");
    this.step = count("step"); // inside that generation, from 1
  }

  /**
   * Normalising turns a maximised objective round, so such a problem starts in its own units.
   * @param {Sent.Problem} problem
   */
  spaceFor(problem) {
    return this.space ?? (problem.maximise.includes(true) ? "raw" : "normalised");
  }

  /** The objectives to show as a scatter, or null for parallel coordinates. */
  shown(count) {
    return scatterOf(this.scatter, count);
  }

  get fragment() {
    const changed = (hidden) =>
      TOGGLES.filter(({ id, hiddenAtFirst = false }) => this.hidden.has(id) === hidden && hiddenAtFirst !== hidden);
    const parts = {
      generation: this.generation,
      step: this.step,
      space: this.space,
      show: changed(false)
        .map(({ id }) => id)
        .join("."),
      hide: changed(true)
        .map(({ id }) => id)
        .join("."),
      axes: this.scatter?.map((k) => k + 1).join("."),
      brush: String(this.brush),
      side: this.side,
      variables: this.variables === "all" ? "all" : this.variables?.map((v) => v + 1).join("."),
      "variable-brush": String(this.variableBrush),
      curve: this.curve,
      follow: this.follow,
      finding: this.finding,
      ancestors: this.ancestors,
      camera: this.camera,
      slider: this.slider,
    };
    return fragmentOf(parts);
  }

  save() {
    if (!this.isNested) writeFragment(this.fragment);
  }
}
