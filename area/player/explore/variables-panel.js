// The solutions in variable space: a scatter of any two variables, or parallel coordinates.

import { dropdown, element } from "../dom.js";
import { Brushing, brushMarks } from "../drawing/brushing.js";
import { aimWithAxes } from "../drawing/flat-axes.js";
import { followPointer, pickNearest } from "../drawing/gestures.js";
import { Painter } from "../drawing/painter.js";
import { Plot2d } from "../drawing/plot2d.js";
import { clipToAxes } from "../drawing/sheet.js";
import { legendEntries } from "../drawing/swatch.js";
import { BoxBrushing, boxMarks } from "./variables-box.js";
import { VariableLayers, variablesShown } from "./variables-layers.js";

const STILL_CAMERA = { zoom: 1, panX: 0, panY: 0 };

export class VariablesPanel {
  plot = new Plot2d();
  /** @type {Sent.Frame | null} */
  frame = null;

  constructor(options, { onHover, onClick }, onChange, marksOn) {
    this.marksOn = marksOn;
    this.options = options;
    this.onChange = onChange;
    this.painter = new Painter(element("canvas", { role: "img" }));
    this.choices = element("div", { class: "ap-row" });
    this.legend = element("div", { class: "ap-legend" });
    const onclick = () => options.variableBrush.clear();
    this.clearButton = element(
      "button",
      { type: "button", "aria-label": "Clear the brush on variables", onclick },
      "Clear",
    );
    this.node = element(
      "section",
      { class: "ap-plane ap-variables" },
      this.choices,
      element("div", {}, this.painter.canvas, this.clearButton),
      this.legend,
    );
    followPointer(this.painter.canvas, {
      hover: (position) => onHover(position && this.subjectAt(position)),
      click: (position) => this.brushing?.release(position) || onClick(this.subjectAt(position)),
      grab: (position) => this.brushing?.grab(position),
    });
    this.resizes = new ResizeObserver(() => this.draw());
    this.resizes.observe(this.painter.canvas);
  }

  /** @param {RunLayers} sceneLayers */
  load(sceneLayers) {
    const { options } = this;
    const { problem } = sceneLayers;
    options.variableBrush.measure(problem.variables.length, String([problem.name, problem.variables]));
    const shown = variablesShown(options.variables, problem);
    this.layers = new VariableLayers(sceneLayers, shown, options.variableBrush);
    this.frame = null;

    const choose = (variables) => {
      options.variables = variables;
      this.load(sceneLayers);
      this.onChange();
    };
    const names = problem.variables.map((label, value) => ({ value, label }));
    const lists = (shown ?? []).map((variable, axis) =>
      dropdown(`Variable ${["across", "up"][axis]}`, names, variable, (chosen) => choose(shown.with(axis, chosen))),
    );
    const all = {
      type: "button",
      title: "Parallel coordinates: one line a solution. Drag along an axis to brush.",
      "aria-label": "All variables, as parallel coordinates",
      "aria-pressed": String(!shown),
      onclick: () => choose(shown ? "all" : null),
    };
    this.choices.replaceChildren(element("button", all, "All"), ...lists);
  }

  get brushing() {
    if (!this.frame) return null;
    const { space } = this.layers;
    return space.parallel ? new Brushing(space, this.plot) : new BoxBrushing(space, this.plot);
  }

  /** @param {Sent.Frame} frame */
  show(frame, chosen, visible) {
    const state = String([...visible, this.options.brush, this.options.variableBrush]);
    if (frame !== this.frame || state !== this.state) {
      this.built = this.layers.build(frame, visible);
      if (state !== this.state || !this.frame)
        this.legend.replaceChildren(...legendEntries(this.layers.legend(visible)));
    }
    this.frame = frame;
    this.state = state;
    this.chosen = chosen;
    this.visible = visible;
    this.clearButton.hidden = !this.options.variableBrush.isSet;
    this.painter.canvas.setAttribute("aria-label", `${this.layers.title}, generation ${frame.index}`);
    this.draw();
  }

  draw() {
    const { painter } = this;
    if (!this.frame || painter.canvas.clientHeight < 60) return;
    painter.begin();
    const marks = this.marksOn(this.frame, this.layers.space);
    this.paint(painter, this.plot, [...this.built, ...marks, ...this.layers.selection(this.chosen)]);
  }

  paint(painter, plot, layers) {
    const { space, palette } = this.layers;
    painter.paint(aimWithAxes(plot, space.axes, STILL_CAMERA, { painter, palette, axisType: 11 }));
    painter.pen.save();
    clipToAxes(painter, plot);
    painter.paint([...layers, ...brushMarks(space, palette), ...boxMarks(space, palette)], plot.toScreen);
    painter.pen.restore();
  }

  /**
   * For a Snapshot, which paints `frame` with its own painter and at its own size.
   * @param {Sent.Frame} frame
   */
  picture(frame) {
    const layers = [...this.layers.build(frame, this.visible), ...this.marksOn(frame, this.layers.space)];
    const paint = (painter) => this.paint(painter, new Plot2d(), layers);
    return { title: this.layers.title, legend: this.layers.legend(this.visible), paint };
  }

  subjectAt(position) {
    if (!this.frame || !this.plot.ranges) return null;
    const found = pickNearest(this.built.filter((layer) => layer.subjects).reverse(), this.plot.toScreen, position);
    this.painter.canvas.style.cursor = found ? "pointer" : "crosshair";
    return found?.layer.subjects[found.index] ?? null;
  }

  destroy() {
    this.resizes.disconnect();
  }
}
