// The choice of a curve, and all that the timeline shows: the scores, or one of the run's history (history_curves.py).

import { element } from "../dom.js";
import { formatNumber, lastAtMost } from "../numbers.js";

// Beside a ghost, the curves' scale leaves out this first share of the run, whose steep fall would hide their gap.
const UNSCALED_SHARE = 0.15;
const LINE_COLOURS = ["ink", "middling", "archive", "offspring", "muted"];

const shareText = (share) => `${Math.floor(100 * share + 1e-9)}%`;

export class CurveSwitch {
  scores = element("div", { class: "ap-segmented ap-indicators", role: "group", "aria-label": "Curve" });
  more = element("select", { "aria-label": "More curves", onchange: () => this.choose(this.more.value || null) });
  node = element("div", { class: "ap-row ap-curves" }, this.scores, this.more);
  key = element("div", { class: "ap-curve-key" });

  /** @param {ExploreView} view */
  constructor(view) {
    this.view = view;
  }

  /** The chosen curve of the history, if there is one. */
  get history() {
    const { run, options } = this.view;
    return run.explanation?.history.curves.find(({ name }) => name === options.curve);
  }

  get score() {
    const { curves, options } = this.view;
    return curves.find(({ name }) => name === options.curve) ?? curves[0];
  }

  choose(name) {
    const { view } = this;
    view.options.curve = name;
    this.showChoice();
    view.point({});
  }

  load() {
    const button = ({ name, help }) =>
      element("button", { type: "button", title: help, onclick: () => this.choose(name) }, `${name} `, element("b"));
    this.scores.replaceChildren(...this.view.curves.map(button));
    this.loadHistory();
  }

  loadHistory() {
    const { run } = this.view;
    const others = run.explanation?.history.curves ?? [];
    const options = others.map(({ name, help }) => element("option", { title: help }, name));
    this.more.replaceChildren(element("option", { value: "" }, "More"), ...options);
    this.more.disabled = others.length === 0;
    this.more.title = others.length ? "Other curves of this run's history" : "More curves come when the run has ended";
    this.showChoice();
  }

  showChoice() {
    const { curves, frame } = this.view;
    const chosen = this.history ?? this.score;
    for (const [k, curve] of curves.entries())
      this.scores.children[k].setAttribute("aria-pressed", String(curve === chosen));
    this.more.value = this.history?.name ?? "";
    this.showTimeline();
    if (frame) this.show(frame);
  }

  /** @param {Sent.Frame} frame */
  show(frame) {
    const { run, palette } = this.view;
    this.view.scoresOf(frame).forEach(({ name, value }, k) => {
      // NaN until it is scored
      this.scores.children[k].lastChild.textContent = Number.isNaN(value)
        ? "…"
        : formatNumber(value, name === "HV" ? 4 : 3);
    });
    const { history } = this;
    const row = history && lastAtMost(run.explanation.history.generations, frame.index);
    const entries = (history?.lines ?? []).slice(0, LINE_COLOURS.length).map(({ name, values }, k) => {
      const text = Number.isNaN(values[row])
        ? "–"
        : history.isShare
          ? shareText(values[row])
          : formatNumber(values[row], 3);
      return element("span", { style: `color: ${palette[LINE_COLOURS[k]]}` }, `${name} `, element("b", {}, text));
    });
    this.key.replaceChildren(...entries);
  }

  showTimeline() {
    const { run, palette, timeline, findings } = this.view;
    timeline.show({
      budget: run.budget,
      edge: run.isGrowing ? run.stops.at(-1) : null,
      phases: run.phases,
      updates: run.updates,
      changes: run.changePoints,
      // On a slide, they would give away the answer to an open question.
      flags: this.view.root.closest("[data-asking]") ? [] : findings.all.map(({ evaluations }) => evaluations),
      palette,
      ...(this.history ? this.historyLines() : this.scoreLines()),
    });
  }

  scoreLines() {
    const { run, palette, ghost } = this.view;
    const { name, values, log } = this.score;
    const { series, bands } = ghost.onTimeline(name, palette);
    const scaledFrom = UNSCALED_SHARE * run.budget;
    return {
      series: [...series, { stops: run.stops, values, colour: palette.ink }],
      bands,
      scaledFrom: series[0]?.stops.at(-1) > scaledFrom ? scaledFrom : 0,
      log,
    };
  }

  historyLines() {
    const { run, palette } = this.view;
    const { lines, log, isShare } = this.history;
    const stops = Array.from(run.explanation.history.stops);
    const colour = (k) => palette[LINE_COLOURS[k % LINE_COLOURS.length]];
    const series = lines.map(({ values }, k) => ({ stops, values, colour: colour(k) }));
    return { series: series.reverse(), log, ...(isShare && { scaleText: shareText }) };
  }
}
