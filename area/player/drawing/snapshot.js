// A still picture for a file: a scene as the viewer has turned it, with a heading, a legend and a sentence.
// It is painted on a canvas, so it needs no WebGL, and has the same size whatever the window's.

import { element } from "../dom.js";
import { sum } from "../numbers.js";
import { wrapped } from "./fitting.js";
import { Painter } from "./painter.js";
import { Sheet } from "./sheet.js";

const SNAPSHOT = { width: 960, height: 540, margin: 16, top: 60, bottom: 50, line: 19 };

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
    const { width, height, margin, top, bottom } = SNAPSHOT;
    painter.begin(width, height, this.ratio);
    painter.pen.fillStyle = palette.paper;
    painter.pen.fillRect(0, 0, width, height);

    const [sceneWidth, sceneHeight] = [
      aside ? 0.66 * width : width,
      height - top - bottom - (remarks ? SNAPSHOT.line : 0),
    ];
    this.within(margin, top, sceneWidth - 2 * margin, sceneHeight, () => this.scene(axes, camera, layers));
    if (aside) this.aside(aside, sceneWidth, width - sceneWidth - margin, sceneHeight);

    this.text(figures, width - margin, 20, { size: 16, align: "right" });
    this.text(heading, margin, 20, { size: 18, bold: true });
    this.text(note, sceneWidth - margin, top + 8, { size: 12, align: "right", colour: palette.muted });
    this.legend(legend, margin, 46, 13);
    this.text(remarks, margin, height - bottom - 6, { size: 14, bold: true });
    wrapped(painter, sentence, width - 2 * margin, 15).forEach((line, row) => {
      this.text(line, margin, height - bottom + 14 + row * SNAPSHOT.line, { size: 15 });
    });
    return painter.canvas;
  }

  aside({ title, legend = [], paint }, left, width, height) {
    const { top } = SNAPSHOT;
    this.text(title, left + width / 2, top + 14, { size: 13, bold: true, align: "center" });
    this.within(left, top + 30, width, height - 60, () => paint(this.painter));
    const room = width - sum(legend.map((entry) => this.entryWidth(entry, 11)));
    this.legend(legend, left + room / 2, top + height - 14, 11);
  }
}
