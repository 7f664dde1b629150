// The layers of a panel, which shows one contender or several at one moment.

import { glowLayers, nearestLayers } from "../drawing/glow.js";
import { mixed, PRINT_PALETTE } from "../drawing/palette.js";
import { sceneNote } from "../drawing/space.js";
import { upTo } from "../numbers.js";
import { differencePicture } from "./difference.js";
import { ReferencePictures } from "./references.js";

const MAX_HALOS = 500;
const MARKERS_ON_A_SURFACE = 5;

const noted = (remarks) => remarks.filter(Boolean).join(" · ");

/** @type {Record<string, {width: number, dashed?: boolean}>} */
export const SURFACE_LOOKS = {
  best: { width: 0.8 },
  median: { width: 1.9 },
  worst: { width: 1, dashed: true },
};

export const surfaceLegend = (palette) =>
  Object.entries(SURFACE_LOOKS).map(([name, look]) => [
    name,
    { kind: "lines", ...look, swatchWidth: look.width, colour: palette.muted },
  ]);

export class Pictures {
  /**
   * @param {Sent.Compare} data
   * @param {Space} space
   */
  constructor(data, space, palette, { layout, hidden }) {
    const { problem, region } = data;
    this.data = data;
    this.space = space;
    this.palette = palette;
    this.layout = layout;
    this.hidden = hidden;
    this.inPrint = palette === PRINT_PALETTE;
    this.front = space.frontLayers(problem.front, problem.front.points.rows, palette.front);
    this.frontStyle = { kind: this.front[0].kind, colour: palette.front };
    this.region = region ? regionLayers(space, region, palette) : [];
    this.references = layout === "references" ? new ReferencePictures(data, space, palette) : null;
    this.axes = this.references?.axes ?? space.axes;
    /** Whether each panel shows one contender. */
    this.isSideBySide = layout === "side" || layout === "references";
  }

  /**
   * `frames` has one for each of `contenders`.
   * @param {Contender[]} contenders
   */
  build(contenders, frames) {
    if (this.references) return this.referencesPicture(contenders[0], frames[0]);
    const { backdrop, layers, remarks } =
      this.layout === "difference"
        ? differencePicture(this.data, contenders, this.space, this.palette)
        : this.frontsPicture(contenders, frames);
    return {
      backdrop: [...(this.hidden.has("front") ? [] : this.front), ...backdrop],
      layers: [...layers, ...this.region],
      note: noted(remarks),
    };
  }

  /** @param {Contender} contender */
  referencesPicture(contender, frame) {
    const { references, hidden, palette, space } = this;
    const { backdrop, remarks } = references.picture(contender, frame, !hidden.has("front"));
    const rows = hidden.has("solutions")
      ? []
      : Array.from(contender.frames[frame]).filter((row) => contender.feasible[row]);
    const solutions = rows.map((row) => ({ vector: contender.F.row(row), subject: { contender, row } }));
    const style = { id: "solutions", kind: "markers", size: 0.62 * contender.style(palette).size, colour: palette.ink };
    remarks.push(...contender.remarks);
    if (!references.isFaceOn) {
      const set = space.solutionLayers(solutions, style);
      const front = hidden.has("front") ? [] : this.front;
      return { backdrop: [...front, ...backdrop], layers: set.layers, note: noted([sceneNote([set]), ...remarks]) };
    }
    const placed = solutions
      .map(({ vector, subject }) => ({ ...subject, point: references.solution(contender, frame, vector) }))
      .filter(({ point }) => point);
    const layer = { ...style, points: placed.map(({ point }) => point), subjects: placed, outline: palette.paper };
    return { backdrop, layers: [layer], note: noted(remarks) };
  }

  /** @param {Contender[]} contenders */
  frontsPicture(contenders, frames) {
    const { space, palette, hidden } = this;
    const { reference } = this.data;
    const overlaid = this.layout === "overlaid";
    const backdrop = [];
    if (!hidden.has("misses")) {
      const misses = contenders.map((contender, k) => contender.missesIn(frames[k]));
      if (overlaid) backdrop.push(...nearestLayers(space, reference, contenders, misses, palette));
      else backdrop.push(...glowLayers(space, reference, misses[0], palette));
    }
    const finished = contenders.filter((contender, k) => this.hasSurfaces(contender, frames[k]));
    backdrop.push(...finished.flatMap((contender) => this.surfaces(contender)));
    const sets = contenders.flatMap((contender, k) => this.solutionSets(contender, frames[k]));
    const layers = hidden.has("solutions") ? [] : sets.flatMap((set) => set.layers);
    if (finished.length || (!hidden.has("misses") && !overlaid)) backdrop.push(...this.halos(layers));
    const remarks = [sceneNote(sets), ...new Set(contenders.flatMap((contender) => contender.remarks))];
    return { backdrop, layers, remarks };
  }

