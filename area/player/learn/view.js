// A lesson (teaching/lessons/): a few words and a question, beside slides under one or two controls.

import { element, iconButton, onPlainClick, prefersStillness, segmented } from "../dom.js";
import { Camera } from "../drawing/camera.js";
import { FRAGMENT_REFRESH_MILLISECONDS, readFragment, writeFragment } from "../fragment.js";
import { clamp } from "../numbers.js";
import { Presenter } from "../presenter.js";
import { SlidePanel } from "../slides/panel.js";
import { Pseudocode } from "../slides/pseudocode.js";
import { Stepper } from "../slides/stepper.js";
import { Contents } from "./contents.js";
import { OwnPicture } from "./own-picture.js";
import { exploreLinkAt, placeFragment, placeIn } from "./place.js";
import { CourseProgress } from "./progress.js";
import { Question } from "./question.js";

const PLAY_MILLISECONDS = 420; // for each slide on the way to an answer
const FROM_THE_SIDE = new Camera().home;
const FROM_THE_FRONT = { azimuth: Math.PI / 4, elevation: 0.55 };

export class LessonView {
  camera = new Camera();
  /** @type {SlidePanel[]} */
  panels = [];
  /** @type {{slug: string, fragment: string} | null} The lesson that is on its way, and the place to open it at. */
  awaited = null;

  constructor(root, host) {
    this.root = root;
    this.host = host;
    this.presenter = new Presenter(root);
    this.question = new Question((guess) => this.settle(guess));
    this.own = new OwnPicture(host);
    this.pseudocode = new Pseudocode();
    this.stepper = new Stepper({ onStep: (by) => this.advance(by), onSeek: (step) => this.goTo(step) });
    this.contents = new Contents(host.isWalked ? "#" : "?", (number) => this.openLesson(number, true));
    this.title = element("h2");
    this.text = element("p");
    this.variants = element("div", { class: "ap-row" });
    this.stepper.node.append(this.variants);
    this.exploreLink = element("a", { target: !host.standalone && "_blank", class: "ap-link" }, "Open in Explore");
    // The course file has no Explore page, and plays the run itself.
    if (host.standalone) onPlainClick(this.exploreLink, () => host.trigger("explore", this.exploreAddress.slice(1)));
    this.stage = element("div", { class: "ap-lesson-stage" });
    this.sentence = element("p", { class: "ap-slide-sentence", "aria-live": "polite" });
    const actions = element(
      "div",
      { class: "ap-row ap-toolbar-actions" },
      iconButton("again", "Start over", () => this.startOver(), "Start over: forget the answers and the marks"),
      host.canEdit && element("button", { type: "button", onclick: () => host.trigger("edit") }, "Edit the course"),
      this.exploreLink,
      this.presenter.button(),
    );
    root.classList.add("ap-lesson");
    root.append(
      element("header", {}, this.contents.node, actions),
      element("article", {}, this.title, this.text, this.question.node, this.pseudocode.node, this.own.sliders),
      this.stage,
      this.sentence,
      this.stepper.node,
    );
    this.fragmentCheck = setInterval(() => this.writePlace(), FRAGMENT_REFRESH_MILLISECONDS);
    // A walk through a course follows the address itself.
    if (!host.isWalked) window.addEventListener("popstate", this.followAddress);
  }

  /** The browser has gone Back or Forward, or to a link that differs only after the #. The page fetches the lesson. */
  followAddress = () => {
    const slug = new URLSearchParams(location.search).get("lesson");
    if (slug && this.lesson) this.expect(slug, location.hash.slice(1));
  };

  /** Whether the address names the lesson on screen. While one gives way to another, it names the other. */
  get isAddressed() {
    return this.host.isWalked || new URLSearchParams(location.search).get("lesson") === this.lesson?.slug;
  }

  writePlace() {
    if (this.isAddressed && !this.awaited) writeFragment(this.fragment);
  }

  /** Goes to the place in `fragment`: now, or once that lesson has come. */
  expect(slug, fragment) {
    this.awaited = slug === this.lesson.slug ? null : { slug, fragment };
    this.root.setAttribute("aria-busy", String(this.awaited !== null));
    if (!this.awaited) this.goToPlace(new URLSearchParams(fragment));
  }

  /** @param {URLSearchParams} fragment */
  goToPlace(fragment) {
    const { variant, step } = placeIn(this.lesson, fragment);
    this.chooseVariant(this.lesson.variants.indexOf(variant), step);
  }

  get fragment() {
    return placeFragment(this.lesson, this);
  }

