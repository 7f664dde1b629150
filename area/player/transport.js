// Playing, stepping and seeking. The place in a run is counted in evaluations, so several runs can share it.

import { dropdown, element, icon, iconButton } from "./dom.js";
import { clamp, lastAtMost } from "./numbers.js";

const STOPS_PER_SECOND = 10;
const MAX_DRAWS_PER_SECOND = 30;
const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4, 8];
// At normal speed, playback waits so long at a reference update. When updates follow closely, it waits less.
const HOLD_MILLISECONDS = 1700;
const HOLD_PER_STOP_SINCE_UPDATE = 200;
export const USUAL_KEY_NAMES = { play: "Space", back: "←", forward: "→" };

export class Transport {
  static firstMove;
  playing = false;
  speed = 1;
  stop = 0;
  /** @type {number[]} */
  stops;
  updates = [];
  holds = [];
  budget = 1;
  isGrowing = false;
  isStepWaiting = false; // for the next stop of a run that grows
  share = 0; // of the budget; it outlives a change of run

  /**
   * `onMove(evaluations, milliseconds)` draws a place; `milliseconds` is the time for its transition, or 0.
   * `onStep(by)` may take a step itself, and then returns true.
   */
  constructor({ onMove, onRest = () => {}, onStep = (_by) => false, keyNames = USUAL_KEY_NAMES }) {
    this.keyNames = keyNames;
    this.onStep = onStep;
    this.onMove = onMove;
    this.onRest = onRest;
    this.playButton = iconButton("play", "Play", () => this.toggle());
    this.playButton.classList.add("ap-primary");
    this.updateButton = iconButton(
      "update",
      "Next reference update",
      () => this.nextUpdate(),
      "Next reference update (N)",
    );
    const speeds = SPEEDS.map((speed) => ({ value: speed, label: `${speed}×` }));
    this.speedList = dropdown("Speed", speeds, this.speed, (speed) => this.setSpeed(speed));
    this.speedList.title = "Speed (− and +)";
    this.node = element(
      "div",
      { class: "ap-transport" },
      iconButton("back", "Step back", () => this.step(-1), `Step back (${keyNames.back})`),
      this.playButton,
      iconButton("forward", "Step forward", () => this.step(1), `Step forward (${keyNames.forward})`),
      this.updateButton,
      this.speedList,
    );
  }

  /**
   * `stops` are the evaluations that can be shown, ascending; `updates` are those with a reference update, and
   * playback waits at `holds`.
   * While the run `isGrowing`, more will follow up to `budget`: playback waits for them, and so does a step or a
   * `share` beyond them.
   */
  load(stops, updates = [], { holds = updates, budget = stops.at(-1), isGrowing = false, isRedrawn = true } = {}) {
    const before = this.stops?.[this.stop];
    Object.assign(this, { stops, updates, holds, budget, isGrowing });
    this.updateButton.disabled = updates.length === 0;
    this.stop = this.nearestStop(this.share * budget);
    if (this.isAtEnd && !isGrowing) this.isStepWaiting = false;
    if (this.isStepWaiting && !this.isAtEnd) this.moveTo(this.stop + 1);
    else if (isRedrawn || this.evaluations !== before) this.onMove(this.evaluations, 0);
  }

  /** Keeps the place in evaluations, when a run ends short of its budget. */
  rescale(budget) {
    this.share = Math.min((this.share * this.budget) / budget, 1);
  }

  get isAtEnd() {
    return this.stop === this.stops.length - 1;
  }

  get evaluations() {
    return this.stops[this.stop];
  }

  nearestStop(evaluations) {
    const before = lastAtMost(this.stops, evaluations);
    return this.stops[before + 1] - evaluations < evaluations - this.stops[before] ? before + 1 : before;
  }

  moveTo(stop, milliseconds = 0) {
    this.isStepWaiting = false;
    this.stop = clamp(stop, 0, this.stops.length - 1);
    this.share = this.stop && this.evaluations / this.budget;
    this.onMove(this.evaluations, milliseconds);
  }

  /** Pauses at `stop`. */
  restAt(stop, milliseconds = 0) {
    this.setPlaying(false);
    this.moveTo(stop, milliseconds);
    this.onRest();
  }