  /** Blank discs, which set solutions off from the glow and the surfaces. A dense front needs none. */
  halos(layers) {
    const sparse = layers.filter(({ points, opacity }) => points?.length <= MAX_HALOS && opacity === undefined);
    return sparse.map(({ points, size }) => ({ kind: "markers", points, size: size + 2, colour: this.palette.paper }));
  }

  /**
   * Surfaces describe finished runs.
   * @param {Contender} contender
   */
  hasSurfaces(contender, frame) {
    return Boolean(contender.surfaces) && frame === contender.last && !this.hidden.has("surfaces");
  }

  /**
   * They are paler than the solutions, and lie under them. In print, small markers say whose they are.
   * @param {Contender} contender
   */
  surfaces(contender) {
    const { palette } = this;
    const overlaid = this.layout === "overlaid";
    const colour = overlaid ? mixed(palette.paper, contender.colour(palette), 0.6) : palette.muted;
    return Object.entries(SURFACE_LOOKS).flatMap(([name, look]) => {
      const path = contender.surfaces[name].rows.map(this.space.place);
      const line = { kind: "lines", paths: [path], colour, ...look };
      if (!overlaid || !this.inPrint || !path.length) return [line];
      const points = upTo(MARKERS_ON_A_SURFACE).map(
        (k) => path[Math.floor(((k + 0.5) * path.length) / MARKERS_ON_A_SURFACE)],
      );
      return [line, { ...contender.style(palette), points, colour, size: 5 }];
    });
  }

  /**
   * A panel of its own needs no dash.
   * @param {Contender} contender
   */
  styleOf(contender) {
    return { ...contender.style(this.palette), ...(this.layout !== "overlaid" && { printDash: undefined }) };
  }

  /**
   * Feasible solutions outside the region of interest are faint.
   * @param {Contender} contender
   */
  solutionSets(contender, frame) {
    const style = { ...this.styleOf(contender), id: `solutions${contender.slot}` };
    style.size *= this.layout === "overlaid" || this.inPrint ? 1 : 0.85;
    const solutions = Array.from(contender.frames[frame], (row) => {
      const feasible = Boolean(contender.feasible[row]);
      return {
        vector: contender.F.row(row),
        feasible,
        faint: feasible && !contender.scored[row],
        subject: { contender, row },
      };
    });
    const faint = { ...style, id: `outside${contender.slot}`, opacity: 0.18, lineOpacity: 0.07 };
    const sets = [
      this.space.solutionLayers(
        solutions.filter((solution) => !solution.faint),
        style,
      ),
    ];
    if (!this.region.length) return sets;
    return [
      this.space.solutionLayers(
        solutions.filter((solution) => solution.faint),
        faint,
      ),
      ...sets,
    ];
  }
}

/**
 * @param {Space} space
 * @param {Sent.Region} region
 */
function regionLayers(space, { point, low, high }, palette) {
  const mark = { id: "preference", symbol: "x", size: 12, colour: palette.ink, lineWidth: 2.5, lineOpacity: 1 };
  const outline = { id: "region", kind: "lines", colour: palette.ink, width: 1.1, dashed: space.shown.length !== 3 };
  const paths = space.parallel ? [low, high].map(space.place) : boxEdges(space.place(low), space.place(high));
  return [{ ...outline, paths, opacity: 0.7 }, space.layer([point], mark)];
}

function boxEdges(low, high) {
  const corner = (bits) => low.map((value, k) => (bits & (1 << k) ? high[k] : value));
  return upTo(2 ** low.length).flatMap((bits) =>
    upTo(low.length).flatMap((k) => (bits & (1 << k) ? [] : [[corner(bits), corner(bits | (1 << k))]])),
  );
}
