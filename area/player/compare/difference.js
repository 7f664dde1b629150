// The attainment-difference picture: where one contender's runs are more likely than another's to reach.

import { shade } from "../drawing/palette.js";
import { upTo } from "../numbers.js";
import { attainmentDifference, DIFFERENCE_STEPS } from "./attainment.js";

const SHADED_STEPS = upTo(DIFFERENCE_STEPS).slice(1);
// A box without end is drawn to so many lengths of the axis beyond it.
const LENGTHS_BEYOND = 20;

const stepColour = (step, palette) => shade(step / (DIFFERENCE_STEPS - 1), palette);

function medianStyles(palette) {
  return [
    { kind: "lines", colour: palette.ink, width: 0.9 },
    { kind: "lines", colour: palette.muted, width: 0.9, dashed: true },
  ];
}

/** A list of [name, style]. */
export function differenceLegend(palette) {
  const percent = 100 / DIFFERENCE_STEPS;
  const shades = SHADED_STEPS.map((step) => [
    `${step * percent}–${(step + 1) * percent}%`,
    { kind: "markers", symbol: "square", colour: stepColour(step, palette), swatchSize: 13 },
  ]);
  const [own, other] = medianStyles(palette);
  return [
    ["Lead in the share of runs that reach a point:", null],
    ...shades,
    ["median of the first", own],
    ["of the second", other],
  ];
}

/**
 * What a panel shows of the lead of the first of `pair` over the second.
 * @param {Sent.Compare} data
 * @param {Contender[]} pair
 * @param {Space} space
 */
export function differencePicture({ attainment, contenders, problem }, pair, space, palette) {
  const [own, other] = pair.map(({ slot }) =>
    attainment.runs[contenders.findIndex((contender) => contender.slot === slot)].map((run) => run.rows),
  );
  const leads = attainmentDifference(own, other).filter(({ step }) => step > 0);
  const signs = problem.maximise.map((maximised) => (maximised ? -1 : 1));
  const ends = problem.ranges.map(([low, high], k) => (signs[k] < 0 ? -low : high) + LENGTHS_BEYOND * (high - low));
  const place = (corner) => space.place(corner.map((value, k) => signs[k] * Math.min(value, ends[k])));
  const shades = SHADED_STEPS.map((step) => ({
    id: `lead${step}`,
    kind: "boxes",
    boxes: leads.filter((box) => box.step === step).map(({ low, high }) => [low, high].map(place)),
    colour: stepColour(step, palette),
  }));
  const medians = medianStyles(palette).map((style, k) => {
    // A single run is its own median.
    const path = pair[k].surfaces?.median.rows.map(space.place) ?? stairs([own, other][k][0]).map(place);
    return { ...style, paths: [path] };
  });
  const remarks = [leads.length ? "" : `nowhere ahead by ${100 / DIFFERENCE_STEPS}%`, attainment.note];
  return { backdrop: [...medians.reverse(), ...shades], layers: [], remarks };
}

const stairs = (corners) =>
  corners.flatMap(([x, y], k) =>
    k
      ? [
          [x, corners[k - 1][1]],
          [x, y],
        ]
      : [[x, y]],
  );
