// One scene of the Compare view, under a heading that names what it shows.

import { element } from "../dom.js";
import { swatch } from "../drawing/swatch.js";
import { formatNumber } from "../numbers.js";
import { PanelScene } from "./panel-scene.js";
import { scoreText } from "./score-text.js";

/** @param {Contender} contender */
export function contenderLabel(contender, palette, name = contender.shortName) {
  const attributes = { class: "ap-contender", title: contender.name };
  return element("span", attributes, swatch(contender.style(palette)), element("b", {}, name));
}

/**
 * A contender's indicator in `frame`.
 * @param {Contender} contender
 */
export function momentText(contender, frame, curve) {
  return `${curve} ${scoreText(curve, contender.curves[curve][frame])}`;
}

export class ComparePanel {
  /** @type {Contender[]} */
  contenders = [];

  constructor(camera) {
    this.scene = new PanelScene(camera, { onHover: (subject) => this.inspect(subject) });
    this.names = element("span", { class: "ap-panel-names" });
    this.moment = element("span", { class: "ap-panel-moment" });
    this.tip = element("div", { class: "ap-panel-tip" });
    this.scene.node.append(this.tip);
    const header = element("header", {}, this.names, this.moment);
    this.node = element("section", { class: "ap-panel" }, header, this.scene.node);
  }

  /**
   * @param {Contender[]} contenders
   * @param {import("./pictures.js").Pictures} pictures
   */
  load(contenders, pictures, objectives) {
    this.contenders = contenders;
    this.pictures = pictures;
    this.objectives = objectives;
    this.shown = null;
    this.scene.brushable = pictures.axes.isBare ? null : pictures.space;
    const [first, second] = contenders.map((contender) => contenderLabel(contender, pictures.palette));
    if (pictures.isSideBySide) this.names.replaceChildren(first);
    if (pictures.layout === "difference")
      this.names.replaceChildren(first, element("span", {}, "more likely than"), second);
    this.node.setAttribute("aria-label", contenders.map(({ name }) => name).join(", "));
    this.inspect(null);
  }

  /** It draws only if one of its contenders has moved, or the brush has. */
  moveTo(evaluations, curve) {
    const { contenders, pictures } = this;
    const frames = contenders.map((contender) => contender.frameAt(evaluations));
    this.moment.textContent = pictures.isSideBySide ? momentText(contenders[0], frames[0], curve) : "";
    this.node.dataset.evaluations = String(contenders[0]?.stops[frames[0]] ?? "");
    const state = `${frames} ${pictures.space.brush}`;
    if (state === this.shown) return;
    this.shown = state;
    const { backdrop, layers, note } = pictures.build(contenders, frames);
    const { axes, palette, layout } = pictures;
    const subject = { difference: "attainment difference", references: "references" }[layout] ?? "front";
    const description = `The ${subject} of ${this.node.getAttribute("aria-label")}`;
    this.scene.backdrop = backdrop;
    this.scene.show({ axes, layers, marks: [], palette, note, description });
  }

  /** @param {{contender: Contender, row: number, point?: number[]} | null} subject */
  inspect(subject) {
    if (!subject) {
      this.tip.replaceChildren();
      if (this.scene.marks.length) this.scene.mark([]);
      return;
    }
    const { space, palette } = this.pictures;
    const vector = subject.contender.F.row(subject.row);
    const values = vector.map((value, k) => element("span", {}, `${this.objectives[k]} ${formatNumber(value)}`));
    this.tip.replaceChildren(contenderLabel(subject.contender, palette, subject.contender.name), ...values);
    const ring = { size: 13, open: true, colour: palette.ink, lineWidth: 2, lineOpacity: 1 };
    const faceOn = subject.point && { ...ring, kind: "markers", points: [subject.point] };
    this.scene.mark([faceOn ?? space.layer([space.pulledIn(vector)], ring)]);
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
