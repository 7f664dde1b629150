// The line over the transport: which generation this is, and what it did.

import { element } from "../dom.js";
import { formatCount } from "../numbers.js";

export const PHASE_NAMES = { R0: "■ R0 fixed", R1: "◆ R1 adaptive" };

export class Status {
  badge = element("span", { class: "ap-badge" });
  counter = element("span", { class: "ap-counter" });
  sentence = element("p", { class: "ap-sentence" });
  actions = element("div", { class: "ap-row" });
  node = element("div", { class: "ap-status" }, this.badge, this.counter, this.sentence, this.actions);

  /**
   * @param {Run} run
   * @param {Sent.Frame} frame
   */
  show(run, frame) {
    const { frames, isGrowing } = run;
    const last = isGrowing ? "…" : formatCount(frames.at(-1).index);
    this.badge.textContent = PHASE_NAMES[frame.phase] ?? run.algorithm;
    this.badge.style.background = `var(--ap-${frame.phase ?? "muted"})`;
    this.counter.replaceChildren(
      element("b", {}, `Generation ${formatCount(frame.index)} of ${last}`),
      `${formatCount(frame.evaluations)} evaluations`,
    );
    this.sentence.textContent = frame.sentence;
  }
}
