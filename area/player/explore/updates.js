// What happens to the Explore view after its data has come: the run grows, and news of its ghost arrives.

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

  /** The view has loaded a run. */
  begin() {
    this.channel?.receive();
    this.show();
  }

  /** @param {Sent.News} news */
  question(news) {
    const { run } = this.view;
    if (!run || !(run.isGrowing || run.lacksRest || news.isPending || news.isComputing)) return null;
    const held = run.isGrowing ? run.frames.at(-1).index : run.lacksRest ? "picture" : null;
    return { name: run.live?.name ?? null, held };
  }

  /** @param {Sent.News} news */
  onNews(news) {
    this.news = news;
    if (this.view.run) this.show();
  }

  show() {
    const { view, news } = this;
    view.root.toggleAttribute("data-computing", view.run.isGrowing || view.run.lacksRest || Boolean(news.isComputing));
    view.exports.node.inert = view.run.lacksRest;
    view.exports.offerWholeRun(!view.run.isGrowing);
    view.changes.show(view.run, news.steering ?? []);
    view.ghost.show(news.ghost ?? null);
    view.showTimeline();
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
    view.curves = view.status.curves = curves;
    view.status.show(view.frame);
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
    view.status.curves = part.curves;
    view.showNote();
    problem.ranges = part.ranges;
    if (isRedrawn) view.frame = null;
    if (isReframed) view.rebuild();
    transport.rescale(run.budget);
    this.place(isRedrawn);
    view.status.show(view.frame);
  }

  /** Gives the transport the run's stops. The scene is drawn if its generation has changed, or if `isRedrawn`. */
  place(isRedrawn = true) {
    const { run, transport, inside } = this.view;
    if (transport.playing) this.awaited = null;
    const { awaited } = this;
    const indices = run.frames.map((frame) => frame.index);
    const isReached = awaited && (!run.isGrowing || indices.at(-1) >= awaited.generation);
    if (awaited) transport.share = isReached ? run.stops[lastAtMost(indices, awaited.generation)] / run.budget : 1;
    transport.load(run.stops, run.updates, {
      holds: run.holds,
      budget: run.budget,
      isGrowing: run.isGrowing,
      isRedrawn,
    });
    if (!run.isGrowing) this.awaited = null;
    if (isReached && awaited.step !== null) inside.open(awaited.step - 1);
  }

  destroy() {
    this.channel?.destroy();
  }
}
