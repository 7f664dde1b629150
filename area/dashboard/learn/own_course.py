"""A course of one's own, checked as a whole and made into one file. It needs no page, so `area course` uses it too."""

from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from functools import partial
from typing import Any

from area import limits
from area.dashboard.learn.own_slides import CheckedSlide, Cost, checked_slide, slide_data
from area.errors import AreaError
from area.player.course import lessons_html, stored_lesson
from area.player.standalone import EMPTY_PAGE_BYTES, Payloads
from area.teaching.course_file import Course, naming_slide, read_slide
from area.teaching.lessons.contents import contents_entry
from area.work.cancelling import Progress

# One of our lessons is given by its name.
Checked = CheckedSlide | str

# The mean of our lessons.
_LESSON_COST = Cost(1e6, 1_000_000)


class OwnCourse:
    """Raises `AreaError` at the first mistake, or if it is too large. Nothing is run for that."""

    def __init__(self, course: Course) -> None:
        self.title = course.title
        self.slides: dict[str, Checked] = {}
        for number in range(1, len(course.tables) + 1):
            with naming_slide(number):
                checked = checked_table(course.tables, number)
            self.slides[checked if isinstance(checked, str) else f"slide-{number}"] = checked
        costs = [_LESSON_COST if isinstance(each, str) else each.cost for each in self.slides.values()]
        self.size = EMPTY_PAGE_BYTES + sum(cost.size for cost in costs)
        if self.size > limits.MAX_COURSE_BYTES:
            sizes = [cost.size / 1e6 for cost in costs]
            raise _too_costly("take about {:,.0f} MB", self.size / 1e6, limits.MAX_COURSE_BYTES / 1e6, sizes)
        if sum(budgets := [cost.evaluations for cost in costs]) > limits.MAX_COURSE_EVALUATIONS:
            raise _too_costly("take {:,.0f} evaluations", sum(budgets), limits.MAX_COURSE_EVALUATIONS, budgets)

    @property
    def common(self) -> dict[str, Any]:
        """What the data of each of its lessons says of the whole."""
        contents = [
            contents_entry(each) if isinstance(each, str) else {"slug": slug, "title": each.title, "short": ""}
            for slug, each in self.slides.items()
        ]
        return {"course": self.title, "contents": contents}

    def html(self, progress: Progress) -> str:
        lessons = {slug: partial(self.stored, slug) for slug in self.slides}
        return lessons_html(self.title, lessons, self.common, progress)

    def stored(self, slug: str, payloads: Payloads, progress: Progress) -> dict[str, Any]:
        if isinstance(checked := self.slides[slug], str):
            return stored_lesson(slug, payloads, progress)
        with self.naming(slug):
            return slide_data(checked, slug, checked.stored_view(payloads, progress))

    def naming(self, slug: str) -> AbstractContextManager[None]:
        """Some mistakes show only when the slide is run."""
        return naming_slide(list(self.slides).index(slug) + 1)


def checked_table(tables: Sequence[Mapping[str, Any]], number: int) -> Checked:
    """Slide `number`, from 1."""
    if not isinstance(slide := read_slide(tables[number - 1]), str):
        return checked_slide(slide)
    for other, table in enumerate(tables[: number - 1], 1):
        if str(table.get("lesson")).strip().casefold() == slide:
            raise AreaError(f"The lesson {slide} is slide {other} already. Remove one of the two.")
    return slide


def _too_costly(words: str, total: float, most: float, costs: Sequence[float]) -> AreaError:
    dearest = max(range(len(costs)), key=costs.__getitem__)
    return AreaError(
        f"The course would {words.format(total)}, and the limit is {most:,.0f}. Slide {dearest + 1} costs most: "
        f"it would {words.format(costs[dearest])}. Give it fewer sliders, runs or evaluations, or split the course."
    )
