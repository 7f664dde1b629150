// The reference plane seen face on, with the archive's projection.

import { element } from "../dom.js";
import { fittedName } from "../drawing/fitting.js";
import { followPointer, pickNearest } from "../drawing/gestures.js";
import { Painter } from "../drawing/painter.js";
import { faceOnMarkers, flattening, projected, referenceStyle, scaled, simplexCorners } from "../drawing/references.js";
import { legendEntries } from "../drawing/swatch.js";
import { clamp, isDefined } from "../numbers.js";
import { targetMarks, updateMarks, updateSteps } from "./marks.js";
import { planePatch } from "./plane.js";
import { changeLegend } from "./rays.js";

const PLANE_PADDING = 14;
const MAX_HISTORY_ROWS = 24;

export class PlanePanel {
  /** @type {Sent.Frame | null} */
  frame = null;

  constructor({ onHover, onClick }) {
    this.painter = new Painter(element("canvas", { role: "img", "aria-label": "The reference plane, seen face on" }));
    this.title = element("h2");
    this.legend = element("div", { class: "ap-legend" });
    this.node = element(
      "section",
      { class: "ap-plane" },
      this.title,
      element("div", {}, this.painter.canvas),
      this.legend,
    );
    followPointer(this.painter.canvas, {
      hover: (position) => onHover(position && this.subjectAt(position)),
      click: (position) => onClick(this.subjectAt(position)),
    });
    this.resizes = new ResizeObserver(() => this.draw());
    this.resizes.observe(this.painter.canvas);
  }

  /**
   * @param {Sent.Problem} problem
   * @param {Run} run
   */
  load(problem, run, palette) {
    this.problem = problem;
    this.run = run;
    this.palette = palette;
    this.frame = null;
    this.count = problem.objectives.length;
    this.flat = flattening(this.count);
    this.corners = simplexCorners(this.count).map(projected);
    const patch = run.hasPlane ? planePatch(problem, run) : this.corners.map((corner) => scaled(corner, 1.1));
    // Flattened points spill over the corners on every side, so there the spokes reach beyond them all.
    const reach = this.count > 3 ? Math.max(...patch.map((point) => Math.hypot(...this.flat(point)))) : 1;
    this.tips = this.corners.map((corner) => scaled(corner, reach));
    const extent = (this.count > 3 ? this.tips.map((tip) => scaled(tip, 1.06)) : patch).map(this.flat);
    this.bounds = [0, 1].map((k) => [Math.min, Math.max].map((end) => end(...extent.map((point) => point[k]))));

    const what = run.hasPlane ? "Reference plane" : run.hasReferences ? "Reference directions" : "Spread of the front";
    this.title.textContent = what + (this.count > 3 ? ", flattened" : "");
    this.archiveName = run.hasArchive ? "archive" : "nondominated";
    const archive = [this.archiveName, { kind: "markers", colour: palette.archive }];
    const onPlane = [
      ...["R0", "R1"].map((set) => [set, referenceStyle(set, palette)]),
      archive,
      ["added", { kind: "markers", colour: palette.R1, open: true }],
      ["removed", { kind: "markers", symbol: "x", colour: palette.muted }],
    ];
    const original = run.hasReferences ? [["original", referenceStyle("R0", palette)]] : [];
    this.entries = run.hasPlane ? onPlane : [archive, ...original, ...changeLegend(run, palette)];
    this.legend.replaceChildren(...legendEntries(this.entries));
  }

  /** @param {Sent.Frame} frame */
  archive(frame) {
    const { run } = this;
    return Array.from(frame.archive, (row) => run.geometry.solutionFaceOn(frame.aims, run.objectives(row))).filter(
      isDefined,
    );
  }

  /**
   * `time` runs from 0 to 1 while the frame's update is animated.
   * @param {Sent.Frame} frame
   */
  show(frame, time, member, isHushed) {
    if (frame !== this.frame) this.projection = this.archive(frame);
    this.frame = frame;
    this.time = time;
    this.member = member;
    this.isHushed = isHushed;
    this.draw();
  }

  draw() {
    if (!this.frame) return;
    this.painter.begin();
    this.paint();
  }

  /**
   * For a Snapshot, which paints `frame` with its own painter and at its own size.
   * @param {Sent.Frame} frame
   */
  picture(frame, isHushed) {
    const state = { frame, isHushed, time: 1, member: undefined, projection: this.archive(frame) };
    const paint = (painter) => Object.assign(Object.create(this), state, { painter }).paint();
    return { title: this.title.textContent, legend: this.entries, paint };
  }

  paint() {
    const { frame, palette } = this;
    const room = Math.min(this.painter.width, 1.15 * this.painter.height);
    const size = clamp((0.2 * room) / Math.sqrt(frame.population.length), 2, 11) * (this.count === 3 ? 1 : 0.75);
    const on = (row) => (vectors, style) => ({
      ...style,
      kind: "markers",
      points: vectors.map((vector) => this.toScreen(vector, row)),
    });
    const current = on(frame.phase ?? "R0");
    const [{ aims }, { geometry }] = [frame, this.run];
    const faceOn = (references, style) =>
      current(
        references.map((row) => geometry.referenceFaceOn(aims, row)),
        style,
      );
    const archive = on("archive")(this.projection, { colour: palette.archive, size: 0.62 * size + 0.5, opacity: 0.85 });
    this.painter.paint([
      ...(this.count === 2 ? this.lineScenery() : this.planeScenery()),
      ...(frame.phase ? [archive, ...this.referenceSets(size, on)] : []),
      // A solution lies right on its direction, which would hide it.
      ...(frame.phase ? [] : [...(aims ? faceOnMarkers(aims, geometry, palette, size, current) : []), archive]),
      ...(this.isHushed ? [] : updateMarks(frame, this.time, palette, size, faceOn)),
      ...targetMarks(frame, this.member, palette, size, current),
    ]);
  }

