// The Compare view: fronts in linked panels beside their scores, over one transport.

import { element, segmented } from "../dom.js";
import { BrushControl } from "../drawing/brushing.js";
import { Camera } from "../drawing/camera.js";
import { Space } from "../drawing/space.js";
import { FRAGMENT_REFRESH_MILLISECONDS } from "../fragment.js";
import { addToMyCourse } from "../my-course/keeping.js";
import { formatCount } from "../numbers.js";
import { Timeline } from "../timeline.js";
import { Transport } from "../transport.js";
import { Contender } from "./contender.js";
import { homeDirection, tightAxes } from "./framing.js";
import { LiveFronts } from "./live.js";
import { CompareOptions } from "./options.js";
import { bestColumns, ComparePanel, contenderLabel } from "./panel.js";
import { Pictures } from "./pictures.js";
import { Scoreboard } from "./scoreboard.js";
import { compareControls } from "./toolbar.js";

const COMPARE_CURVES = [
  { value: "IGD", label: "IGD", hint: "Mean distance from the front to the nearest solution. Logarithmic axis." },
  { value: "HV", label: "HV", hint: "Hypervolume, in the table's box. Estimated above 4 objectives." },
];

export class CompareView {
  camera = new Camera();
  /** @type {Contender[]} */
  contenders = [];
  /** @type {ComparePanel[]} */
  panels = [];

  constructor(root, host) {
    this.root = root;
    this.host = host;
    this.options = new CompareOptions(host);
    this.toolbar = element("div", { class: "ap-toolbar" });
    this.grid = element("div", { class: "ap-panels" });
    this.scoreboard = new Scoreboard(host.standalone ? null : (kind) => this.live.channel.send(kind));
    this.brushControl = new BrushControl(this.options.brush);
    this.options.brush.watchers.add(() => this.moveTo(this.evaluations));
    this.counter = element("span", { class: "ap-evaluations" });
    this.timeline = new Timeline((evaluations) => this.transport.seek(evaluations));
    this.transport = new Transport({ onMove: (evaluations) => this.moveTo(evaluations), keyNames: host.keyNames });
    this.transport.updateButton.remove();
    this.transport.share = 1;
    const curves = segmented("Curve", COMPARE_CURVES, this.options.curve, (curve) => {
      this.options.curve = curve;
      this.showCurves();
      this.moveTo(this.evaluations);
    });
    const controls = element("div", {}, element("div", { class: "ap-row" }, curves, this.counter), this.transport.node);
    this.deck = element("div", { class: "ap-deck" }, controls, this.timeline.node);
    root.classList.add("ap-compare");
    root.append(this.toolbar, this.grid, this.scoreboard.node, this.deck);
    this.resizes = new ResizeObserver(() => requestAnimationFrame(() => this.arrange()));
    this.resizes.observe(this.grid);
    this.live = new LiveFronts(this);
    this.fragmentCheck = setInterval(() => this.saveOptions(), FRAGMENT_REFRESH_MILLISECONDS);
  }

  get keys() {
    const { brush } = this.options;
    return { ...(this.deck.hidden ? {} : this.transport.keys), ...(brush.isSet && { Escape: () => brush.clear() }) };
  }

  /** The one that was chosen, if the data allows it. */
  get layout() {
    const { layout } = this.options;
    return this.offers(layout) ? layout : "side";
  }

  offers(layout) {
    if (layout === "references") return this.contenders.some(({ aims }) => aims.some(Boolean));
    return layout !== "difference" || Boolean(this.data.attainment);
  }

  setPalette(palette) {
    this.palette = palette;
    if (this.data) this.redraw();
  }

  /** @param {Sent.Compare} data */
  load(data) {
    const first = !this.data;
    if (this.data?.problem.objectives.length !== data.problem.objectives.length) this.camera.reset();
    const wasLive = Boolean(this.data?.live);
    const names = ({ contenders }) => contenders.map(({ name }) => name);
    this.options.followNames(names(this.data ?? data), names(data));
    this.data = data;
    this.contenders = data.contenders.map((contender) => new Contender(contender, data.reference));
    this.addFrames(data.live?.frames ?? []);
    this.root.toggleAttribute("data-computing", Boolean(data.live));
    this.rebuild();
    if (first) this.camera.read(this.options.camera);
    if (!data.live) this.live.channel?.receive();
    if (!this.plays) return this.moveTo(0);
    const { transport, options } = this;
    if (first && options.evaluations !== null) transport.share = options.evaluations / this.budget;
    else if (wasLive && transport.share < 1) transport.rescale(this.budget);
    transport.load(this.stops, [], { budget: this.budget, isGrowing: Boolean(data.live) });
    if (data.live) this.live.channel.receive();
  }

  /** @param {Sent.NewFrames[]} parts One for each algorithm. */
  addFrames(parts) {
    parts.forEach((part, place) => {
      this.contenders[place].grow(part);
    });
    // The longest run sets the pace, and the others show their last generation within as many evaluations.
    const lengths = (/** @type {Contender} */ { stops }) => [stops.at(-1) ?? 0, stops.length];
    const longer = (a, b) => lengths(b)[0] - lengths(a)[0] || lengths(b)[1] - lengths(a)[1];
    this.pacer = this.contenders.slice(0, parts.length || undefined).toSorted(longer)[0];
    this.stops = [...this.pacer.stops];
    this.plays = this.stops.length > 0;
    this.budget = this.data.live?.budget ?? this.stops.at(-1);
  }