  get keys() {
    const count = this.lesson.variants.length;
    return this.presenter.withKeys({
      ...this.own.keys,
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
    this.own.followTheme();
  }

  /** @param {Sent.Lesson} lesson */
  load(lesson) {
    const isFirst = !this.lesson;
    this.lesson = lesson;
    this.progress = new CourseProgress(lesson.course);
    const fragment = this.openingPlace(isFirst);
    this.awaited = null;
    this.number = lesson.contents.findIndex(({ slug }) => slug === lesson.slug);
    this.contents.load(lesson);
    this.title.textContent = `${this.number + 1}. ${lesson.contents[this.number].title}`;
    this.text.textContent = lesson.text;
    this.root.dataset.lesson = lesson.slug;
    this.root.classList.toggle("ap-is-own", Boolean(lesson.own));
    this.root.classList.toggle("ap-is-words", Boolean(lesson.own && !lesson.own.run));
    this.root.removeAttribute("aria-busy");
    this.exploreLink.hidden = Boolean(lesson.own && (this.host.standalone || !lesson.own.run));
    this.exploreLink.textContent = `Open in ${lesson.variants[0].explore.startsWith("compare") ? "Compare" : "Explore"}`;
    this.camera.reset();
    this.own.load(lesson.own ?? null);
    this.goToPlace(fragment);
  }

  /** Whoever comes from another page of the app is back at the step that they left. */
  openingPlace(isFirst) {
    const { awaited, lesson, progress } = this;
    if (awaited?.slug === lesson.slug) return new URLSearchParams(awaited.fragment);
    const isReturn = !this.host.isWalked && window.areaFragmentRead && !(this.isAddressed && location.hash);
    return isFirst && !isReturn ? readFragment() : new URLSearchParams(progress.of(lesson.slug).place);
  }

  /** One that `isResumed` opens at the step where it was left, and any other at its first. */
  openLesson(number, isResumed) {
    const entry = this.lesson.contents[number];
    if (!entry || entry.slug === (this.awaited ?? this.lesson).slug) return;
    this.expect(entry.slug, isResumed ? this.progress.of(entry.slug).place : "");
    this.host.trigger("lesson", entry.slug);
  }

  startOver() {
    this.progress.clear();
    if (this.number === 0 && !this.awaited) this.goToPlace(new URLSearchParams());
    else this.openLesson(0, false);
  }

  settle(guess) {
    this.progress.noteGuess(this.lesson.slug, this.variant, guess);
    if (guess === null) return;
    if (!this.lesson.own) this.revealStage();
    this.playTo(this.variant.question.step);
  }

  chooseVariant(index, step = this.lesson.keepsStep ? this.step : 0) {
    const { variants, choice = "", slug } = this.lesson;
    this.variant = variants[index];
    this.camera.setHome(this.variant.facesFront ? FROM_THE_FRONT : FROM_THE_SIDE);
    const options = variants.map(({ label }, value) => ({ value, label, hint: `${choice} (V)` }));
    this.variants.replaceChildren(
      choice,
      segmented(choice, options, index, (chosen) => this.chooseVariant(chosen)),
    );
    this.question.load(this.variant.question, this.progress.guessAt(slug, this.variant));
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
    if (place === "slide") return this.goTo(this.step + by);
    if (place !== "variant") return this.openLesson(this.number + by, by < 0);
    const { variants, slug } = this.lesson;
    const index = variants.indexOf(this.variant) + by;
    // Back leads to its last step, unless that would give an answer away.
    const wasSeen = by < 0 && this.progress.guessAt(slug, variants[index]) !== undefined;
    this.chooseVariant(index, wasSeen ? Infinity : undefined);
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
    this.stepper.offer({ canGoBack: Boolean(this.beyond(-1)), next: this.nextLabel });
    this.sentence.textContent = slide.sentence;
    this.exploreLink.href = this.exploreAddress;
    this.pseudocode.node.hidden = !code;
    if (code) this.pseudocode.show(code, slide.lines);
    this.question.reach(this.step);
    this.root.toggleAttribute("data-asking", this.question.isOpen);
    this.own.followQuestion();
    this.showPanels(slide);
    this.root.dataset.step = this.step + 1;
    if (this.question.isOpen && this.stage.getBoundingClientRect().top < 0) this.revealStage();
    const isTaken = !this.lesson.own && !["slide", "variant"].includes(this.beyond(1));
    this.progress.note(this.lesson.slug, { place: this.fragment, ...(isTaken && { isTaken }) });
    this.contents.markTaken(this.progress);
    this.writePlace();
  }

  get nextLabel() {
    const place = this.beyond(1);
    return place && (this.lesson.course || place !== "lesson" ? "Next" : "Next lesson");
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
    const { hasLens = false, own } = this.lesson;
    const nodes = own
      ? [this.own.node]
      : this.panels.flatMap((panel) => [panel.node, ...(hasLens ? [panel.lens.node] : [])]);
    const isPlaced = nodes.length === this.stage.children.length && nodes.every((node) => node.parentNode);
    if (!isPlaced) this.stage.replaceChildren(...nodes);
    this.stage.dataset.lens = String(hasLens);
    panels.forEach((panel, k) => {
      this.panels[k].show(panel, this.palette, { description: sentence, animated: true });
    });
  }

  destroy() {
    clearInterval(this.fragmentCheck);
    clearTimeout(this.playing);
    window.removeEventListener("popstate", this.followAddress);
    this.own.clear();
    for (const part of [...this.panels, this.presenter]) part.destroy();
    this.root.classList.remove("ap-lesson", "ap-is-own", "ap-is-words");
  }
}
