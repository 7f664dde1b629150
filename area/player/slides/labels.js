// Putting each label on the side of its point where it covers least.

import { clamp, sum, upTo } from "../numbers.js";

const LABEL_SIZE = 14;
// The first is preferred: above and to the right, then round the clock. A layer that is `below` starts opposite.
const LABEL_SIDES = upTo(8).map((k) => [Math.cos(((k - 1) * Math.PI) / 4), Math.sin(((k - 1) * Math.PI) / 4)]);
const LABEL_GAPS = [11, 22];
const CUT_COST = 1000; // as much as covering so many pixels

function overlap(a, b) {
  const shared = (k) => clamp(a.half[k] + b.half[k] - Math.abs(a.centre[k] - b.centre[k]), 0, 2 * b.half[k]);
  return shared(0) * shared(1);
}

/**
 * Painter layers for `labels`, clear of the markers in `shapes`, of each other, and of the axes that meet in `corner`.
 * All are in screen coordinates.
 * @param {(Omit<Sent.Layer, "points"> & {points: number[][]})[]} labels
 */
export function placedLabels(labels, shapes, painter, halo, corner = [-Infinity, Infinity]) {
  const taken = shapes.flatMap(({ kind, points, size, opacity = 1 }) =>
    kind === "markers" ? points.map((centre) => ({ centre, half: [size / 2, size / 2], weight: opacity })) : [],
  );
  const isInView = (/** @type {number[]} */ [x, y]) => x >= 0 && x <= painter.width && y >= 0 && y <= painter.height;
  painter.pen.font = `600 ${LABEL_SIZE}px ${painter.font}`;
  const place = (point, text, sign) => {
    const half = [painter.pen.measureText(text).width / 2 + 1, LABEL_SIZE / 2];
    const beside = (side, gap) => point.map((value, k) => value + sign * side[k] * (gap + half[k]));
    const centres = LABEL_GAPS.flatMap((gap) => LABEL_SIDES.map((side) => beside(side, gap)));
    const boxes = centres.map((centre) => ({ centre, half, weight: 3 }));
    const covered = (box) => sum(taken.map((other) => other.weight * overlap(box, other)));
    const isCut = ({ centre }) => centre[0] - half[0] < corner[0] || centre[1] + half[1] > corner[1];
    const costs = boxes.map(
      (box, rank) => covered(box) + (isCut(box) ? CUT_COST : 0) + rank * (rank < LABEL_SIDES.length ? 1 : 4),
    );
    taken.push(boxes[costs.indexOf(Math.min(...costs))]);
    return taken.at(-1).centre;
  };
  return labels.map((layer) => {
    const rows = upTo(layer.texts.length).filter((k) => isInView(layer.points[k]));
    const points = rows.map((k) => place(layer.points[k], layer.texts[k], layer.below ? -1 : 1));
    return { ...layer, points, texts: rows.map((k) => layer.texts[k]), size: LABEL_SIZE, bold: true, halo };
  });
}
