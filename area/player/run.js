// One recorded run, as playback.py's `run_data` describes it.

import { ReferenceGeometry } from "./drawing/references.js";
import { detach, SolutionStore } from "./growth.js";
import { lastAtMost } from "./numbers.js";
import { Holder } from "./unpack.js";

// A change of directions is worth a pause only after so many generations without one.
const CALM_GENERATIONS = 3;

export class Run extends /** @type {Sent.Holder<Sent.Run>} */ (Holder) {
  /**
   * @param {Sent.Run} data
   * @param {Sent.Live} [live] if more of the run is to come
   */
  constructor(data, live) {
    super(data);
    this.live = live;
    /** @type {Sent.Explanation | null} */
    this.explanation = null;
    /** @type {Map<number, Sent.Frame>} The generations that were left out and have been replayed, by their index. */
    this.replayed = new Map();
    /** @type {Sent.Table[]} */
    this.replayedBirths = [];
    this.lacksRest = Boolean(live?.hasAllGenerations); // its variables and its curves
    this.isGrowing = Boolean(live) && !this.lacksRest;
    this.hasPlane = this.frames[0].phase !== null;
    this.lattice = this.frames[0].aims?.references;
    this.connect();
  }

  connect() {
    this.stops = this.frames.map((frame) => frame.evaluations);
    this.indices = this.frames.map((frame) => frame.index);
    this.budget = this.isGrowing ? this.live.budget : this.stops.at(-1);
    this.hasArchive = this.frames.some((frame) => frame.hasArchive);
    this.hasReferences = this.frames.some((frame) => frame.aims);
    this.hasSwaps = this.frames.some((frame) => frame.added.length || frame.removed.length);
    this.hasUnused = this.frames.some(
      ({ aims }) => aims?.targets && new Set(aims.targets).size < aims.references.length,
    );
    this.hasLinks = this.hasPlane || this.frames.some((frame) => frame.aims?.targets);
    // For each frame: R1 as it then stood, and the update of the phase it is in.
    let [adapted, update, lastUpdate] = [this.lattice, null, -Infinity];
    this.frames.forEach((frame, position) => {
      frame.previous = this.frames[position - 1];
      if (frame.phase === "R1") adapted = frame.aims.references;
      if (frame.isUpdate) update = frame;
      else if (frame.phase !== "R1" || update?.aims.references !== frame.aims.references) update = null;
      const isHeld = frame.isUpdate && (this.hasPlane || position - lastUpdate > CALM_GENERATIONS);
      if (frame.isUpdate) lastUpdate = position;
      Object.assign(frame, { adapted, update, isHeld });
    });
  }

  /**
   * Measures the references by the axes of `problem`, which move while a run without a true front goes on.
   * @param {Sent.Problem} problem
   */
  measureBy(problem) {
    const front = problem.front?.points.rows ?? Array.from(this.frames.at(-1).front, (row) => this.objectives(row));
    this.geometry = new ReferenceGeometry(problem, front);
  }

  /**
   * Adds the generations of `part`, and drops those that the recording has dropped.
   * @param {Sent.Part} part
   */
  grow({ run, kept, isLast, ending }) {
    const keeps = new Set(kept);
    const frames = this.frames.filter((frame) => keeps.has(frame.index));
    this.wasThinned = frames.length < this.frames.length;
    if (this.wasThinned || !this.store) {
      this.store = new SolutionStore();
      this.store.take(frames, this.solutions);
    }
    if (run) {
      detach(run.frames, this.frames.at(-1));
      this.store.take(run.frames, run.solutions);
    }
    this.frames = [...frames, ...(run?.frames ?? [])];
    this.solutions = this.store.solutions;
    this.isGrowing = !isLast;
    this.ending = ending;
    this.connect();
  }

