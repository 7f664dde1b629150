// The picture beside the scene: the reference plane, or the variables.

import { element, segmented } from "../dom.js";
import { PlanePanel } from "./plane-panel.js";
import { VariablesPanel } from "./variables-panel.js";

const SIDES = [
  { value: "targets", label: "Targets", hint: "Where the references and the archive lie on the plane" },
  { value: "variables", label: "Variables", hint: "The same solutions in variable space" },
];

export class SidePanel {
  usual = "targets";

  /**
   * `onSwitch` is called when the other picture needs to be shown the present frame. `marksOn(frame, space)` gives
   * further marks for the variables.
   */
  constructor(options, pointing, onSwitch, marksOn) {
    this.options = options;
    this.plane = new PlanePanel(pointing);
    this.variables = new VariablesPanel(options, pointing, onSwitch, marksOn);
    this.choice = segmented("Side panel", SIDES, null, (side) => {
      options.side = side === "targets" && this.usual === "targets" ? null : side;
      this.mount();
      onSwitch();
    });
    this.node = element("div", { class: "ap-side-panel" }, this.choice, this.plane.node);
    this.mount();
  }

  get current() {
    return (this.options.side ?? this.usual) === "variables" ? this.variables : this.plane;
  }

  mount() {
    if (this.node.lastChild !== this.current.node) this.node.lastChild.replaceWith(this.current.node);
    [this.plane, this.variables].forEach((panel, k) => {
      this.choice.children[k].setAttribute("aria-pressed", String(panel === this.current));
    });
  }

  /** @param {RunLayers} layers Those of the scene. */
  load(layers) {
    this.plane.load(layers.problem, layers.run, layers.palette);
    this.variables.load(layers);
    this.usual = layers.run.hasReferences ? "targets" : "variables";
    this.mount();
  }

  /**
   * `chosen` is {row, member}, or null. `visible` holds the ids of the scene's layers. An update that `isHushed`
   * gets no marks.
   * @param {Sent.Frame} frame
   */
  show(frame, time, chosen, visible, isHushed) {
    if (this.current === this.plane) this.plane.show(frame, time, chosen?.member, isHushed);
    else if (!this.plane.run.lacksRest) this.variables.show(frame, chosen, visible);
  }

  /** @param {Sent.Frame} frame */
  picture(frame, isHushed) {
    return this.current === this.plane ? this.plane.picture(frame, isHushed) : this.variables.picture(frame);
  }

  destroy() {
    this.plane.destroy();
    this.variables.destroy();
  }
}
