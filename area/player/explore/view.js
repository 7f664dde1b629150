// The Explore view: one run in a scene, beside its reference plane, over a transport.

import { element, prefersStillness } from "../dom.js";
import { Camera } from "../drawing/camera.js";
import { Scene } from "../drawing/scene.js";
import { Space } from "../drawing/space.js";
import { FRAGMENT_REFRESH_MILLISECONDS } from "../fragment.js";
import { addToMyCourse } from "../my-course/keeping.js";
import { Presenter } from "../presenter.js";
import { Run } from "../run.js";
import { Timeline } from "../timeline.js";
import { Transport } from "../transport.js";
import { Ancestry } from "./ancestry.js";
import { Changes } from "./changes.js";
import { CurveSwitch } from "./curves.js";
import { Exports } from "./exports.js";
import { Findings } from "./findings.js";
import { Following } from "./following.js";
import { Ghost } from "./ghost.js";
import { Inside } from "./inside.js";
import { Inspector } from "./inspector.js";
import { RunLayers } from "./layers.js";
import { arrivalMarks, frontLocator, planeLabel, preferenceMarks, selectionMarks, updateMarks } from "./marks.js";
import { ViewOptions } from "./options.js";
import { planePatch } from "./plane.js";
import { Replay } from "./replay.js";
import { SidePanel } from "./side-panel.js";
import { Sliders } from "./sliders.js";
import { Status } from "./status.js";
import { layerStyles, togglesOf } from "./styles.js";
import { Toolbar, whyUnavailable } from "./toolbar.js";
import { Updates } from "./updates.js";

const NO_GHOST_ON_A_SLIDE = "It lacks the dashed curve. A slide with sliders shows one when a slider is moved.";
// Nearer to face on than the usual view, so that the drawing can be recognised.
const TOWARDS_A_DRAWING = { azimuth: -0.08, elevation: 0.38 };

export class ExploreView {
  camera = new Camera();
  time = 1; // of the present frame's animation, from 0 to 1
  hovered = null;
  pinned = null;

  constructor(root, host) {
    this.root = root;
    this.host = host;
    this.options = new ViewOptions(host);
    const pointing = {
      onHover: (subject) => this.point({ hovered: subject }),
      onClick: (subject) => this.point({ pinned: subject }),
    };
    this.scene = new Scene(this.camera, pointing);
    this.side = new SidePanel(this.options, pointing, {
      onSwitch: () => this.point({}),
      marksOn: (frame, space) => this.explainingMarks(frame, space, ({ X }) => X.rows, this.palette),
      onDrawn: (cells) => this.act({ kind: "draw", cells }),
    });
    this.toolbar = new Toolbar(this.options, { onLayers: () => this.drawBoth(), onSpace: () => this.rebuild() });
    for (const brush of this.brushes) brush.watchers.add(() => this.drawBoth());
    // A stroke needs the processor, and its run will start afresh.
    const { pad } = this.side.drawing;
    pad.node.addEventListener("pointerdown", () => pad.stroke && this.transport.setPlaying(false));
    this.status = new Status();
    this.timeline = new Timeline((evaluations) => this.transport.seek(evaluations));
    this.transport = new Transport({
      onMove: (evaluations, milliseconds) => this.moveTo(evaluations, milliseconds),
      onStep: (by) => this.replay.step(by),
      keyNames: host.keyNames,
      onRest: () => {
        this.updates.awaited = null;
        if (this.frame?.isUpdate) this.drawMarks();
      },
    });
    this.note = element("span");

    this.updates = new Updates(this);
    this.channel = this.updates.channel;
    this.presenter = new Presenter(root);
    this.exports = new Exports(this);
    this.inside = new Inside(this);
    this.changes = new Changes(this);
    this.replay = new Replay(this);
    this.following = new Following(this);
    this.findings = new Findings(this);
    this.ancestry = new Ancestry(this);
    this.curveSwitch = new CurveSwitch(this);
    this.inspector = new Inspector(this);
    this.sliders = new Sliders(this);
    this.ghost = new Ghost((action) => this.act(action), Boolean(this.channel));
    this.status.actions.append(this.changes.menu, this.inside.enterButton, this.exports.node);
    this.toolbar.actions.append(this.presenter.button());
    this.scene.node.append(this.toolbar.choices, element("div", { class: "ap-run-note" }, this.replay.node, this.note));
    this.scene.tools.prepend(this.following.button);
    this.timeline.node.append(this.curveSwitch.key);
    root.classList.add("ap-explore");
    root.classList.toggle("ap-has-sliders", Boolean(host.sliders));
    if (host.sliders) host.sliderPlace?.append(this.sliders.node);
    root.append(
      this.toolbar.node,
      this.scene.node,
      element("div", { class: "ap-side" }, this.side.node, this.inspector.node),
      this.status.node,
      host.sliders && !host.sliderPlace ? this.sliders.node : "",
      element("div", { class: "ap-history" }, this.changes.list, this.ghost.node),
      element(
        "div",
        { class: "ap-deck" },
        element("div", {}, this.curveSwitch.node, this.transport.node),
        this.timeline.node,
      ),
      this.inside.node,
    );
    this.fragmentCheck = setInterval(() => this.saveOptions(), FRAGMENT_REFRESH_MILLISECONDS);
  }

