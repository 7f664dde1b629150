// Predict, then look. A question is a Question in teaching/lessons/lesson.py.

import { element } from "../dom.js";

export class Question {
  node = element("section", { class: "ap-question", "aria-label": "Predict, then look" });
  /** @type {number | null | undefined} Undefined while it is open, and null if the answer was seen without a guess. */
  guessed;

  /** `onSettled` gets what was guessed, or null. */
  constructor(onSettled) {
    this.onSettled = onSettled;
  }

  /** @param {Sent.Question | null} question */
  load(question, guessed) {
    this.question = question;
    this.guessed = guessed;
    this.node.hidden = !question;
  }

  get isOpen() {
    return Boolean(this.question) && this.guessed === undefined;
  }

  get keys() {
    return Object.fromEntries(
      (this.question?.options ?? []).map((_, option) => [option + 1, () => this.guess(option)]),
    );
  }

  guess(option) {
    if (this.isEarly || !this.isOpen) return;
    this.guessed = option;
    this.draw();
    this.onSettled(option);
  }

  /** The viewer is at slide `step`. Reaching the answer's slide reveals it. */
  reach(step) {
    if (!this.question) return this.node.replaceChildren();
    if (step >= this.question.step && this.isOpen) {
      this.guessed = null;
      this.onSettled(null);
    }
    this.isEarly = step < this.question.opens && this.isOpen;
    this.draw();
  }

  draw() {
    const { text, options, right, answer } = this.question;
    const { isOpen, guessed: guess } = this;
    const button = (label, option) => {
      const verdict = isOpen ? null : option === right ? "right" : option === guess ? "wrong" : "other";
      const mark = { right: "✓ ", wrong: "✗ " }[verdict] ?? "";
      const attributes = { type: "button", title: `Key ${option + 1}`, onclick: () => this.guess(option) };
      const state = { "data-verdict": verdict, "aria-disabled": String(!isOpen) };
      return element("button", { ...attributes, ...state }, mark + label);
    };
    const praise = guess === null ? "" : guess === right ? "Yes. " : "No. ";
    const heading = element("h3", {}, "Predict, then look");
    const wait = `Press Next: the question comes at step ${this.question.opens + 1}.`;
    if (this.isEarly) return this.node.replaceChildren(heading, element("p", {}, wait));
    this.node.replaceChildren(
      heading,
      element("p", {}, text),
      element("div", {}, ...options.map(button)),
      element("p", { role: "status" }, ...(isOpen ? [] : [element("b", {}, praise), answer])),
    );
  }
}
