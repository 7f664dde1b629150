// The run from before a setting changed (dashboard/explore/ghost.py), and what several seeds say of the change.

import { element, iconButton } from "../dom.js";

export class Ghost {
  /** @type {Sent.Ghost | null} */
  data = null;
  sentence = element("span", { class: "ap-effect", role: "status" });
  buttons = element("div", { class: "ap-row" });
  node = element("div", { class: "ap-ghost", hidden: "" });

  /** `act` sends an action to Python. */
  constructor(act, canForget) {
    this.act = act;
    this.canForget = canForget;
    const sample = element("i", { title: "The dashed curve is the run from before this change" });
    this.node.append(sample, this.sentence, this.buttons);
  }

  /** @param {Sent.Ghost | null} data */
  show(data) {
    this.data = data;
    this.node.hidden = !data;
    if (!data) return;
    const { difference, trial } = data;
    const verdict = { running: `trying ${trial?.seeds} seeds…`, done: trial?.sentence }[trial?.state];
    const text = verdict ? `${difference}: ${verdict}` : difference;
    if (text !== this.sentence.textContent) this.sentence.textContent = text;
    this.sentence.title = trial?.bands ? `${text}. Each band holds the middle half of a setting's seeds.` : text;
    this.node.dataset.trial = trial?.state ?? "";
    this.node.style.setProperty("--share", String(trial?.state === "running" ? trial.share : 0));
    // A button that is built again between press and release is not clicked.
    const state = String([trial?.state === "offered", trial?.link]);
    if (state !== this.shown) this.buttons.replaceChildren(...this.controls(trial).filter(Boolean));
    this.shown = state;
  }

  /** @param {Sent.Trial | null} trial */
  controls(trial) {
    const button = (label, title, kind) =>
      element("button", { type: "button", title, onclick: () => this.act({ kind }) }, label);
    const hint = "Run both settings with several seeds, to tell the change from luck";
    return [
      trial?.state === "offered" && button(`Try ${trial.seeds} seeds`, hint, "try"),
      trial?.link && element("a", { href: trial.link, target: "_blank" }, "Open in Compare"),
      button("Go back", "Return to the run of the dashed curve", "back"),
      this.canForget && iconButton("close", "Forget the former run", () => this.act({ kind: "forget" })),
    ];
  }

  /** What the timeline draws of it for the indicator `name`. */
  onTimeline(name, palette) {
    const { course, trial } = this.data ?? {};
    if (!course?.curves[name]) return { series: [], bands: [] };
    const colours = [palette.middling, palette.ink];
    const bands = (trial?.bands ?? []).map(({ stops, quartiles }, side) => {
      const [low, high] = quartiles[name].rows;
      return { stops: Array.from(stops), low, high, colour: colours[side] };
    });
    return { series: [{ stops: course.stops, values: course.curves[name], colour: colours[0], dashed: true }], bands };
  }
}