  get brushes() {
    return [this.options.brush, this.options.variableBrush];
  }

  get keys() {
    if (this.inside.isOpen) return this.presenter.withKeys(this.inside.keys);
    const letGo = () => {
      if (this.pinned) this.point({ pinned: null });
      else if (this.findings.shown) this.findings.close();
      else for (const brush of this.brushes) brush.clear();
    };
    const nextMember = (by) => {
      const { length } = this.frame.population;
      this.point({ pinned: { member: ((this.chosen?.member ?? Math.min(-by, 0)) + by + length) % length } });
    };
    const own = { i: () => this.inside.open(), ",": () => nextMember(-1), ".": () => nextMember(1), Escape: letGo };
    return this.presenter.withKeys({ ...this.transport.keys, ...own });
  }

  setPalette(palette) {
    this.palette = palette;
    if (this.run) this.rebuild();
    this.inside.draw();
  }

  /** @param {Sent.Explore} data */
  load({ problem, run, curves, live, explanation = this.sliders.stop ? null : this.host.explanation }) {
    const first = !this.run;
    if (!first) {
      this.findings.close(false);
      this.ancestry.clear();
    }
    const isRedrawn = !first && problem.drawing && problem.drawing.cells !== this.problem.drawing?.cells;
    this.problem = problem;
    this.curves = curves;
    this.run = new Run(run, live);
    this.frame = null;
    this.hovered = null;
    // A member is a place in the population, which the next run has too; any other solution is gone.
    if (!(this.pinned?.member < this.run.frames[0].population.length)) this.pinned = null;
    this.camera.setHome(problem.drawing ? TOWARDS_A_DRAWING : new Camera().home);
    if (first) this.camera.read(this.options.camera);
    this.showNote();
    this.replay.load();
    this.findings.load();
    this.rebuild();

    const { generation, step } = this.options;
    const wasInside = this.inside.isOpen;
    this.updates.awaited = first && (generation ?? step) !== null ? { generation: generation ?? 0, step } : null;
    // The references go looking for a new drawing from the start.
    const plays = (first ? (generation ?? step) === null : isRedrawn && !wasInside) && !prefersStillness();
    if (plays) this.transport.share = 0;
    this.updates.place();
    if (plays) this.transport.play();
    if (wasInside && this.inside.canOpen) this.inside.open();
    else if (wasInside) this.inside.close();
    this.updates.begin(first && generation !== null, explanation);
  }

  /** Asks Python for another run, or for something about its ghost. In a file, a ghost can only be gone back to. */
  act({ kind, ...details }) {
    if (this.channel) this.channel.send(kind, details);
    else this.sliders.move(null);
  }