  /**
   * Adds generations that follow the frame `before`. They stay out of `frames`, so playback keeps its pace.
   * @param {Sent.Frame} before
   * @param {Partial<Sent.Replayed>} replayed
   */
  addReplayed(before, { run, scores, births }) {
    this.store ??= SolutionStore.holding(this.solutions);
    detach(run.frames, before);
    this.store.take(run.frames, run.solutions);
    this.solutions = this.store.solutions;
    this.replayedBirths.push(births);
    run.frames.forEach((frame, k) => {
      const previous = run.frames[k - 1] ?? before;
      const adapted = frame.phase === "R1" ? frame.aims.references : previous.adapted;
      const isSameSet = frame.phase === "R1" && previous.update?.aims.references === frame.aims.references;
      const update = frame.isUpdate ? frame : isSameSet ? previous.update : null;
      const own = Object.fromEntries(Object.entries(scores).map(([name, values]) => [name, values[k]]));
      this.replayed.set(
        frame.index,
        Object.assign(frame, { previous, adapted, update, scores: own, isReplayed: true }),
      );
    });
  }

  /**
   * Whether a replay has come to the same population as `frame`, whose objectives it gives as `outcome`.
   * @param {Sent.Frame} frame
   * @param {Sent.Table} outcome
   */
  hasOutcome(frame, outcome) {
    return frame.population.every((row, member) => String(this.objectives(row)) === String(outcome.row(member)));
  }

  frameAt(evaluations) {
    const kept = this.frames[lastAtMost(this.stops, evaluations)];
    if (kept.evaluations === evaluations) return kept;
    return [...this.replayed.values()].find((frame) => frame.evaluations === evaluations) ?? kept;
  }

  /** Generation `index`, if the recording has it. */
  keptFrame(index) {
    const frame = this.frames[lastAtMost(this.indices, index)];
    return frame.index === index ? frame : null;
  }

  /** The generation and the parents of solution `born`, as far as they are known. */
  birthOf(born) {
    if (born < this.frames[0].evaluations) return { generation: 0, parents: [] };
    for (const births of this.explanation ? [this.explanation.births, ...this.replayedBirths] : []) {
      const [number, generation, ...parents] = births.row(births.lastAtMost(born));
      if (number === born) return { generation, parents };
    }
    return null;
  }

  objectives(row) {
    return this.solutions.F.row(row);
  }

  /**
   * The objectives as AREA saw them in `frame`.
   * @param {Sent.Frame} frame
   */
  normalised(frame, objectives) {
    return this.geometry.normalised(frame.aims, objectives);
  }

  /** Stretches of one phase, as {phase, from, to} in evaluations. */
  get phases() {
    if (!this.hasPlane) return [];
    // The phase before a frame lasted through any generations that were left out.
    const startOf = (/** @type {Sent.Frame} */ { evaluations, offspring, index, previous }) =>
      previous && index > previous.index + 1 ? evaluations - offspring.length : (previous?.evaluations ?? 0);
    const all = this.turns ?? this.frames.map((frame) => [startOf(frame), frame.phase]);
    const turns = all.filter(([, phase], k) => phase !== all[k - 1]?.[1]);
    return turns.map(([from, phase], k) => ({ phase, from, to: turns[k + 1]?.[0] ?? this.stops.at(-1) }));
  }

  /** The evaluations at which a change of settings began. Its generation may not have been recorded, or reached. */
  get changePoints() {
    return this.changes.flatMap(({ generation }) => {
      const after = this.frames.find((frame) => frame.index >= generation);
      if (!after) return [];
      const before = after.previous;
      const share = (generation - before.index) / (after.index - before.index);
      return [before.evaluations + share * (after.evaluations - before.evaluations)];
    });
  }

  /** The evaluations at which references were added, removed or moved. */
  get updates() {
    return this.frames.filter((frame) => frame.isUpdate).map((frame) => frame.evaluations);
  }

  /** Those of the updates at which playback waits. */
  get holds() {
    return this.frames.filter((frame) => frame.isHeld).map((frame) => frame.evaluations);
  }
}
