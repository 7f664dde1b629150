// A scene with a backdrop: layers on a canvas under the plot, so that however thick they hide no solution.

import { element } from "../dom.js";
import { axisLabels, axisLayers } from "../drawing/axes3d.js";
import { Painter } from "../drawing/painter.js";
import { BarePlot } from "../drawing/plot2d.js";
import { Plot3d } from "../drawing/plot3d.js";
import { Scene } from "../drawing/scene.js";
import { clipToAxes } from "../drawing/sheet.js";
import { clamp } from "../numbers.js";

// Face on, markers grow and shrink with a panel that is not of this size, so that they stay apart.
const USUAL_SIDE = 300;

/** Only the projection. A WebGL scene for each of six panels takes long to start, and may lose its context. */
class Projection extends Plot3d {
  draw() {}

  overlay(palette) {
    return axisLabels(this.axes, palette, this.toScreen).map((layer) => ({ ...layer, onScreen: true }));
  }
}

export class PanelScene extends Scene {
  backdrop = [];

  constructor(...settings) {
    super(...settings);
    const canvas = element("canvas", { class: "ap-backdrop", "aria-hidden": "true" });
    // This keeps it off the graphics card, which is slow at thousands of small shapes where it is emulated.
    canvas.getContext("2d", { willReadFrequently: true });
    this.under = new Painter(canvas);
    this.node.prepend(canvas);
  }

  get plotKind() {
    return this.axes.ranges.length === 3 ? Projection : this.axes.isBare ? BarePlot : super.plotKind;
  }

  draw() {
    super.draw();
    if (!this.plot) return;
    const { width, height, toScreen } = this.plot;
    this.under.begin(width, height);
    if (this.plot instanceof Plot3d) {
      return this.under.paint([...axisLayers(this.axes, this.palette), ...this.backdrop, ...this.layers], toScreen);
    }
    if (this.plot instanceof BarePlot) {
      const growth = clamp((Math.min(width, height) * Math.sqrt(this.camera.zoom)) / USUAL_SIDE, 0.45, 1.5);
      const sized = (layer) => (layer.kind === "markers" ? { ...layer, size: growth * layer.size } : layer);
      return this.under.paint([...this.backdrop, ...this.layers].map(sized), toScreen);
    }
    const { pen } = this.under;
    pen.save();
    clipToAxes(this.under, this.plot, 0);
    this.under.paint(this.backdrop, toScreen);
    pen.restore();
  }
}
