"""All the lessons, and the runs that they link to, as one HTML file."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs, parse_qsl

import numpy as np

from area.player.explanation import explanation_data
from area.player.packing import pack
from area.player.playback import explore_data
from area.player.standalone import page_html
from area.runs.plan import Plan
from area.runs.recording import Recording, record
from area.runs.stepping import steps
from area.teaching.lessons.contents import LESSONS, lesson_data
from area.teaching.lessons.lesson import Example, part_of
from area.work.cancelling import Progress

_TITLE = "AREA Explorer: the course"
# Whole and exact, the runs would take several hundred megabytes. Each keeps about this many members in all,
_MEMBERS = 1600
# and so many of the 52 bits of a coordinate, which is nearly four decimal digits.
_BITS = 12


def course_html(progress: Progress = lambda share: None) -> str:
    payloads = {}
    linked: dict[str, set[int]] = defaultdict(set)  # the generations that links name, by the query of their run
    explained = set()  # the queries of the runs whose findings a link shows
    for done, slug in enumerate(LESSONS):
        lesson = lesson_data(slug, part_of(progress, done, 2 * len(LESSONS)))
        payloads[slug] = pack(_rounded(lesson, {}))
        for link in _links(lesson):
            query, _, fragment = link.partition("#")
            linked[query].update(map(int, parse_qs(fragment).get("generation", ())))
            explained |= {query} if "finding" in parse_qs(fragment) else set()
    for done, (query, generations) in enumerate(linked.items()):
        progress(0.5 + 0.5 * done / len(linked))
        payloads[query] = pack(_run_data(Example(**dict(parse_qsl(query[1:]))), generations, query in explained))
    return page_html(_TITLE, Path(__file__).with_suffix(".js"), payloads)


def _links(lesson: dict[str, Any]) -> Iterator[str]:
    for variant in lesson["variants"]:
        yield from (slide.get("explore", variant["explore"]) for slide in variant["slides"])


def _run_data(example: Example, linked: set[int], is_explained: bool) -> dict[str, Any]:
    recording = _excerpt(example.plan, linked)
    data = explore_data(recording)
    kept, total = len(recording.generations), recording.generations[-1].index + 1
    note = f"This file holds {kept:,} of {total:,} generations, with coordinates to about 4 digits."
    data["run"]["ending"]["note"] = note
    if is_explained:
        data["explanation"] = explanation_data(record(example.plan), shown=recording.generations)
    return _rounded(data, {}) | {"curves": data["curves"], "title": example.title}


def _excerpt(plan: Plan, linked: set[int]) -> Recording:
    """The `linked` generations, the start of each phase, and others that lie closer early on, when most happens."""
    count = _MEMBERS / (plan.algorithm.pop_size or 1)
    generations, spread = [], 0
    for search in steps(plan):
        is_due = search.evaluations >= plan.evaluations * (spread / count) ** 2
        spread += is_due
        if is_due or search.index in linked or search.remaining == 0 or search.starts_phase:
            generations.append(search.snapshot())
    return Recording(plan, tuple(generations))


def _rounded(data: Any, made: dict[int, Any]) -> Any:
    """With zeros for the last bits of every array of floats. `made` keeps an array that is used twice one array."""
    if isinstance(data, dict):
        return {name: _rounded(value, made) for name, value in data.items()}
    if isinstance(data, list | tuple):
        return [_rounded(value, made) for value in data]
    if not isinstance(data, np.ndarray) or data.dtype.kind != "f":
        return data
    if id(data) not in made:
        fraction, exponent = np.frexp(data)
        made[id(data)] = np.ldexp(np.round(np.ldexp(fraction, _BITS + 1)), exponent - _BITS - 1)
    return made[id(data)]
