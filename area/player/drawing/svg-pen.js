// The part of a canvas's 2D context that a Painter uses, writing SVG shapes and text in place of pixels.

import { element } from "../dom.js";

const TEXT_ANCHORS = { left: "start", center: "middle", right: "end" };
// Not every program that places a figure knows dominant-baseline.
const MIDDLE_ABOVE_BASELINE = 0.35; // of the type size
// What XML cannot hold, even escaped.
const NOT_XML = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

const short = (number) => Number(number.toFixed(2));

function svgElement(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) if (value != null) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export class SvgPen {
  #root = svgElement("svg", { "stroke-linejoin": "round" });
  #ruler = element("canvas").getContext("2d");
  #saved = [];
  #path = [];
  #clips = 0;

  // The public fields are the state that `save` keeps.
  group = this.#root;
  matrix = new DOMMatrix();
  dash = [];
  fillStyle = "";
  strokeStyle = "";
  globalAlpha = 1;
  lineWidth = 1;
  font = "";
  textAlign = "left";

  save() {
    this.#saved.push({ ...this });
  }

  restore() {
    Object.assign(this, this.#saved.pop());
  }

  translate(x, y) {
    this.matrix = this.matrix.translate(x, y);
  }

  rotate(radians) {
    this.matrix = this.matrix.rotate((180 * radians) / Math.PI);
  }

  setLineDash(dash) {
    this.dash = dash;
  }

  beginPath() {
    this.#path = [];
  }

  moveTo(x, y) {
    this.#path.push(`M${this.#placed(x, y)}`);
  }

  lineTo(x, y) {
    this.#path.push(`L${this.#placed(x, y)}`);
  }

  rect(x, y, width, height) {
    this.moveTo(x, y);
    this.lineTo(x + width, y);
    this.lineTo(x + width, y + height);
    this.lineTo(x, y + height);
    this.#path.push("Z");
  }

  /** Only whole circles. */
  arc(x, y, radius) {
    const half = (end) => `A${short(radius)},${short(radius)} 0 0 1 ${this.#placed(end, y)}`;
    this.moveTo(x + radius, y);
    this.#path.push(half(x - radius), half(x + radius), "Z");
  }

  fill() {
    this.#draw({ fill: this.fillStyle });
  }

  stroke() {
    const dashes = this.dash.join(" ") || null;
    this.#draw({
      fill: "none",
      stroke: this.strokeStyle,
      "stroke-width": short(this.lineWidth),
      "stroke-dasharray": dashes,
    });
  }

  clip() {
    const id = `clip${++this.#clips}`;
    const group = svgElement("g", { "clip-path": `url(#${id})` });
    this.group.append(svgElement("clipPath", { id }, svgElement("path", { d: this.#path.join("") })), group);
    this.group = group;
  }

  measureText(text) {
    this.#ruler.font = this.font;
    return this.#ruler.measureText(text);
  }

  fillText(text, x, y) {
    if (!text) return;
    const { bold, size, family } = this.#type;
    const turn = short((180 * Math.atan2(this.matrix.b, this.matrix.a)) / Math.PI);
    const place = this.#placed(x, y + MIDDLE_ABOVE_BASELINE * size);
    const attributes = {
      transform: `translate(${place})${turn ? ` rotate(${turn})` : ""}`,
      fill: this.fillStyle,
      "font-family": family,
      "font-size": size,
      "font-weight": bold ? "bold" : null,
      "text-anchor": TEXT_ANCHORS[this.textAlign],
    };
    this.group.append(svgElement("text", attributes, text.replace(NOT_XML, " ")));
  }

  /** A halo is a blank patch, as a second copy of the text would be found, and edited, apart from the first. */
  strokeText(text, x, y) {
    const { width } = this.measureText(text);
    const { size } = this.#type;
    this.beginPath();
    this.rect(x - width * { left: 0, center: 0.5, right: 1 }[this.textAlign], y - 0.45 * size, width, 0.9 * size);
    this.#draw({ fill: this.strokeStyle, opacity: 0.8 });
  }

  /** The file, of `width` × `height` units and `millimetres` wide. */
  file(width, height, millimetres, paper) {
    const size = { width: `${millimetres}mm`, height: `${short((millimetres * height) / width)}mm` };
    for (const [name, value] of Object.entries({ ...size, viewBox: `0 0 ${width} ${height}` })) {
      this.#root.setAttribute(name, value);
    }
    this.#root.prepend(svgElement("rect", { width, height, fill: paper }));
    const declaration = '<?xml version="1.0" encoding="UTF-8"?>\n';
    return new Blob([declaration, new XMLSerializer().serializeToString(this.#root)], { type: "image/svg+xml" });
  }

  get #type() {
    const [, weight, size, family] = this.font.match(/^(\d+) ([\d.]+)px (.*)$/);
    return { bold: Number(weight) > 500, size: Number(size), family };
  }

  #placed(x, y) {
    const { a, b, c, d, e, f } = this.matrix;
    return `${short(a * x + c * y + e)},${short(b * x + d * y + f)}`;
  }

  #draw(look) {
    if (!this.#path.length) return;
    const opacity = this.globalAlpha < 1 ? short(this.globalAlpha) : null;
    this.group.append(svgElement("path", { d: this.#path.join(""), opacity, ...look }));
  }
}
