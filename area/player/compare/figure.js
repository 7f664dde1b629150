// The panels as one picture for a file, each as the viewer has turned it: a PNG for a slide, or an SVG for print.

import { download } from "../dom.js";
import { brushMarks } from "../drawing/brushing.js";
import { ColumnFigure } from "../drawing/column-figure.js";
import { wrapped } from "../drawing/fitting.js";
import { glowColours } from "../drawing/glow.js";
import { Snapshot } from "../drawing/snapshot.js";
import { formatCount, formatNumber } from "../numbers.js";
import { differenceLegend } from "./difference.js";
import { bestColumns, momentText } from "./panel.js";
import { Pictures, surfaceLegend } from "./pictures.js";
import { referencesLegend } from "./references.js";

const FIGURE = { width: 960, height: 540, margin: 16, line: 18, leastForPanels: 340 };
const FIGURE_RATIO = 2.5; // 2400 × 1350
// Panels are drawn larger and then shrunk, so that their labels and markers leave room for the fronts.
const PANEL_SCALE = 0.7;

/** @param {CompareView} view */
export function downloadPng(view) {
  const { palette, camera } = view;
  const { heading, legend, panels, axes, footer } = figureParts(view, view.pictures);
  const snapshot = new Snapshot(getComputedStyle(view.root).fontFamily, palette, FIGURE_RATIO);
  const { painter } = snapshot;
  const { width, margin, line } = FIGURE;
  const headingRows = wrapped(painter, heading, width - 2 * margin, 16, { most: 2, bold: true });
  const keys = snapshot.legendRows(legend, width - 2 * margin, 13);
  const footerRows = footer.flatMap((text) => wrapped(painter, text, width - 2 * margin, 12));
  const [top, bottom] = [headingRows.length + keys.length + 1, footerRows.length + 0.5].map((rows) => rows * line);
  // Very much text makes the picture higher.
  const height = Math.max(FIGURE.height, top + FIGURE.leastForPanels + bottom);
  painter.begin(width, height, FIGURE_RATIO);
  painter.pen.fillStyle = palette.paper;
  painter.pen.fillRect(0, 0, width, height);

  snapshot.textRows(headingRows, margin, line, line, { size: 16, bold: true });
  keys.forEach((row, k) => {
    snapshot.legend(row, margin, (headingRows.length + k + 1) * line + 4, 13);
  });
  snapshot.textRows(footerRows, margin, height - bottom + 0.75 * line, line, { size: 12, colour: palette.muted });

  painter.pen.translate(0, top);
  painter.pen.scale(PANEL_SCALE, PANEL_SCALE);
  const room = [width, height - top - bottom].map((length) => length / PANEL_SCALE);
  const columns = bestColumns(panels.length, ...room);
  const [across, rows] = [room[0] / columns, Math.ceil(panels.length / columns)];
  const titles = panels.map(({ title }) => wrapped(painter, title, across - 2 * margin, 16, { bold: true }));
  const notes = panels.map(({ note }) => wrapped(painter, note, across - 2 * margin, 11, { most: 3 }));
  const mostRows = (texts) => Math.max(...texts.map(({ length }) => length));
  const [header, foot] = [mostRows(titles) * line + 8, mostRows(notes) * 13 + 2];
  // A scene that keeps its shape cannot fill a high panel, and would stand far from its title.
  const [wide, high] = axes.inView?.map(([low, end]) => end - low) ?? [];
  const down = Math.min(
    room[1] / rows,
    axes.equalScale && axes.inView ? header + (across * high) / wide + foot : Infinity,
  );
  painter.pen.translate(0, (room[1] - rows * down) / 2);
  panels.forEach(({ colour, layers }, index) => {
    const [x, y] = [across * (index % columns), down * Math.floor(index / columns)];
    snapshot.within(x + 8, y + header, across - 16, down - header - foot, () => snapshot.scene(axes, camera, layers));
    snapshot.within(x, y, across, down, () => {
      snapshot.textRows(notes[index], across / 2, down - foot + 7, 13, {
        size: 11,
        align: "center",
        colour: palette.muted,
      });
      snapshot.textRows(titles[index], across / 2, 14, line, { size: 16, bold: true, align: "center", colour });
    });
  });
  painter.canvas.toBlob((blob) => download(`${view.data.fileStem}.png`, blob));
}

