// Reference directions in the main scene: rays from the ideal point, links to their members, and their changes.

import { referenceGroups, referenceStyle, UNUSED_OPACITY } from "../drawing/references.js";
import { between, clamp, isDefined } from "../numbers.js";
import { updateMarks, updateSteps } from "./marks.js";

/**
 * @param {Run} run
 * @returns {[string, object][]}
 */
export function changeLegend(run, palette) {
  if (!run.hasSwaps) return [];
  return [
    ["added", referenceStyle("R1", palette)],
    ["just added", { kind: "markers", colour: palette.R1, open: true }],
    ["removed", { kind: "markers", symbol: "x", colour: palette.muted }],
  ];
}

export class Rays {
  /** @param {import("./layers.js").RunLayers} layers */
  constructor({ run, space, palette }) {
    this.run = run;
    this.space = space;
    this.geometry = space.widening ? run.geometry.widened(space.ranges) : run.geometry;
    this.palette = palette;
  }

  /** @param {Sent.Frame} frame */
  line(frame, reference) {
    return this.geometry.line(frame.aims, reference).map((end) => this.space.pulledIn(end));
  }

  /**
   * A direction that was added and has no member gets no line: RVEA* redraws dozens of them in every generation.
   * @param {Sent.Frame} frame
   */
  layers(frame, size) {
    const { space, palette } = this;
    const { aims } = frame;
    if (!aims || !isDefined(Array.from(aims.origin))) return [];
    const strength = clamp(30 / aims.references.length, 0.08, 0.5);
    return referenceGroups(aims).flatMap(({ id, set, isUsed, rows }) => {
      const lines = rows.map((row) => this.line(frame, aims.references.row(row)));
      const fade = isUsed ? 1 : UNUSED_OPACITY;
      const look = { ...referenceStyle(set, palette), size: (isUsed ? 0.75 : 0.55) * size, opacity: fade };
      const tips = space.layer(
        lines.map(([, tip]) => tip),
        { id: `references-${id}`, ...look, lineOpacity: strength * fade },
      );
      if (space.parallel || (set === "R1" && !isUsed)) return [tips];
      const paths = lines.map((line) => line.map(space.place));
      const opacity = strength * (isUsed ? 1 : 0.5);
      return [{ id: `rays-${id}`, kind: "lines", paths, colour: look.colour, width: 0.7, opacity }, tips];
    });
  }

  /**
   * The member, and the nearest point of its ray. Null if it has no ray.
   * @param {Sent.Frame} frame
   */
  link(frame, member) {
    const row = frame.aims?.targets?.[member] ?? -1;
    const objectives = this.run.objectives(frame.population[member]);
    if (row < 0 || !isDefined(objectives)) return null;
    const point = this.space.pulledIn(objectives);
    return [point, this.geometry.foot(this.line(frame, frame.aims.references.row(row)), point)];
  }

  /** @param {Sent.Frame} frame */
  links(frame, style) {
    const links = Array.from(frame.population, (_, member) => this.link(frame, member));
    return { ...style, paths: links.filter(Boolean).map((link) => link.map(this.space.place)) };
  }

  /**
   * Added rays grow from the ideal point, while removed ones fade.
   * @param {Sent.Frame} frame
   */
  changeMarks(frame, time, size) {
    const { space, palette } = this;
    const { arrived, left } = updateSteps(time);
    const tip = (reference) => this.line(frame, reference)[1];
    const lines = (references, share, look) => {
      const ends = references.rows.map((reference) => this.line(frame, reference));
      const paths = ends.map(([start, end]) => [start, between(start, end, share)].map(space.place));
      return { kind: "lines", paths, width: 1.5, ...look };
    };
    const strength = clamp(12 / (frame.added.length || 1), 0.2, 0.9);
    return [
      lines(frame.removed, 1, { colour: palette.muted, opacity: strength * (1 - left) }),
      lines(frame.added, arrived, { colour: palette.R1, opacity: strength * (1 - left) }),
      ...updateMarks(frame, time, palette, size, (references, style) => space.layer(references.map(tip), style)),
    ];
  }

  /**
   * The ray of `member`, and its link.
   * @param {Sent.Frame} frame
   */
  selection(frame, member) {
    const { space, palette } = this;
    const link = space.parallel ? null : this.link(frame, member);
    if (!link) return [];
    const ray = this.line(frame, frame.aims.references.row(frame.aims.targets[member]));
    const paths = [ray, link].map((path) => path.map(space.place));
    return [{ id: "chosen-ray", kind: "lines", paths, colour: palette.ink, width: 1.6 }];
  }
}
