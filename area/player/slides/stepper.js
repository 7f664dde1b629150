// Back, Next, and a slider over all the slides.

import { element, icon } from "../dom.js";
import { USUAL_KEY_NAMES } from "../transport.js";

export class Stepper {
  /** Inside a slide, which has a Back and a Next of its own, the buttons are named by their `keyNames`. */
  constructor({ onStep, onSeek, keyNames = USUAL_KEY_NAMES }) {
    const isInner = keyNames !== USUAL_KEY_NAMES;
    const oninput = () => onSeek(Number(this.slider.value));
    this.slider = element("input", { type: "range", min: 0, "aria-label": "Step", oninput });
    this.counter = element("span");
    const back = { type: "button", title: `Back (${keyNames.back})`, onclick: () => onStep(-1) };
    const next = {
      type: "button",
      class: !isInner && "ap-primary",
      title: `Next (${keyNames.forward})`,
      onclick: () => onStep(1),
    };
    this.back = element("button", back, ...(isInner ? [`Step ${keyNames.back}`] : [icon("back"), "Back"]));
    this.next = element("button", next, ...(isInner ? [`Step ${keyNames.forward}`] : ["Next", icon("forward")]));
    this.node = element("div", { class: "ap-stepper" }, this.back, this.next, this.slider, this.counter);
  }

  /** Says where Back and Next lead. `next` is that button's label, or null if nothing follows. */
  offer({ canGoBack, next }) {
    this.back.disabled = !canGoBack;
    this.next.disabled = !next;
    this.next.firstChild.textContent = next ?? "The end";
  }

  show(step, count, label) {
    this.slider.max = String(count - 1);
    this.slider.value = step;
    this.slider.setAttribute("aria-valuetext", label);
    this.counter.textContent = label;
  }
}
