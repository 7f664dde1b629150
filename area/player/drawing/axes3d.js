// The axes of a 3D scene: three arms from one corner, with a grid on the walls between them.

import { between, formatNumber, roundTicks } from "../numbers.js";

const HALF_DIGIT = 3.5; // pixels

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
  const corner = toScreen(axes.origin);
  return axisTips(axes).flatMap((tip, k) => {
    const end = toScreen(tip);
    const length = Math.hypot(end[0] - corner[0], end[1] - corner[1]) || 1;
    const [right, down] = [(end[0] - corner[0]) / length, (end[1] - corner[1]) / length];
    const upright = Math.abs(down) > 0.75;
    // Ticks near the corner would collide with the other arms', and a foreshortened arm has room for one.
    const inView = ticksOf(axes, k).filter((tick) => tick > between([axes.origin[k]], [tip[k]], 0.15)[0]);
    const ticks = length > 130 ? inView : inView.slice(-1);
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
        ...(upright ? { offset: [-9, 0], align: "right" } : { offset: [0, 11] }),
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
  });
}