  /** The set in use, bright, and the one that waits, faint. They cross-fade when a phase starts. */
  referenceSets(size, on) {
    const { frame, palette } = this;
    const { switched, arrived } = updateSteps(this.time);
    const brightness = (phase) => {
      const [was, is] = [frame.previous?.phase ?? frame.phase, frame.phase].map((shown) => (shown === phase ? 1 : 0.2));
      return was + (is - was) * switched;
    };
    const fresh = new Set(frame.added.rows.map(String));
    const isFresh = (target) => fresh.size > 0 && fresh.has(String(target));
    const adapted = frame.adapted === this.run.lattice && frame.phase === "R0" ? [] : frame.adapted.rows;
    const [fixedStyle, adaptedStyle] = ["R0", "R1"].map((phase) => ({
      ...referenceStyle(phase, palette),
      size,
      opacity: brightness(phase),
    }));
    const sets = [
      on("R0")(this.run.lattice.rows, fixedStyle),
      on("R1")(
        adapted.filter((target) => !isFresh(target)),
        adaptedStyle,
      ),
      on("R1")(adapted.filter(isFresh), { ...adaptedStyle, size: size * arrived }),
    ];
    return frame.phase === "R0" ? sets.reverse() : sets;
  }

  planeScenery() {
    const points = this.tips.map((tip) => this.toScreen(tip));
    const centre = this.toScreen(this.corners[0].map(() => 0));
    const outward = (/** @type {number[]} */ [x, y]) => {
      const length = Math.hypot(x - centre[0], y - centre[1]);
      return [x + (14 * (x - centre[0])) / length, y + (14 * (y - centre[1])) / length + (y > centre[1] + 1 ? 4 : 0)];
    };
    const paths = this.count > 3 ? points.map((point) => [centre, point]) : [[...points, points[0]]];
    return [
      { kind: "lines", paths, colour: this.palette.grid, width: 1 },
      { kind: "labels", points: points.map(outward), texts: this.cornerNames(12), colour: this.palette.muted },
    ];
  }

  /** The objectives' names, short enough not to meet. */
  cornerNames(size, prefix = "") {
    const room = (0.9 * this.painter.width) / (this.count > 3 ? 3 : 2);
    return this.problem.objectives.map((name) => fittedName(this.painter, prefix + name, room, size));
  }

  /** With two objectives the plane is a line. Each set gets its own row, over the history of R1. */
  lineScenery() {
    const { palette, frame, run } = this;
    const rows = run.hasPlane ? ["archive", "R0", "R1"] : ["archive", ...(run.hasReferences ? ["R0"] : [])];
    const names = { archive: this.archiveName, R0: run.hasPlane ? "R0" : "directions", R1: "R1" };
    const ends = rows.map((row) => [1, 0].map((k) => this.toScreen(this.corners[k], row)));
    const label = (points, texts, align) => ({ kind: "labels", points, texts, align, colour: palette.muted, size: 11 });
    const best = this.cornerNames(11, "best ");
    const updates = run.frames.filter((other) => other.isUpdate);
    const kept = updates.filter((_, index) => index % Math.ceil(updates.length / MAX_HISTORY_ROWS) === 0);
    const top = this.rowHeight("history");
    const pitch = (this.painter.height - top - 16) / Math.max(kept.length, 6);
    const ticks = kept.flatMap((update, index) => {
      const rows = update.index <= frame.index ? update.aims.references.rows : [];
      const across = rows.map((row) => this.toScreen(run.geometry.referenceFaceOn(update.aims, row))[0]);
      return across.map((x) => [
        [x, top + index * pitch],
        [x, top + (index + 0.75) * pitch],
      ]);
    });
    return [
      { kind: "lines", paths: ends, colour: palette.grid, width: 1 },
      label(
        ends.map(([[, y]]) => [4, Math.max(y - 14, 6)]),
        rows.map((row) => names[row]),
        "left",
      ),
      label(
        kept.length ? [[4, top - 10]] : [],
        [`${run.hasPlane ? "R1" : "directions"} after each update, downwards`],
        "left",
      ),
      { kind: "lines", paths: ticks, colour: palette.R1, width: 1, opacity: 0.8 },
      label([[4, this.painter.height - 7]], [best[0]], "left"),
      label([[this.painter.width - 4, this.painter.height - 7]], [best[1]], "right"),
    ];
  }

  rowHeight(row) {
    return this.painter.height * { archive: 0.1, R0: 0.24, R1: 0.38, history: 0.53 }[row];
  }

  toScreen(vector, row = "R1") {
    const { width, height } = this.painter;
    const [x, y] = this.flat(vector);
    const [[left, right], [top, bottom]] = this.bounds;
    const across = (width - 2 * PLANE_PADDING) / (right - left);
    if (this.count === 2) return [width / 2 + across * (x - (left + right) / 2), this.rowHeight(row)];
    const scale = Math.min(across, (height - 2 * PLANE_PADDING - 4) / (bottom - top));
    return [width / 2 + scale * (x - (left + right) / 2), height / 2 + scale * (y - (top + bottom) / 2)];
  }

  subjectAt(position) {
    if (!this.frame?.phase) return null;
    const toScreen = (target) => this.toScreen(target, this.frame.phase);
    const found = pickNearest([{ points: this.frame.aims.references.rows }], toScreen, position);
    this.painter.canvas.style.cursor = found ? "pointer" : "";
    return found && { member: found.index };
  }

  destroy() {
    this.resizes.disconnect();
  }
}
