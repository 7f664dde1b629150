// The way from lesson to lesson of a course whose place is in the fragment: lesson=fixed&variant=2&slide=3.

import { assignFragment, markHistory } from "../fragment.js";

export class CourseWalk {
  turn = 0; // of the last move: a lesson takes a moment to come, in which the viewer may move again

  /**
   * `newPlayer()` makes one for lessons. `fetchLesson(slug)` gives {slug, bytes}: of another lesson if there is
   * no such one, or null if it fails.
   */
  constructor(newPlayer, fetchLesson) {
    this.newPlayer = newPlayer;
    this.fetchLesson = fetchLesson;
  }

  /** Resolves to the lesson that is shown, if any. Without a `place`, the view knows where it is going. */
  async showLesson(asked, place = null) {
    const turn = ++this.turn;
    const lesson = await this.fetchLesson(asked);
    if (!lesson || turn !== this.turn) return null;
    const fragment = lesson.slug === asked ? place : "";
    assignFragment(`lesson=${lesson.slug}`, fragment ?? "");
    // From one lesson to another the player stays, and so goes on presenting.
    if (this.player?.view.expect && fragment !== null) this.player.view.expect(lesson.slug, fragment);
    else if (!this.player?.view.expect) this.replacePlayer(this.newPlayer());
    this.player.show(lesson.bytes);
    return lesson.slug;
  }

  /** The browser's Back then returns to the place that is left. */
  turnTo(slug) {
    markHistory();
    return this.showLesson(slug);
  }

  replacePlayer(player) {
    this.player?.destroy();
    this.player = player;
  }

  stop() {
    this.turn++;
    this.replacePlayer(null);
    assignFragment(null);
  }
}
