// A 3D Plotly plot of layers, in orthographic projection. `axes` is described in scene.js.

import { element } from "../dom.js";
import { dot } from "../numbers.js";
import { axisLabels, axisLayers, axisTips } from "./axes3d.js";
import { viewAxes } from "./camera.js";
import { drawAndRest, glSceneOf, skipPickingAndAxes, wake, withoutDrawing } from "./gl-scene.js";
import { withOwnGlyphs } from "./marker-glyphs.js";
import { PLOT_CONFIG, plotLayout, removePlot, symbolPrimer, traceOf } from "./traces.js";

const EYE_DISTANCE = 60;
const PADDING_3D = 26; // pixels, for the labels
// Plotly clips at its box, which is therefore a little larger than the ranges.
const BOX_GROWTH = 1.1;
// What an update in place writes to a drawn trace, besides its coordinates.
const LENGTHS = ["_length", "_xlength", "_ylength", "_zlength"];
const DRAWN_FIELDS = { markers: ["marker", ...LENGTHS], lines: ["line", ...LENGTHS], surface: ["lighting", "_length"] };

const xyz = (/** @type {number[]} */ [x, y, z]) => ({ x, y, z });

/** The name of what draws WebGL here, or null if nothing does. */
function webGlRenderer() {
  const context = element("canvas").getContext("webgl");
  if (!context) return null;
  const parameter = context.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER;
  const name = context.getParameter(parameter);
  context.getExtension("WEBGL_lose_context")?.loseContext();
  return name;
}

/** Double resolution smooths translucent lines, but without a graphics card it would triple the time of a frame. */
const pixelRatioFor = (renderer) => (/swiftshader|llvmpipe|basic render/i.test(renderer) ? devicePixelRatio : 2);

export class Plot3d {
  static renderer;
  dimensions = 3;
  /** @type {HTMLElement & {data?, layout?, _fullLayout?}} */
  node = element("div", { class: "ap-plot" });

  /** Works out the view. In Plotly's world the scene is 2 high, and its box is centred on the origin. */
  aim(axes, camera, width, height) {
    this.axes = axes;
    this.width = width;
    this.height = height;
    this.view = viewAxes(camera);
    const stretch = axes.stretch ?? [1, 1, 1];
    const extents = axes.ranges.map(([low, high], k) => (high - low) / stretch[k]);
    const units = extents.map((extent, k) => 1 / (axes.equalScale ? Math.max(...extents) : extent) / stretch[k]);
    // Plotly needs a new plot for new ranges, which takes several times as long as moving its camera.
    this.box = axes.box ?? axes.ranges;
    this.middle = this.box.map(([low, high]) => (low + high) / 2);

    // Fit from the home direction, so that the size holds while the scene turns.
    const home = viewAxes(camera.home);
    const outline = [...axisTips(axes), ...axes.outline].map((point) => this.toWorld(point, units));
    const [[left, right], [bottom, top]] = [home.right, home.up].map((direction) => {
      const places = outline.map((point) => dot(point, direction));
      return [Math.min(...places), Math.max(...places)];
    });
    const padding = Math.min(PADDING_3D, width / 20);
    const pixels = Math.min((width - 4 * padding) / (right - left), (height - 2 * PADDING_3D) / (top - bottom));
    const scale = (2 * camera.zoom * pixels) / height;
    const depth = outline.reduce((total, point) => total + dot(point, home.toEye), 0) / outline.length;
    this.units = units.map((unit) => unit * scale);
    this.aspect = this.box.map(([low, high], k) => BOX_GROWTH * (high - low) * this.units[k]);
    this.centre = [0, 1, 2].map((k) => {
      const pivot = (home.right[k] * (left + right) + home.up[k] * (bottom + top)) / 2 + home.toEye[k] * depth;
      return scale * pivot - 2 * camera.panX * this.view.right[k] + 2 * camera.panY * this.view.up[k];
    });
  }

  toWorld(point, units = this.units) {
    return [0, 1, 2].map((k) => (point[k] - this.middle[k]) * units[k]);
  }

  toScreen = (point) => {
    const world = this.toWorld(point).map((value, k) => value - this.centre[k]);
    const half = this.height / 2;
    return [this.width / 2 + half * dot(world, this.view.right), half - half * dot(world, this.view.up)];
  };

