// Inside one generation: its steps (teaching/steps/) beside their pseudocode. It covers the Explore view while open.

import { dropdown, element, icon, segmented } from "../dom.js";
import { courseButton } from "../my-course/keeping.js";
import { clamp, formatCount, upTo } from "../numbers.js";
import { SlidePanel } from "../slides/panel.js";
import { Pseudocode } from "../slides/pseudocode.js";
import { Stepper } from "../slides/stepper.js";
import { ANOTHER_RUN } from "./replay.js";
import { PHASE_NAMES } from "./status.js";

const PACES = [
  { value: true, label: "Highlights", hint: "Next and Back stop at the first few steps of each kind" },
  { value: false, label: "Every step", hint: "Next and Back stop at every step" },
];
const LAST_STEP = 1e9;
const NOT_THE_SAME_RUN = `Running this again does not give the generation on screen, so its steps cannot be shown. ${ANOTHER_RUN}`;

export class Inside {
  isOpen = false;
  step = 0;
  touring = true;
  /** @type {Sent.Reply | null} */
  steps = null;

  /** @param {ExploreView} view */
  constructor(view) {
    this.view = view;
    this.panel = new SlidePanel(view.camera, (offset) => this.goTo(this.chapter.start + offset));
    this.pseudocode = new Pseudocode();
    this.stepper = new Stepper({
      onStep: (by) => this.advance(by),
      onSeek: (step) => this.goTo(step),
      keyNames: view.host.keyNames,
    });
    this.title = element("h2");
    this.tabs = element("div", { class: "ap-segmented", role: "group", "aria-label": "Part of the generation" });
    this.sentence = element("p", { class: "ap-slide-sentence", "aria-live": "polite" });
    this.message = element("p", { class: "ap-inside-message", role: "status" });
    this.axisLists = element("div", { class: "ap-scene-choices" });
    this.panel.scene.node.append(this.axisLists);

    const button = (name, label, title, onclick) =>
      element("button", { type: "button", title, onclick }, icon(name), label);
    const enterHint = "Go through this generation, decision by decision (I)";
    this.enterButton = button("inside", "Step inside", enterHint, () => this.open());
    this.pngButton = button("download", "PNG", "Download this picture", () => this.png());
    const leave = button("close", "Back to the run", "Back to the run (Esc)", () => this.close());
    const actions = element("div", { class: "ap-row ap-toolbar-actions" });
    actions.append(
      view.channel ? courseButton(() => view.addToMyCourse()) : "",
      ...(view.host.isNested ? [] : [this.pngButton, view.presenter.button()]),
      leave,
    );
    this.stepper.node.append(segmented("Pace", PACES, this.touring, (touring) => (this.touring = touring)));
    this.node = element(
      "section",
      { class: "ap-inside", "aria-label": "Inside the generation", hidden: "" },
      element("header", {}, this.title, this.tabs, actions),
      this.panel.node,
      element("aside", {}, this.pseudocode.node, this.panel.lens.node),
      this.sentence,
      this.stepper.node,
      this.message,
    );
  }

  get keys() {
    return {
      ArrowRight: () => this.advance(1),
      " ": () => this.advance(1),
      ArrowLeft: () => this.advance(-1),
      ArrowDown: () => this.changeChapter(1),
      ArrowUp: () => this.changeChapter(-1),
      Home: () => this.goTo(0),
      End: () => this.goTo(LAST_STEP),
      i: () => this.close(),
      Escape: () => this.close(),
    };
  }

  /** A slide brings the steps of one generation. */
  get canOpen() {
    const { channel, frame, host, sliders } = this.view;
    return Boolean(frame && (channel || (host.steps?.generation === frame.index && !sliders.stop)));
  }

  /** Opens the generation that the view shows, at `step` or at the birth of solution `born`. */
  open(step = 0, born = null) {
    const { view } = this;
    if (!this.canOpen) return;
    // Nothing that was on its way may change the generation behind these steps.
    if (view.replay.wanted) view.replay.forget();
    view.transport.restAtExactly(view.frame.evaluations, false);
    this.isOpen = true;
    this.steps = null;
    this.step = Math.max(step, 0);
    this.node.hidden = false;
    view.root.classList.add("ap-is-inside");
    const { index, phase } = view.frame;
    const badge = element("span", { class: "ap-badge", style: `background: var(--ap-${phase})` }, PHASE_NAMES[phase]);
    this.title.replaceChildren(`Inside generation ${formatCount(index)}`, phase ? badge : "");
    this.say(`Replaying the run up to generation ${formatCount(index)}…`);
    this.fetchBatch(born);
  }

