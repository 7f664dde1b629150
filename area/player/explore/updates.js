// What happens to the Explore view after its data has come: the run grows, and its explanation and its ghost arrive.

import { Channel } from "../channel.js";
import { lastAtMost } from "../numbers.js";

export class Updates {
  /** @type {Sent.News} */
  news = {};
  /** The place that a link asked for, until the run has reached it for good or the viewer goes elsewhere. */
  awaited = null;

  /** @param {ExploreView} view */
  constructor(view) {
    this.view = view;
    // An exported file has no Python to ask.
    this.channel = view.host.standalone ? null : new Channel(this);
  }

  get isComputing() {
    const { run } = this.view;
    return run.isGrowing || run.lacksRest || Boolean(this.news.isComputing);
  }

  /**
   * The view has loaded a run, from a link that `hasPlace` or not. A file has its `explanation` with it.
   * @param {Sent.Explanation} [explanation]
   */
  begin(hasPlace, explanation) {
    this.hasPlace = hasPlace;
    // The name of the question for this run's explanation, until it is answered.
    this.explain = this.channel && `${Date.now()}.${Math.random()}`;
    if (explanation) this.addExplanation(explanation);
    this.channel?.receive();
    this.show();
  }

  /** @param {Sent.News} news */
  question(news) {
    const { run } = this.view;
    if (!run || !(run.isGrowing || run.lacksRest || news.isPending || news.isComputing || this.explain)) return null;
    const held = run.isGrowing ? run.frames.at(-1).index : run.lacksRest ? "picture" : null;
    return { name: run.live?.name ?? null, held, explain: held === null ? this.explain : null };
  }

  /** @param {Sent.News} news */
  onNews(news) {
    this.news = news;
    if (!this.view.run) return;
    if (this.explain && news.explaining?.asked === this.explain) this.hearOf(news.explaining);
    this.show();
  }

  /** @param {Sent.Explaining} explaining */
  hearOf({ explanation, refusal, share }) {
    if (explanation || refusal) this.explain = null;
    if (explanation) this.addExplanation(explanation);
    else this.view.findings.say(refusal ?? (share > 0 && `Looking back over the run: ${Math.floor(100 * share)}%`));
  }

  /** @param {Sent.Explanation} explanation */
  addExplanation(explanation) {
    const { view } = this;
    view.run.explanation = explanation;
    view.findings.load();
    view.toolbar.showAvailable(view.problem, view.run);
    view.curveSwitch.loadHistory();
    if (view.options.finding !== null) view.findings.openFromLink(this.hasPlace);
    if (view.visible.has("misses")) view.drawScene();
    view.point({});
  }

  show() {
    const { view, news } = this;
    view.root.toggleAttribute("data-computing", this.isComputing);
    view.root.toggleAttribute("data-explaining", Boolean(this.explain));
    view.root.toggleAttribute("data-steerable", Boolean(news.steering));
    view.side.drawing.pad.isEditable = Boolean(news.steering);
    view.exports.node.inert = view.run.lacksRest;
    view.exports.offerWholeRun(!view.run.isGrowing);
    view.changes.show(view.run, news.steering ?? []);
    view.ghost.show(news.ghost ?? view.sliders.stop?.ghost ?? null);
    view.curveSwitch.showTimeline();
    view.replay.resume();
    view.ancestry.resume();
  }

  grow(part) {
    if (this.view.run.lacksRest) this.complete(part);
    else this.addGenerations(part);
  }

  /** @param {Sent.Rest} rest */
  complete({ X, curves }) {
    const { view } = this;
    if (!X) return;
    view.run.solutions.X = X;
    view.run.lacksRest = false;
    view.curves = curves;
    view.curveSwitch.show(view.frame);
    if (view.options.variableBrush.isSet) view.rebuild();
    else view.point({});
  }

  /** @param {Sent.Part} part */
  addGenerations(part) {
    const { view } = this;
    const { run, problem, transport } = view;
    const born = [view.hovered, view.pinned].map((subject) => run.solutions.born[subject?.row]);
    const layersOf = () => String([run.hasArchive, run.hasReferences]);
    const hadLayers = layersOf();
    run.grow(part);
    // Rows are numbered anew when generations are dropped.
    [view.hovered, view.pinned] = [view.hovered, view.pinned].map((subject, k) => {
      if (subject?.row === undefined) return subject;
      return run.store.rowOfBorn.has(born[k]) ? { row: run.store.rowOfBorn.get(born[k]) } : null;
    });
    const isReframed = part.isLast || String(part.ranges) !== String(problem.ranges) || layersOf() !== hadLayers;
    const isRedrawn = isReframed || run.wasThinned;
    view.curves = part.curves;
    view.showNote();
    problem.ranges = part.ranges;
    if (isRedrawn) view.frame = null;
    if (isReframed) view.rebuild();
    transport.rescale(run.budget);
    this.place(isRedrawn);
    view.status.show(run, view.frame);
    view.curveSwitch.show(view.frame);
  }

  /** Gives the transport the run's stops. The scene is drawn if its generation has changed, or if `isRedrawn`. */
  place(isRedrawn = true) {
    const { run, transport, inside, replay } = this.view;
    if (transport.playing) this.awaited = null;
    const { awaited } = this;
    const { indices } = run;
    const isReached = awaited && (!run.isGrowing || indices.at(-1) >= awaited.generation);
    if (awaited) transport.share = isReached ? run.stops[lastAtMost(indices, awaited.generation)] / run.budget : 1;
    transport.load(run.stops, run.updates, {
      holds: run.holds,
      budget: run.budget,
      isGrowing: run.isGrowing,
      isRedrawn,
    });
    const enter = () => awaited.step !== null && inside.open(awaited.step - 1);
    if (isReached && !run.isGrowing) replay.goTo(awaited.generation, enter);
    else if (isReached && run.keptFrame(awaited.generation)) enter();
  }

  destroy() {
    this.channel?.destroy();
  }
}
