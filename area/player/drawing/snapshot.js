// A still picture for a file: a scene as the viewer has turned it, with a heading, a legend and a sentence.
// It is painted on a canvas, so it needs no WebGL, and has the same size whatever the window's.

import { element } from "../dom.js";
import { sum } from "../numbers.js";
import { fitted, wrapped } from "./fitting.js";
import { Painter } from "./painter.js";
import { Sheet } from "./sheet.js";

const SNAPSHOT = { width: 960, height: 540, margin: 16, top: 70, bottom: 12, line: 19 };

export class Snapshot extends Sheet {
  /** `ratio` is the pixels of the file for each of the 960 × 540. */
  constructor(font, palette, ratio) {
    const canvas = element("canvas");
    // This keeps the pixels in main memory, as reading each frame back from the graphics card is slow.
    canvas.getContext("2d", { willReadFrequently: true });
    super(Object.assign(new Painter(canvas), { font }), palette, 13);
    this.ratio = ratio;
  }

  /** `legend` holds [name, style]. `aside` is a second picture: {title, legend, paint(painter)}. */
  draw({ axes, camera, layers, heading, figures = "", legend, sentence, note = "", remarks = "", aside }) {
    const { painter, palette } = this;
    const { width, height, margin, line } = SNAPSHOT;
    painter.begin(width, height, this.ratio);
    painter.pen.fillStyle = palette.paper;
    painter.pen.fillRect(0, 0, width, height);

    const room = width - 2 * margin;
    const keys = this.legendRows(legend, room, 13);
    const remarkRows = wrapped(painter, remarks, room, 14, { most: 2, bold: true });
    const sentenceRows = wrapped(painter, sentence, room, 15, { most: 4 });
    const top = SNAPSHOT.top + Math.max(keys.length - 1, 0) * line;
    // A short sentence gets two lines too, so that the scene of an animation stands still.
    const bottom = height - SNAPSHOT.bottom - (remarkRows.length + Math.max(sentenceRows.length, 2)) * line;
    const sceneWidth = aside ? 0.66 * width : width;
    this.within(margin, top, sceneWidth - 2 * margin, bottom - top, () => this.scene(axes, camera, layers));
    if (aside) this.aside(aside, sceneWidth, top, width - sceneWidth - margin, bottom - top);

    this.text(figures, width - margin, 20, { size: 16, align: "right" });
    const headingRoom = room - margin - painter.widthOf(figures, 16);
    this.text(fitted(painter, heading, headingRoom, 18, true), margin, 20, { size: 18, bold: true });
    keys.forEach((row, k) => {
      this.legend(row, margin, 44 + k * line, 13);
    });
    this.text(fitted(painter, note, room, 12), margin, top - 8, { size: 12, colour: palette.muted });
    this.textRows(remarkRows, margin, bottom + 14, line, { size: 14, bold: true });
    this.textRows(sentenceRows, margin, bottom + 14 + remarkRows.length * line, line, { size: 15 });
    return painter.canvas;
  }

  aside({ title, legend = [], paint }, left, top, width, height) {
    const look = { size: 13, bold: true, align: "center" };
    this.text(fitted(this.painter, title, width, 13, true), left + width / 2, top + 14, look);
    const keys = this.legendRows(legend, width, 11);
    this.within(left, top + 30, width, height - 46 - 14 * Math.max(keys.length, 1), () => paint(this.painter));
    keys.forEach((row, k) => {
      const spare = width - sum(row.map((entry) => this.entryWidth(entry, 11)));
      this.legend(row, left + spare / 2, top + height - 14 * (keys.length - k), 11);
    });
  }
}
