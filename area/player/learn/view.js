// A lesson (teaching/lessons/): a few words and a question, beside slides under one or two controls.

import { element, prefersStillness, segmented } from "../dom.js";
import { Camera } from "../drawing/camera.js";
import { FRAGMENT_REFRESH_MILLISECONDS, readFragment, writeFragment } from "../fragment.js";
import { clamp } from "../numbers.js";
import { Presenter } from "../presenter.js";
import { SlidePanel } from "../slides/panel.js";
import { Pseudocode } from "../slides/pseudocode.js";
import { Stepper } from "../slides/stepper.js";
import { exploreLinkAt, placeFragment, placeIn } from "./place.js";
import { Question } from "./question.js";

const PLAY_MILLISECONDS = 420; // for each slide on the way to an answer
const FROM_THE_SIDE = new Camera().home;
const FROM_THE_FRONT = { azimuth: Math.PI / 4, elevation: 0.55 };
const NEXT_LABELS = { slide: "Next", variant: "Next", lesson: "Next lesson" };

/** A click with a modifier key is left to the browser, which opens a tab. */
function onPlainClick(link, action) {
  link.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    action();
  });
}

export class LessonView {
  camera = new Camera();
  /** @type {SlidePanel[]} */
  panels = [];

  constructor(root, host) {
    this.root = root;
    this.host = host;
    this.presenter = new Presenter(root);
    this.question = new Question(() => {
      this.revealStage();
      this.playTo(this.variant.question.step);
    });
    this.pseudocode = new Pseudocode();
    this.stepper = new Stepper({ onStep: (by) => this.advance(by), onSeek: (step) => this.goTo(step) });
    this.contents = element("nav", { "aria-label": "Lessons" });
    this.title = element("h2");
    this.text = element("p");
    this.variants = element("div", { class: "ap-row" });
    this.stepper.node.append(this.variants);
    this.exploreLink = element("a", { target: !host.standalone && "_blank", class: "ap-link" }, "Open in Explore");
    // The course file has no Explore page, and plays the run itself.
    if (host.standalone) onPlainClick(this.exploreLink, () => host.trigger("explore", this.exploreAddress.slice(1)));
    this.stage = element("div", { class: "ap-lesson-stage" });
    this.sentence = element("p", { class: "ap-slide-sentence", "aria-live": "polite" });
    const actions = element("div", { class: "ap-row ap-toolbar-actions" }, this.exploreLink, this.presenter.button());
    root.classList.add("ap-lesson");
    root.append(
      element("header", {}, this.contents, actions),
      element("article", {}, this.title, this.text, this.question.node, this.pseudocode.node),
      this.stage,
      this.sentence,
      this.stepper.node,
    );
    this.fragmentCheck = setInterval(() => writeFragment(this.fragment), FRAGMENT_REFRESH_MILLISECONDS);
  }

  get fragment() {
    return placeFragment(this.lesson, this);
  }

  get keys() {
    const count = this.lesson.variants.length;
    return this.presenter.withKeys({
      ...this.question.keys,
      ArrowRight: () => this.advance(1),
      " ": () => this.advance(1),
      ArrowLeft: () => this.advance(-1),
      v: () => this.chooseVariant((this.lesson.variants.indexOf(this.variant) + 1) % count),
      Home: () => this.goTo(0),
      End: () => this.goTo(Infinity),
    });
  }

  setPalette(palette) {
    this.palette = palette;
    if (this.lesson) this.goTo(this.step);
  }

  /** @param {Sent.Lesson} lesson */
  load(lesson) {
    const { variant, step } = placeIn(lesson, this.lesson ? new URLSearchParams() : readFragment());
    this.lesson = lesson;
    this.awaited = null;
    this.number = lesson.contents.findIndex(({ slug }) => slug === lesson.slug);
    this.contents.replaceChildren(...lesson.contents.map((entry, number) => this.linkTo(entry, number)));
    this.title.textContent = `${this.number + 1}. ${lesson.contents[this.number].title}`;
    this.text.textContent = lesson.text;
    this.root.dataset.lesson = lesson.slug;
    this.root.removeAttribute("aria-busy");
    this.camera.reset();
    this.question.forget();
    this.chooseVariant(lesson.variants.indexOf(variant), step);
  }