  /** @param {Sent.NewFrames[]} parts */
  grow(parts) {
    const beginners = parts.some(({ stops }, place) => stops.length && !this.contenders[place].received);
    const hadReferences = this.offers("references");
    this.addFrames(parts);
    if (beginners || this.offers("references") !== hadReferences) this.rebuild();
    else this.showCurves();
    this.transport.load(this.stops, [], { budget: this.budget, isGrowing: true });
  }

  redraw() {
    this.rebuild();
    this.moveTo(this.evaluations);
  }

  /** Sets up everything that depends on the data, the options or the palette, but not on the moment. */
  rebuild() {
    const { data, contenders, options, layout, palette, panels } = this;
    const { objectives } = data.problem;
    const { brush } = options;
    // How far a gap must be to glow is known only from the final fronts.
    const hidden = data.live ? new Set([...options.hidden, "misses"]) : options.hidden;
    // The difference is of finished runs.
    this.deck.hidden = !this.plays || layout === "difference";
    if (this.deck.hidden) this.transport.pause();
    brush.measure(objectives.length > 3 ? objectives.length : 0, String([data.title, objectives]));
    this.space = new Space(data.problem, { shown: options.shown(objectives.length), brush });
    if (this.space.shown.length === 3) {
      this.space.axes = tightAxes(data, contenders, this.space);
      this.camera.setHome(homeDirection(data, this.space));
    }
    // Tall panels with equal scales would leave the thin shaded bands little room.
    if (layout === "difference") this.space.axes = { ...this.space.axes, equalScale: false };
    this.pictures = new Pictures(data, this.space, palette, { layout, hidden });
    const groups = this.groups();
    for (const panel of panels.splice(groups.length)) panel.destroy();
    while (panels.length < groups.length) {
      panels.push(new ComparePanel(this.camera));
      this.grid.append(panels.at(-1).node);
    }
    groups.forEach((group, index) => {
      panels[index].load(group, this.pictures, objectives);
    });
    if (layout === "overlaid")
      panels[0].names.replaceChildren(...contenders.map((contender, place) => this.muteButton(contender, place)));
    this.showControls();
    this.scoreboard.show(data, contenders, palette);
    this.arrange();
    this.showCurves();
  }

  /** The contenders of each panel. */
  groups() {
    const { contenders, layout } = this;
    if (this.pictures.isSideBySide) return contenders.map((contender) => [contender]);
    if (layout === "overlaid") return [contenders.filter((_, place) => !this.options.muted.has(place))];
    const pair = this.options.pairAmong(contenders.length).map((place) => contenders[place]);
    return [pair, pair.toReversed()];
  }

  /** The control that had the focus keeps it. */
  showControls() {
    const controls = () => /** @type {HTMLElement[]} */ ([...this.toolbar.querySelectorAll("button, select")]);
    const focused = controls().findIndex((control) => control.matches(":focus"));
    this.toolbar.replaceChildren(...compareControls(this));
    controls()[focused]?.focus();
  }

  /** @param {Contender} contender */
  muteButton(contender, place) {
    const { muted } = this.options;
    const onclick = () => {
      if (!muted.delete(place)) muted.add(place);
      this.redraw();
    };
    const attributes = { type: "button", class: "ap-toggle", "aria-pressed": String(!muted.has(place)) };
    return element("button", { ...attributes, onclick }, contenderLabel(contender, this.palette));
  }

  arrange() {
    const columns = bestColumns(this.panels.length, this.grid.clientWidth, this.grid.clientHeight);
    this.grid.style.setProperty("--columns", String(columns));
  }

  /** A file has no history, and is a dashed level line. */
  showCurves() {
    if (!this.plays) return;
    const { palette, options, budget } = this;
    const series = this.contenders.map((contender) => {
      const [values, colour] = [contender.curves[options.curve], contender.colour(palette)];
      if (contender.plays) return { stops: contender.stops, values, colour };
      return { stops: [0, budget], values: [values[0], values[0]], colour, dashed: true };
    });
    const edge = this.data.live ? this.stops.at(-1) : null;
    this.timeline.show({ budget, edge, series: series.reverse(), log: options.curve === "IGD", palette });
  }

  moveTo(evaluations) {
    this.evaluations = evaluations;
    const generation = this.pacer.generations[this.pacer.frameAt(evaluations)] ?? "";
    Object.assign(this.root.dataset, { evaluations, generation, phase: "" });
    this.brushControl.show(this.space);
    for (const panel of this.panels) panel.moveTo(evaluations, this.options.curve);
    if (!this.plays) return;
    this.counter.replaceChildren(element("b", {}, formatCount(evaluations)), " evaluations");
    this.timeline.moveTo(evaluations);
  }

  saveOptions() {
    if (!this.data) return;
    const resting = this.plays && !this.transport.playing && this.transport.share < 1 && this.evaluations < this.budget;
    const place = this.data.live ? Math.round(this.transport.share * this.budget) : this.evaluations;
    this.options.evaluations = resting ? place : null;
    this.options.camera = this.camera.text;
    this.options.save();
  }

  addToMyCourse() {
    this.transport.pause();
    this.saveOptions();
    addToMyCourse(this.root, this.live.channel, this.options.fragment);
  }

  destroy() {
    clearInterval(this.fragmentCheck);
    this.resizes.disconnect();
    for (const part of [this.transport, this.timeline, this.live, ...this.panels]) part.destroy();
    this.root.classList.remove("ap-compare");
    this.root.removeAttribute("data-computing");
  }
}
