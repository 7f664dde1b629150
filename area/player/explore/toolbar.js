// The controls over the scene: a legend whose entries toggle the layers, and the choice of space.

import { element, segmented } from "../dom.js";
import { BrushControl } from "../drawing/brushing.js";
import { glowScale } from "../drawing/glow.js";
import { swatch } from "../drawing/swatch.js";
import { objectivePicker } from "../objective-picker.js";
import { legendStyles, togglesOf } from "./styles.js";

const SPACES = [
  {
    value: "normalised",
    label: "Normalised",
    hint: "Objectives scaled from the ideal point (0) to the anti-ideal point (1), as AREA sees them",
  },
  { value: "raw", label: "Raw", hint: "Objectives in their own units" },
];

/**
 * Why a layer cannot be shown, or nothing if it can.
 * @param {Sent.Problem} problem
 * @param {Run} run
 * @param {Space} space
 */
export function whyUnavailable(toggle, problem, run, space) {
  if (["front", "misses"].includes(toggle.id) && !problem.front) return "This problem has no known front";
  if (toggle.id === "misses" && !run.explanation) return "This comes when the run has ended, and has been examined";
  if (toggle.onPlane && !space.normalised) return "The plane lives in normalised space";
  if (toggle.id === "plane" && problem.objectives.length > 3) return "Above 3 objectives the plane cannot be drawn";
  if (toggle.id === "links" && space.parallel) return "Links need a scatter";
  return null;
}

export class Toolbar {
  node = element("div", { class: "ap-toolbar" });
  actions = element("div", { class: "ap-row ap-toolbar-actions" });
  scale = element("div", { class: "ap-scene-scale" });
  choices = element("div", { class: "ap-scene-choices" });

  /** `onLayers` is called when a layer is toggled, and `onSpace` when the axes change. */
  constructor(options, { onLayers, onSpace }) {
    this.options = options;
    this.brushControl = new BrushControl(options.brush);
    this.onLayers = onLayers;
    this.onSpace = onSpace;
  }

  /**
   * @param {Sent.Problem} problem
   * @param {Run} run
   * @param {Space} space
   */
  load(problem, run, space, palette) {
    const { options } = this;
    this.palette = palette;
    this.space = space;
    this.phase = undefined;
    this.toggles = togglesOf(run);
    this.buttons = this.toggles.map((toggle) => this.toggleButton(toggle));
    this.node.replaceChildren(...this.buttons, this.actions);
    this.showAvailable(problem, run);

    const choose = (change) => {
      Object.assign(options, change);
      this.onSpace();
    };
    const many = problem.objectives.length > 3;
    const choices = [
      run.hasPlane && segmented("Space", SPACES, options.spaceFor(problem), (chosen) => choose({ space: chosen })),
      many &&
        objectivePicker(problem.objectives, space.parallel ? null : space.shown, (scatter) => choose({ scatter })),
      many && this.brushControl.node,
    ];
    this.choices.classList.toggle("ap-above", problem.objectives.length !== 3);
    this.choices.replaceChildren(...choices.filter(Boolean), this.scale);
  }

  /**
   * It keeps the buttons, as one that is built again between press and release is not clicked.
   * @param {Sent.Problem} problem
   * @param {Run} run
   */
  showAvailable(problem, run) {
    this.shown = { problem, run };
    const { hidden } = this.options;
    this.toggles.forEach((toggle, k) => {
      const reason = whyUnavailable(toggle, problem, run, this.space);
      Object.assign(this.buttons[k], { title: reason ?? toggle.hint, disabled: Boolean(reason) });
      this.buttons[k].setAttribute("aria-pressed", String(!hidden.has(toggle.id) && !reason));
    });
    const misses = !hidden.has("misses") && run.explanation?.misses;
    this.scale.replaceChildren(misses ? glowScale(misses, this.palette) : "");
    this.scale.hidden = !misses;
  }

  toggleButton({ id, label }) {
    const { hidden } = this.options;
    const onclick = () => {
      if (!hidden.delete(id)) hidden.add(id);
      this.showAvailable(this.shown.problem, this.shown.run);
      this.onLayers();
    };
    return element(
      "button",
      { type: "button", class: "ap-toggle", "data-layer": id, onclick },
      element("canvas"),
      label,
    );
  }

  /** The swatches follow the colour and shape of the reference set in use. */
  showPhase(phase) {
    if (phase === this.phase) return;
    this.phase = phase;
    const styles = legendStyles(this.palette, phase, this.space);
    for (const button of this.buttons) button.firstChild.replaceWith(swatch(styles[button.dataset.layer]));
  }
}
