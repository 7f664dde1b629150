// One recorded run, as playback.py's `run_data` describes it.

import { detach, SolutionStore } from "./growth.js";
import { lastAtMost } from "./numbers.js";
import { Holder } from "./unpack.js";

export class Run extends /** @type {Sent.Holder<Sent.Run>} */ (Holder) {
  /**
   * @param {Sent.Run} data
   * @param {Sent.Live} [live] if more of the run is to come
   */
  constructor(data, live) {
    super(data);
    this.live = live;
    this.lacksRest = Boolean(live?.hasAllGenerations); // its variables and its curves
    this.isGrowing = Boolean(live) && !this.lacksRest;
    this.hasPlane = this.frames[0].phase !== null;
    this.lattice = this.frames[0].references;
    this.connect();
  }

  connect() {
    this.stops = this.frames.map((frame) => frame.evaluations);
    this.budget = this.isGrowing ? this.live.budget : this.stops.at(-1);
    // For each frame: R1 as it then stood, and the update of the phase it is in.
    let [adapted, update] = [this.frames[0].references, null];
    this.frames.forEach((frame, position) => {
      frame.previous = this.frames[position - 1];
      if (frame.phase === "R1") adapted = frame.references;
      if (frame.added.length) update = frame;
      else if (frame.phase !== "R1" || update?.references !== frame.references) update = null;
      Object.assign(frame, { adapted, update });
    });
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

  frameAt(evaluations) {
    return this.frames[lastAtMost(this.stops, evaluations)];
  }

  objectives(row) {
    return this.solutions.F.row(row);
  }

  /**
   * The objectives as AREA saw them in `frame`.
   * @param {Sent.Frame} frame
   */
  normalised(frame, objectives) {
    return objectives.map((value, k) => (value - frame.ideal[k]) / (frame.nadir[k] - frame.ideal[k] || 1));
  }

  /** Stretches of one phase, as {phase, from, to} in evaluations. */
  get phases() {
    const phases = [];
    for (const { phase, evaluations } of this.hasPlane ? this.frames : []) {
      const last = phases.at(-1);
      if (last?.phase === phase) last.to = evaluations;
      else phases.push({ phase, from: last?.to ?? 0, to: evaluations });
    }
    return phases;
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

  /** The evaluations at which Algorithm 2 ran. */
  get updates() {
    return this.frames.filter((frame) => frame.added.length).map((frame) => frame.evaluations);
  }
}
