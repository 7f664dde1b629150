// The picture beside the scene: the reference plane, or the variables.

import { element, segmented } from "../dom.js";
import { PlanePanel } from "./plane-panel.js";
import { VariablesPanel } from "./variables-panel.js";

const SIDES = [
  { value: null, label: "Targets", hint: "Where the references and the archive lie on the plane" },
  { value: "variables", label: "Variables", hint: "The same solutions in variable space" },
];

export class SidePanel {
  /** `onSwitch` is called when the other picture needs to be shown the present frame. */
  constructor(options, pointing, onSwitch) {
    this.options = options;
    this.plane = new PlanePanel(pointing);
    this.variables = new VariablesPanel(options, pointing, onSwitch);
    const choice = segmented("Side panel", SIDES, options.side, (side) => {
      options.side = side;
      this.mount();
      onSwitch();
    });
    this.node = element("div", { class: "ap-side-panel" }, choice, this.plane.node);
    this.mount();
  }

  get current() {
    return this.options.side ? this.variables : this.plane;
  }

  mount() {
    this.node.lastChild.replaceWith(this.current.node);
  }

  /** @param {RunLayers} layers Those of the scene. */
  load(layers) {
    this.plane.load(layers.problem, layers.run, layers.palette);
    this.variables.load(layers);
  }

  /**
   * `chosen` is {row, member}, or null. `visible` holds the ids of the scene's layers.
   * @param {Sent.Frame} frame
   */
  show(frame, time, chosen, visible) {
    if (!this.options.side) this.plane.show(frame, time, chosen?.member);
    else if (!this.plane.run.lacksRest) this.variables.show(frame, chosen, visible);
  }

  /** @param {Sent.Frame} frame */
  picture(frame) {
    return this.current.picture(frame);
  }

  destroy() {
    this.plane.destroy();
    this.variables.destroy();
  }
}
