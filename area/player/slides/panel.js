// One panel of a slide (teaching/slides.py): a legend over a scene, and a lens that the view may place anywhere.

import { element, prefersStillness } from "../dom.js";
import { Plot2d } from "../drawing/plot2d.js";
import { Scene } from "../drawing/scene.js";
import { clipToAxes } from "../drawing/sheet.js";
import { Space } from "../drawing/space.js";
import { legendEntries } from "../drawing/swatch.js";
import { patchUnder } from "../explore/plane.js";
import { clamp, ramp, upTo } from "../numbers.js";
import { Drawing } from "./drawing.js";
import { legendOf } from "./legend.js";
import { Lens } from "./lens.js";

const GLIDE_MILLISECONDS = 1100;
// In a scene smaller than a square of this side, markers shrink so that they stay apart, and the note is brief.
const ROOMY_SIDE = 260;

export class SlidePanel {
  time = 1; // of the glide, from 0 to 1

  /** `onPick` gets the step that a clicked point leads to. */
  constructor(camera, onPick) {
    this.scene = new Scene(camera, { onClick: (subject) => subject && onPick(subject.step) });
    this.lens = new Lens(() => this.scene.drawSoon());
    this.heading = element("h2");
    this.legend = element("div", { class: "ap-legend" });
    this.node = element("div", { class: "ap-slide-panel" }, this.heading, this.legend, this.scene.node);
  }

  /** @param {Sent.Panel} panel */
  show(panel, palette, { description, animated, shown = upTo(panel.objectives.length) }) {
    const space = this.spaceFor(panel, shown);
    this.panel = panel;
    this.drawing = new Drawing(panel.layers, space, palette);
    this.heading.textContent = panel.title ?? "";
    this.legend.replaceChildren(...legendEntries(legendOf(panel.layers, palette)));

    cancelAnimationFrame(this.animation);
    this.time = animated && panel.layers.some((layer) => layer.start) && !prefersStillness() ? 0 : 1;
    const marks = [{ kind: "custom", draw: (painter, toScreen) => this.paint(painter, toScreen) }];
    const { clickable } = this.drawing;
    const { clientWidth } = this.scene.node;
    const note = clientWidth > 0 && clientWidth < ROOMY_SIDE ? this.drawing.briefNote : this.drawing.note;
    this.scene.show({ axes: space.axes, layers: [clickable], marks, palette, note, description });
    if (this.time < 1) this.glide(performance.now());
  }

  /**
   * The last space, if it will do: Plotly keeps axes that stay the same object.
   * @param {Sent.Panel} panel
   */
  spaceFor({ objectives, ranges, shadow }, shown) {
    const key = JSON.stringify([objectives, ranges, shown]);
    if (key !== this.made?.key || shadow !== this.made.shadow) {
      const problem = { objectives, ranges: ranges ?? objectives.map(() => [0, 1]), maximise: [] };
      this.made = { key, shadow, space: new Space(problem, { shown, patch: shadow && patchUnder(shadow.rows) }) };
    }
    return this.made.space;
  }

  glide(start) {
    this.animation = requestAnimationFrame(() => {
      this.time = ramp(performance.now() - start, 0, GLIDE_MILLISECONDS);
      this.scene.mark(this.scene.marks);
      if (this.time < 1) this.glide(start);
    });
  }

  paint(painter, toScreen) {
    const { plot } = this.scene;
    const corner = plot instanceof Plot2d ? toScreen(plot.ranges.map(([low]) => low)) : undefined;
    if (plot instanceof Plot2d) clipToAxes(painter, plot);
    const shrink = clamp(Math.sqrt(painter.width * painter.height) / ROOMY_SIDE, 0.5, 1);
    this.drawing.paint(painter, toScreen, this.time, shrink, corner);
    painter.paint(this.lens.show(this.panel.lens, this.drawing, toScreen, this.time));
  }

  /** For a Snapshot. */
  get picture() {
    const { drawing, panel, scene } = this;
    return {
      axes: scene.framed(drawing.space.axes),
      camera: scene.camera,
      layers: [{ kind: "custom", draw: (painter, toScreen) => drawing.paint(painter, toScreen, 1) }],
      legend: legendOf(panel.layers, drawing.palette),
      note: drawing.note,
      aside: this.lens.caption && { title: this.lens.caption, paint: (painter) => this.lens.paintWith(painter) },
    };
  }

  destroy() {
    cancelAnimationFrame(this.animation);
    this.scene.destroy();
    this.lens.destroy();
  }
}
