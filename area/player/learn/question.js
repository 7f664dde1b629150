// Predict, then look. A question is a Question in teaching/lessons/lesson.py.

import { element } from "../dom.js";

export class Question {
  node = element("section", { class: "ap-question", "aria-label": "Predict, then look" });
  guesses = new Map(); // by question; null where the answer was seen without a guess

  constructor(onGuess) {
    this.onGuess = onGuess;
  }

  forget() {
    this.guesses.clear();
  }

  /** @param {Sent.Question} question */
  load(question) {
    this.question = question;
  }

  get isOpen() {
    return !this.guesses.has(this.question);
  }

  get keys() {
    return Object.fromEntries(this.question.options.map((_, option) => [option + 1, () => this.guess(option)]));
  }

  guess(option) {
    if (this.isEarly || this.guesses.has(this.question)) return;
    this.guesses.set(this.question, option);
    this.draw();
    this.onGuess();
  }

  /** The viewer is at slide `step`. Reaching the answer's slide reveals it. */
  reach(step) {
    const { question, guesses } = this;
    if (step >= question.step && !guesses.has(question)) guesses.set(question, null);
    this.isEarly = step < question.opens && !guesses.has(question);
    this.draw();
  }

  draw() {
    const { text, options, right, answer } = this.question;
    const [isOpen, guess] = [this.isOpen, this.guesses.get(this.question)];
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
