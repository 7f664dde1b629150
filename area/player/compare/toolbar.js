// The controls over the panels: the layout, and a legend whose entries toggle the layers.

import { dropdown, element, icon, segmented } from "../dom.js";
import { glowColours, glowScale } from "../drawing/glow.js";
import { legendEntries, swatch } from "../drawing/swatch.js";
import { courseButton } from "../my-course/keeping.js";
import { objectivePicker } from "../objective-picker.js";
import { differenceLegend } from "./difference.js";
import { downloadPng, downloadSvg } from "./figure.js";
import { SURFACE_LOOKS } from "./pictures.js";
import { referencesLegend } from "./references.js";

const LAYOUTS = [
  { value: "side", label: "Side by side", hint: "A panel for each contender, with linked cameras and equal axes" },
  { value: "overlaid", label: "Overlaid", hint: "All contenders in one picture" },
  { value: "difference", label: "Difference", hint: "Where one of two contenders is more likely to reach" },
  { value: "references", label: "References", hint: "Where each contender aims, with what it has found" },
];

/** @param {CompareView} view */
export function compareControls(view) {
  const { data, contenders, options, layout, palette, space, pictures } = view;
  const choose = (change) => {
    Object.assign(options, change);
    view.redraw();
  };
  const toggle = (id, title, ...content) => {
    const onclick = () => {
      if (!options.hidden.delete(id)) options.hidden.add(id);
      view.redraw();
    };
    const attributes = { type: "button", class: "ap-toggle", title, "aria-pressed": String(!options.hidden.has(id)) };
    return element("button", { ...attributes, onclick }, ...content);
  };
  const { reference, problem } = data;
  const layouts = LAYOUTS.filter(({ value }) => view.offers(value));
  const chooser = segmented("Layout", layouts, layout, (chosen) => choose({ layout: chosen }));
  const front = toggle(
    "front",
    `Scores are measured against ${reference.label}`,
    swatch(pictures.frontStyle),
    reference.name,
  );
  const solutions = toggle(
    "solutions",
    "What each contender found",
    swatch({ kind: "markers", colour: palette.ink }),
    "Solutions",
  );
  const key = (entries, name) => element("div", { class: `ap-legend ${name}` }, ...legendEntries(entries));
  if (layout === "difference") {
    const legend = key(differenceLegend(palette), "ap-difference-key");
    return [chooser, pairPicker(view, (pair) => choose({ pair })), front, figureButtons(view), legend];
  }
  if (layout === "references") {
    return [chooser, solutions, front, key(referencesLegend(palette), "ap-references-key"), figureButtons(view)];
  }

  const overlaid = layout === "overlaid";
  const [label, hint] = overlaid
    ? ["Who is nearest", "Tint each part of the front with the colour of the contender that comes nearest"]
    : ["Where it misses", "Colour the front by its distance to the nearest solution, so that gaps glow"];
  const glow = overlaid ? contenders[0].colour(palette) : glowColours(palette)[3];
  const { objectives } = problem;
  const shown = space.parallel ? null : space.shown;
  const surfaces = "Attainment surfaces: what one run, half of the runs, and every run reaches";
  return [
    chooser,
    objectives.length > 3 && objectivePicker(objectives, shown, (scatter) => choose({ scatter })),
    solutions,
    front,
    !data.live && toggle("misses", hint, swatch({ kind: "markers", colour: glow, opacity: overlaid ? 0.4 : 1 }), label),
    !overlaid && !pictures.hidden.has("misses") && glowScale(reference, palette),
    contenders.some((contender) => contender.surfaces) && toggle("surfaces", surfaces, ...surfaceKey()),
    view.brushControl.node,
    figureButtons(view),
  ].filter(Boolean);
}

/**
 * Choosing the contender that the other list holds swaps the two.
 * @param {CompareView} view
 */
function pairPicker({ contenders, options }, onChoose) {
  const pair = options.pairAmong(contenders.length);
  const choices = contenders.map(({ shortName }, value) => ({ value, label: shortName }));
  const [first, second] = ["First of the pair", "Second of the pair"].map((label, side) =>
    dropdown(label, choices, pair[side], (chosen) =>
      onChoose(pair.includes(chosen) ? pair.toReversed() : pair.with(side, chosen)),
    ),
  );
  return element("div", { class: "ap-row ap-pair" }, first, "and", second);
}

/** @param {CompareView} view */
function figureButtons(view) {
  const png = { type: "button", title: "Download this figure as PNG", onclick: () => downloadPng(view) };
  const title = "Download this figure as SVG, for one journal column";
  const svg = { type: "button", title, "aria-label": "Figure as SVG", onclick: () => downloadSvg(view) };
  const buttons = [element("button", png, icon("download"), "Figure"), element("button", svg, "SVG")];
  if (view.live.channel) buttons.push(courseButton(() => view.addToMyCourse()));
  return element("div", { class: "ap-segmented ap-figure" }, ...buttons);
}

function surfaceKey() {
  return Object.entries(SURFACE_LOOKS).flatMap(([name, { width, dashed }]) => {
    const style = `border-top: ${Math.round(width + 0.2)}px ${dashed ? "dashed" : "solid"}`;
    return [element("i", { class: "ap-surface-sample", style }), `${name} `];
  });
}
