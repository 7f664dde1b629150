// The start of a course's file (course.py), and the way between its lessons and their runs.
//
// The fragment says where the viewer is: lesson=fixed&variant=2&slide=3. With view=explore after it, the run of that
// slide is open, and Explore's own options follow.

import { element, icon } from "./dom.js";
import { onThemeChange, openEmbedded } from "./embedded.js";
import { assignFragment, markHistory } from "./fragment.js";
import { exploreLinkAt, placeFragment, placeIn } from "./learn/place.js";
import { CourseWalk } from "./learn/walk.js";
import { Player } from "./player.js";
import { loadStoredView } from "./stored-view.js";
import { unpack } from "./unpack.js";

const PLACE_NAMES = ["lesson", "variant", "slide", "view"];

class CourseFile {
  heading = document.querySelector("h1");

  /** @param {Awaited<ReturnType<typeof openEmbedded>>} embedded */
  constructor({ payload, opening }) {
    this.payload = payload;
    this.slugs = opening.lessons;
    const trigger = (name, value) => (name === "lesson" ? this.turnTo(value) : this.go(value));
    this.walk = new CourseWalk(
      () => new Player(document.body, { standalone: true, isWalked: true, payload, trigger }),
      async (asked) => {
        const slug = this.slugs.includes(asked) ? asked : this.slugs[0];
        return { slug, bytes: await payload(slug) };
      },
    );
    window.addEventListener("hashchange", ({ newURL }) => this.open(new URL(newURL).hash.slice(1)));
    onThemeChange(() => this.walk.player?.show(this.walk.player.bytes));
  }

  async open(address) {
    const fragment = new URLSearchParams(address);
    const asked = fragment.get("lesson") ?? new URLSearchParams(location.search).get("lesson") ?? this.slugs[0];
    if (this.slugs.includes(asked) && fragment.get("view") === "explore" && (await this.openRun(asked, fragment)))
      return;
    const slug = await this.walk.showLesson(asked, address);
    if (!slug) return;
    this.heading.textContent = slug === asked ? document.title : `There is no lesson “${asked}”, so this is the first.`;
  }

  /**
   * Resolves to false if the lesson links to no run.
   * @param {URLSearchParams} fragment
   */
  async openRun(slug, fragment) {
    const { walk } = this;
    const turn = ++walk.turn;
    /** @type {Sent.Lesson} */
    const lesson = unpack(await this.payload(slug));
    if (!lesson.stored) return turn !== walk.turn;
    const place = placeIn(lesson, fragment);
    const [query, linked] = exploreLinkAt(place).split("#");
    const stored = lesson.stored[query];
    for (const name of PLACE_NAMES) fragment.delete(name);
    const options = String(fragment) || [linked, stored.options].filter(Boolean).join("&");
    const { bytes, host } = await loadStoredView(stored, this.payload, options);
    if (turn !== walk.turn) return true;
    const back = [`lesson=${slug}`, placeFragment(lesson, place)].filter(Boolean).join("&");
    const attributes = { type: "button", onclick: () => this.go(back) };
    this.heading.replaceChildren(element("button", attributes, icon("back"), "Back to the lesson"), stored.title);
    walk.replacePlayer(new Player(document.body, host));
    assignFragment(`${back}&view=explore`, options);
    walk.player.show(bytes);
    return true;
  }

  go(address) {
    markHistory();
    this.open(address);
  }

  async turnTo(slug) {
    if (await this.walk.turnTo(slug)) this.heading.textContent = document.title;
  }
}

openEmbedded().then((embedded) => new CourseFile(embedded).open(location.hash.slice(1)));
