// What went wrong in the run (player/explanation.py): sentences for the card, and the view that shows each.

import { element } from "../dom.js";

export class Findings {
  list = element("ol", { class: "ap-findings", "aria-label": "Findings", hidden: "" });
  line = element("p", { class: "ap-all-clear", hidden: "" });
  /** @type {{name: string, value: unknown, former: unknown}[]} The options that the shown finding has set. */
  replaced = [];

  /** @param {ExploreView} view */
  constructor(view) {
    this.view = view;
  }

  /** @returns {Sent.Finding[]} */
  get all() {
    return this.view.run.explanation?.findings ?? [];
  }

  /** @returns {Sent.Finding | undefined} */
  get shown() {
    return this.all[this.view.options.finding - 1];
  }

  /** Without findings, the card has one line. */
  say(text) {
    this.line.textContent = text ?? "";
    this.line.hidden = !text;
  }

  load() {
    const { view } = this;
    const { explanation } = view.run;
    this.say(explanation?.allClear);
    this.buttons = this.all.map((_, k) => {
      const onclick = () => {
        if (this.shown === this.all[k]) return this.close();
        this.open(k + 1);
        view.revealScene();
      };
      return element("button", { type: "button", title: "Go to that generation, and mark it", onclick }, "Show me");
    });
    const item = ({ kind, text, attempt }, k) => {
      const onclick = () => {
        view.transport.goToEnd();
        view.act({ kind: "attempt", texts: attempt.texts });
      };
      const title = attempt && `Run it with ${attempt.words}, and compare the two over several seeds`;
      const tryIt = attempt && element("button", { type: "button", class: "ap-attempt", title, onclick }, "Try it");
      const words = attempt && element("i", { class: "ap-attempt" }, attempt.words);
      const actions = element("span", { class: "ap-row" }, this.buttons[k], tryIt, words);
      return element("li", { "data-kind": kind }, text, " ", actions);
    };
    this.list.replaceChildren(...this.all.map(item));
    this.list.hidden = this.all.length === 0;
    // Between two runs the card keeps its size, or it would jump at each move of a slider.
    if (explanation) view.root.dataset.findings = this.all.length;
    this.press();
  }

  press() {
    for (const [k, button] of this.buttons.entries()) {
      button.setAttribute("aria-pressed", String(this.shown === this.all[k]));
    }
  }

  /** Shows the finding that a link names. What else the link says of the view holds. */
  openFromLink(hasPlace) {
    const { options } = this.view;
    if (!this.shown) options.finding = null;
    else this.open(options.finding, true, hasPlace);
  }

  /** `number` counts from 1. */
  open(number, keepsChoices = false, keepsPlace = false) {
    const { view } = this;
    const { options } = view;
    this.close(false);
    options.finding = number;
    const { generation, part, variable, curve } = this.shown;
    const wanted = { space: "raw", curve, ...(variable !== null && { side: "variables", variables: [0, variable] }) };
    for (const [name, value] of Object.entries(wanted)) {
      // A link holds what the finding set, and so cannot say what was there before.
      this.replaced.push({ name, value, former: keepsChoices ? null : options[name] });
      options[name] = (keepsChoices && options[name]) || value;
    }
    this.hasLitMisses = Boolean(part) && (options.hidden.delete("misses") || keepsChoices);
    view.rebuild();
    this.press();
    if (!keepsPlace) view.replay.goTo(generation);
  }

  /** The view goes back to what it was, but for what the viewer has chosen meanwhile. */
  close(redraws = true) {
    const { view } = this;
    const { options } = view;
    for (const { name, value, former } of this.replaced.splice(0)) {
      if (String(options[name]) === String(value)) options[name] = former;
    }
    if (this.hasLitMisses) options.hidden.add("misses");
    options.finding = null;
    this.hasLitMisses = false;
    if (!redraws) return;
    this.press();
    view.rebuild();
  }

  /**
   * The part of the front that alone glows. Further from the finding's generation, all gaps do.
   * @param {Sent.Frame} frame
   */
  partIn(frame) {
    return frame.index === this.shown?.generation || this.concernedIn(frame) ? this.shown.part : null;
  }

  /**
   * The solutions that the shown finding is about. They are marked from their generation to the finding's.
   * @param {Sent.Frame} frame
   */
  concernedIn(frame) {
    const { concerned, generation } = this.shown ?? {};
    return concerned && concerned.generation <= frame.index && frame.index <= generation ? concerned : null;
  }

  /**
   * `place(table)` gives the vectors of the solutions in a picture's `space`.
   * @param {Sent.Frame} frame
   * @param {Space} space
   * @param {(solutions: {X: Sent.Table, F: Sent.Table}) => number[][]} place
   */
  marks(frame, space, place, palette) {
    const concerned = this.concernedIn(frame);
    if (!concerned) return [];
    const size = concerned.F.length > 20 ? 9 : 14;
    const ring = { colour: palette.alert, open: true, size, width: size / 7, lineWidth: 1.5, lineOpacity: 0.8 };
    const vectors = place(concerned).map((vector) => space.pulledIn(vector));
    return [space.layer(vectors, { id: "concerned", ...ring })];
  }
}
