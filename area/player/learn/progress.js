// How far the viewer has got in a course: in each lesson the place that was left, the answers, and whether it is taken.

import { readStored, writeStored } from "../storage.js";

const PROGRESS_VERSION = 1;

export class CourseProgress {
  /** `course` is the title of one's own. */
  constructor(course = "") {
    this.key = `area-explorer.progress${course && `.${course}`}`;
  }

  /** It is read anew each time, as another tab may have added to it. */
  get lessons() {
    const stored = readStored(this.key);
    return stored?.version === PROGRESS_VERSION ? stored.lessons : {};
  }

  /** @returns {{place: string, guesses: Record<string, number | null>, isTaken: boolean}} */
  of(slug) {
    return { place: "", guesses: {}, isTaken: false, ...this.lessons[slug] };
  }

  note(slug, change) {
    const lessons = { ...this.lessons, [slug]: { ...this.of(slug), ...change } };
    writeStored(this.key, { version: PROGRESS_VERSION, lessons });
  }

  /**
   * Undefined while the question is open, and null if its answer was seen without a guess.
   * @param {Sent.Variant} variant
   */
  guessAt(slug, variant) {
    return this.of(slug).guesses[questionKey(variant)];
  }

  /** @param {Sent.Variant} variant */
  noteGuess(slug, variant, guess) {
    this.note(slug, { guesses: { ...this.of(slug).guesses, [questionKey(variant)]: guess } });
  }

  clear() {
    writeStored(this.key, null);
  }
}

/**
 * A question that has been rewritten is open again.
 * @param {Sent.Variant} variant
 */
const questionKey = ({ label, question }) => JSON.stringify([label, question?.text, question?.options]);
