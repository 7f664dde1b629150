// What happens to the Compare view while its runs go on (dashboard/compare/stream.py): their fronts arrive.

import { Channel } from "../channel.js";

export class LiveFronts {
  /** @param {CompareView} view */
  constructor(view) {
    this.view = view;
    this.channel = view.host.standalone ? null : new Channel(this);
  }

  /** The algorithms come before the files among the contenders. */
  question() {
    const { contenders, data } = this.view;
    if (!data?.live) return null;
    const { name, epoch, frames } = data.live;
    return { name, held: [epoch, ...frames.map((_, place) => contenders[place].received)] };
  }

  /** @param {Sent.FrontsPart} part */
  grow({ layout, epoch, frames }) {
    const { view } = this;
    if (layout) view.load({ ...layout, live: { ...view.data.live, epoch, frames } });
    else view.grow(frames);
  }

  /** @param {Sent.News} news */
  onNews(news) {
    if (this.view.data?.live) this.view.scoreboard.showProgress(news.share ?? 0);
  }

  destroy() {
    this.channel?.destroy();
  }
}
