// The list of a course's lessons, with marks on those that are taken.

import { element, onPlainClick } from "../dom.js";

export class Contents {
  node = element("nav", { "aria-label": "Lessons" });

  /** `mark` is ? or #, for where in an address the lesson is named. `onChoose` gets a lesson's place in the list. */
  constructor(mark, onChoose) {
    this.mark = mark;
    this.onChoose = onChoose;
  }

  /** @param {Sent.Lesson} lesson */
  load({ contents, slug: current }) {
    this.entries = contents;
    this.links = contents.map(({ slug, short }, number) => {
      const attributes = { href: `${this.mark}lesson=${slug}`, "aria-current": slug === current && "page" };
      const link = element("a", attributes, element("b", {}, number + 1), short && element("span", {}, short));
      onPlainClick(link, () => this.onChoose(number));
      return link;
    });
    this.node.replaceChildren(...this.links);
  }

  /** @param {import("./progress.js").CourseProgress} progress */
  markTaken({ lessons }) {
    this.entries.forEach(({ slug, title }, number) => {
      const isTaken = Boolean(lessons[slug]?.isTaken);
      this.links[number].title = isTaken ? `${title} (taken)` : title;
      this.links[number].toggleAttribute("data-taken", isTaken);
    });
  }
}
