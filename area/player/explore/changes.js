// Changing settings from the generation on screen (dashboard/explore/steering.py), and the changes made so far.

import { element, icon, iconButton } from "../dom.js";
import { formatCount } from "../numbers.js";
import { ChangeForm } from "./change-form.js";
import { closeMenu, closeWhenLeft } from "./menu.js";

// A longer list is folded, or it would squeeze the scene.
const MOST_LISTED = 5;

export class Changes {
  isUnfolded = false;
  list = element("ul", { class: "ap-changes", "aria-label": "Changes in mid-run" });
  form = new ChangeForm((event) => this.apply(event.detail > 0));

  /** @param {ExploreView} view */
  constructor(view) {
    this.view = view;
    const title = "Change settings from this generation on, and keep the past";
    const onclick = () => {
      view.transport.restAtExactly(view.frame.evaluations, false);
      this.form.draft = {};
      this.fill();
    };
    this.button = element("summary", { role: "button", title, "aria-label": "Change from here", onclick });
    this.button.append(icon("branch"), "Change");
    this.menu = element("details", { class: "ap-menu ap-change", hidden: "" }, this.button, this.form.node);
    closeWhenLeft(this.menu, view.root);
    view.root.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !this.menu.open) return;
      // On the Change button, or on an option that is not chosen yet, Enter presses that.
      if (event.target instanceof Element && event.target.matches("summary, [aria-pressed=false]")) return;
      event.preventDefault();
      this.apply();
    });
  }

  /**
   * Without `settings`, as for a saved run or an exported one, the changes are only listed.
   * @param {Run} run
   * @param {Sent.Changeable[]} settings
   */
  show(run, settings) {
    this.menu.hidden = settings.length === 0;
    const offered = JSON.stringify(settings);
    if (offered !== this.offered) this.form.load(settings);
    this.offered = offered;

    const state = JSON.stringify([run.changes, this.menu.hidden]);
    if (state === this.shown) return;
    this.shown = state;
    const hadFocus = this.list.contains(document.activeElement);
    this.listChanges(run.changes);
    if (hadFocus) this.button.focus({ preventScroll: true });
  }

  /** @param {Sent.Run["changes"]} changes */
  listChanges(changes) {
    const items = changes.map(({ generation, words }) => {
      const undo = iconButton("close", `Undo ${words}`, () => this.view.act({ kind: "undo", generation }));
      return element("li", {}, icon("branch"), words, !this.menu.hidden && undo);
    });
    this.list.replaceChildren(...items);
    if (items.length <= MOST_LISTED) return;
    const toggle = element("button", { type: "button", onclick: () => unfold(!this.isUnfolded) });
    const unfold = (isUnfolded) => {
      this.isUnfolded = isUnfolded;
      for (const item of items.slice(MOST_LISTED - 1)) item.hidden = !isUnfolded;
      toggle.textContent = isUnfolded ? "Show fewer" : `Show all ${formatCount(items.length)}`;
    };
    unfold(this.isUnfolded);
    this.list.append(element("li", { class: "ap-fold" }, toggle));
  }

  follow() {
    if (this.menu.open) this.fill();
  }

  fill() {
    this.form.generation = this.view.frame.index;
    this.form.refresh();
  }

  apply(wasClicked = false) {
    const { generation, values } = this.form;
    if (Object.keys(values).length === 0) return;
    closeMenu(this.menu);
    // After a click the player takes the focus, as from any button, so that Space plays the new run.
    if (wasClicked) this.view.root.focus({ preventScroll: true });
    this.view.act({ kind: "change", generation, values });
  }
}

/**
 * For a picture's caption.
 * @param {Run} run
 */
export function changesText({ changes }, most = Infinity) {
  const more = changes.length - most;
  return [...changes.slice(0, most).map(({ words }) => words), ...(more > 0 ? [`${more} more`] : [])].join("; ");
}
