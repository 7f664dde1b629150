// My course, as the browser keeps it: the values of its TOML file (teaching/course_file.py).

import { element, icon } from "../dom.js";
import { readStored, writeStored } from "../storage.js";
import { rememberCourse } from "./undoing.js";

export const COURSE_KEY = "area-explorer.course";
export const NOT_KEPT = "This browser stores nothing for the page, so a reload would lose the course. Save it.";

/** @returns {Sent.Course} */
export const emptyCourse = () => ({ version: 1, title: "", slide: [] });

/** @returns {Sent.Course} */
export function keptCourse() {
  const course = readStored(COURSE_KEY);
  return Array.isArray(course?.slide) ? course : emptyCourse();
}

/**
 * Adds what is on screen as a slide, and says so in `root`. Python gives the link, and the view its `fragment`,
 * with a `remark` on what a link cannot hold.
 * @param {HTMLElement} root
 * @param {import("../channel.js").Channel} channel
 */
export async function addToMyCourse(root, channel, fragment, remark = "") {
  const reply = channel.answer && (await channel.send("link"));
  if (!reply?.link) return sayOver(root, reply?.refusal ?? "A slide holds only a link, and this picture has none.");
  const course = keptCourse();
  rememberCourse(course);
  course.slide.push({ link: [reply.link, fragment].filter(Boolean).join("#") });
  const warning = writeStored(COURSE_KEY, course) ? remark : NOT_KEPT;
  const link = element("a", { href: "learn?course=mine", target: "_blank" }, "My course");
  sayOver(root, `Added as slide ${course.slide.length} of `, link, `. ${warning}`.trim());
}

export function courseButton(onclick) {
  const attributes = { type: "button", "aria-label": "Add to my course", title: "Add this to my course, as a slide" };
  return element("button", { ...attributes, onclick }, icon("zoomIn"), "My course");
}

/** It stays until the next press or key elsewhere. */
function sayOver(root, ...parts) {
  root.querySelector(":scope > .ap-toast")?.remove();
  const toast = root.appendChild(element("p", { class: "ap-toast", role: "status" }, ...parts));
  const listening = new AbortController();
  const dismiss = (event) => {
    if (toast.contains(event.target) || ["Tab", "Shift"].includes(event.key)) return;
    toast.remove();
    listening.abort();
  };
  for (const name of ["pointerdown", "keydown"]) document.addEventListener(name, dismiss, { signal: listening.signal });
}
