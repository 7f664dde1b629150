// The pad on which a front is drawn: a triangle, or with two objectives a line.

import { element, magnification, segmented } from "../dom.js";
import { Painter } from "../drawing/painter.js";
import { flattening, simplexCorners } from "../drawing/references.js";
import { upTo } from "../numbers.js";
import { cellCentres, isNearStroke } from "./simplex.js";

const TOOLS = [
  { value: "1", label: "Paint", hint: "Drag to add to the front. With Shift or the right button, it erases." },
  { value: "0", label: "Erase", hint: "Drag to take from the front" },
];
const PAD_MARGIN = 16;
const LINE_BAND = 56; // of the line, in pixels
// The radius of the brush by the number of objectives, where a side is √3 long, and the line 2.
const BRUSH_REACH = { 2: 0.03, 3: 0.07 };
const MOST_UNDONE = 100;
const NOTHING_DRAWN = "Nothing is drawn, so there is no front to find. The last one stays in use.";

export class Pad {
  /** @type {Sent.Drawing | null} */
  drawing = null;
  /** @type {string[]} "1" for each cell that is kept. */
  cells = [];
  tool = "1";
  /** @type {{tool: string, last: number[], before: string} | null} */
  stroke = null;
  /** @type {string[]} */
  earlier = [];
  /** @type {string[]} The drawings that were sent, and have not come back yet. */
  sent = [];
  /** @type {(pad: Pad) => object[]} Layers to paint over the drawing. */
  overlay = () => [];

  /** `onDrawn` gets the cells, as text, whenever they have changed and are not all empty. */
  constructor(onDrawn) {
    this.onDrawn = onDrawn;
    this.painter = new Painter(element("canvas", { role: "img", "aria-label": "The drawing of the front" }));
    const button = (label, title, onclick) => element("button", { type: "button", title, onclick }, label);
    this.undoButton = button("Undo", "Take back the last stroke", () => this.undo());
    const choice = segmented("Tool", TOOLS, this.tool, (tool) => (this.tool = tool));
    const clear = () => {
      choice.querySelector("button").click(); // there is nothing left to erase
      this.change("0".repeat(this.cells.length));
    };
    this.tools = element(
      "div",
      { class: "ap-row ap-pad-tools" },
      choice,
      this.undoButton,
      button("Clear", "Start from nothing", clear),
    );
    this.message = element("p", { role: "status" });
    const { canvas } = this.painter;
    this.node = element("div", { class: "ap-pad" }, element("div", {}, canvas, this.message), this.tools);
    canvas.addEventListener("pointerdown", (event) => this.press(event));
    canvas.addEventListener("pointermove", (event) => this.extend(event));
    canvas.addEventListener("lostpointercapture", () => this.release());
    canvas.addEventListener("contextmenu", (event) => event.preventDefault());
    this.resizes = new ResizeObserver(() => this.draw());
    this.resizes.observe(canvas);
  }

  /** A saved run or a file shows its drawing, and cannot change it. */
  set isEditable(isEditable) {
    this.tools.hidden = !isEditable;
    this.node.classList.toggle("ap-is-editable", isEditable);
  }

  get text() {
    return this.cells.join("");
  }

  /**
   * The answer to an earlier stroke must not undo the later ones.
   * @param {Sent.Drawing} drawing
   */
  load(drawing, palette) {
    const before = this.drawing;
    this.drawing = drawing;
    this.palette = palette;
    this.count = drawing.scales.length;
    this.faceOn = flattening(this.count);
    if (before?.cells.length !== drawing.cells.length) {
      Object.assign(this, { cells: [...drawing.cells], earlier: [], sent: [], stroke: null });
    } else if (this.sent.includes(drawing.cells)) {
      this.sent = this.sent.slice(this.sent.lastIndexOf(drawing.cells) + 1);
    } else if (drawing.cells !== before.cells && !this.stroke) {
      this.remember(this.text);
      Object.assign(this, { cells: [...drawing.cells], sent: [] });
    }
    this.flatCentres = cellCentres(this.count, drawing.divisions).map((centre) => this.flat(centre));
    this.draw();
  }

  /** A point of the simplex, as [right, down]. An inverted front is seen turned round, and so is its drawing. */
  flat(point) {
    return this.faceOn(point).map((value) => (this.drawing.inverted ? -value : value));
  }

  /** @param {PointerEvent} event */
  press(event) {
    if (this.tools.hidden || this.stroke) return;
    this.painter.canvas.setPointerCapture(event.pointerId);
    const tool = event.shiftKey || event.button ? "0" : this.tool;
    this.stroke = { tool, last: this.pointOf(event), before: this.text };
    this.extend(event);
  }

