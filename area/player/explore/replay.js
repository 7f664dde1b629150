// Going to any generation. One that a long run's recording has left out is replayed by Python (explore/stage.py).

import { element } from "../dom.js";
import { formatCount, lastAtMost } from "../numbers.js";

export const ANOTHER_RUN =
  "If the run was saved by another release or machine, start a new one with its settings. If the problem is Python " +
  "code, make it give the same values every time.";

export class Replay {
  /** @type {{index: number, onArrival(): void, direction: number} | null} The generation that is on its way. */
  wanted = null;
  node = element("span", { class: "ap-replay-note", role: "status", hidden: "" });

  /** @param {ExploreView} view */
  constructor(view) {
    this.view = view;
  }

  load() {
    const { channel, run } = this.view;
    channel?.cancel("generations");
    this.refusal = channel ? null : "";
    // A function of the user's may be slow or costly, so it is not called again without a word.
    this.isAllowed = !run.callsOwnFunction;
    this.isAsking = false;
    this.forget();
  }

  /** The viewer has gone elsewhere. */
  forget() {
    this.wanted = null;
    this.say();
  }

  say(...parts) {
    this.node.replaceChildren(...parts);
    this.node.hidden = parts.length === 0;
  }

  /** Returns whether it took the step. It leaves to the transport those from one kept generation to the next. */
  step(by, onArrival = () => {}) {
    const { run, frame } = this.view;
    const index = (this.wanted?.index ?? frame.index) + by;
    const isPlain = !this.wanted && !frame.isReplayed && run.keptFrame(index);
    if (run.isGrowing || isPlain || index < 0 || index > run.frames.at(-1).index) return false;
    this.goTo(index, onArrival, by);
    return true;
  }

  /** If the generation cannot be had, it says so and shows the one before, or a step's next in its `direction`. */
  goTo(index, onArrival = () => {}, direction = 0) {
    const { run, transport } = this.view;
    transport.pause();
    this.wanted = { index: Math.min(index, run.frames.at(-1).index), onArrival, direction };
    this.resume();
  }

  /** Call it whenever what it may be waiting for has changed. */
  resume() {
    const { view, wanted } = this;
    if (!wanted) return;
    const frame = view.run.keptFrame(wanted.index) ?? view.run.replayed.get(wanted.index);
    if (frame) {
      view.transport.restAtExactly(frame.evaluations, frame.index === view.frame?.index + 1);
      this.forget();
      wanted.onArrival();
    } else if (this.refusal !== null || !this.isAllowed || view.run.isGrowing) {
      this.showNearest();
    } else {
      this.say(`Replaying the run up to generation ${formatCount(wanted.index)}…`);
      if (!this.isAsking && !view.updates.isComputing) this.fetch();
    }
  }

  showNearest() {
    const { run, transport } = this.view;
    const { index, onArrival, direction } = this.wanted;
    const stop = lastAtMost(run.indices, index) + Number(direction > 0);
    transport.restAt(stop);
    this.wanted = null;
    const onclick = () => {
      this.isAllowed = true;
      this.goTo(index, onArrival);
    };
    const title = "Run it again up to there. This calls your function again.";
    const offer =
      this.refusal ?? (run.isGrowing ? "" : element("button", { type: "button", title, onclick }, "Replay"));
    this.say(`Generation ${formatCount(index)} was not kept, so this is ${formatCount(run.indices[stop])}. `, offer);
    if (direction) onArrival();
  }

  async fetch() {
    const { view } = this;
    const { run } = view;
    const position = lastAtMost(run.indices, this.wanted.index);
    const [before, after] = run.frames.slice(position, position + 2);
    this.isAsking = true;
    const question = { generation: this.wanted.index, before: before.index, after: after.index };
    const reply = await view.channel.send("generations", question);
    if (!reply || view.run !== run) return;
    this.isAsking = false;
    if (reply.refusal) this.refusal = reply.refusal;
    else if (!run.hasOutcome(before, reply.outcome)) this.refusal = `A replay gives another run. ${ANOTHER_RUN}`;
    else run.addReplayed(before, reply);
    this.resume();
  }
}