  draw(sceneLayers, palette) {
    if (this.decorated?.axes !== this.axes || this.decorated.palette !== palette) {
      this.decorated = { axes: this.axes, palette, layers: axisLayers(this.axes, palette) };
    }
    const previous = this.layers;
    this.layers = [...this.decorated.layers, ...sceneLayers];
    if (Plot3d.renderer === undefined) Plot3d.renderer = webGlRenderer();
    if (Plot3d.renderer === null) return;

    const structure = JSON.stringify([this.width, this.height, this.box, this.layers.map(({ id }) => id)]);
    const scene = glSceneOf(this.node);
    wake(this.node);
    if (structure === this.structure && this.canUpdateInPlace(scene)) this.updateInPlace(scene, previous);
    else this.replot();
    this.structure = structure;
    skipPickingAndAxes(this.node);
    drawAndRest(this.node);
  }

  replot() {
    const config = { ...PLOT_CONFIG, plotGlPixelRatio: pixelRatioFor(Plot3d.renderer) };
    const plot = (traces) => Plotly.react(this.node, traces, this.layout(), config);
    // An empty scene first, so that not even the first picture is drawn twice.
    if (!glSceneOf(this.node)) plot([{ type: "scatter3d" }]);
    const traces = [...this.layers.map(this.trace), symbolPrimer(this.hidden)];
    withoutDrawing(this.node, () => withOwnGlyphs(() => plot(traces)));
  }

  /** A point outside the box. */
  get hidden() {
    return this.box.map(([low, high]) => high + (high - low));
  }

  trace = (layer) => {
    // Plotly drops a trace without points, so an empty layer gets hidden ones.
    const filler = { points: [this.hidden], paths: [[this.hidden, this.hidden]], colours: undefined };
    return traceOf((layer.points ?? layer.paths).length ? layer : { ...layer, ...filler }, 3, "scatter3d");
  };

  sceneView() {
    const eye = this.centre.map((value, k) => value + EYE_DISTANCE * this.view.toEye[k]);
    const camera = {
      eye: xyz(eye),
      center: xyz(this.centre),
      up: xyz(this.view.up),
      projection: { type: "orthographic" },
    };
    return { camera, aspectratio: xyz(this.aspect) };
  }

  layout() {
    const [xaxis, yaxis, zaxis] = this.box.map(([low, high], k) => {
      const half = (BOX_GROWTH * (high - low)) / 2;
      return {
        type: "linear",
        range: [this.middle[k] - half, this.middle[k] + half],
        visible: false,
        showspikes: false,
      };
    });
    const scene = { ...this.sceneView(), xaxis, yaxis, zaxis, aspectmode: "manual", dragmode: false, hovermode: false };
    return { ...plotLayout(this.width, this.height), margin: { l: 0, r: 0, t: 0, b: 0 }, scene };
  }

  /** Plotly.react costs several times more a frame than the scene's private methods, which may change. */
  canUpdateInPlace(scene) {
    const { data, layout, _fullLayout } = this.node;
    const hasView = (own) => own?.scene?.camera && own.scene.aspectratio;
    const isWritable = ({ id, kind }, index) => {
      const { update, data: drawn } = scene.traces?.[id] ?? {};
      const fields = [..."xyz", ...DRAWN_FIELDS[kind]];
      return (
        typeof update === "function" &&
        data?.[index]?.uid === id &&
        fields.every((field) => drawn?.[field] !== undefined)
      );
    };
    return (
      typeof scene?.setViewport === "function" && [layout, _fullLayout].every(hasView) && this.layers.every(isWritable)
    );
  }

  updateInPlace(scene, previous) {
    this.layers.forEach((layer, index) => {
      if (layer === previous[index]) return;
      const [drawn, fresh] = [scene.traces[layer.id].data, this.trace(layer)];
      const [marker, line] = [
        { ...drawn.marker, ...fresh.marker },
        { ...drawn.line, ...fresh.line },
      ];
      const { length } = fresh.x;
      Object.assign(drawn, fresh, fresh.marker && { marker }, fresh.line && { line }, { _length: length });
      Object.assign(drawn, { _xlength: length, _ylength: length, _zlength: length });
      if (fresh.lighting) drawn.lighting = { roughness: 0.5, ...fresh.lighting };
      Object.assign(this.node.data[index], fresh);
      scene.traces[layer.id].update(drawn);
    });
    const view = this.sceneView();
    Object.assign(this.node.layout.scene, view);
    Object.assign(this.node._fullLayout.scene, structuredClone(view));
    scene.setViewport(view);
  }

  /** Layers for the canvas that lies over the plot. Without WebGL, that is all of them. */
  overlay(palette) {
    const labels = axisLabels(this.axes, palette, this.toScreen).map((layer) => ({ ...layer, onScreen: true }));
    return Plot3d.renderer !== null ? labels : [...this.layers, ...labels];
  }

  destroy() {
    wake(this.node);
    removePlot(this.node);
  }
}