  close() {
    this.isOpen = false;
    this.node.hidden = true;
    this.view.channel?.cancel("steps");
    this.view.root.classList.remove("ap-is-inside");
    for (const name of ["step", "kind"]) delete this.view.root.dataset[name];
  }

  say(message) {
    this.message.textContent = message;
    this.node.classList.toggle("ap-is-empty", Boolean(message));
    this.pngButton.disabled = Boolean(message);
    if (message) for (const name of ["step", "kind"]) delete this.view.root.dataset[name];
  }

  async fetchBatch(born = null) {
    const { channel, frame, run, host } = this.view;
    channel?.cancel("steps");
    const question = { generation: frame.index, step: this.step, born };
    const steps = channel ? await channel.send("steps", question) : host.steps;
    if (!steps) return;
    if (steps.refusal) return this.say(steps.refusal);
    if (!run.hasOutcome(frame, steps.outcome)) return this.say(NOT_THE_SAME_RUN);
    if (born !== null) this.step = steps.step;

    let start = 0;
    for (const chapter of steps.chapters) [chapter.start, start] = [start, start + chapter.length];
    this.steps = steps;
    this.count = start;
    const tabs = steps.chapters.map(({ name, title, start: first }) =>
      element("button", { type: "button", title, onclick: () => this.goTo(first) }, name),
    );
    this.tabs.replaceChildren(...tabs);
    this.listAxes();
    this.say("");
    this.goTo(this.step);
  }

  /** Above three objectives the picture is a scatter of three, while its numbers come from all. */
  listAxes() {
    const { problem, options } = this.view;
    const count = problem.objectives.length;
    this.shown = options.shown(count) ?? upTo(3);
    const choices = problem.objectives.map((label, value) => ({ value, label }));
    const list = (objective, axis) =>
      dropdown(`${"xyz"[axis]} axis`, choices, objective, (chosen) => {
        this.shown = this.shown.with(axis, chosen);
        this.draw();
      });
    const remark = element("span", {}, `Distances use all ${count} objectives.`);
    this.axisLists.replaceChildren(...(count > 3 ? [...this.shown.map(list), remark] : []));
  }

  /** @returns {Sent.Steps["chapters"][0]} */
  get chapter() {
    return this.steps.chapters.findLast(({ start }) => start <= this.step);
  }

  /** @returns {Sent.Slide | undefined} */
  get slide() {
    return this.steps?.slides[this.step - this.steps.first];
  }

  goTo(step) {
    if (!this.steps) return;
    // Without Python there is only the batch that came with the slide.
    const { first, slides } = this.steps;
    this.step = this.view.channel ? clamp(step, 0, this.count - 1) : clamp(step, first, first + slides.length - 1);
    this.stepper.show(this.step, this.count, `Step ${formatCount(this.step + 1)} of ${formatCount(this.count)}`);
    if (this.slide) this.draw(true);
    else this.fetchBatch();
  }

  /** Past either end lies the neighbouring generation. */
  advance(by) {
    if (!this.steps) return;
    const stops = this.touring ? this.steps.tour : upTo(this.count);
    const next = by > 0 ? stops.find((step) => step > this.step) : stops.findLast((step) => step < this.step);
    if (next !== undefined) return this.goTo(next);
    const { transport, replay, channel } = this.view;
    if (!channel) return;
    const enter = () => this.isOpen && this.open(by > 0 ? 0 : LAST_STEP);
    if (replay.wanted || replay.step(by, enter) || transport.stops[transport.stop + by] === undefined) return;
    transport.restAt(transport.stop + by);
    enter();
  }

  changeChapter(by) {
    /** @type {Sent.Steps["chapters"][0] | undefined} */
    const chapter = this.steps?.chapters[this.steps.chapters.indexOf(this.chapter) + by];
    if (chapter) this.goTo(chapter.start);
  }

  draw(animated = false) {
    const { slide, view } = this;
    if (!this.isOpen || !slide) return;
    const { chapter } = this;
    this.steps.chapters.forEach((other, k) => {
      this.tabs.children[k].setAttribute("aria-pressed", String(other === chapter));
    });
    this.pseudocode.show(chapter, slide.lines);
    this.sentence.textContent = slide.sentence;
    this.panel.show(slide.panels[0], view.palette, { description: slide.sentence, animated, shown: this.shown });
    Object.assign(view.root.dataset, { step: this.step + 1, kind: slide.kind });
  }

  png() {
    const { exports, frame } = this.view;
    const picture = { ...this.panel.picture, heading: exports.heading(frame), sentence: this.slide.sentence };
    exports.png({ ...picture, figures: this.chapter.name }, `${exports.frameName}-step${this.step + 1}`);
  }

  destroy() {
    this.close();
    this.panel.destroy();
  }
}