/** @param {CompareView} view */
export function downloadSvg(view) {
  const { data, space, layout, options } = view;
  const figure = new ColumnFigure();
  // In grey, tints cannot be told apart, nor glowing lines from the solutions'.
  const hidden = new Set([...options.hidden, ...(layout === "overlaid" || space.parallel ? ["misses"] : [])]);
  const pictures = new Pictures(data, space, figure.palette, { layout, hidden });
  const { heading, legend, panels, axes, footer } = figureParts(view, pictures);
  figure.paragraph(heading, { bold: true });
  figure.key(legend);
  figure.panels(panels, axes, view.camera);
  for (const text of footer) figure.paragraph(text);
  download(`${data.fileStem}.svg`, figure.file);
}

/**
 * @param {CompareView} view
 * @param {Pictures} pictures
 */
function figureParts(view, pictures) {
  const { data, layout, options, evaluations } = view;
  const { palette, space } = pictures;
  const panels = view.panels.map(({ contenders }) => {
    const frames = contenders.map((contender) => contender.frameAt(evaluations));
    const { backdrop, layers, note } = pictures.build(contenders, frames);
    const [name, other] = contenders.map(({ shortName }) => shortName);
    const titles = {
      side: () => `${name} · ${momentText(contenders[0], frames[0], options.curve)}`,
      difference: () => `${name} more likely than ${other}`,
    };
    const title = titles[pictures.isSideBySide ? "side" : layout]?.() ?? "";
    const colour = contenders[0]?.colour(palette);
    return {
      title,
      colour,
      layers: [...backdrop, ...layers, ...(pictures.axes.isBare ? [] : brushMarks(space, palette))],
      // Under a panel, a bare note on its references would seem to belong to the title of the next.
      note: pictures.references && note ? `${name}: ${note}` : note,
    };
  });
  // A run that was stopped, or had a smaller budget, stays at its end while the others go on.
  const shown = view.panels.flatMap(({ contenders }) => contenders).filter(({ plays }) => plays);
  const spent = shown.map(({ stops }) => Math.min(evaluations, stops.at(-1)));
  const span = [...new Set([Math.min(...spent), Math.max(...spent)])].map(formatCount).join(" to ");
  const moment = spent.length ? ` after ${span} evaluations` : "";
  const verdict = `${data.headline} The final fronts were scored against ${data.reference.label}.`;
  return {
    heading:
      layout === "difference"
        ? `Attainment difference on ${data.title}`
        : `${pictures.references ? "References" : "Fronts"} of ${data.title}${moment}`,
    legend: figureLegend(view, pictures),
    panels,
    axes: view.panels[0].scene.framed(view.pictures.axes),
    footer: data.live ? ["The runs had not ended."] : [verdict, ...data.caveats],
  };
}

/**
 * @param {CompareView} view
 * @param {Pictures} pictures
 */
function figureLegend({ data, panels, layout, evaluations }, pictures) {
  const { palette, space, hidden } = pictures;
  const named = layout === "overlaid" ? panels[0].contenders : [];
  const kind = space.parallel ? "lines" : "markers";
  /** @type {[string, object][]} */
  const entries = named.map((contender) => [contender.shortName, { ...pictures.styleOf(contender), kind }]);
  if (!hidden.has("front")) entries.push([data.reference.name, pictures.frontStyle]);
  if (layout === "references")
    return [["Solutions", { kind: "markers", colour: palette.ink }], ...entries, ...referencesLegend(palette)];
  if (!hidden.has("misses") && layout === "side") {
    const [low, high] = data.reference.glow;
    glowColours(palette).forEach((colour, step, { length }) => {
      const least = formatNumber(low * (high / low) ** (step / length), 2);
      entries.push([`${step ? "" : "gap "}≥ ${least}`, { kind: "markers", colour }]);
    });
  }
  if (data.region) entries.push(["Preference", { kind: "markers", symbol: "x", colour: palette.ink }]);
  if (layout === "difference") return [...differenceLegend(palette), ...entries];
  const drawn = panels.flatMap((panel) => panel.contenders);
  const hasSurfaces = drawn.some((contender) => pictures.hasSurfaces(contender, contender.frameAt(evaluations)));
  return hasSurfaces ? [...entries, ...surfaceLegend(palette)] : entries;
}
