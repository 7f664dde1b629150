// The layers of the main scene, for one frame of a run.

import { glowLayers, nearestDistances } from "../drawing/glow.js";
import { simplexCorners } from "../drawing/references.js";
import { sceneNote } from "../drawing/space.js";
import { isDefined } from "../numbers.js";
import { patchLayers } from "./plane.js";
import { Rays } from "./rays.js";
import { layerStyles } from "./styles.js";

export class RunLayers {
  /**
   * @param {Sent.Problem} problem
   * @param {Run} run
   * @param {Space} space
   */
  constructor(problem, run, space, palette) {
    this.problem = problem;
    this.run = run;
    this.space = space;
    this.palette = palette;
    this.count = problem.objectives.length;
    this.remembered = new Map();
    this.rays = run.hasPlane ? null : new Rays(this);
  }

  /** The same layers in another `space`, or in other colours. */
  on(space, palette = this.palette) {
    const layers = new RunLayers(this.problem, this.run, space, palette);
    const isAlike = palette === this.palette && !space.parallel && String(space.offsets) === String(this.space.offsets);
    return isAlike ? Object.assign(layers, { remembered: this.remembered }) : layers;
  }

  /**
   * A solution's objectives in the scene's space.
   * @param {Sent.Frame} frame
   */
  vector(frame, row) {
    return this.inSpace(frame, this.run.objectives(row));
  }

  /** @param {Sent.Frame} frame */
  inSpace(frame, objectives) {
    return this.space.normalised ? this.run.normalised(frame, objectives) : objectives;
  }

  /**
   * The layers whose ids are in `visible`, and a note on the points that could not be drawn in place.
   * With a `part` of the front, misses glow only there.
   * @param {Sent.Frame} frame
   */
  build(frame, visible, part = null) {
    const styles = layerStyles(this.palette, frame.phase, this.run.frames[0].population.length);
    const sets = ["offspring", "archive", "population"].filter((name) => visible.has(name));
    const solutions = sets.map((name) => this.space.solutionLayers(this.solutions(frame, name), styles[name]));
    const normalisation = this.space.normalised ? String([frame.aims.origin, frame.aims.scale]) : "";
    const scenery = {
      front: () => this.remember("front", normalisation, () => this.front(frame)),
      misses: () => this.misses(frame, part),
      plane: () => this.remember("plane", frame.phase, () => patchLayers(this.space.patch, styles.plane)),
      simplex: () => this.remember("simplex", "", () => this.simplex(styles.simplex)),
      links: () => [(this.rays ?? this).links(frame, styles.links)],
      references: () => this.rays?.layers(frame, styles.references.size) ?? this.targets(frame, styles.references),
    };
    const layers = Object.entries(scenery).flatMap(([id, make]) => (visible.has(id) ? make() : []));
    return { layers: [...layers, ...solutions.flatMap((set) => set.layers)], note: sceneNote(solutions) };
  }

  /** The layers last made under `id`, unless `key` or `source` has changed. */
  remember(id, key, make, source) {
    const last = this.remembered.get(id);
    if (!last || last.key !== key || last.source !== source) this.remembered.set(id, { key, source, layers: make() });
    return this.remembered.get(id).layers;
  }

  /** @param {Sent.Frame} frame */
  solutions(frame, set, withVariables = this.space.linked.isSet) {
    return Array.from(frame[set], (row, index) => ({
      vector: this.vector(frame, row),
      twin: withVariables ? this.run.solutions.X?.row(row) : null,
      feasible: this.run.solutions.violation[row] === 0,
      subject: set === "population" ? { member: index } : { row },
    }));
  }

  /** @param {Sent.Frame} frame */
  front(frame) {
    const shape = this.problem.front;
    const vectors = shape.points.rows.map((point) => this.inSpace(frame, point));
    return this.space.frontLayers(shape, vectors, this.palette.front);
  }

  /** @param {Sent.Frame} frame */
  misses(frame, part) {
    const { misses } = this.run.explanation;
    const { F, violation } = this.run.solutions;
    const scored = frame.front.filter((row) => violation[row] === 0);
    const gaps = nearestDistances(misses, F, scored).map((gap, k) => (part?.[k] === 0 ? 0 : gap));
    const vectors = misses.points.rows.map((point) => this.inSpace(frame, point));
    return glowLayers(this.space, misses, gaps, this.palette, vectors);
  }

  simplex(style) {
    const points = this.run.lattice.rows.map((target) => target.map((value) => value + 1 / this.count));
    if (this.count > 3) return [this.space.layer(points, style)];
    const corners = simplexCorners(this.count);
    const edge = {
      id: "simplex-edge",
      kind: "lines",
      paths: [[...corners, corners[0]]],
      colour: style.colour,
      width: 1,
    };
    return [edge, this.space.layer(points, style)];
  }

  /** @param {Sent.Frame} frame */
  targets(frame, style) {
    const { references } = frame.aims;
    const subjects = () => references.rows.map((_, member) => ({ member }));
    const make = () => [{ ...this.space.layer(references.rows, style), subjects: subjects() }];
    return this.remember("references", frame.phase, make, references);
  }

  /** @param {Sent.Frame} frame */
  links(frame, style) {
    const paths = frame.aims.references.rows.flatMap((target, member) => {
      const vector = this.vector(frame, frame.population[member]);
      return isDefined(vector) ? [[target, this.space.pulledIn(vector)].map(this.space.place)] : [];
    });
    return { ...style, paths };
  }
}
