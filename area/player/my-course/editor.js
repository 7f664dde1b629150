// The list of My course's slides. The browser keeps every edit, and Python checks it (dashboard/learn/course_desk.py).

import { download, dropdown, element, icon } from "../dom.js";
import { writeStored } from "../storage.js";
import { COURSE_KEY, emptyCourse, keptCourse, NOT_KEPT } from "./keeping.js";
import { SlideCard } from "./slide-card.js";
import { earlierCourses, rememberCourse, takeEarlierCourse } from "./undoing.js";

const FILE_OUTDATED = "The course has changed, so the file was not made. Press HTML again.";
const CHECK_MILLISECONDS = 350; // after the last key
const MOST_FILE_BYTES = 2 ** 20 + 1; // enough for Python to tell that it is too large
const INVITATION =
  "There are no slides yet. In Explore, set up a picture and choose Export › Add to my course; Compare has a button " +
  "for it. Or add one of our lessons, or open a course's TOML file.";

export class CourseEditor {
  course = keptCourse();
  /** @type {SlideCard[]} */
  cards = [];
  /** @type {WeakMap<Sent.CourseSlide, Sent.Review>} So that a slide keeps its title while it moves. */
  reviews = new WeakMap();
  isMakingFile = false;
  isOutdated = false;
  list = element("ol");
  message = element("p", { class: "ap-course-message", role: "status" });
  lessonPlace = element("div", { class: "ap-row" });

  /**
   * `onShow(number, isPresenting)` shows the slide at that place, from 0.
   * @param {import("../channel.js").Channel} channel
   */
  constructor(channel, onShow) {
    this.channel = channel;
    this.onShow = onShow;
    const oninput = () => {
      this.course.title = this.title.value;
      this.keep();
    };
    this.title = element("input", { type: "text", placeholder: "My course", "aria-label": "Title", oninput });
    const button = (name, label, title, onclick) =>
      element("button", { type: "button", title, onclick }, name && icon(name), element("span", {}, label));
    const picker = element("input", { type: "file", accept: ".toml", hidden: "", onchange: () => this.open(picker) });
    this.htmlButton = button("download", "HTML", "One file that plays without Python", () => this.fetchFile("html"));
    this.needSlides = [
      button("present", "Present", "Full screen, from the first slide", () => onShow(0, true)),
      button("download", "Save", "Download the course as a small TOML file", () => this.fetchFile("toml")),
      this.htmlButton,
      button(null, "Clear", "Start a new course", () => this.replace(emptyCourse(), "The course is cleared.")),
    ];
    const [present, ...others] = this.needSlides;
    present.classList.add("ap-primary");
    const open = button(null, "Open", "Open a course's TOML file", () => picker.click());
    this.undoButton = button(null, "Undo", "Take back the last change", () => this.undo());
    const buttons = element("div", { class: "ap-row" }, present, open, ...others, this.undoButton);
    const header = element("header", {}, this.title, buttons);
    this.node = element(
      "div",
      { class: "ap-course-editor" },
      header,
      picker,
      this.message,
      this.list,
      this.lessonPlace,
    );
    window.addEventListener("storage", this.onStorage);
  }

  /** @param {Sent.ContentsEntry[]} lessons */
  load(lessons) {
    this.lessons = lessons;
    this.draw();
  }

  /** Another tab has added a slide, or edited the course. */
  onStorage = ({ key }) => {
    if (key !== COURSE_KEY && key !== null) return;
    this.course = keptCourse();
    this.noteChange();
    this.draw();
  };

  draw() {
    const slides = this.course.slide;
    this.title.value = this.course.title;
    this.cards = slides.map(
      (slide, k) =>
        new SlideCard(slide, k + 1, {
          onEdit: () => this.keep(),
          show: () => this.onShow(k, false),
          up: k > 0 ? () => this.move(k, k - 1) : null,
          down: k < slides.length - 1 ? () => this.move(k, k + 1) : null,
          remove: () => this.replace({ ...this.course, slide: slides.toSpliced(k, 1) }, `Slide ${k + 1} is removed.`),
        }),
    );
    for (const card of this.cards) card.showReview(this.reviews.get(card.slide) ?? {});
    const invitation = element("li", {}, INVITATION);
    this.list.replaceChildren(...(slides.length ? this.cards.map(({ node }) => node) : [invitation]));
    for (const button of this.needSlides) button.disabled = slides.length === 0;
    this.undoButton.disabled = earlierCourses().length === 0;
    this.offerLessons();
    this.check();
  }

