"""How the parts of a search look in normalised space, as in Explore."""

import numpy as np

from area.algorithms.area.events import State
from area.arrays import Floats
from area.plots.front_shape import front_shape
from area.problems.problem import Problem
from area.teaching import slides
from area.teaching.slides import Layer, Panel, Slide
from area.teaching.steps.marks import FAINT, Marks, axis_titles

_TOP = 1.2  # of normalised axes


class Picture(Marks):
    def __init__(self, problem: Problem, phase: str, pop_size: int) -> None:
        super().__init__(phase, pop_size)
        self.objectives = problem.objective_names
        self._titles = axis_titles(problem, is_normalised=True)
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
