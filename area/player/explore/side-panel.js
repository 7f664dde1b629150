// The picture beside the scene: the reference plane, the variables, or the drawing of a drawn front.

import { element, segmented } from "../dom.js";
import { DrawingPanel } from "./drawing-panel.js";
import { PlanePanel } from "./plane-panel.js";
import { VariablesPanel } from "./variables-panel.js";

const SIDES = [
  { value: "drawing", label: "Drawing", hint: "The shape of the front, and where on it the references aim" },
  { value: "targets", label: "Targets", hint: "Where the references and the archive lie on the plane" },
  { value: "variables", label: "Variables", hint: "The same solutions in variable space" },
];

export class SidePanel {
  usual = "targets";
  hasDrawing = false;

  /**
   * `onSwitch` is called when another picture needs to be shown the present frame. `marksOn(frame, space)` gives
   * further marks for the variables. `onDrawn` gets a new drawing.
   */
  constructor(options, pointing, { onSwitch, marksOn, onDrawn }) {
    this.options = options;
    this.drawing = new DrawingPanel(onDrawn);
    this.plane = new PlanePanel(pointing);
    this.variables = new VariablesPanel(options, pointing, onSwitch, marksOn);
    this.choice = segmented("Side panel", SIDES, null, (side) => {
      options.side = side !== "variables" && side === this.usual ? null : side;
      this.mount();
      onSwitch();
    });
    this.node = element("div", { class: "ap-side-panel" }, this.choice, this.plane.node);
    this.mount();
  }

  get current() {
    const { side } = this.options;
    const chosen = side === null || (side === "drawing" && !this.hasDrawing) ? this.usual : side;
    return { drawing: this.drawing, targets: this.plane, variables: this.variables }[chosen];
  }

  mount() {
    if (this.node.lastChild !== this.current.node) this.node.lastChild.replaceWith(this.current.node);
    [this.drawing, this.plane, this.variables].forEach((panel, k) => {
      this.choice.children[k].setAttribute("aria-pressed", String(panel === this.current));
    });
    this.choice.children[0].toggleAttribute("hidden", !this.hasDrawing);
    this.node.classList.toggle("ap-has-drawing", this.hasDrawing);
  }

  /** @param {RunLayers} layers Those of the scene. */
  load(layers) {
    const { problem, run, palette } = layers;
    // Whoever has just chosen to draw wants the pad.
    if (problem.drawing && !this.hasDrawing && this.plane.run) this.options.side = null;
    this.hasDrawing = Boolean(problem.drawing);
    if (this.hasDrawing) this.drawing.load(layers);
    this.plane.load(problem, run, palette);
    this.variables.load(layers);
    this.usual = this.hasDrawing ? "drawing" : run.hasReferences ? "targets" : "variables";
    this.mount();
  }

  /**
   * `chosen` is {row, member}, or null. `visible` holds the ids of the scene's layers. An update that `isHushed`
   * gets no marks.
   * @param {Sent.Frame} frame
   */
  show(frame, time, chosen, visible, isHushed) {
    if (this.current === this.drawing) this.drawing.show(frame);
    else if (this.current === this.plane) this.plane.show(frame, time, chosen?.member, isHushed);
    else if (!this.plane.run.lacksRest) this.variables.show(frame, chosen, visible);
  }

  /** @param {Sent.Frame} frame */
  picture(frame, isHushed) {
    return this.current.picture(frame, isHushed);
  }

  destroy() {
    for (const panel of [this.drawing, this.plane, this.variables]) panel.destroy();
  }
}
