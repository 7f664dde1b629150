"""How members, children and references look in any algorithm's steps, as in Explore."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from area.arrays import Floats
from area.problems.problem import Problem
from area.teaching import slides
from area.teaching.slides import Layer

_SYMBOLS = {"R0": "square", "R1": "diamond"}
# Up to this population size, every point carries its name.
_MAX_NAMED = 12
_POINTS_AROUND = 6
FAINT = 0.3


class Marks:
    """References take the look of the set `phase`."""

    def __init__(self, phase: str, pop_size: int) -> None:
        self.phase = phase
        self.is_small = pop_size <= _MAX_NAMED
        self.size = 12.0 if self.is_small else float(np.clip(6.5 * (105 / pop_size) ** 0.3, 3, 10))
        self.link_opacity = 0.55 if self.is_small else 0.3

    def targets(self, points: Floats, name: str = "target", grow: float = 0, **look: Any) -> Layer:
        return slides.markers(points, self.phase, self.size + grow, name, symbol=_SYMBOLS[self.phase], **look)

    def members(self, points: Floats, name: str = "member", grow: float = 0, **look: Any) -> Layer:
        return slides.markers(points, "ink", self.size + grow, name, **look)

    def archive(self, points: Floats, name: str = "archive", grow: float = 0, **look: Any) -> Layer:
        return slides.markers(points, "archive", 1.5 * self.size + grow, name, **{"open": True, "width": 1.5, **look})

    def children(self, points: Floats, name: str = "child", grow: float = 0, **look: Any) -> Layer:
        return slides.markers(points, "offspring", self.size + grow, name, symbol="square", **look)

    def names(
        self, letter: str, points: Floats, rows: Iterable[int] | None = None, stressed: Iterable[int] = ()
    ) -> Layer:
        """p1, p2, … on the `stressed` rows of `points`, and in a small population on all `rows`."""
        others = (range(len(points)) if rows is None else rows) if self.is_small else ()
        named = sorted({*others, *stressed})
        colour = {"r": self.phase, "w": self.phase, "a": "archive"}.get(letter, "ink")
        return slides.labels(points[named], [f"{letter}{row + 1}" for row in named], colour, below=letter == "r")


def axis_titles(problem: Problem, is_normalised: bool) -> list[str]:
    if_maximised = " (max, best at 0)" if is_normalised else " (max)"
    remark = ", normalised" if is_normalised and problem.n_obj == 2 else ""  # only flat axes have room for it
    return [
        name + (if_maximised if maximised else remark)
        for name, maximised in zip(problem.objective_names, problem.maximise, strict=True)
    ]


def surroundings(point: Floats, points: Floats) -> Floats:
    """`point` and the nearest few of `points`: what a close-up needs to show it in its place."""
    nearest = np.argsort(np.linalg.norm(points - point, axis=1))[:_POINTS_AROUND]
    return np.vstack([point, points[nearest]])
