// A figure for print, as SVG: one journal column wide, dark on white, and as high as its parts need.

import { fitted, wrapped } from "./fitting.js";
import { Painter } from "./painter.js";
import { PRINT_PALETTE } from "./palette.js";
import { Sheet } from "./sheet.js";
import { SvgPen } from "./svg-pen.js";

// The smallest type, of 11 units, is then 7.4 points.
const COLUMN = { millimetres: 85, width: 360, type: 11, line: 14, margin: 2 };
const PRINT_FONT = "Helvetica, Arial, sans-serif";
const THINNEST_LINE = 0.45; // 0.3 points
const DASH_SAMPLE = 26;

export class ColumnFigure extends Sheet {
  /** How much of the column is filled. */
  height = 2;

  constructor() {
    const pen = new SvgPen();
    super(Object.assign(new Painter(null, pen), { font: PRINT_FONT, width: COLUMN.width }), PRINT_PALETTE, COLUMN.type);
    this.pen = pen;
  }

  paragraph(text, { bold = false } = {}) {
    this.height += this.lines(text, COLUMN.margin, COLUMN.width - 2 * COLUMN.margin, this.height, { bold });
  }

  /** Writes `text` in a box that starts at `top`, and returns its height. */
  lines(text, left, width, top, { bold = false, align = "left" }) {
    const rows = wrapped(this.painter, text, width, COLUMN.type, { bold });
    const look = { size: COLUMN.type, bold, align, colour: bold ? this.palette.ink : this.palette.muted };
    this.textRows(rows, align === "left" ? left : left + width / 2, top + COLUMN.line / 2, COLUMN.line, look);
    return rows.length * COLUMN.line;
  }

  /** A legend of [name, style], in as many rows as it takes. A line is shown long enough to tell its dash. */
  key(entries) {
    const { width, type, line, margin } = COLUMN;
    let x = margin;
    for (const [whole, style] of entries) {
      const name = fitted(this.painter, whole, width - 2 * DASH_SAMPLE, type);
      const isLine = style?.kind === "lines";
      const room = isLine
        ? DASH_SAMPLE + 4 + this.entryWidth([name, null], type)
        : this.entryWidth([name, style], type);
      if (x > margin && x + room - type > width) [x, this.height] = [margin, this.height + line];
      const y = this.height + line / 2;
      const sample = {
        ...style,
        paths: [
          [
            [x, y],
            [x + DASH_SAMPLE, y],
          ],
        ],
        width: style?.width ?? 1.3,
        opacity: 1,
      };
      if (isLine) this.painter.paint([inPrint(sample, 1)]);
      this.legend([[name, isLine ? null : style]], isLine ? x + DASH_SAMPLE + 4 : x, y, type);
      x += room;
    }
    if (entries.length) this.height += line + 3;
  }

  /** A grid of {title, layers, note}. Parallel coordinates get the whole width. */
  panels(panels, axes, camera) {
    const columns = axes.columns || panels.length === 1 ? 1 : 2;
    const width = COLUMN.width / columns;
    const height = columns === 2 ? 165 : axes.columns && panels.length > 1 ? 150 : 270;
    const shrink = columns === 2 ? 0.55 : 0.75;
    for (let first = 0; first < panels.length; first += columns) {
      const row = panels.slice(first, first + columns);
      const write = (part, bold) => {
        const depths = row.map((panel, k) =>
          this.lines(panel[part] ?? "", k * width + 3, width - 6, this.height, { bold, align: "center" }),
        );
        this.height += Math.max(...depths);
      };
      write("title", true);
      row.forEach(({ layers }, k) => {
        const printed = layers.map((layer) => inPrint(layer, shrink));
        this.within(k * width, this.height, width, height, () => this.scene(axes, camera, printed));
      });
      this.height += height;
      write("note", false);
      this.height += 4;
    }
  }

  get file() {
    return this.pen.file(COLUMN.width, this.height, COLUMN.millimetres, this.palette.paper);
  }
}

/** `layer` with smaller markers and thinner lines, and with the dash that stands in for its colour in grey. */
function inPrint(layer, shrink) {
  if (layer.kind === "labels") return layer;
  const width = Math.max((layer.width ?? 1.3) * shrink, THINNEST_LINE);
  return { ...layer, size: layer.size * shrink, width, dash: layer.dashed ? undefined : layer.printDash };
}