  /** @param {Sent.Lesson["contents"][0]} entry */
  linkTo({ slug, title, short }, number) {
    const href = `${this.host.standalone ? "#" : "?"}lesson=${slug}`;
    const attributes = { href, title, "aria-current": number === this.number && "page" };
    const link = element("a", attributes, element("b", {}, number + 1), element("span", {}, short));
    onPlainClick(link, () => this.openLesson(number));
    return link;
  }

  openLesson(number) {
    const entry = this.lesson.contents[number];
    if (!entry || entry.slug === (this.awaited ?? this.lesson.slug)) return;
    // Going back to the lesson on screen brings no new data, so there is nothing to wait for.
    this.awaited = number === this.number ? null : entry.slug;
    this.root.setAttribute("aria-busy", String(this.awaited !== null));
    this.host.trigger("lesson", entry.slug);
  }

  chooseVariant(index, step = this.lesson.keepsStep ? this.step : 0) {
    const { variants, choice } = this.lesson;
    this.variant = variants[index];
    this.camera.setHome(this.variant.facesFront ? FROM_THE_FRONT : FROM_THE_SIDE);
    const options = variants.map(({ label }, value) => ({ value, label, hint: `${choice} (V)` }));
    this.variants.replaceChildren(
      choice,
      segmented(choice, options, index, (chosen) => this.chooseVariant(chosen)),
    );
    this.question.load(this.variant.question);
    this.goTo(step);
  }

  /** What lies `by` steps away: a slide, or else the neighbouring variant of a series, or else lesson. */
  beyond(by) {
    const { variants, isSeries, contents } = this.lesson;
    if (this.variant.slides[this.step + by]) return "slide";
    if (isSeries && variants[variants.indexOf(this.variant) + by]) return "variant";
    return contents[this.number + by] ? "lesson" : null;
  }

  advance(by) {
    const place = this.beyond(by);
    if (place === "slide") this.goTo(this.step + by);
    else if (place === "variant") this.chooseVariant(this.lesson.variants.indexOf(this.variant) + by);
    else this.openLesson(this.number + by);
  }

  playTo(step) {
    this.goTo(prefersStillness() ? step : Math.min(this.step + 1, step));
    if (this.step < step) this.playing = setTimeout(() => this.playTo(step), PLAY_MILLISECONDS);
  }

  goTo(step) {
    clearTimeout(this.playing);
    const { slides, code } = this.variant;
    this.step = clamp(step, 0, slides.length - 1);
    const slide = slides[this.step];
    this.stepper.show(this.step, slides.length, slide.label ?? `Step ${this.step + 1} of ${slides.length}`);
    this.stepper.offer({ canGoBack: Boolean(this.beyond(-1)), next: NEXT_LABELS[this.beyond(1)] });
    this.sentence.textContent = slide.sentence;
    this.exploreLink.href = this.exploreAddress;
    this.pseudocode.node.hidden = !code;
    if (code) this.pseudocode.show(code, slide.lines);
    this.question.reach(this.step);
    this.showPanels(slide);
    this.root.dataset.step = this.step + 1;
    if (this.question.isOpen && this.stage.getBoundingClientRect().top < 0) this.revealStage();
  }

  /** On a phone the page scrolls, and the question lies just under the picture. */
  revealStage() {
    this.stage.scrollIntoView({ block: "nearest" });
  }

  get exploreAddress() {
    if (!this.host.standalone) return `./${exploreLinkAt(this)}`;
    return `#${[`lesson=${this.lesson.slug}`, this.fragment, "view=explore"].filter(Boolean).join("&")}`;
  }

  /** @param {Sent.Slide} slide */
  showPanels({ panels, sentence }) {
    while (this.panels.length > panels.length) this.panels.pop().destroy();
    while (this.panels.length < panels.length) this.panels.push(new SlidePanel(this.camera, (step) => this.goTo(step)));
    const nodes = this.panels.flatMap((panel) => [panel.node, ...(this.lesson.hasLens ? [panel.lens.node] : [])]);
    const isPlaced = nodes.length === this.stage.children.length && nodes.every((node) => node.parentNode);
    if (!isPlaced) this.stage.replaceChildren(...nodes);
    this.stage.dataset.lens = String(this.lesson.hasLens);
    panels.forEach((panel, k) => {
      this.panels[k].show(panel, this.palette, { description: sentence, animated: true });
    });
  }

  destroy() {
    clearInterval(this.fragmentCheck);
    clearTimeout(this.playing);
    for (const part of [...this.panels, this.presenter]) part.destroy();
    this.root.classList.remove("ap-lesson");
  }
}
