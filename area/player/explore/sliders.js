// The sliders of a file or a slide (stored_sliders.py). Their runs came with it, and only one differs at a time.

import { element } from "../dom.js";

const ONE_AT_A_TIME = "Each stop was run beforehand, so one slider at a time differs from the first run.";

export class Sliders {
  moves = 0; // unzipping takes a moment, in which the viewer may move on

  /** @param {ExploreView} view */
  constructor(view) {
    this.view = view;
    /** @type {Sent.Slider[]} */
    this.all = view.host.sliders?.all ?? [];
    this.rows = this.all.map(({ symbol, label, help, stops }) => {
      const oninput = () => this.move(stops[Number(input.value)]);
      const input = element("input", { type: "range", max: stops.length - 1, "aria-label": label, oninput });
      const value = element("span");
      const node = element("label", { title: `${label}. ${help}` }, element("b", {}, symbol), input, value);
      return { input, value, node };
    });
    const parts = [...this.rows.map(({ node }) => node), this.all.length > 1 && element("p", {}, ONE_AT_A_TIME)];
    this.node = element("div", { class: "ap-sliders" }, ...parts);
    this.take(view.host.sliders?.stop ?? null);
  }

  /** @param {Sent.Stop | null} stop Null is the first run. */
  async move(stop) {
    const move = ++this.moves;
    this.place(stop);
    const bytes = await this.view.host.sliders.bytesOf(stop);
    if (move !== this.moves) return;
    this.take(stop);
    this.view.host.show(bytes);
  }

  /** @param {Sent.Stop | null} stop */
  take(stop) {
    this.stop = stop?.run ? stop : null;
    this.view.options.slider = this.stop?.key ?? null;
    this.place(stop);
  }

  /** @param {Sent.Stop | null} stop */
  place(stop) {
    this.all.forEach(({ stops }, k) => {
      const { input, value, node } = this.rows[k];
      const own = stops.includes(stop) ? stop : stops.find(({ run }) => !run);
      input.value = String(stops.indexOf(own));
      input.setAttribute("aria-valuetext", own.words);
      value.textContent = own.words;
      node.classList.toggle("ap-is-moved", Boolean(own.run));
    });
  }

  destroy() {
    this.moves++;
    this.node.remove();
  }
}
