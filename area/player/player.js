// The root of a player: it unpacks data, and hands it to the view that the data names.
//
// A view is built with (root, host) and has load(data), setPalette(palette), destroy(), and `keys`, a map from a
// key to its action. `host.trigger(name, value)` asks the page to go elsewhere, such as to another lesson.
// `host.show(bytes)` gives the player other data, and `host.newPlayer(parent, host)` makes one inside the view.

import { CompareView } from "./compare/view.js";
import { element } from "./dom.js";
import { applyPalette, paletteFor } from "./drawing/palette.js";
import { ExploreView } from "./explore/view.js";
import { LessonView } from "./learn/view.js";
import { CourseView } from "./my-course/view.js";
import { sameBytes, unpack } from "./unpack.js";

const VIEWS = { compare: CompareView, course: CourseView, explore: ExploreView, lesson: LessonView };

// Controls that need the keys themselves.
const TYPING = "input, textarea, select, [contenteditable], [role=slider], [role=listbox], [role=menu], [role=dialog]";

export class Player {
  /** @type {{load(data: Sent.Payload): void, setPalette(palette): void, destroy(): void, keys: object}} */
  view;

  constructor(parent, host = {}) {
    this.host = Object.assign(host, {
      show: (bytes) => this.show(bytes),
      newPlayer: (inside, itsHost) => new Player(inside, itsHost),
    });
    this.root = parent.appendChild(element("div", { class: "area-player", tabindex: -1 }));
    // A lesson passes on the keys that a nested view may have.
    if (!host.isNested) document.addEventListener("keydown", this.onKey);
    // A clicked button gives up the focus, or Space would press it again rather than play.
    this.root.addEventListener("click", (event) => {
      if (event.detail && document.activeElement?.matches("button")) this.root.focus({ preventScroll: true });
    });
  }

  /** Shows `bytes` in the page's present theme. It does nothing about what has not changed. */
  show(bytes) {
    const palette = paletteFor(this.root);
    /** @type {Sent.Payload | null} */
    const data = sameBytes(this.bytes, bytes) ? null : unpack(bytes);
    if (data && !(this.view instanceof VIEWS[data.view])) {
      this.view?.destroy();
      this.root.replaceChildren();
      this.view = new VIEWS[data.view](this.root, this.host);
      this.palette = null;
    }
    if (palette !== this.palette) {
      applyPalette(this.root, palette);
      this.view.setPalette(palette);
    }
    this.bytes = bytes;
    this.palette = palette;
    if (!data) return;
    this.view.load(data);
    this.root.dataset.loads = Number(this.root.dataset.loads ?? 0) + 1;
  }

  onKey = (event) => {
    const { target } = event;
    const action = this.view?.keys[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    const typing = target.closest?.(TYPING) && !target.closest(".ap-timeline, .ap-stepper");
    // In a lecture, a slider or a list that has the focus keeps its arrows, and leaves a clicker's keys to the view.
    const isLectureControl = target.closest?.(".ap-sliders, :is(.ap-lesson, .ap-presenting) select");
    const passesBy = isLectureControl && !/^(Arrow|Home|End| $)/.test(event.key);
    const pressing = event.key === " " && target.closest?.("button, summary, a");
    if (!action || (typing && !passesBy) || pressing || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  };

  destroy() {
    document.removeEventListener("keydown", this.onKey);
    this.view?.destroy();
    this.root.remove();
  }
}
