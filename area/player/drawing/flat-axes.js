// The axes of a flat scene in a file. The margins fit the labels, so that a small panel keeps room for its points.

import { formatNumber, roundTicks } from "../numbers.js";
import { fitted, wrapped } from "./fitting.js";

const LONGEST_TURNED_NAME = 80;

const widestOf = (painter, texts, size) => Math.max(0, ...texts.map((text) => painter.widthOf(text, size)));

/**
 * Aims `plot`, and returns the layers of its grid and labels, in screen coordinates.
 * @param {import("./plot2d.js").Plot2d} plot
 */
export function aimWithAxes(plot, axes, camera, { painter, palette, axisType: size }) {
  const { width, height } = painter;
  const line = size + 2;
  const widest = (texts) => widestOf(painter, texts, size);
  const numbers = (ticks) => ticks.map((tick) => formatNumber(tick, 6));
  const ticksOn = (k, pitch, most) => roundTicks(...plot.ranges[k], Math.min(Math.max(plot.pane[k] / pitch, 3), most));

  const columns = axes.columns && columnLabels(axes, (width - 60) / axes.columns.length, painter, size);
  const margin = { l: 40, r: columns?.overhang ?? 8, t: 6, b: columns?.depth ?? 2 * line + 6 };
  plot.aim(axes, camera, width, height, margin);
  const up = ticksOn(1, 30, 6);
  margin.l = Math.max(line + 8 + widest(numbers(up)), margin.r);
  plot.aim(axes, camera, width, height, margin);

  const [[left, right], [bottom, top]] = plot.ranges;
  const inView = (axis) => axis >= left && axis <= right;
  const across = axes.columns?.map((_, k) => k).filter(inView) ?? ticksOn(0, widest(numbers(ticksOn(0, 1, 8))) + 14, 8);
  // With equal scales, the second aim may have moved the ends.
  const levels = up.filter((y) => y >= bottom && y <= top);
  const paths = [
    ...across.map((x) => [
      [x, bottom],
      [x, top],
    ]),
    ...levels.map((y) => [
      [left, y],
      [right, y],
    ]),
  ];
  const label = (points, texts, look) => ({
    kind: "labels",
    points: points.map(plot.toScreen),
    texts,
    colour: palette.muted,
    size,
    ...look,
  });
  const title = (k, point, look) =>
    label([point], [fitted(painter, axes.titles[k], plot.pane[k] + 12, size, true)], {
      colour: palette.ink,
      bold: true,
      ...look,
    });
  const feet = across.map((x) => [x, bottom]);
  const rows = columns?.rows.map((texts) => across.map((k) => texts[k])) ?? [numbers(across)];
  const look = (row) =>
    columns?.turned ? { offset: [0, 4], turned: true, align: "right" } : { offset: [0, 10 + row * line] };
  return [
    { kind: "lines", paths: paths.map((path) => path.map(plot.toScreen)), colour: palette.grid, width: 0.8 },
    ...rows.map((texts, row) => label(feet, texts, look(row))),
    label(
      levels.map((y) => [left, y]),
      numbers(levels),
      { offset: [-4, 0], align: "right" },
    ),
    title(0, [(left + right) / 2, bottom], { offset: [0, 11 + line] }),
    title(1, [left, (bottom + top) / 2], { offset: [line / 2 + 1 - margin.l, 0], turned: true }),
  ];
}

/** The rows of text under parallel axes that are `pitch` apart, and the room that they need. */
function columnLabels({ columns, columnNotes }, pitch, painter, size) {
  const widest = (texts) => widestOf(painter, texts, size);
  if (!columnNotes && widest(columns) > pitch) {
    const stride = Math.ceil((size + 1) / pitch);
    const names = columns.map((name, k) => (k % stride ? "" : fitted(painter, name, LONGEST_TURNED_NAME, size)));
    return { rows: [names], turned: true, depth: widest(names) + 8, overhang: 8 };
  }
  // Names and ranges take up to three rows each before they are cut.
  const broken = (texts) => {
    const lines = texts.map((text) => wrapped(painter, text, pitch, size, { most: 3 }));
    const count = Math.max(...lines.map(({ length }) => length));
    return Array.from({ length: count }, (_, row) => lines.map((own) => own[row] ?? ""));
  };
  const rows = [...broken(columns), ...(columnNotes ? broken(columnNotes) : [])];
  return {
    rows,
    depth: rows.length * (size + 2) + 6,
    overhang: Math.max(widest(rows.map((row) => row.at(-1))) / 2, 8),
  };
}
