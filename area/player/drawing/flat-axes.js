// The axes of a flat scene in a file. The margins fit the labels, so that a small panel keeps room for its points.

import { clamp, formatNumber, twoOrMoreTicks, upTo } from "../numbers.js";
import { fitted, fittedName, wrapped } from "./fitting.js";

const LONGEST_TURNED_NAME = 80;
const LABEL_GAP = 8;

const widestOf = (painter, texts, size) => Math.max(0, ...texts.map((text) => painter.widthOf(text, size)));

/**
 * Aims `plot`, and returns the layers of its grid and labels, in screen coordinates.
 * @param {import("./plot2d.js").Plot2d} plot
 */
export function aimWithAxes(plot, axes, camera, { painter, palette, axisType: size }) {
  const { width, height } = painter;
  const line = size + 2;
  const widest = (texts) => widestOf(painter, texts, size);
  const numbers = (ticks) => ticks.map((tick) => formatNumber(tick, 12));

  plot.aim(axes, camera, width, height);
  const { ranges } = plot;
  const [[left, right], [bottom, top]] = ranges;
  const columns = axes.columns && columnLabels(axes, (width - 60 - line) / (right - left + 1), painter, size);
  const below = columns?.depth ?? 2 * line + 6;
  const levels = spacedTicks(ranges[1], Math.min(height - below, width), 6, () => 24);
  const beside = line + 8 + widest(numbers(levels));
  const overhang = columns?.overhang ?? widest(numbers(twoOrMoreTicks(left, right, 4))) / 2 + 2;
  const margin = { l: Math.max(beside, overhang + line), r: overhang, t: 8, b: below };
  const labelsWidth = margin.l;
  if (axes.equalScale) keepShape(margin, width, height, (right - left) / (top - bottom));
  const leftEdge = margin.l - labelsWidth;
  plot.aim({ ...axes, inView: ranges }, camera, width, height, margin);

  const inView = (axis) => axis >= left && axis <= right;
  const across =
    axes.columns?.map((_, k) => k).filter(inView) ??
    spacedTicks(ranges[0], plot.pane[0], 8, (ticks) => widest(numbers(ticks)) + LABEL_GAP);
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
  // A title is centred on its axis, unless it is so long that it needs the margins too.
  const title = (k, aside, look) => {
    const [from, to] = k ? [0, height] : [leftEdge + line, width];
    const text = fittedName(painter, axes.titles[k], to - from - LABEL_GAP, size, true);
    const half = painter.widthOf(text, size, true) / 2 + 2;
    const middle = clamp([margin.l, margin.t][k] + plot.pane[k] / 2, from + half, to - half);
    const points = [k ? [aside, middle] : [middle, aside]];
    return { kind: "labels", points, texts: [text], colour: palette.ink, size, bold: true, ...look };
  };
  const feet = across.map((x) => [x, bottom]);
  const rows = columns?.rows.map((texts) => across.map((k) => texts[k])) ?? [numbers(across)];
  const look = (row) =>
    columns?.turned ? { offset: [0, 4], turned: true, align: "right" } : { offset: [0, 10 + row * line] };
  return [
    {
      id: "grid",
      kind: "lines",
      paths: paths.map((path) => path.map(plot.toScreen)),
      colour: palette.grid,
      width: 0.8,
    },
    ...rows.map((texts, row) => label(feet, texts, look(row))),
    label(
      levels.map((y) => [left, y]),
      numbers(levels),
      { offset: [-4, 0], align: "right" },
    ),
    title(0, height - margin.b + 11 + line),
    title(1, leftEdge + line / 2 + 1, { turned: true }),
  ];
}

/** Two or more ticks on an axis of `length` pixels, which are `pitchOf(ticks)` apart if that can be. */
function spacedTicks([low, high], length, most, pitchOf) {
  const fit = (ticks) => ((ticks[1] - ticks[0]) / (high - low)) * length >= pitchOf(ticks);
  const choices = upTo(most).map((fewer) => twoOrMoreTicks(low, high, most - fewer));
  const ends = choices.toReversed().map((ticks) => [ticks[0], ticks.at(-1)]);
  return [...choices, ...ends].find(fit) ?? ends.at(-1);
}

/** Widens `margin` until the pane is `aspect` times as wide as high. */
function keepShape(margin, width, height, aspect) {
  const [across, down] = [width - margin.l - margin.r, height - margin.t - margin.b];
  const [spareAcross, spareDown] = [Math.max(across - down * aspect, 0), Math.max(down - across / aspect, 0)];
  for (const side of ["l", "r"]) margin[side] += spareAcross / 2;
  for (const side of ["t", "b"]) margin[side] += spareDown / 2;
}

/** The rows of text under parallel axes that are `pitch` apart, and the room that they need. */
function columnLabels({ columns, columnNotes }, pitch, painter, size) {
  const widest = (texts) => widestOf(painter, texts, size);
  const room = pitch - LABEL_GAP / 2;
  if (!columnNotes && widest(columns) > room) {
    const stride = Math.ceil((size + 1) / pitch);
    const names = columns.map((name, k) => (k % stride ? "" : fittedName(painter, name, LONGEST_TURNED_NAME, size)));
    return { rows: [names], turned: true, depth: widest(names) + 8, overhang: 8 };
  }
  // Names and ranges take up to three rows each before they are cut.
  const broken = (texts) => {
    const lines = texts.map((text) => wrapped(painter, text, room, size, { most: 3 }));
    const count = Math.max(...lines.map(({ length }) => length));
    return Array.from({ length: count }, (_, row) => lines.map((own) => own[row] ?? ""));
  };
  // A number that was broken over two rows would read as two.
  const notes = columnNotes?.map((note) => note.replace(/\S+/g, (word) => fitted(painter, word, room, size)));
  const rows = [...broken(columns), ...(notes ? broken(notes) : [])];
  return {
    rows,
    depth: rows.length * (size + 2) + 6,
    overhang: Math.max(widest(rows.flat()) / 2, 8),
  };
}
