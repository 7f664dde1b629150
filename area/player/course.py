"""A course, and the runs that it shows or links to, as one HTML file."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs, parse_qsl

from area.player.excerpts import Excerpt, rounded
from area.player.packing import pack
from area.player.standalone import Payloads, page_html
from area.player.stored_sliders import StoredSliders, stop_key
from area.teaching.lessons.contents import LESSONS, lesson_data
from area.teaching.lessons.lesson import Example
from area.work.cancelling import Progress, part_of

# Gives the data of a lesson, and adds to the payloads the runs that it needs.
MakeLesson = Callable[[Payloads, Progress], dict[str, Any]]

_TITLE = "AREA Explorer: the course"
# Whole and exact, the runs would take several hundred megabytes.
_RUN_BYTES, _STOP_BYTES = 0.27e6, 0.2e6


def course_html(progress: Progress = lambda share: None) -> str:
    """All our lessons."""
    lessons = {slug: partial(stored_lesson, slug) for slug in LESSONS}
    return lessons_html(_TITLE, lessons, {}, progress)


def lessons_html(title: str, lessons: Mapping[str, MakeLesson], common: dict[str, Any], progress: Progress) -> str:
    """`common` joins the data of each of the `lessons`."""
    payloads = Payloads()
    for done, (slug, make) in enumerate(lessons.items()):
        payloads[slug] = pack(make(payloads, part_of(progress, done, len(lessons))) | common)
    return page_html(title, Path(__file__).with_suffix(".js"), payloads, {"lessons": list(lessons)})


def stored_lesson(slug: str, payloads: Payloads, progress: Progress) -> dict[str, Any]:
    """One of ours. Its `stored` has the view that stands in for each link's query."""
    lesson = lesson_data(slug, part_of(progress, 0, 2))
    stored: dict[str, Any] = {}
    for done, variant in enumerate(variants := lesson["variants"]):
        its_progress = part_of(progress, len(variants) + done, 2 * len(variants))
        if variant["sliders"]:
            stored |= _views_with_a_slider(variant, payloads, its_progress)
    plain = [variant for variant in variants if not variant["sliders"]]
    for query, options in _linked(plain).items():
        example = _example(query)
        excerpt = Excerpt(example.plan, _RUN_BYTES, set(map(int, options["generation"])))
        data = excerpt.data(lambda _: progress(1), is_explained=bool(options["finding"]))
        stored[query] = {"run": payloads.add(data), "title": example.title}
    return rounded(lesson) | {"stored": stored}


def _linked(variants: list[dict[str, Any]]) -> dict[str, dict[str, list[str]]]:
    """For the query of each run, all that the fragments of its links say."""
    linked: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for variant in variants:
        for slide in variant["slides"]:
            query, _, fragment = slide.get("explore", variant["explore"]).partition("#")
            options = linked[query]
            for name, values in parse_qs(fragment).items():
                options[name] += values
    return linked


def _views_with_a_slider(variant: dict[str, Any], payloads: Payloads, progress: Progress) -> dict[str, Any]:
    """The variant's links are to the ends of runs, each of which is a stop of its slider."""
    example, (name,) = _example(variant["explore"].partition("#")[0]), variant["sliders"]
    own = Excerpt(example.plan, _RUN_BYTES).data(lambda _: progress(0))
    sliders = StoredSliders(example.plan, example.algorithm, variant["sliders"])
    stops = sliders.add_to(payloads, own, _STOP_BYTES, 0, progress)
    view = {"run": payloads.add(own), "title": example.title, "sliders": stops}
    return {query: view | {"options": f"slider={stop_key(_example(query).plan, name)}"} for query in _linked([variant])}


def _example(query: str) -> Example:
    return Example(**dict(parse_qsl(query[1:])))
