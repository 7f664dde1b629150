// What the viewer chose to see. It lives in the link's fragment.

import { Brush } from "../drawing/brush.js";
import { fragmentOf, openingFragment, scatterOf, writeFragment } from "../fragment.js";

const HIDEABLE = ["solutions", "front", "misses", "surfaces"];

export class CompareOptions {
  constructor(host = {}) {
    const fragment = openingFragment(host);
    this.isNested = Boolean(host.isNested);
    this.camera = fragment.get("camera");
    const list = (name) => fragment.get(name)?.split(".") ?? [];
    this.layout =
      ["overlaid", "difference", "references"].find((layout) => layout === fragment.get("layout")) ?? "side";
    this.pair = /^\d\.\d$/.test(fragment.get("pair")) ? list("pair").map((k) => Number(k) - 1) : null;
    // The places of the contenders that are left out of the overlay.
    this.muted = new Set(list("without").flatMap((k) => (/^[1-9]$/.test(k) ? [Number(k) - 1] : [])));
    this.brush = new Brush(fragment.get("brush") ?? "");
    this.hidden = new Set(list("hide").filter((id) => HIDEABLE.includes(id)));
    this.scatter = /^\d+(\.\d+)+$/.test(fragment.get("axes")) ? list("axes").map((k) => Number(k) - 1) : null;
    this.curve = fragment.get("curve") === "HV" ? "HV" : "IGD";
    this.evaluations = /^\d{1,9}$/.test(fragment.get("at")) ? Number(fragment.get("at")) : null; // null is the end
  }

  shown(count) {
    return scatterOf(this.scatter, count);
  }

  /** The places of the two contenders whose difference is shown: the first two, if the chosen are not both there. */
  pairAmong(count) {
    const valid = this.pair?.every((k) => k >= 0 && k < count) && this.pair[0] !== this.pair[1];
    return valid ? this.pair : [0, 1];
  }

  /** Keeps the same contenders hidden when the list of their names changes from `before` to `after`. */
  followNames(before, after) {
    const places = [...this.muted].map((place) => after.indexOf(before[place]));
    this.muted = new Set(places.filter((place) => place >= 0));
  }

  get fragment() {
    const parts = {
      at: this.evaluations,
      layout: this.layout === "side" ? null : this.layout,
      pair: this.pair?.map((k) => k + 1).join("."),
      without: Array.from(this.muted, (k) => k + 1).join("."),
      hide: [...this.hidden].join("."),
      axes: this.scatter?.map((k) => k + 1).join("."),
      brush: String(this.brush),
      curve: this.curve === "IGD" ? null : this.curve,
      camera: this.camera,
    };
    return fragmentOf(parts);
  }

  save() {
    if (!this.isNested) writeFragment(this.fragment);
  }
}
