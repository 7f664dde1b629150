"""What My course asks of Python. The browser keeps the course, and sends it with every message."""

from base64 import b64decode
from functools import partial
from typing import Any

import numpy as np

from area.dashboard.cache import cached
from area.dashboard.components.channel import Message, Reply, file_reply
from area.dashboard.learn.own_course import OwnCourse, checked_table
from area.dashboard.learn.own_slides import slide_data
from area.dashboard.waiting import with_progress
from area.errors import AreaError
from area.player.packing import pack
from area.player.standalone import Payloads
from area.teaching.course_file import Course, read_course, read_course_file
from area.teaching.lessons.contents import LESSONS, lesson_data
from area.work.cancelling import Progress


def reply_to(message: Message) -> Reply:
    if message["kind"] == "open":
        course = read_course_file(b64decode(message["content"]), str(message["name"]))
        OwnCourse(course)
        return {"course": course.to_values()}
    course = read_course(message["course"])
    if message["kind"] == "check":
        return _review(course)
    own = OwnCourse(course)
    if message["kind"] == "toml":
        return file_reply(course.to_toml().encode())
    if message["kind"] == "html":
        return file_reply(with_progress("Running the slides", own.html, "progress-player").encode())
    lesson, payloads = with_progress("Running the slide", partial(_lesson, own, message["slug"]), "progress-player")
    runs = {name: np.frombuffer(content, np.uint8) for name, content in payloads.items()}
    return {"lesson": np.frombuffer(pack(lesson | own.common), np.uint8), "payloads": runs}


def _review(course: Course) -> Reply:
    """For each slide its title or its mistake, and if there is none, the size of the file."""
    slides: list[dict[str, str]] = []
    for number in range(1, len(course.tables) + 1):
        try:
            checked = checked_table(course.tables, number)
            slides.append({"title": LESSONS[checked].title if isinstance(checked, str) else checked.title})
        except AreaError as error:
            slides.append({"mistake": str(error)})
    if any("mistake" in slide for slide in slides):
        return {"reviews": slides}
    try:
        return {"reviews": slides, "megabytes": OwnCourse(course).size / 1e6}
    except AreaError as error:
        return {"reviews": slides, "refusal": str(error)}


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
    view, payloads = cached(key, make, lambda made: sum(map(len, made[1].values())))
    return slide_data(checked, slug, view), payloads
