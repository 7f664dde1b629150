// A second view of a panel's layers: a close-up of some points, or the reference plane face on.

import { element } from "../dom.js";
import { Painter } from "../drawing/painter.js";
import { flattening } from "../drawing/references.js";
import { formatNumber } from "../numbers.js";

const CLOSE_UP = { share: 0.65, leastGain: 1.5, mostGain: 5000, ofOnePoint: 8 };

const faceOn = flattening(3);

/** The centre of `points`, and the scale at which they fill `share` of a painter. */
function framing(points, { width, height }, share) {
  const ends = [0, 1].map((k) => [Math.min, Math.max].map((end) => end(...points.map((point) => point[k]))));
  const scale = share * Math.min(...[width, height].map((room, k) => room / (ends[k][1] - ends[k][0])));
  return { centre: ends.map(([low, high]) => (low + high) / 2), scale };
}

export class Lens {
  caption = null; // for a still picture; null while there is nothing to show

  constructor(onResize) {
    this.painter = new Painter(element("canvas", { role: "img" }));
    this.title = element("h2");
    this.node = element("section", { class: "ap-lens" }, this.title, this.painter.canvas);
    this.resizes = new ResizeObserver(onResize);
    this.resizes.observe(this.node);
  }

  /**
   * `wanted` is a panel's `lens`. Returns layers that outline a close-up in the scene that `toScreen` belongs to.
   * @param {Sent.Panel["lens"]} wanted
   * @param {import("./drawing.js").Drawing} drawing
   */
  show(wanted, drawing, toScreen, time) {
    const { painter } = this;
    this.wanted = wanted;
    this.drawing = drawing;
    this.toScreen = toScreen;
    painter.begin();
    const view = wanted && painter.width > 0 ? this.viewFor(painter) : null;
    this.caption = view && (view.isCloseUp ? "Close-up" : view.title);
    this.node.classList.toggle("ap-is-empty", !view);
    if (!view) return [];
    this.title.textContent = view.title;
    painter.canvas.setAttribute("aria-label", view.title);
    this.paintWith(painter, time);
    if (!view.isCloseUp) return [];
    const [right, down] = [painter.width, painter.height].map((side) => Math.max(side / view.scale / 2, 9));
    const corners = [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
      [-1, -1],
    ];
    const outline = corners.map(([x, y]) => [view.centre[0] + x * right, view.centre[1] + y * down]);
    return [{ kind: "lines", paths: [outline], colour: drawing.palette.muted, width: 1, dashed: true }];
  }

  viewFor(painter) {
    const { wanted, drawing, toScreen } = this;
    if (wanted !== "face on") {
      const { centre, scale: fit } = framing(wanted.rows.map(drawing.place).map(toScreen), painter, CLOSE_UP.share);
      const scale = fit === Infinity ? CLOSE_UP.ofOnePoint : Math.min(fit, CLOSE_UP.mostGain);
      const title = `Close-up of the dashed frame, ×${formatNumber(scale, 2)}`;
      if (scale >= CLOSE_UP.leastGain) return { centre, scale, title, flat: toScreen, isCloseUp: true };
    }
    const { patch } = drawing.space;
    if (patch?.[0].length !== 3) return null;
    return { ...framing(patch.map(faceOn), painter, 0.88), title: "The same, with the plane face on", flat: faceOn };
  }

  paintWith(painter, time = 1) {
    const view = this.viewFor(painter);
    if (!view) return;
    const middle = [painter.width / 2, painter.height / 2];
    const toLens = (point) => view.flat(point).map((value, k) => middle[k] + view.scale * (value - view.centre[k]));
    this.drawing.paint(painter, toLens, time, view.isCloseUp ? 1.3 : 0.7);
  }

  destroy() {
    this.resizes.disconnect();
  }
}
