// The axes of a 3D scene: three arms from one corner, with a grid on the walls between them.

import { between, clamp, formatNumber, roundTicks, twoOrMoreTicks, upTo } from "../numbers.js";
import { fittedName } from "./fitting.js";

const HALF_DIGIT = 3.5; // pixels
const ARM_SAMPLES = 100;
// Where a label in a file may stand: so many of its heights below its usual place.
const TITLE_SHIFTS = [0, 1, -1, 2, -2, 3, -3, -4, -5, -6];
const NUMBER_SHIFTS = [0, -1.8];

function along(axes, k, value) {
  return axes.origin.map((start, j) => (j === k ? value : start));
}

const ticksOf = (axes, k) => roundTicks(axes.origin[k], axes.ranges[k][1], 4);

export const axisTips = (axes) => axes.ranges.map(([, high], k) => along(axes, k, high));

export function axisLayers(axes, palette) {
  const ends = [0, 1, 2].map((k) => ticksOf(axes, k).at(-1));
  const grid = [0, 1, 2].flatMap((k) =>
    ticksOf(axes, k).flatMap((tick) => {
      const foot = along(axes, k, tick);
      return [0, 1, 2].filter((j) => j !== k).map((j) => [foot, foot.with(j, ends[j])]);
    }),
  );
  return [
    { id: "grid", kind: "lines", paths: grid, colour: palette.grid, width: 1 },
    {
      id: "axes",
      kind: "lines",
      paths: axisTips(axes).map((tip) => [axes.origin, tip]),
      colour: palette.front,
      width: 1.2,
    },
  ];
}

/** Titles and tick labels, in screen coordinates. */
export function axisLabels(axes, palette, toScreen) {
  return axisTips(axes).flatMap((tip, k) => {
    const [corner, end] = [axes.origin, tip].map(toScreen);
    // Ticks near the corner would collide with the other arms', and a foreshortened arm has room for one.
    const inView = ticksOf(axes, k).filter((tick) => tick > pastCorner(axes, k));
    const ticks = Math.hypot(end[0] - corner[0], end[1] - corner[1]) > 130 ? inView : inView.slice(-1);
    return armLabels(axes, k, ticks, tip, palette, toScreen);
  });
}

const pastCorner = (axes, k) => between([axes.origin[k]], [axes.ranges[k][1]], 0.15)[0];

/** The layer of an arm's numbers, and that of its title, which stands at `tip`. */
function armLabels(axes, k, ticks, tip, palette, toScreen) {
  const [corner, end] = [axes.origin, tip].map(toScreen);
  const length = Math.hypot(end[0] - corner[0], end[1] - corner[1]) || 1;
  const [right, down] = [(end[0] - corner[0]) / length, (end[1] - corner[1]) / length];
  const upright = Math.abs(down) > 0.75;
  const texts = ticks.map((tick) => formatNumber(tick, 6));
  const points = ticks.map((tick) => toScreen(along(axes, k, tick)));
  // The title starts beyond the last number, which may stand at the very tip.
  const overhang =
    upright || !ticks.length ? 0 : HALF_DIGIT * texts.at(-1).length - Math.abs(end[0] - points.at(-1)[0]);
  const text = { kind: "labels", halo: palette.paper };
  return [
    {
      ...text,
      points,
      texts,
      colour: palette.muted,
      size: 11,
      ...(upright ? { offset: [-9, 0], align: "right" } : { offset: [0, 11], align: "center" }),
    },
    {
      ...text,
      points: [[end[0] + (8 + Math.max(overhang, 0)) * right, end[1] + 12 * down]],
      texts: [axes.titles[k]],
      align: upright ? "center" : right > 0 ? "left" : "right",
      colour: palette.ink,
      size: 13,
      bold: true,
    },
  ];
}

/** For a file, which cannot be turned: the part of each arm that is in view is labelled, and nothing overprints. */
export function printedAxisLabels(axes, palette, toScreen, painter) {
  const isInView = ([x, y]) => x >= 0 && x <= painter.width && y >= 0 && y <= painter.height;
  const arms = upTo(3).flatMap((k) => {
    const [from, to] = [pastCorner(axes, k), axes.ranges[k][1]];
    const seen = upTo(ARM_SAMPLES + 1)
      .map((step) => from + (step / ARM_SAMPLES) * (to - from))
      .filter((value) => isInView(toScreen(along(axes, k, value))));
    if (seen.length < 2) return [];
    const onGrid = ticksOf(axes, k).filter((tick) => tick > from && isInView(toScreen(along(axes, k, tick))));
    const ticks = onGrid.length > 1 ? onGrid : twoOrMoreTicks(seen[0], seen.at(-1), 2);
    return [armLabels(axes, k, ticks, along(axes, k, seen.at(-1)), palette, toScreen)];
  });
  const place = labelPlacer(painter);
  const number = (layer, index, shifts) => place(layer, layer.texts.at(index), layer.points.at(index), shifts);
  // What comes first gets the room: each arm's outer numbers, the titles, and then the numbers between.
  return [
    ...[-1, 0].flatMap((index) => arms.flatMap(([numbers]) => number(numbers, index, NUMBER_SHIFTS))),
    ...arms.flatMap(([, title]) => {
      const room = (title.align === "center" ? 0.9 : 0.48) * painter.width;
      return place(title, fittedName(painter, title.texts[0], room, title.size, true), title.points[0], TITLE_SHIFTS);
    }),
    ...arms.flatMap(([numbers]) => numbers.texts.slice(1, -1).flatMap((_, index) => number(numbers, index + 1, [0]))),
  ];
}

/** A function that gives a layer for one label, within the picture and clear of the earlier ones, or else none. */
function labelPlacer(painter) {
  const taken = [];
  return (look, text, [x, y], shifts) => {
    const { size, bold, align, offset = [0, 0] } = look;
    const half = [painter.widthOf(text, size, bold) / 2 + 2, size / 2 + 1];
    const middle = x + offset[0] + (half[0] - 2) * { left: 1, center: 0, right: -1 }[align];
    const isClear = (point) =>
      taken.every((other) => point.some((at, k) => Math.abs(at - other.point[k]) >= half[k] + other.half[k]));
    const point = shifts
      .map((shift) => [
        clamp(middle, half[0], painter.width - half[0]),
        clamp(y + offset[1] + shift * 2 * half[1], half[1], painter.height - half[1]),
      ])
      .find(isClear);
    if (!point) return [];
    taken.push({ point, half });
    return [{ ...look, points: [point], texts: [text], align: "center", offset: [0, 0] }];
  };
}