  /** The fragment of what is on screen this moment, even while the run plays. A line of ancestors needs Python. */
  get momentFragment() {
    this.saveOptions();
    const fragment = new URLSearchParams(this.options.fragment);
    fragment.set("generation", String(this.frame.index));
    fragment.delete("ancestors");
    return String(fragment);
  }

  addToMyCourse() {
    const remark = this.ghost.data ? NO_GHOST_ON_A_SLIDE : "";
    addToMyCourse(this.root, this.channel, this.momentFragment, remark);
  }

  /** On a phone, the card lies far below the scene. */
  revealScene() {
    this.scene.node.scrollIntoView({ block: "nearest" });
  }

  showNote() {
    const { stopped, note } = this.run.ending ?? {};
    // A page says it in a notice of its own.
    this.note.textContent = [this.host.standalone && stopped && `Stopped ${stopped}.`, note].filter(Boolean).join(" ");
  }

  /** Sets up everything that depends on the run, the space or the palette, but not on the generation. */
  rebuild() {
    const { problem, run, palette, options } = this;
    run.measureBy(problem);
    const patch = run.hasPlane && options.spaceFor(problem) === "normalised" ? planePatch(problem, run) : null;
    const { brush } = options;
    const count = problem.objectives.length;
    brush.measure(count > 3 ? count : 0, String([problem.name, problem.objectives, Boolean(patch)]));
    const space = new Space(problem, { shown: options.shown(count), patch, brush, linked: options.variableBrush });
    this.layers = new RunLayers(problem, run, space, palette);
    this.following.load(this.layers);
    this.markerSize = layerStyles(palette, null, run.frames[0].population.length).population.size;
    this.toolbar.load(problem, run, space, palette);
    this.side.load(this.layers);
    this.curveSwitch.load();
    if (this.frame) this.moveTo(this.frame.evaluations, 0);
  }

  /**
   * The scores of `frame`, as {name, value}.
   * @param {Sent.Frame} frame
   */
  scoresOf(frame) {
    const position = this.run.frames.indexOf(frame);
    return this.curves.map(({ name, values }) => ({ name, value: frame.scores?.[name] ?? values[position] }));
  }

  moveTo(evaluations, milliseconds) {
    const frame = this.run.frameAt(evaluations);
    if (frame !== this.frame && this.frame) this.replay.forget();
    this.frame = frame;
    Object.assign(this.root.dataset, { generation: frame.index, phase: frame.phase ?? "" });
    this.toolbar.showPhase(frame.phase);
    this.status.show(this.run, frame);
    this.curveSwitch.show(frame);
    this.timeline.moveTo(evaluations);
    this.changes.follow();
    this.inside.enterButton.hidden = !this.inside.canOpen;

    cancelAnimationFrame(this.animation);
    const animated =
      milliseconds > 0 && !prefersStillness() && (frame.isUpdate || frame.phase !== frame.previous?.phase);
    this.time = animated ? 0 : 1;
    this.drawBoth();
    if (animated) this.animate(performance.now(), milliseconds);
  }

  animate(start, milliseconds) {
    this.animation = requestAnimationFrame(() => {
      this.time = Math.min((performance.now() - start) / milliseconds, 1);
      this.drawMarks();
      if (this.time < 1) this.animate(start, milliseconds);
    });
  }

  get visible() {
    const { problem, run, layers } = this;
    const usable = togglesOf(run).filter((toggle) => !whyUnavailable(toggle, problem, run, layers.space));
    return new Set(usable.map(({ id }) => id).filter((id) => !this.options.hidden.has(id)));
  }

  drawBoth() {
    this.drawScene();
    this.point({});
  }

  drawScene() {
    const { frame, following, palette } = this;
    const layers = following.layersAt(frame);
    following.button.setAttribute("aria-pressed", String(following.isOn(frame)));
    this.scene.brushable = layers.space;
    const description = `${this.run.algorithm} on ${this.problem.name}, generation ${frame.index}`;
    this.toolbar.brushControl.show(layers.space);
    this.scene.show({
      ...this.build(frame, layers),
      axes: layers.space.axes,
      marks: this.sceneMarks(),
      palette,
      description,
    });
  }

