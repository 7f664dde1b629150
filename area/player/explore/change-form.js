// The form in the Change menu. What is chosen in it is only a draft, until Apply.

import { dropdown, element, segmented } from "../dom.js";
import { formatCount } from "../numbers.js";

const LEADING_SETTING = "reference_mode"; // it comes first, with a button for each option
const ARROW_STEPS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

export class ChangeForm {
  /** @type {{setting: Sent.Changeable, label: HTMLElement, control: HTMLElement}[]} */
  rows = [];
  /** @type {Record<string, string>} */
  draft = {};
  generation = 0;
  heading = element("h2");

  constructor(onApply) {
    this.applyButton = element("button", { type: "button", class: "ap-apply", onclick: onApply }, "Apply");
    // The player's own keys would move the run under the form.
    const onkeydown = (event) => ["Enter", "Escape"].includes(event.key) || event.stopPropagation();
    this.node = element("div", { role: "group", "aria-label": "Settings from here on", onkeydown });
  }

  /**
   * Builds the controls. The one that had the focus has it again.
   * @param {Sent.Changeable[]} settings
   */
  load(settings) {
    const focused = this.rows.find(({ control }) => control.contains(document.activeElement))?.setting.name;
    const applyHadFocus = document.activeElement === this.applyButton;
    this.rows = settings
      .toSorted((a, b) => Number(b.name === LEADING_SETTING) - Number(a.name === LEADING_SETTING))
      .map((setting) => this.row(setting));
    // Another run may no longer offer a value in the draft.
    for (const { name, options } of settings) {
      if (!options.some(({ value }) => value === this.draft[name])) delete this.draft[name];
    }
    const parts = this.rows.flatMap(({ label, control }) => [label, control]);
    this.node.replaceChildren(this.heading, ...parts, this.applyButton);
    this.refresh();
    const control = this.rows.find(({ setting }) => setting.name === focused)?.control;
    const heir = applyHadFocus ? this.applyButton : (control?.querySelector("[aria-pressed=true]") ?? control);
    if (heir instanceof HTMLElement) heir.focus();
  }

  /** @param {Sent.Changeable} setting */
  row(setting) {
    const { name, symbol, label, help, options } = setting;
    const choose = (value) => {
      this.draft[name] = value;
      this.refresh();
    };
    const control = (name === LEADING_SETTING ? segmented : dropdown)(label, options, null, choose);
    if (name === LEADING_SETTING) control.addEventListener("keydown", pressNeighbour);
    const words = element("span", { title: help }, symbol ? element("strong", {}, `${symbol} `) : null, label);
    return { setting, label: words, control };
  }

  /**
   * The value that the run has at the form's generation. Generation 0 is the random start, so a change there counts
   * from 1.
   * @param {Sent.Changeable} setting
   */
  valueInRun({ eras }) {
    return eras.findLast(([from]) => from <= Math.max(this.generation, 1))[1];
  }

  /** @param {Sent.Changeable} setting */
  valueInForm(setting) {
    return this.draft[setting.name] ?? this.valueInRun(setting);
  }

  /**
   * Whether the other values in the form leave `setting` without effect.
   * @param {Sent.Changeable} setting
   */
  isIdle({ idleWith }) {
    const others = this.rows.map((row) => row.setting).filter(({ name }) => name in idleWith);
    return others.length > 0 && others.every((other) => this.valueInForm(other) === idleWith[other.name]);
  }

  /** What Apply would change, by name. */
  get values() {
    const changed = this.rows
      .map((row) => row.setting)
      .filter((setting) => !this.isIdle(setting) && this.valueInForm(setting) !== this.valueInRun(setting));
    return Object.fromEntries(changed.map((setting) => [setting.name, this.valueInForm(setting)]));
  }

  /** Updates the controls in place, so that they keep the focus. */
  refresh() {
    const { values } = this;
    this.heading.textContent = `From generation ${formatCount(this.generation)} on`;
    for (const { setting, label, control } of this.rows) {
      const chosen = setting.options.findIndex(({ value }) => value === this.valueInForm(setting));
      if (control instanceof HTMLSelectElement) control.selectedIndex = chosen;
      else
        for (const [k, button] of [...control.children].entries())
          button.setAttribute("aria-pressed", String(k === chosen));
      label.hidden = control.hidden = this.isIdle(setting);
      label.classList.toggle("ap-changed", setting.name in values);
    }
    this.applyButton.disabled = Object.keys(values).length === 0;
  }
}

/** Arrow keys move along a row of buttons, as they do along a list. */
function pressNeighbour(event) {
  if (!(event.key in ARROW_STEPS)) return;
  event.preventDefault();
  const buttons = [...event.currentTarget.children];
  const next = buttons[buttons.indexOf(event.target) + ARROW_STEPS[event.key]];
  next?.focus();
  next?.click();
}
