// The earlier states of My course. The browser keeps them too, so that Undo outlives a reload.

import { readStored, writeStored } from "../storage.js";

const EARLIER_KEY = "area-explorer.earlier-courses";
const MOST_EARLIER = { states: 100, characters: 2e6 };

/** @returns {Sent.Course[]} The latest last. */
export function earlierCourses() {
  const stored = readStored(EARLIER_KEY);
  return stored?.version === 1 ? stored.courses : [];
}

/** @param {Sent.Course} course */
export function rememberCourse(course) {
  const courses = [...earlierCourses(), course].slice(-MOST_EARLIER.states);
  while (courses.length > 1 && JSON.stringify(courses).length > MOST_EARLIER.characters) courses.shift();
  writeStored(EARLIER_KEY, { version: 1, courses });
}

export function takeEarlierCourse() {
  const courses = earlierCourses();
  const latest = courses.pop();
  writeStored(EARLIER_KEY, { version: 1, courses });
  return latest;
}
