// Where a run or a contender misses: the reference front, larger and hotter the farther the nearest solution is.

import { element } from "../dom.js";
import { formatNumber } from "../numbers.js";
import { isDarkPalette, mixed, PRINT_PALETTE } from "./palette.js";

const GLOW_COLOURS = {
  light: ["#fbd56b", "#fbb040", "#f7842b", "#ea4f27", "#c9172f"],
  dark: ["#673538", "#953733", "#c43f2b", "#ea5f22", "#ff8c2b"],
  // Pale, or in grey a gap would pass for a solution.
  print: ["#fdeebf", "#fddca4", "#fbc596", "#f8ab90", "#ef9090"],
};

export const glowColours = (palette) =>
  GLOW_COLOURS[palette === PRINT_PALETTE ? "print" : isDarkPalette(palette) ? "dark" : "light"];

/** The step of the logarithmic scale from `low` to `high` that `distance` is on; negative below it. */
function glowStep(distance, range, steps) {
  const [low, high] = range;
  return Math.min(Math.floor((steps * Math.log(distance / low)) / Math.log(high / low)), steps - 1);
}

/**
 * From each point of the reference to the nearest of the `rows` of `table`.
 * @param {Sent.Misses} reference
 * @param {Sent.Table} table
 */
export function nearestDistances({ points, span }, table, rows) {
  const { width, values } = table;
  return Float64Array.from({ length: points.length }, (_, index) => {
    let least = Infinity;
    for (const row of rows) {
      let total = 0;
      for (let k = 0; k < width && total < least; k++) {
        total += ((points.values[index * width + k] - values[row * width + k]) / span[k]) ** 2;
      }
      if (total < least) least = total;
    }
    return Math.sqrt(least);
  });
}

/**
 * `vectors` are the points of the reference in `space`.
 * @param {Space} space
 * @param {Sent.Misses} reference
 */
export function glowLayers(space, reference, misses, palette, vectors = reference.points.rows) {
  const colours = glowColours(palette);
  const steps = Array.from(misses, (distance) => glowStep(distance, reference.glow, colours.length));
  return colours.map((colour, step) => {
    const look = { colour, size: 6 + 1.5 * step, opacity: 0.7, lineWidth: 1 + 0.15 * step, lineOpacity: 0.6 };
    return space.layer(
      vectors.filter((point, index) => steps[index] === step && space.brush.holds(point)),
      { id: `glow${step}`, ...look },
    );
  });
}

/**
 * With all contenders in one picture, each part of the reference front takes the colour of the nearest.
 * @param {Space} space
 * @param {Sent.Reference} reference
 * @param {Contender[]} contenders
 */
export function nearestLayers(space, reference, contenders, misses, palette) {
  const owners = reference.points.rows.map((point, index) => {
    const distances = misses.map((own) => own[index]);
    const least = Math.min(...distances);
    return Number.isFinite(least) && space.brush.holds(point) ? distances.indexOf(least) : -1;
  });
  // Opaque, or the tint would depend on how densely the front is sampled.
  const tints = contenders.map((contender) => mixed(palette.paper, contender.colour(palette), 0.28));
  const owned = (test) => reference.points.rows.filter((_, index) => test(owners[index]));
  if (space.parallel) {
    const look = { lineWidth: 5, lineOpacity: 0.6 };
    return tints.map((colour, k) =>
      space.layer(
        owned((owner) => owner === k),
        { colour, ...look },
      ),
    );
  }
  // One layer, or the last contender's tint would cover the others'.
  const colours = owners.filter((owner) => owner >= 0).map((owner) => tints[owner]);
  return [
    space.layer(
      owned((owner) => owner >= 0),
      { colours, size: 16 },
    ),
  ];
}

/** @param {Sent.Misses} reference */
export function glowScale(reference, palette) {
  const [low, high] = reference.glow.map((distance) => formatNumber(distance, 2));
  const steps = glowColours(palette).map((colour) => element("i", { style: `background: ${colour}` }));
  const title = "The distance from the front to the nearest solution, on one logarithmic scale for all pictures";
  return element("span", { class: "ap-glow-scale", title }, `gap ${low}`, element("span", {}, ...steps), `${high}+`);
}
