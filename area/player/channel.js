// The player's end of its one channel to Python (dashboard/components/channel.py).

import { unpack } from "./unpack.js";

// Between an answer and the next question for news: while generations keep coming, and otherwise.
const NEWS_PAUSE_MILLISECONDS = { flowing: 100, idle: 400 };
const CHANNEL_PATIENCE_MILLISECONDS = 3000; // a rerun of the page can lose a message
const CHANNEL_TICK_MILLISECONDS = 50;

export class Channel {
  /** @type {Sent.Answer | null} */
  answer = null;
  /** @type {{message: {id: string, kind: string}, resolve(reply: Sent.Reply | null): void}[]} */
  outbox = [];
  newsDue = 0;
  silentUntil = 0;

  /**
   * `question(news)` gives what to ask, or nothing if no more is to come. `held` is what the player has of the work
   * that `name` names, and `grow` gets each part that follows on that.
   * @param {{
   *   question(news: Sent.News): {name: string | null, held: unknown, explain?: string | null} | null,
   *   grow(part): void,
   *   onNews(news: Sent.News): void,
   * }} listener
   */
  constructor(listener) {
    this.listener = listener;
    window.addEventListener("area-answer", this.receive);
    this.timer = setInterval(() => this.flush(), CHANNEL_TICK_MILLISECONDS);
  }

  /**
   * Resolves to the reply, which may hold a `refusal`; or to null, if it is cancelled.
   * @returns {Promise<Sent.Reply | null>}
   */
  send(kind, details = {}) {
    return new Promise((resolve) => {
      this.outbox.push({ message: { ...details, kind, id: `${Date.now()}.${Math.random()}` }, resolve });
      this.flush();
    });
  }

  /** Gives up the messages of one kind, or all. */
  cancel(kind) {
    const isCancelled = ({ message }) => (kind ?? message.kind) === message.kind;
    for (const { resolve } of this.outbox.filter(isCancelled)) resolve(null);
    this.outbox = this.outbox.filter((entry) => !isCancelled(entry));
  }

  /** Call it once there is a picture too, as the news may have come first. */
  receive = () => {
    if (!window.areaLine) return;
    /** @type {Sent.Answer} */
    const answer = unpack(window.areaLine.answer);
    const { news, reply } = answer;
    if (answer.serial !== this.answer?.serial) this.silentUntil = 0;
    this.answer = answer;
    this.newsDue = performance.now() + NEWS_PAUSE_MILLISECONDS[news.isFlowing ? "flowing" : "idle"];
    const asked = news.part && this.listener.question(news);
    if (asked && asked.name === news.part.name && String(asked.held) === String(news.part.held)) {
      this.listener.grow(news.part);
    }
    this.listener.onNews(news);
    if (reply && reply.id === this.outbox[0]?.message.id) this.outbox.shift().resolve(reply);
  };

  flush() {
    const now = performance.now();
    if (!this.answer || now < this.silentUntil) return;
    const question = now >= this.newsDue && this.listener.question(this.answer.news);
    const message = this.outbox[0]?.message ?? (question && { ...question, kind: "news" });
    if (!message || !window.areaLine?.isFree()) return;
    this.silentUntil = now + CHANNEL_PATIENCE_MILLISECONDS;
    window.areaLine.send({ ...message, serial: this.answer.serial });
  }

  destroy() {
    this.cancel();
    clearInterval(this.timer);
    window.removeEventListener("area-answer", this.receive);
  }
}
