"""What My course asks of Python. The browser keeps the course, and sends it with every message."""

from base64 import b64decode
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from area.dashboard.cache import cached
from area.dashboard.components.channel import Message, Reply, file_reply
from area.dashboard.learn.own_course import OwnCourse, checked_table
from area.dashboard.learn.own_slides import CheckedSlide, WordsSlide, slide_data
from area.dashboard.waiting import with_progress
from area.errors import AreaError
from area.player.packing import pack
from area.player.standalone import Payloads
from area.teaching.course_file import Course, OwnSlide, read_course, read_course_file, without_draft
from area.teaching.lessons.contents import LESSONS, lesson_data
from area.work.cancelling import Progress
from area.work.job import Outcome


def reply_to(message: Message) -> Reply:
    if message["kind"] == "open":
        course = read_course_file(b64decode(message["content"]), str(message["name"]))
        OwnCourse(replace(course, tables=tuple(map(without_draft, course.tables))))
        return {"course": course.to_values()}
    course = read_course(message["course"])
    if message["kind"] == "check":
        return _review(course)
    if message["kind"] == "toml":  # a draft too, as this is its only copy
        return file_reply(course.to_toml().encode())
    own = OwnCourse(course)
    if message["kind"] == "html":
        return file_reply(_in_progress("Running the slides", own.html).encode())
    lesson, payloads = _in_progress("Running the slide", partial(_lesson, own, message["slug"]))
    runs = {name: np.frombuffer(content, np.uint8) for name, content in payloads.items()}
    return {"lesson": np.frombuffer(pack(lesson | own.common), np.uint8), "payloads": runs}


def _in_progress(label: str, work: Callable[[Progress], Outcome]) -> Outcome:
    return with_progress(label, work, "progress-player", hint=". Reload the page to abandon it.")


def _review(course: Course) -> Reply:
    """For each slide its title or its mistake, and if there is none, the size of the file."""
    slides: list[dict[str, str]] = []
    for number in range(1, len(course.tables) + 1):
        try:
            checked = checked_table(course.tables, number)
            slides.append({"title": LESSONS[checked].title if isinstance(checked, str) else _described(checked)})
        except AreaError as error:
            slides.append({"mistake": str(error)})
    if any("mistake" in slide for slide in slides):
        return {"reviews": slides}
    try:
        return {"reviews": slides, "megabytes": OwnCourse(course).size / 1e6}
    except AreaError as error:
        return {"reviews": slides, "refusal": str(error)}


def _described(checked: CheckedSlide) -> str:
    """With its place in the run, which tells it from its neighbours."""
    places = {name: checked.link.count(name) for name in ("generation", "step", "finding")} if checked.link else {}
    return ", ".join([checked.title, *(f"{name} {number:,}" for name, number in places.items() if number is not None)])


def _lesson(own: OwnCourse, slug: str, progress: Progress) -> tuple[dict[str, Any], Payloads]:
    if isinstance(checked := own.slides[slug], str):
        lesson = cached(("lesson data", slug), partial(lesson_data, slug, progress), lambda data: len(pack(data)))
        return lesson, Payloads()

    def make() -> tuple[dict[str, Any], Payloads]:
        payloads = Payloads()
        with own.naming(slug):
            return checked.stored_view(payloads, progress), payloads

    # New words or another place in the course need no new runs.
    key = "slide", checked.link, repr(checked.slide.sliders)
    try:
        view, payloads = cached(key, make, lambda made: 1 + sum(map(len, made[1].values())))
    except AreaError as error:  # the lecture goes on
        return slide_data(WordsSlide(OwnSlide("", str(error), False, None)), slug, {}), Payloads()
    return slide_data(checked, slug, view), payloads