  /** A button adds it, as a list that acted by itself would do so at each arrow key. */
  offerLessons() {
    const unused = this.lessons.filter(({ slug }) => !this.course.slide.some(({ lesson }) => lesson === slug));
    const options = unused.map(({ slug, title }) => ({ value: slug, label: title }));
    const list = dropdown("One of our lessons", options, null, () => {});
    const adder = (label, slideOf, focused) => {
      const onclick = () => {
        this.course.slide.push(slideOf());
        this.keep();
        this.draw();
        focused()?.focus();
      };
      return element("button", { type: "button", onclick }, label);
    };
    const lesson = () => ({ lesson: unused[list.selectedIndex].slug });
    this.lessonPlace.replaceChildren(
      ...(unused.length
        ? [list, adder("Add this lesson", lesson, () => this.lessonPlace.querySelector("select"))]
        : []),
      adder(
        "Add a slide of words",
        () => ({ text: "" }),
        () => this.cards.at(-1).node.querySelector("textarea"),
      ),
    );
  }

  move(from, to) {
    const slides = this.course.slide;
    [slides[from], slides[to]] = [slides[to], slides[from]];
    this.keep();
    this.draw();
    /** @type {HTMLButtonElement[]} */
    const [same, other] = (to < from ? ["up", "down"] : ["down", "up"]).map((name) =>
      this.cards[to].node.querySelector(`button[name=${name}]`),
    );
    (same.disabled ? other : same).focus();
  }

  replace(course, words) {
    this.course = course;
    this.keep();
    this.draw();
    this.say(words, " ", element("button", { type: "button", onclick: () => this.undo() }, "Take that back"));
  }

  undo() {
    this.course = takeEarlierCourse() ?? this.course;
    this.typedIn = null;
    this.store();
    this.draw();
  }

  /** All that is typed into one field is one step of Undo. */
  keep() {
    const field = document.activeElement?.closest("textarea, input[type=text]");
    if (!field || field !== this.typedIn) rememberCourse(keptCourse());
    this.typedIn = field;
    this.undoButton.disabled = false;
    this.store();
  }

  store() {
    const isKept = writeStored(COURSE_KEY, this.course);
    this.noteChange();
    if (!isKept) this.refuse(NOT_KEPT);
    clearTimeout(this.checkTimer);
    this.checkTimer = setTimeout(() => this.check(), CHECK_MILLISECONDS);
  }

  /** A file that is being made would lack the change. */
  noteChange() {
    this.isOutdated ||= this.isMakingFile;
    this.isMakingFile = false;
    this.channel.cancel("html");
    this.say(this.isOutdated ? FILE_OUTDATED : "");
  }

  async check() {
    clearTimeout(this.checkTimer);
    this.channel.cancel("check");
    const { cards, course } = this;
    const reply = cards.length ? await this.channel.send("check", { course }) : {};
    if (!reply) return;
    reply.reviews?.forEach((review, k) => {
      this.reviews.set(cards[k].slide, review);
      cards[k].showReview(review);
    });
    if (reply.refusal) this.refuse(reply.refusal);
    this.htmlButton.lastChild.textContent = reply.megabytes ? `HTML, about ${Math.ceil(reply.megabytes)} MB` : "HTML";
  }

  /** @param {HTMLInputElement} picker */
  async open(picker) {
    const [file] = picker.files;
    if (!file) return;
    const bytes = new Uint8Array(await file.slice(0, MOST_FILE_BYTES).arrayBuffer());
    picker.value = ""; // or the same file could not be chosen again, once it is mended
    const content = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
    const reply = await this.channel.send("open", { name: file.name, content });
    if (reply?.course) this.replace(reply.course, `${file.name} is open.`);
    else if (reply) this.refuse(`${file.name} was not opened. ${reply.refusal}`);
  }

  async fetchFile(kind) {
    const name = `${this.course.title.trim() || "My course"}.${kind}`;
    this.channel.cancel(kind);
    if (kind === "html") [this.isMakingFile, this.isOutdated] = [true, false];
    this.say(kind === "html" ? "The slides are being run for the file…" : "");
    const reply = await this.channel.send(kind, { course: structuredClone(this.course) });
    if (!reply) return;
    if (kind === "html") this.isMakingFile = false;
    if (!reply.file) return this.refuse(reply.refusal);
    this.say();
    download(name, new Blob([reply.file], { type: kind === "html" ? "text/html" : "application/toml" }));
  }

  say(...parts) {
    this.message.replaceChildren(...parts.filter(Boolean));
    this.message.classList.remove("ap-mistake");
  }

  refuse(reason) {
    this.say(reason);
    this.message.classList.add("ap-mistake");
  }

  destroy() {
    clearTimeout(this.checkTimer);
    window.removeEventListener("storage", this.onStorage);
  }
}
