// One scene of the Compare view, under a heading that names what it shows.

import { element } from "../dom.js";
import { formatNumber } from "../numbers.js";
import { swatch } from "../painter.js";
import { PanelScene } from "./panel-scene.js";
import { scoreText } from "./score-text.js";

export function rivalLabel(rival, palette) {
  const attributes = { class: "ap-rival", title: rival.name };
  return element("span", attributes, swatch(rival.style(palette)), element("b", {}, rival.name));
}

/** A contender's indicator in `frame`. */
export function momentText(rival, frame, curve) {
  return `${curve} ${scoreText(curve, rival.curves[curve][frame])}`;
}

export class ComparePanel {
  constructor(camera) {
    this.scene = new PanelScene(camera, { onHover: (subject) => this.inspect(subject) });
    this.names = element("span", { class: "ap-panel-names" });
    this.moment = element("span", { class: "ap-panel-moment" });
    this.tip = element("div", { class: "ap-panel-tip" });
    this.scene.node.append(this.tip);
    const header = element("header", {}, this.names, this.moment);
    this.node = element("section", { class: "ap-panel" }, header, this.scene.node);
  }

  load(rivals, pictures, objectives, overlaid) {
    Object.assign(this, { rivals, pictures, objectives, overlaid, shown: null });
    if (!overlaid) this.names.replaceChildren(rivalLabel(rivals[0], pictures.palette));
    this.node.setAttribute("aria-label", rivals.map(({ name }) => name).join(", "));
    this.inspect(null);
  }

  /** It draws only if one of its contenders has moved. */
  moveTo(evaluations, curve) {
    const { rivals, pictures, overlaid } = this;
    const frames = rivals.map((rival) => rival.frameAt(evaluations));
    this.moment.textContent = overlaid ? "" : momentText(rivals[0], frames[0], curve);
    this.node.dataset.evaluations = rivals[0]?.stops[frames[0]] ?? "";
    if (String(frames) === this.shown) return;
    this.shown = String(frames);
    const { backdrop, layers, note } = pictures.build(rivals, frames, overlaid);
    const remarks = new Set(rivals.flatMap((rival) => rival.remarks));
    const description = `The front of ${this.node.getAttribute("aria-label")}`;
    const { space, palette } = pictures;
    const whole = [note, ...remarks].filter(Boolean).join(" · ");
    this.scene.backdrop = backdrop;
    this.scene.show({ axes: space.axes, layers, marks: [], palette, note: whole, description });
  }

  inspect(subject) {
    if (!subject) {
      this.tip.replaceChildren();
      if (this.scene.marks.length) this.scene.mark([]);
      return;
    }
    const { space, palette } = this.pictures;
    const vector = subject.rival.F.row(subject.row);
    const values = vector.map((value, k) => element("span", {}, `${this.objectives[k]} ${formatNumber(value)}`));
    this.tip.replaceChildren(rivalLabel(subject.rival, palette), ...values);
    const ring = { size: 13, open: true, colour: palette.ink, lineWidth: 2, lineOpacity: 1 };
    this.scene.mark([space.layer([space.pulledIn(vector)], ring)]);
  }

  destroy() {
    this.scene.destroy();
    this.node.remove();
  }
}

/** The number of columns that makes `count` panels largest. A picture is a little wider than high. */
export function bestColumns(count, width, height) {
  const size = (columns) => Math.min(width / columns / 1.1, height / Math.ceil(count / columns));
  let best = 1;
  for (let columns = 2; columns <= count; columns++) if (size(columns) > size(best)) best = columns;
  return best;
}
