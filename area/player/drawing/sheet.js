// What the pictures in files share: scenes, text and legends, painted without WebGL.

import { axisLayers, printedAxisLabels } from "./axes3d.js";
import { aimWithAxes } from "./flat-axes.js";
import { BarePlot, Plot2d } from "./plot2d.js";
import { Plot3d } from "./plot3d.js";
import { swatchLayer } from "./swatch.js";

const SWATCH_ROOM = 17;

/** Keeps what `painter` draws from now on out of the margins of a flat `plot`, but for `slack` above and to the right. */
export function clipToAxes({ pen }, { ranges, toScreen }, slack = 10) {
  const [[left, bottom], [right, top]] = [0, 1].map((end) => toScreen(ranges.map((range) => range[end])));
  pen.beginPath();
  pen.rect(left, top - slack, right - left + slack, bottom - top + slack);
  pen.clip();
}

export class Sheet {
  /**
   * `axisType` is the size of the labels of flat axes.
   * @param {import("./painter.js").Painter} painter
   */
  constructor(painter, palette, axisType) {
    this.axisType = axisType;
    this.painter = painter;
    this.palette = palette;
  }

  /** Calls `paint` with the painter confined to a part of the sheet. */
  within(left, top, width, height, paint) {
    const { painter } = this;
    const { pen } = painter;
    const whole = { width: painter.width, height: painter.height };
    pen.save();
    pen.translate(left, top);
    pen.beginPath();
    pen.rect(0, 0, width, height);
    pen.clip();
    Object.assign(painter, { width, height });
    paint();
    Object.assign(painter, whole);
    pen.restore();
  }

  /** Fills the painter's part of the sheet. */
  scene(axes, camera, layers) {
    const { painter, palette } = this;
    if (axes.ranges.length === 3) {
      const plot = new Plot3d();
      plot.aim(axes, camera, painter.width, painter.height);
      painter.paint([...axisLayers(axes, palette), ...layers], plot.toScreen);
      painter.paint(printedAxisLabels(axes, palette, plot.toScreen, painter));
    } else if (axes.isBare) {
      const plot = new BarePlot();
      plot.aim(axes, camera, painter.width, painter.height);
      painter.paint(layers, plot.toScreen);
    } else {
      const plot = new Plot2d();
      painter.paint(aimWithAxes(plot, axes, camera, this));
      clipToAxes(painter, plot, 2);
      painter.paint(layers, plot.toScreen);
    }
  }

  /** One row of [name, style]. */
  legend(entries, x, y, size) {
    for (const [name, style] of entries) {
      if (style) this.painter.paint([swatchLayer(style)], ([right, down]) => [x + right, y - 7 + down]);
      this.text(name, x + (style ? SWATCH_ROOM : 0), y, { size, colour: this.palette.muted });
      x += this.entryWidth([name, style], size);
    }
  }

  /** The entries of a legend, in rows that fit `width`. */
  legendRows(entries, width, size) {
    const rows = [];
    let room = 0;
    for (const entry of entries) {
      const needed = this.entryWidth(entry, size);
      if (needed - size > room) {
        rows.push([]);
        room = width;
      }
      rows.at(-1).push(entry);
      room -= needed;
    }
    return rows;
  }

  /** Lines of text, from the middle of the first at `y`. */
  textRows(rows, x, y, pitch, look) {
    rows.forEach((row, k) => {
      this.text(row, x, y + k * pitch, look);
    });
  }

  entryWidth([name, style], size) {
    return (style ? SWATCH_ROOM : 0) + this.painter.widthOf(name, size) + size;
  }

  text(text, x, y, look) {
    const layer = { kind: "labels", points: [[x, y]], texts: [text], colour: this.palette.ink, align: "left" };
    this.painter.paint([{ ...layer, ...look }]);
  }
}
