// Where a solution came from: its birth, its parents, and the way of its line (player/explanation.py).

import { element } from "../dom.js";
import { formatCount, isDefined } from "../numbers.js";

const NO_PARENT = -1;

export class Ancestry {
  /** @type {Sent.Line | null} */
  line = null;
  sentence = element("p", { class: "ap-ancestry", role: "status", hidden: "" });

  /** @param {ExploreView} view */
  constructor(view) {
    this.view = view;
    const button = (label, title, onclick) => element("button", { type: "button", title, onclick }, label);
    this.birthButton = button("Go to its birth", "Go to the moment at which it was bred", () => this.goToBirth());
    const hint = "Draw its line: the first parent of each birth, back to the first population";
    this.lineButton = button("Ancestors", hint, () => this.toggle());
    // The line comes from Python.
    this.actions = element("div", { class: "ap-row", hidden: "" }, this.birthButton, view.channel && this.lineButton);
  }

  /** The `born` of the solution in `row`. */
  bornOf(row) {
    return this.view.run.solutions.born[row];
  }

  /** For the card, as [name, parts]. Births come with the explanation. */
  facts(row) {
    const { run } = this.view;
    const born = this.bornOf(row);
    const birth = run.birthOf(born);
    if (!birth)
      return run.explanation ? [["Born", [`as no. ${formatCount(born)}, in a generation not on record`]]] : [];
    if (birth.generation === 0) return [["Born", [`in the first population, as no. ${formatCount(born)}`]]];
    const parents = birth.parents.filter((parent) => parent !== NO_PARENT).map((parent) => formatCount(parent));
    return [
      ["Born", [`in generation ${formatCount(birth.generation)}, as no. ${formatCount(born)}`]],
      ["Parents", [parents.length ? `no. ${parents.join(" and no. ")}` : "unknown: this run does not tell them"]],
    ];
  }

  /** `row` is that of the solution that is being followed, if its card is open. */
  show(row) {
    const { run, options } = this.view;
    const born = row === undefined ? null : this.bornOf(row);
    const isShown = born !== null && born === options.ancestors;
    this.actions.hidden = born === null || !run.explanation;
    this.birthButton.disabled = born === null || !run.birthOf(born);
    this.lineButton.setAttribute("aria-pressed", String(isShown));
    this.sentence.hidden = !isShown;
  }

  /** From here on the card follows this very solution, and no longer its place in the population. */
  hold() {
    const { view } = this;
    const { row } = view.chosen;
    view.transport.pause();
    view.pinned = { row };
    return this.bornOf(row);
  }

  goToBirth() {
    const { view } = this;
    const born = this.hold();
    view.replay.goTo(view.run.birthOf(born).generation, () => view.inside.open(0, born));
    view.revealScene();
  }

  toggle() {
    const { view } = this;
    const born = this.hold();
    const wasShown = view.options.ancestors === born;
    this.clear();
    if (!wasShown) view.options.ancestors = born;
    this.resume();
    view.drawBoth();
    if (!wasShown) view.revealScene();
  }

  /** Whether the card has gone from the solution whose line is drawn to `pinned`. */
  isLeft(pinned) {
    return this.isAsked && this.bornOf(pinned?.row) !== this.view.options.ancestors;
  }

  clear() {
    this.view.channel?.cancel("ancestors");
    this.view.options.ancestors = this.line = null;
    this.isAsked = false;
  }

  /** Asks for the line that the options name, once the run and the generation are there. */
  async resume() {
    const { view } = this;
    const { run, options, channel } = view;
    const born = options.ancestors;
    if (born === null || this.isAsked || !run.explanation || view.replay.wanted) return;
    const row = run.solutions.born.indexOf(born);
    if (row < 0 || !channel) return this.clear();
    this.isAsked = true;
    this.sentence.textContent = "Tracing its ancestors…";
    view.point({ pinned: { row } });
    const generation = Math.max(view.frame.index, run.birthOf(born)?.generation ?? 0);
    const reply = await channel.send("ancestors", { generation, born });
    if (!reply) return;
    this.sentence.textContent = reply.refusal ?? reply.sentence;
    this.line = reply.line ?? null;
    view.drawBoth();
  }

  /**
   * The part of the line that is still to come in `frame` is faint. `place` is as for a finding's marks.
   * @param {Sent.Frame} frame
   * @param {Space} space
   */
  marks(frame, space, place, palette) {
    if (!this.line) return [];
    const { generations, gains } = this.line;
    const vectors = place(this.line).map((vector) => space.pulledIn(vector));
    const past = generations.findLastIndex((generation) => generation <= frame.index) + 1;
    const colour = palette.most;
    const way = (id, part, opacity) => {
      const finite = part.filter(isDefined);
      const dots = space.layer(finite, { id, colour, size: 4, opacity, lineOpacity: 0.3 * opacity });
      return space.parallel ? [dots] : [{ kind: "lines", paths: [dots.points], colour, width: 1.4, opacity }, dots];
    };
    const telling = [0, ...gains].filter((k) => isDefined(vectors[k]));
    const look = { colour, symbol: "diamond", size: 10, outline: palette.paper, lineWidth: 2, lineOpacity: 1 };
    const labels = {
      kind: "labels",
      points: telling.map((k) => (space.parallel ? space.place(vectors[k])[0] : space.place(vectors[k]))),
      texts: telling.map((k) => (k ? formatCount(generations[k]) : "start")),
      ...{ colour, halo: palette.paper, bold: true, align: "left", offset: [8, -9] },
    };
    const gained = Array.from(gains, (k) => vectors[k]);
    return [
      ...way("later-ancestors", past < vectors.length ? vectors.slice(past - 1) : [], 0.2),
      ...way("ancestors", vectors.slice(0, past), 0.85),
      space.layer(gained, { id: "gains", ...look }),
      labels,
    ];
  }
}