  /**
   * @param {Sent.Frame} frame
   * @param {RunLayers} layers
   */
  build(frame, layers) {
    const built = layers.build(frame, this.visible, this.findings.partIn(frame));
    const concerned = this.findings.concernedIn(frame);
    return { ...built, note: [concerned && `Red rings: ${concerned.label}`, built.note].filter(Boolean).join(" · ") };
  }

  /**
   * The objectives of the solutions that a finding or a line of ancestors marks.
   * @param {Sent.Frame} frame
   */
  markedAt(frame) {
    return [this.findings.concernedIn(frame), this.ancestry.line].flatMap((marked) => marked?.F.rows ?? []);
  }

  /** @param {Parameters<Findings["marks"]>} where */
  explainingMarks(...where) {
    return [...this.findings.marks(...where), ...this.ancestry.marks(...where)];
  }

  /** @param {Sent.Frame} frame */
  sceneMarks(frame = this.frame, time = this.time, chosen = this.chosen, layers = this.following.layersAt(frame)) {
    const { markerSize } = this;
    const { space, palette } = layers;
    const marks = this.explainingMarks(frame, space, ({ F }) => F.rows.map((f) => layers.inSpace(frame, f)), palette);
    if (chosen) marks.push(...selectionMarks(frame, chosen, layers, markerSize));
    if (this.visible.has("front")) marks.unshift(...frontLocator(frame, layers));
    if (this.run.preference) marks.unshift(...preferenceMarks(layers));
    if (this.visible.has("plane")) marks.unshift(planeLabel(layers, frame.phase));
    if (space.parallel || !this.visible.has("references") || frame.update !== frame) return marks;
    if (layers.rays)
      return this.isHushed(frame) ? marks : [...layers.rays.changeMarks(frame, time, markerSize), ...marks];
    const update = updateMarks(frame, time, palette, markerSize, (vectors, style) => space.layer(vectors, style));
    return [...update, ...arrivalMarks(frame, time, layers, markerSize), ...marks];
  }

  /**
   * Changes that come in every generation are marked only at rest.
   * @param {Sent.Frame} frame
   */
  isHushed(frame) {
    return !frame.isHeld && (this.transport.playing || frame !== this.frame);
  }

  drawMarks() {
    this.scene.mark(this.sceneMarks());
    this.side.show(this.frame, this.time, this.chosen, this.visible, this.isHushed(this.frame));
  }

  /** The solution under the pointer, or else the one being followed, as {row, member}. */
  get chosen() {
    const subject = this.hovered ?? this.pinned;
    if (!subject) return null;
    const row = subject.row ?? this.frame.population[subject.member];
    const member = subject.member ?? this.frame.population.indexOf(row);
    return row === undefined ? null : { row, member: member < 0 ? undefined : member };
  }

  point(change) {
    Object.assign(this, change);
    if (!this.frame) return;
    if (this.ancestry.isLeft(this.pinned)) {
      this.ancestry.clear();
      this.drawScene();
    }
    this.inspector.show();
    this.drawMarks();
  }

  saveOptions() {
    if (!this.frame) return;
    const { awaited } = this.updates;
    this.options.generation = this.transport.playing
      ? null
      : (awaited?.generation ?? this.replay.wanted?.index ?? this.frame.index);
    this.options.step = this.inside.isOpen ? this.inside.step + 1 : (awaited?.step ?? null);
    this.options.camera = this.camera.text;
    this.options.save();
  }

  destroy() {
    clearInterval(this.fragmentCheck);
    cancelAnimationFrame(this.animation);
    for (const part of [this.transport, this.timeline, this.scene, this.side]) part.destroy();
    for (const part of [this.inside, this.presenter, this.updates, this.sliders]) part.destroy();
    this.root.classList.remove("ap-explore", "ap-has-sliders");
    for (const name of ["data-computing", "data-explaining", "data-steerable", "data-findings"])
      this.root.removeAttribute(name);
  }
}
