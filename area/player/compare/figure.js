// The panels as one picture for a file, each as the viewer has turned it: a PNG for a slide, or an SVG for print.

import { download } from "../dom.js";
import { brushMarks } from "../drawing/brushing.js";
import { ColumnFigure } from "../drawing/column-figure.js";
import { Snapshot } from "../drawing/snapshot.js";
import { formatCount, formatNumber } from "../numbers.js";
import { differenceLegend } from "./difference.js";
import { glowColours } from "./glow.js";
import { bestColumns, momentText } from "./panel.js";
import { Pictures, surfaceLegend } from "./pictures.js";

const FIGURE = { width: 960, height: 540, margin: 16, top: 54, bottom: 26 };
const FIGURE_RATIO = 2.5; // 2400 × 1350
const FIGURE_HEADER = 26;
// Panels are drawn larger and then shrunk, so that their labels and markers leave room for the fronts.
const PANEL_SCALE = 0.7;

/** @param {CompareView} view */
export function downloadPng(view) {
  const { palette, space, camera } = view;
  const { heading, legend, panels, verdict } = figureParts(view, view.pictures);
  const snapshot = new Snapshot(getComputedStyle(view.root).fontFamily, palette, FIGURE_RATIO);
  const { painter } = snapshot;
  const { width, height, margin, top, bottom } = FIGURE;
  painter.begin(width, height, FIGURE_RATIO);
  painter.pen.fillStyle = palette.paper;
  painter.pen.fillRect(0, 0, width, height);

  snapshot.text(heading, margin, 18, { size: 16, bold: true });
  snapshot.legend(legend, margin, 40, 13);
  snapshot.text(verdict, margin, height - 13, { size: 12, colour: palette.muted });

  painter.pen.translate(0, top);
  painter.pen.scale(PANEL_SCALE, PANEL_SCALE);
  const room = [width, height - top - bottom].map((length) => length / PANEL_SCALE);
  const columns = bestColumns(panels.length, ...room);
  const [across, down] = [room[0] / columns, room[1] / Math.ceil(panels.length / columns)];
  panels.forEach(({ title, colour, layers, note }, index) => {
    const [x, y] = [across * (index % columns), down * Math.floor(index / columns)];
    const header = title ? FIGURE_HEADER : 0;
    snapshot.within(x, y + header, across, down - header - 12, () => snapshot.scene(space.axes, camera, layers));
    snapshot.within(x, y, across, down, () => {
      snapshot.text(note, margin, down - 6, { size: 11, colour: palette.muted });
      snapshot.text(title, across / 2, 14, { size: 16, bold: true, align: "center", colour });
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
  const { heading, legend, panels, verdict } = figureParts(view, pictures);
  figure.paragraph(heading, { bold: true });
  figure.key(legend);
  figure.panels(panels, space.axes, view.camera);
  figure.paragraph(verdict);
  download(`${data.fileStem}.svg`, figure.file);
}

const shortened = (name, most = 32) => (name.length > most ? `${name.slice(0, most - 1)}…` : name);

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
    const [name, other] = contenders.map((contender) => shortened(contender.name));
    const titles = {
      side: () => `${name} · ${momentText(contenders[0], frames[0], options.curve)}`,
      difference: () => `${name} more likely than ${other}`,
    };
    const title = titles[layout]?.() ?? "";
    const colour = contenders[0]?.colour(palette);
    return { title, colour, layers: [...backdrop, ...layers, ...brushMarks(space, palette)], note };
  });
  // A run that was stopped, or had a smaller budget, stays at its end while the others go on.
  const shown = view.panels.flatMap(({ contenders }) => contenders).filter(({ plays }) => plays);
  const spent = shown.map(({ stops }) => Math.min(evaluations, stops.at(-1)));
  const span = [...new Set([Math.min(...spent), Math.max(...spent)])].map(formatCount).join(" to ");
  const moment = spent.length ? ` after ${span} evaluations` : "";
  return {
    heading: layout === "difference" ? `Attainment difference on ${data.title}` : `Fronts of ${data.title}${moment}`,
    legend: figureLegend(view, pictures),
    panels,
    verdict: data.live ? "The runs had not ended." : `Final scores against ${data.reference.label}: ${data.headline}`,
  };
}

/**
 * @param {CompareView} view
 * @param {Pictures} pictures
 */
function figureLegend({ data, panels, layout, evaluations }, pictures) {
  const { palette, space, hidden, inPrint } = pictures;
  const named = layout === "overlaid" ? panels[0].contenders : [];
  const kind = space.parallel ? "lines" : "markers";
  const entries = named.map((contender) => [
    inPrint ? contender.name : shortened(contender.name, 90 / named.length),
    { ...pictures.styleOf(contender), kind },
  ]);
  if (!hidden.has("front")) entries.push([data.reference.name, pictures.frontStyle]);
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
