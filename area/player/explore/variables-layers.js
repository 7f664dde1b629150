// The layers of variable space, for one frame of a run.

import { Space } from "../drawing/space.js";
import { formatCount } from "../numbers.js";
import { layerStyles, togglesOf } from "./styles.js";

// More parallel axes than this cannot be told apart in the side panel.
const MAX_VARIABLE_AXES = 30;
const SPECK = 0.01; // of the bounds
const DRAWN_SETS = ["offspring", "archive", "population"];

/**
 * The two variables of the scatter, or null for parallel coordinates. `wanted` may come from a link.
 * @param {Sent.Problem} problem
 */
export function variablesShown(wanted, problem) {
  const { variables, objectives } = problem;
  const count = variables.length;
  if (wanted === "all" && count > 1) return null;
  const valid =
    Array.isArray(wanted) && wanted.length === 2 && wanted.every((v) => Number.isInteger(v) && variables[v]);
  // In the test problems, the first M − 1 variables move along the front, and the next one towards it.
  return valid ? wanted : [0, Math.min(objectives.length - 1, count - 1)];
}

/**
 * The bounds; or, if the Pareto set would be a speck in them, its surroundings.
 * @param {Sent.Problem} problem
 */
function variableRanges({ bounds, paretoSet }) {
  const widths = bounds.map(([low, high]) => high - low);
  const spans = bounds.map((_, v) =>
    [Math.min, Math.max].map((end) => end(...(paretoSet?.rows ?? []).map((x) => x[v]))),
  );
  if (paretoSet && spans.every(([low, high], v) => high > low && high - low < SPECK * widths[v])) {
    return spans.map(([low, high]) => [low - (high - low) / 2, high + (high - low) / 2]);
  }
  return bounds.map(([low, high]) => (low < high ? [low, high] : [low - 1, low + 1]));
}

export class VariableLayers {
  /** @param {RunLayers} scene The layers of the same run in objective space. */
  constructor(scene, shown, brush) {
    const { problem, run, palette } = scene;
    this.scene = scene;
    this.palette = palette;
    const total = problem.variables.length;
    const count = shown ? total : Math.min(total, MAX_VARIABLE_AXES);
    this.title = count < total ? `The first ${count} of ${formatCount(total)} variables` : "Variables";
    this.isCut = count < total;
    const ranges = variableRanges(problem).slice(0, count);
    const axes = { objectives: problem.variables.slice(0, count), maximise: [], ranges };
    this.space = new Space(axes, { shown, brush, linked: scene.space.brush });
    this.space.axes.equalScale = false;
    const styles = layerStyles(palette, null, run.frames[0].population.length);
    const lineWidth = run.frames[0].population.length > 300 ? 0.3 : 0.6;
    this.styles = Object.fromEntries(
      DRAWN_SETS.map((id) => [id, { ...styles[id], size: 0.8 * styles[id].size, lineWidth }]),
    );
    this.paretoSet = this.paretoLayers();
  }

  paretoLayers() {
    const { space, palette, scene } = this;
    const rows = scene.problem.paretoSet?.rows ?? [];
    if (space.parallel) return space.frontLayers({}, rows, palette.front);
    return [space.layer(rows, { id: "pareto-set", colour: palette.front, size: 3.5, opacity: 0.7 })];
  }

  /** @param {Sent.Frame} frame */
  build(frame, visible) {
    const { scene, space } = this;
    const sets = DRAWN_SETS.filter((id) => visible.has(id)).flatMap((id) => {
      const solutions = scene.solutions(frame, id, true).map((s) => ({ ...s, vector: s.twin, twin: s.vector }));
      return space.solutionLayers(solutions, this.styles[id]).layers;
    });
    return [...(visible.has("front") ? this.paretoSet : []), ...sets];
  }

  /** A ring on the `chosen` solution, if there is one. */
  selection(chosen) {
    if (!chosen) return [];
    const ring = { colour: this.palette.ink, open: true, size: 15, width: 2, lineWidth: 3, lineOpacity: 1 };
    return [this.space.layer([this.scene.run.solutions.X.row(chosen.row)], { id: "chosen", ...ring })];
  }

  legend(visible) {
    const { run, problem } = this.scene;
    const kind = this.space.parallel ? "lines" : "markers";
    const drawn = togglesOf(run).filter(({ id }) => visible.has(id) && id in this.styles);
    return [
      ...drawn.map(({ id, label }) => [label.toLowerCase(), { ...this.styles[id], kind }]),
      ...(problem.paretoSet && visible.has("front") ? [["Pareto set", { kind, colour: this.palette.front }]] : []),
      ...(this.isCut ? [[this.title.toLowerCase(), null]] : []),
    ];
  }
}