  /** It then stays at the end of a run that grows. */
  goToEnd() {
    this.restAt(this.stops.length - 1);
    if (this.isGrowing) this.share = 1;
  }

  seek(evaluations) {
    this.restAt(this.nearestStop(evaluations));
  }

  /** Pauses at a place that may lie between two stops. */
  restAtExactly(evaluations, isAnimated) {
    this.setPlaying(false);
    this.isStepWaiting = false;
    this.stop = lastAtMost(this.stops, evaluations);
    this.share = this.stop && evaluations / this.budget;
    this.onMove(evaluations, isAnimated ? HOLD_MILLISECONDS : 0);
    this.onRest();
  }

  step(by) {
    if (this.onStep(by)) return;
    const wasAtEnd = this.isAtEnd;
    this.restAt(this.stop + by, by > 0 && !wasAtEnd ? HOLD_MILLISECONDS : 0);
    this.isStepWaiting = by > 0 && wasAtEnd && this.isGrowing;
  }

  nextUpdate() {
    const next = this.updates.find((evaluations) => evaluations > this.evaluations) ?? this.updates[0];
    if (next !== undefined) this.restAt(this.nearestStop(next), HOLD_MILLISECONDS);
  }

  setSpeed(speed) {
    this.speed = speed;
    this.speedList.selectedIndex = SPEEDS.indexOf(speed);
  }

  changeSpeed(by) {
    this.setSpeed(SPEEDS[clamp(SPEEDS.indexOf(this.speed) + by, 0, SPEEDS.length - 1)]);
  }

  toggle() {
    if (this.playing) this.pause();
    else this.play();
  }

  play() {
    if (this.isAtEnd && !this.isGrowing) this.moveTo(0);
    this.setPlaying(true);
  }

  pause() {
    this.setPlaying(false);
    this.onRest();
  }

  setPlaying(playing) {
    cancelAnimationFrame(this.request);
    if (playing) {
      this.due = performance.now() + this.interval;
      this.request = requestAnimationFrame(this.tick);
    }
    if (playing === this.playing) return;
    this.playing = playing;
    const label = playing ? "Pause" : "Play";
    this.playButton.replaceChildren(icon(label.toLowerCase()));
    this.playButton.setAttribute("aria-label", label);
    this.playButton.title = `${label} (${this.keyNames.play})`;
  }

  get interval() {
    return 1000 / (STOPS_PER_SECOND * this.speed);
  }

  tick = () => {
    this.request = requestAnimationFrame(this.tick);
    const now = performance.now();
    if (now < this.due) return;
    if (this.isAtEnd && this.isGrowing) {
      this.due = now;
      return;
    }
    // A slow machine skips generations to keep the pace, but never an update, nor much after a stall.
    const late = Math.min(now - this.due, 250);
    const stride = Math.floor(Math.max(late / this.interval + 1, 1000 / MAX_DRAWS_PER_SECOND / this.interval));
    const upcoming = this.holds.findIndex((evaluations) => evaluations > this.evaluations);
    const updateStop = upcoming < 0 ? Infinity : this.nearestStop(this.holds[upcoming]);
    const stop = Math.min(this.stop + stride, updateStop);
    let hold = 0;
    if (stop === updateStop) {
      const since = stop - (upcoming ? this.nearestStop(this.holds[upcoming - 1]) : -Infinity);
      hold = Math.min(HOLD_MILLISECONDS, since * HOLD_PER_STOP_SINCE_UPDATE) / Math.sqrt(this.speed);
    }
    this.due = now + Math.max(hold, this.interval - (late % this.interval), 1000 / MAX_DRAWS_PER_SECOND);
    this.moveTo(stop, hold);
    Transport.firstMove ??= performance.mark("area-first-move"); // the benchmark of a start reads it
    if (this.isAtEnd && !this.isGrowing) this.pause();
  };

  /** What each key does. */
  get keys() {
    return {
      " ": () => this.toggle(),
      ArrowLeft: () => this.step(-1),
      ArrowRight: () => this.step(1),
      Home: () => this.restAt(0),
      End: () => this.goToEnd(),
      n: () => this.nextUpdate(),
      "+": () => this.changeSpeed(1),
      "=": () => this.changeSpeed(1),
      "-": () => this.changeSpeed(-1),
    };
  }

  destroy() {
    cancelAnimationFrame(this.request);
  }
}
