"""How the parts of a search look in normalised space, as in Explore."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from area.algorithms.area.events import State
from area.arrays import Floats
from area.plots.front_shape import front_shape
from area.problems.problem import Problem
from area.teaching import slides
from area.teaching.slides import Layer, Panel, Slide

_SYMBOLS = {"R0": "square", "R1": "diamond"}
# Up to this population size, every point carries its name.
_MAX_NAMED = 12
_TOP = 1.2  # of normalised axes
_POINTS_AROUND = 6
FAINT = 0.3


class Picture:
    def __init__(self, problem: Problem, phase: str, pop_size: int) -> None:
        self.objectives, self.phase = problem.objective_names, phase
        remark = ", normalised" if problem.n_obj == 2 else ""  # only flat axes have room for it
        self._titles = [
            name + (" (max, best at 0)" if maximised else remark)
            for name, maximised in zip(self.objectives, problem.maximise, strict=True)
        ]
        self.is_small = pop_size <= _MAX_NAMED
        self.size = 12.0 if self.is_small else float(np.clip(6.5 * (105 / pop_size) ** 0.3, 3, 10))
        self.link_opacity = 0.55 if self.is_small else 0.3
        front = problem.pareto_front() if problem.n_obj <= 3 else None
        self._front = None if front is None else front_shape(problem._coding.signed(front))
        self._fronts: dict[bytes, Layer] = {}
        self._shadow = np.eye(problem.n_obj)
        if self._front is not None:
            points = self._front.points
            extent = np.ptp(points, axis=0)
            self._shadow = np.vstack([self._shadow, (points - points.min(axis=0)) / np.where(extent > 0, extent, 1)])

    def slide(self, sentence: str, state: State, *layers: Layer, lens: Floats | str | None = slides.FACE_ON) -> Slide:
        return slides.slide(sentence, self.panel(state.ideal, state.span, *layers, lens=lens))

    def panel(self, ideal: Floats, span: Floats, *layers: Layer, lens: Floats | str | None = None) -> Panel:
        scenery = [slides.plane(self.phase), *self._true_front(ideal, span)]
        return {"objectives": self._titles, "shadow": self._shadow, "layers": [*scenery, *layers], "lens": lens}

    def slide_without_plane(self, sentence: str, state: State, *layers: Layer, lens: Floats | None = None) -> Slide:
        """A larger picture, for steps in which targets play no part."""
        ranges = [[0, _TOP]] * len(self.objectives)
        layers = (*self._true_front(state.ideal, state.span), *layers)
        return slides.slide(sentence, {"objectives": self._titles, "ranges": ranges, "layers": layers, "lens": lens})

    def _true_front(self, ideal: Floats, span: Floats) -> list[Layer]:
        if self._front is None:
            return []
        key = ideal.tobytes() + span.tobytes()
        if key not in self._fronts:
            self._fronts[key] = slides.true_front(self._front._replace(points=(self._front.points - ideal) / span))
        return [self._fronts[key]]

    def targets(self, points: Floats, name: str = "target", grow: float = 0, **look: Any) -> Layer:
        return slides.markers(points, self.phase, self.size + grow, name, symbol=_SYMBOLS[self.phase], **look)

    def members(self, points: Floats, name: str = "member", grow: float = 0, **look: Any) -> Layer:
        return slides.markers(points, "ink", self.size + grow, name, **look)

    def archive(self, points: Floats, name: str = "archive", grow: float = 0, **look: Any) -> Layer:
        return slides.markers(points, "archive", 1.5 * self.size + grow, name, **{"open": True, "width": 1.5, **look})

    def children(self, points: Floats, name: str = "child", grow: float = 0, **look: Any) -> Layer:
        return slides.markers(points, "offspring", self.size + grow, name, symbol="square", **look)

    def ties(self, members: Floats, targets: Floats, faint: bool = False) -> Layer:
        """From each member to its target."""
        opacity = self.link_opacity * (0.45 if faint else 1)
        return slides.links(members, targets, self.phase, width=1, opacity=opacity)

    def pairs(self, members: Floats, targets: Floats, faint: bool = False) -> list[Layer]:
        """Members with their targets."""
        opacity = (0.55 if self.is_small else FAINT) if faint else 1
        return [
            self.ties(members, targets, faint),
            self.members(members, opacity=opacity),
            self.targets(targets, opacity=opacity),
        ]

    def names(
        self, letter: str, points: Floats, rows: Iterable[int] | None = None, stressed: Iterable[int] = ()
    ) -> Layer:
        """p1, p2, … on the `stressed` rows of `points`, and in a small population on all `rows`."""
        others = (range(len(points)) if rows is None else rows) if self.is_small else ()
        named = sorted({*others, *stressed})
        colour = {"r": self.phase, "a": "archive"}.get(letter, "ink")
        return slides.labels(points[named], [f"{letter}{row + 1}" for row in named], colour, below=letter == "r")


def surroundings(point: Floats, points: Floats) -> Floats:
    """`point` and the nearest few of `points`: what a close-up needs to show it in its place."""
    nearest = np.argsort(np.linalg.norm(points - point, axis=1))[:_POINTS_AROUND]
    return np.vstack([point, points[nearest]])