  /** @param {PointerEvent} event */
  extend(event) {
    const { stroke } = this;
    if (!stroke || !event.isPrimary) return;
    const point = this.pointOf(event);
    this.flatCentres.forEach((centre, cell) => {
      if (isNearStroke(centre, stroke.last, point, BRUSH_REACH[this.count])) this.cells[cell] = stroke.tool;
    });
    stroke.last = point;
    this.draw();
  }

  release() {
    const { stroke, text } = this;
    this.stroke = null;
    if (stroke) this.change(text, stroke.before);
  }

  change(text, before = this.text) {
    if (text === before) return;
    this.remember(before);
    this.take(text);
  }

  undo() {
    if (this.earlier.length) this.take(this.earlier.pop());
  }

  remember(text) {
    this.earlier = [...this.earlier, text].slice(-MOST_UNDONE);
  }

  take(text) {
    this.cells = [...text];
    this.draw();
    if (!text.includes("1") || text === (this.sent.at(-1) ?? this.drawing.cells)) return;
    this.sent.push(text);
    this.onDrawn(text);
  }

  /** @param {PointerEvent} event */
  pointOf({ clientX, clientY }) {
    const { canvas } = this.painter;
    const { left, top } = canvas.getBoundingClientRect();
    const { centre, scale } = this.placement();
    const [x, y] = [clientX - left, clientY - top].map((at, k) => (at / magnification(canvas) - centre[k]) / scale);
    return [x, this.count === 2 ? 0 : y];
  }

  /** Where on the canvas the middle of the simplex is, and the pixels of a unit. */
  placement() {
    const { width, height } = this.painter;
    if (this.count === 2) return { centre: [width / 2, height / 2], scale: width / 2 - PAD_MARGIN / 2 };
    const scale = Math.min((width - 2 * PAD_MARGIN) / Math.sqrt(3), (height - 2 * PAD_MARGIN) / 1.5);
    return { centre: [width / 2, height / 2 + (this.drawing.inverted ? -0.25 : 0.25) * scale], scale };
  }

  /** @returns {(flatPoint: number[]) => number[]} */
  get toScreen() {
    const { centre, scale } = this.placement();
    return (point) => point.map((value, k) => centre[k] + scale * value);
  }

  draw() {
    if (!this.drawing) return;
    this.undoButton.disabled = this.earlier.length === 0;
    this.message.textContent = this.cells.includes("1") ? "" : NOTHING_DRAWN;
    this.painter.begin();
    this.paint();
  }

  paint() {
    const { painter, palette, toScreen } = this;
    const corners = simplexCorners(this.count).map((corner) => toScreen(this.flat(corner)));
    const outline = this.count === 2 ? bandBetween(corners[0], corners[1]) : corners;
    const closed = [...outline, outline[0]];
    // An objective grows towards its corner, or if inverted, towards the side that lies that way.
    const labelled = simplexCorners(this.count).map((corner) => {
      const [x, y] = this.faceOn(corner);
      const reach = this.count === 3 && this.drawing.inverted ? 0.5 : 1;
      const [right, down] = toScreen([reach * x, reach * y]);
      return this.count === 2 ? [right, down + LINE_BAND / 2 + 10] : [right + 10 * x, down + 10 * y + 3 * (y + 1)];
    });
    const draw = () => {
      painter.pen.beginPath();
      painter.trace(closed, (point) => point);
      painter.pen.clip();
      painter.pen.beginPath();
      for (const cell of this.keptOutlines()) painter.trace(cell, (point) => point);
      painter.pen.fill();
    };
    painter.paint([
      { kind: "custom", draw, colour: palette.front, opacity: 0.45 },
      { id: "pad", kind: "lines", paths: [closed], colour: palette.front, width: 1 },
      { kind: "labels", points: labelled, texts: upTo(this.count).map((k) => `f${k + 1}`), colour: palette.muted },
      ...this.overlay(this),
    ]);
  }

  /** On the triangle each cell is a hexagon. */
  keptOutlines() {
    const { toScreen } = this;
    const radius = this.placement().scale / this.drawing.divisions;
    const spokes = upTo(6).map((k) => [Math.sin, Math.cos].map((part) => radius * part((k * Math.PI) / 3)));
    const around = (/** @type {number[]} */ [x, y]) =>
      this.count === 2 ? bandBetween([x - radius, y], [x + radius, y]) : spokes.map(([a, b]) => [x + a, y + b]);
    return this.flatCentres.filter((_, cell) => this.cells[cell] === "1").map((centre) => around(toScreen(centre)));
  }

  destroy() {
    this.resizes.disconnect();
  }
}

function bandBetween(/** @type {number[]} */ [left, y], /** @type {number[]} */ [right]) {
  const [top, bottom] = [y - LINE_BAND / 2, y + LINE_BAND / 2];
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
}
