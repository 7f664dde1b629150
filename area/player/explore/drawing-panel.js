// The drawing of the front, with where on it the references aim and the archive lies.

import { element } from "../dom.js";
import { faceOnMarkers, referenceStyle } from "../drawing/references.js";
import { legendEntries } from "../drawing/swatch.js";
import { clamp, isDefined } from "../numbers.js";
import { Pad } from "../pad/pad.js";
import { simplexPoint, whereLineMeets } from "../pad/simplex.js";

// With two objectives each set gets its own row, so many pixels from the middle of the line.
const LINE_ROWS = { references: -12, archive: 12 };

export class DrawingPanel {
  /** @type {Sent.Frame | null} */
  frame = null;
  legend = element("div", { class: "ap-legend" });

  constructor(onDrawn) {
    this.pad = new Pad(onDrawn);
    this.pad.isEditable = false;
    // The last run says nothing about a drawing that is under way.
    this.pad.overlay = (pad) => (this.frame && pad.text === this.drawing.cells ? this.marks(pad, this.frame) : []);
    this.node = element("section", { class: "ap-plane" }, element("h2", {}, "The front"), this.pad.node, this.legend);
  }

  /** @param {RunLayers} layers */
  load({ problem, run, palette }) {
    this.run = run;
    this.palette = palette;
    this.drawing = problem.drawing;
    this.frame = null;
    this.pad.load(problem.drawing, palette);
    const sets = run.hasPlane ? ["R0", "R1"] : run.hasReferences ? ["R0"] : [];
    this.entries = [
      ...sets.map((set) => [run.hasPlane ? `${set} aims here` : "a direction aims here", referenceStyle(set, palette)]),
      [run.hasArchive ? "archive" : "nondominated", { kind: "markers", colour: palette.archive }],
    ];
    this.legend.replaceChildren(...legendEntries(this.entries));
  }

  /** @param {Sent.Frame} frame */
  show(frame) {
    this.frame = frame;
    this.pad.draw();
  }

  /**
   * @param {Pad} pad
   * @param {Sent.Frame} frame
   */
  marks(pad, { aims, phase, archive, population }) {
    const { run, palette, drawing } = this;
    const { painter, toScreen, count } = pad;
    const size = clamp((0.17 * Math.min(painter.width, painter.height)) / Math.sqrt(population.length), 2, 8);
    const on = (row) => (points, style) => ({
      ...style,
      kind: "markers",
      points: points.filter(isDefined).map((point) => {
        const [x, y] = toScreen(pad.flat(point));
        return [x, y + (count === 2 ? LINE_ROWS[row] : 0)];
      }),
    });
    const aimedAt = (_aims, reference) => whereLineMeets(drawing, run.geometry.line(aims, reference));
    const references = phase
      ? [
          on("references")(
            aims.references.rows.map((reference) => aimedAt(aims, reference)),
            { id: "references", ...referenceStyle(phase, palette), size },
          ),
        ]
      : aims && faceOnMarkers(aims, { referenceFaceOn: aimedAt }, palette, size, on("references"));
    // The variables come a moment after the first picture.
    const found = run.lacksRest ? [] : Array.from(archive, (row) => simplexPoint(run.solutions.X.row(row), count));
    return [on("archive")(found, { id: "archive", colour: palette.archive, size: 0.8 * size }), ...(references ?? [])];
  }

  /**
   * For a Snapshot, which paints `frame` with its own painter and at its own size.
   * @param {Sent.Frame} frame
   */
  picture(frame) {
    const state = { cells: [...this.drawing.cells], overlay: (pad) => this.marks(pad, frame) };
    const paint = (painter) => Object.assign(Object.create(this.pad), state, { painter }).paint();
    return { title: "The drawing of the front", legend: this.entries, paint };
  }

  destroy() {
    this.pad.destroy();
  }
}
