// A flat Plotly plot of layers. `axes` is described in scene.js.

import { element } from "../dom.js";
import { sum } from "../numbers.js";
import { PLOT_CONFIG, plotLayout, plotlyText, removePlot, traceOf } from "./traces.js";

const MARGIN_2D = { l: 58, r: 14, t: 14, b: 44 };
// The name of the last parallel axis is centred on it, and Plotly hides a name that does not fit.
const RIGHT_OF_COLUMNS = 44;
// Above so many points, WebGL is faster than SVG.
const MAX_SVG_POINTS = 2500;

export class Plot2d {
  dimensions = 2;
  node = element("div", { class: "ap-plot" });

  aim(axes, camera, width, height, margin = { ...MARGIN_2D, ...(axes.columns && { r: RIGHT_OF_COLUMNS }) }) {
    this.axes = axes;
    this.width = width;
    this.height = height;
    this.margin = margin;
    this.pane = [width - margin.l - margin.r, height - margin.t - margin.b];
    this.ranges = axes.inView ?? this.rangesInView(axes, camera);
  }

  rangesInView(axes, camera) {
    let scales = axes.ranges.map(([low, high], k) => this.pane[k] / (1.06 * (high - low)));
    const stretch = axes.stretch ?? [1, 1];
    if (axes.equalScale) scales = stretch.map((own) => Math.min(...scales.map((scale, k) => scale * stretch[k])) / own);
    const shifts = [camera.panX * this.height, -camera.panY * this.height];
    return axes.ranges.map(([low, high], k) => {
      const scale = scales[k] * camera.zoom;
      const middle = (low + high) / 2 - shifts[k] / scale;
      return [middle - this.pane[k] / scale / 2, middle + this.pane[k] / scale / 2];
    });
  }

  toScreen = (point) => {
    const [across, up] = this.ranges.map(([low, high], k) => (point[k] - low) / (high - low));
    return [this.margin.l + across * this.pane[0], this.margin.t + (1 - up) * this.pane[1]];
  };

  fromScreen([x, y]) {
    const shares = [(x - this.margin.l) / this.pane[0], 1 - (y - this.margin.t) / this.pane[1]];
    return this.ranges.map(([low, high], k) => low + shares[k] * (high - low));
  }

  draw(layers, palette) {
    const count = sum(layers.map((layer) => (layer.kind === "markers" ? layer.points.length : 0)));
    // Once on WebGL the plot stays there, rather than flicker between the two.
    if (count > MAX_SVG_POINTS) this.type = "scattergl";
    const [xaxis, yaxis] = this.ranges.map((range, k) => ({
      type: "linear",
      range,
      title: { text: plotlyText(this.axes.titles[k]), font: { color: palette.ink }, standoff: 6 },
      gridcolor: palette.grid,
      zerolinecolor: this.axes.columns && k === 0 ? palette.grid : palette.front,
      exponentformat: "e",
      minexponent: 6,
      nticks: 9,
    }));
    if (this.axes.columns) {
      const { columns, columnNotes } = this.axes;
      const ticktext = columns.map((name, k) => plotlyText(name) + (columnNotes ? `<br>${columnNotes[k]}` : ""));
      Object.assign(xaxis, { tickvals: columns.map((_, k) => k), ticktext, tickangle: 0, ticklabeloverflow: "allow" });
    }
    const font = { family: getComputedStyle(this.node).fontFamily, color: palette.muted, size: 12 };
    const margin = { ...this.margin, autoexpand: false };
    const traces = layers.map((layer) => traceOf(layer, 2, this.type ?? "scatter"));
    Plotly.react(
      this.node,
      traces,
      { ...plotLayout(this.width, this.height), margin, font, xaxis, yaxis },
      PLOT_CONFIG,
    );
  }

  /** Layers for the canvas that lies over the plot. */
  overlay() {
    return [];
  }

  destroy() {
    removePlot(this.node);
  }
}

/** Only the projection, for layers that are painted on a canvas without axes. */
export class BarePlot extends Plot2d {
  aim(axes, camera, width, height) {
    super.aim(axes, camera, width, height, { l: 0, r: 0, t: 0, b: 0 });
  }

  draw() {}

  destroy() {
    this.node.remove();
  }
}
