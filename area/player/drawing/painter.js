// Drawing layers on a canvas. A layer is what every panel of the player draws:
//
//   {kind: "markers", points, symbol, size, colour or colours, open, opacity, outline (on a canvas only)}
//   {kind: "lines", paths, width, colour, dashed, opacity, dash (on a canvas only), printDash (in an SVG only)}
//   {kind: "surface", points, triangles, colour, opacity}
//   {kind: "boxes", boxes (pairs of opposite corners), colour, open}               (on a canvas only)
//   {kind: "labels", points, texts, size, colour, offset, align, bold, turned}     (on a canvas only)
//   {kind: "custom", draw(painter, toScreen)}                                      (on a canvas only)
//
// Sizes are in pixels. Layers for Plotly also have a unique `id`. A canvas lists its layers that have an `id` in
// `painted`, as a Plotly plot lists its traces in `data`, so that a test can find a mark without reading pixels.

import { element, magnification } from "../dom.js";

const SYMBOL_STROKES = {
  square: [
    [
      [-0.85, -0.85],
      [0.85, -0.85],
      [0.85, 0.85],
      [-0.85, 0.85],
      [-0.85, -0.85],
    ],
  ],
  diamond: [
    [
      [0, -1.25],
      [1.25, 0],
      [0, 1.25],
      [-1.25, 0],
      [0, -1.25],
    ],
  ],
  triangle: [
    [
      [0, -1.3],
      [1.2, 0.85],
      [-1.2, 0.85],
      [0, -1.3],
    ],
  ],
  cross: [
    [
      [-1, 0],
      [1, 0],
    ],
    [
      [0, -1],
      [0, 1],
    ],
  ],
  x: [
    [
      [-0.9, -0.9],
      [0.9, 0.9],
    ],
    [
      [-0.9, 0.9],
      [0.9, -0.9],
    ],
  ],
};

export class Painter {
  font = "";
  painted = [];

  /** @param {any} pen The canvas's 2D context, or an SvgPen in place of both. */
  constructor(canvas = element("canvas"), pen = canvas.getContext("2d")) {
    this.canvas = canvas;
    this.pen = pen;
  }

  get screenRatio() {
    return (window.devicePixelRatio || 1) * magnification(this.canvas);
  }

  /** Clears the canvas, and matches its pixels to the screen's. */
  begin(width = this.canvas.clientWidth, height = this.canvas.clientHeight, ratio = this.screenRatio) {
    const [across, down] = [Math.round(width * ratio), Math.round(height * ratio)];
    if (this.canvas.width !== across || this.canvas.height !== down) {
      Object.assign(this.canvas, { width: across, height: down });
    }
    this.width = width;
    this.height = height;
    this.font ||= getComputedStyle(this.canvas).fontFamily;
    this.pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    // Letters placed on whole pixels would be spaced unevenly once enlarged.
    this.pen.textRendering = ratio > 1 ? "geometricPrecision" : "auto";
    this.pen.clearRect(0, 0, width, height);
    this.painted = [];
    Object.assign(this.canvas, { painted: this.painted });
  }

  /** `toScreen` maps a point of a layer to [x, y] on the canvas. */
  paint(layers, toScreen = (point) => point) {
    const { pen } = this;
    for (const layer of layers) {
      pen.save();
      pen.globalAlpha = layer.opacity ?? 1;
      pen.fillStyle = pen.strokeStyle = layer.colour;
      pen.lineWidth = layer.width ?? 1.3;
      pen.lineJoin = "round";
      if (pen.globalAlpha > 0) this[layer.kind](layer, toScreen);
      pen.restore();
      if (layer.id && layer.opacity !== 0) this.painted.push({ layer, toScreen });
    }
  }

  markers({ points, symbol = "circle", size, colours, open, outline }, toScreen) {
    const { pen } = this;
    const radius = size / 2;
    points.forEach((point, index) => {
      const [x, y] = toScreen(point);
      if (colours) pen.fillStyle = pen.strokeStyle = colours[index];
      pen.beginPath();
      if (symbol === "circle") pen.arc(x, y, radius, 0, 2 * Math.PI);
      else
        for (const stroke of SYMBOL_STROKES[symbol]) this.trace(stroke, ([a, b]) => [x + a * radius, y + b * radius]);
      if (open || symbol === "x" || symbol === "cross") pen.stroke();
      else pen.fill();
      if (!outline) return;
      Object.assign(pen, { strokeStyle: outline, lineWidth: 0.8 });
      pen.stroke();
    });
  }

  lines({ paths, dashed, dash = dashed ? [4, 4] : [] }, toScreen) {
    this.pen.setLineDash(dash);
    this.pen.beginPath();
    for (const path of paths) this.trace(path, toScreen);
    this.pen.stroke();
  }

  surface({ points, triangles }, toScreen) {
    this.pen.beginPath();
    for (const corners of triangles) {
      const [a, b, c] = corners.map((corner) => toScreen(points[corner]));
      // Triangles that wind opposite ways would cancel where they overlap.
      const clockwise = (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
      this.trace(clockwise ? [a, b, c] : [a, c, b], (point) => point);
    }
    this.pen.fill();
  }

  /** One shape, so that no seam shows between boxes that touch. */
  boxes({ boxes, open }, toScreen) {
    this.pen.beginPath();
    for (const corners of boxes) {
      const [[x, y], [otherX, otherY]] = corners.map(toScreen);
      this.pen.rect(x, y, otherX - x, otherY - y);
    }
    if (open) this.pen.stroke();
    else this.pen.fill();
  }

  /** Labels that are `turned` read upwards. */
  labels({ points, texts, size = 12, offset = [0, 0], align = "center", bold, halo, turned }, toScreen) {
    const { pen } = this;
    this.setType(size, bold);
    Object.assign(pen, { textAlign: align, textBaseline: "middle", strokeStyle: halo, lineWidth: 3 });
    for (const [index, point] of points.entries()) {
      const [x, y] = toScreen(point);
      if (turned) {
        this.writeUpwards(texts[index], x + offset[0], y + offset[1]);
        continue;
      }
      const width = pen.measureText(texts[index]).width;
      const before = width * { left: 0, center: 0.5, right: 1 }[align];
      const inView = x >= 0 && x <= this.width;
      // A label whose point is in view is kept whole.
      const left = inView ? Math.max(Math.min(x + offset[0], this.width - width + before - 2), before + 2) : x;
      if (halo) pen.strokeText(texts[index], left, y + offset[1]);
      pen.fillText(texts[index], left, y + offset[1]);
    }
  }

  writeUpwards(text, x, y) {
    const { pen } = this;
    pen.save();
    pen.translate(x, y);
    pen.rotate(-Math.PI / 2);
    pen.fillText(text, 0, 0);
    pen.restore();
  }

  setType(size, bold) {
    this.pen.font = `${bold ? 600 : 400} ${size}px ${this.font}`;
  }

  widthOf(text, size, bold = false) {
    this.setType(size, bold);
    return this.pen.measureText(text).width;
  }

  custom({ draw }, toScreen) {
    draw(this, toScreen);
  }

  trace(path, toScreen) {
    path.forEach((point, index) => {
      const [x, y] = toScreen(point);
      if (index) this.pen.lineTo(x, y);
      else this.pen.moveTo(x, y);
    });
  }
}
