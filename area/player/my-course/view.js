// My course: its editor, or else its slides, which the lesson view shows just as the course's file will.

import { Channel } from "../channel.js";
import { element } from "../dom.js";
import { markHistory, readFragment, writeFragment } from "../fragment.js";
import { CourseProgress } from "../learn/progress.js";
import { CourseWalk } from "../learn/walk.js";
import { CourseEditor } from "./editor.js";

const MOST_HELD_SLIDES = 6;

/** @param {Sent.Course} course */
const slugsOf = ({ slide }) => slide.map(({ lesson }, k) => lesson?.trim().toLowerCase() ?? `slide-${k + 1}`);

export class CourseView {
  keys = {};
  /** @type {Map<string, Promise<Sent.Reply | null>>} By slug, the latest last. */
  held = new Map();
  /** @type {Sent.Course | null} As it was when its slides were opened. */
  shown = null;

  constructor(root, host) {
    this.root = root;
    this.channel = new Channel({ question: () => null, grow: () => {}, onNews: () => {} });
    this.editor = new CourseEditor(this.channel, (number, isPresenting) => this.show(number, isPresenting));
    const stage = element("div");
    const slideHost = {
      isWalked: true,
      payload: async (name) => this.payloads[name],
      trigger: (name, slug) => (name === "lesson" ? this.walk.turnTo(slug).then(this.arrive) : this.leave()),
    };
    this.walk = new CourseWalk(
      () => {
        this.editor.node.hidden = true;
        return host.newPlayer(stage, { ...slideHost, canEdit: true });
      },
      (slug) => this.fetchLesson(slug),
    );
    root.classList.add("ap-my-course");
    root.append(this.editor.node, stage);
    window.addEventListener("hashchange", this.onHashChange);
  }

  setPalette() {
    this.walk.player?.show(this.walk.player.bytes);
  }

  /** @param {Sent.MyCourse} data */
  load({ lessons }) {
    this.editor.load(lessons);
    this.channel.receive();
    this.follow(readFragment());
  }

  onHashChange = ({ newURL }) => this.follow(new URLSearchParams(new URL(newURL).hash.slice(1)));

  /** @param {URLSearchParams} fragment */
  follow(fragment) {
    if (!fragment.has("lesson") || !this.editor.cards.length) return this.edit();
    return this.walk.showLesson(fragment.get("lesson"), String(fragment)).then(this.arrive);
  }

  /** A rehearsal must not give the answers away. */
  async show(number, isPresenting) {
    const { course } = this.editor;
    new CourseProgress(course.title.trim() || "My course").clear();
    markHistory();
    this.editor.say("The slide is being run…");
    const slug = await this.walk.showLesson(slugsOf(course)[number], "");
    if (slug && isPresenting) this.walk.player.view.presenter.set(true);
    this.arrive(slug);
  }

  /** The next slide is made while this one is looked at. */
  arrive = (slug) => {
    if (!slug) return;
    this.editor.say();
    const slugs = slugsOf(this.shown);
    const next = slugs[slugs.indexOf(slug) + 1];
    if (next) this.ask(next);
  };

  leave() {
    markHistory();
    this.edit();
  }

  edit() {
    this.walk.stop();
    this.channel.cancel("slide");
    this.held.clear();
    this.shown = null;
    this.editor.node.hidden = false;
    writeFragment("");
  }

  ask(slug) {
    const reply = this.held.get(slug) ?? this.channel.send("slide", { course: this.shown, slug });
    this.held.delete(slug);
    this.held.set(slug, reply);
    if (this.held.size > MOST_HELD_SLIDES) this.held.delete(this.held.keys().next().value);
    return reply;
  }

  async fetchLesson(asked) {
    const { turn } = this.walk;
    if (!this.walk.player) {
      this.held.clear();
      this.shown = structuredClone(this.editor.course);
    }
    // A link may name a slide that has since been removed.
    const slugs = slugsOf(this.shown);
    const slug = slugs.includes(asked) ? asked : slugs[0];
    const reply = await this.ask(slug);
    if (!reply || turn !== this.walk.turn) return null;
    if (reply.refusal) {
      this.edit();
      this.editor.refuse(reply.refusal);
      return null;
    }
    this.payloads = reply.payloads;
    return { slug, bytes: reply.lesson };
  }

  destroy() {
    window.removeEventListener("hashchange", this.onHashChange);
    this.walk.stop();
    for (const part of [this.editor, this.channel]) part.destroy();
    this.root.classList.remove("ap-my-course");
  }
}
