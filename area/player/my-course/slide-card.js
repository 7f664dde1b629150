// One slide of My course, as a form.

import { element, iconButton } from "../dom.js";

const MOST_ANSWERS = 9;

export class SlideCard {
  heading = element("h2");
  mistake = element("p", { class: "ap-mistake" });
  questionPlace = element("div", { class: "ap-question-form" });

  /**
   * It changes `slide` in place, and then calls `onEdit`. An action that is null is not offered.
   * @param {Sent.CourseSlide} slide
   * @param {{onEdit(): void, show(): void, up(): void, down(): void, remove(): void}} actions
   */
  constructor(slide, number, actions) {
    const { onEdit, show, up, down, remove } = actions;
    this.slide = slide;
    this.onEdit = onEdit;
    const action = (name, label, act) => {
      const button = iconButton(name, `${label} slide ${number}`, act);
      return Object.assign(button, { disabled: !act, name });
    };
    const header = element(
      "header",
      {},
      element("b", {}, number),
      this.heading,
      action("play", "Show", show),
      action("up", "Move up", up),
      action("down", "Move down", down),
      action("close", "Remove", remove),
    );
    this.node = element("li", { "aria-label": `Slide ${number}` }, header, ...(slide.lesson ? [] : this.form()));
    this.node.append(this.mistake);
  }

  /** @param {Sent.Review} review */
  showReview({ title, mistake }) {
    if (title) this.heading.textContent = this.slide.lesson ? `Our lesson: ${title}` : title;
    this.mistake.textContent = mistake ?? "";
  }

  form() {
    const { slide } = this;
    const text = element("textarea", { rows: 2, placeholder: "What the slide says", "aria-label": "Text" });
    const link = element("input", { type: "text", class: "ap-slide-link", "aria-label": "Link", spellcheck: "false" });
    link.placeholder = "A link of Explore or Compare, for a picture";
    this.askButton = element("button", { type: "button", onclick: () => this.toggleQuestion() });
    this.showQuestion();
    const last = element(
      "div",
      { class: "ap-row" },
      this.askButton,
      this.slidersBox(),
      this.bound(link, slide, "link"),
    );
    return [this.bound(text, slide, "text"), this.questionPlace, last];
  }

  /** Stops that were typed in a file come back when the box is ticked again. */
  slidersBox() {
    const { slide } = this;
    const stops = slide.sliders || true;
    if (!slide.sliders && (!slide.link || /compare\/?([?#]|$)/.test(slide.link))) return null;
    const onchange = ({ target }) => {
      if (target.checked) slide.sliders = stops;
      else delete slide.sliders;
      this.onEdit();
    };
    const box = element("input", { type: "checkbox", checked: Boolean(slide.sliders) && "", onchange });
    const title = "Each stop is run beforehand with 11 seeds, which takes a while";
    return element("label", { title }, box, stops === true ? "Sliders" : `Sliders: ${Object.keys(stops).join(", ")}`);
  }

  /** @param {HTMLInputElement | HTMLTextAreaElement} field */
  bound(field, owner, key) {
    field.value = owner[key] ?? "";
    field.addEventListener("input", () => {
      owner[key] = field.value;
      this.onEdit();
    });
    return field;
  }

  /** A question that is removed comes back as it was, until the page is left. */
  toggleQuestion() {
    const { slide } = this;
    const { question, answers, correct } = slide;
    if (answers) {
      this.removed = { question, answers, correct };
      for (const key of Object.keys(this.removed)) delete slide[key];
    } else Object.assign(slide, this.removed ?? { question: "", answers: ["", ""] });
    this.changeQuestion(0);
  }

  /** `focused` is the place of a field, in which the question comes before the answers. */
  changeQuestion(focused) {
    this.showQuestion();
    /** @type {NodeListOf<HTMLInputElement>} */
    const fields = this.questionPlace.querySelectorAll("input[type=text]");
    fields[focused]?.focus();
    this.onEdit();
  }

  showQuestion() {
    const { slide } = this;
    const { answers } = slide;
    this.askButton.textContent = answers ? "Remove the question" : "Add a question";
    if (!answers) return this.questionPlace.replaceChildren();
    const field = (label) => element("input", { type: "text", placeholder: label, "aria-label": label });
    const group = `correct-${Math.random()}`;
    const row = (_, k) => {
      const onchange = () => {
        slide.correct = k + 1;
        this.onEdit();
      };
      const label = `Answer ${k + 1} is correct`;
      const radio = { type: "radio", name: group, "aria-label": label, title: label, onchange };
      return element(
        "div",
        { class: "ap-row" },
        element("input", { ...radio, checked: slide.correct === k + 1 && "" }),
        this.bound(field(`Answer ${k + 1}`), answers, k),
        answers.length > 2 && iconButton("close", `Remove answer ${k + 1}`, () => this.removeAnswer(k)),
      );
    };
    const add = () => this.changeQuestion(answers.push(""));
    this.questionPlace.replaceChildren(
      this.bound(field("Question"), slide, "question"),
      ...answers.map(row),
      answers.length < MOST_ANSWERS ? element("button", { type: "button", onclick: add }, "Add an answer") : "",
    );
  }

  removeAnswer(k) {
    const { slide } = this;
    slide.answers.splice(k, 1);
    if (slide.correct === k + 1) delete slide.correct;
    else if (slide.correct > k + 1) slide.correct--;
    this.changeQuestion(k);
  }
}
