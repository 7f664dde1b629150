"""A run's scores: against its problem's true front, at the end or after each recorded generation."""

import time
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from area.algorithms.generation import Generation
from area.arrays import Floats
from area.problems.problem import Problem
from area.scoring.curves import by_indicator, quick_scorer
from area.scoring.frame import ReferenceFrame, pooled_frame, raw_frame
from area.solutions import Solutions

if TYPE_CHECKING:
    from area.runs.recording import Recording


def true_frame(problem: Problem) -> ReferenceFrame | None:
    front = problem.pareto_front()
    return None if front is None else raw_frame(problem._coding.signed(front))


def curve_names(problem: Problem) -> tuple[str, ...]:
    return ("HV",) if problem.pareto_front() is None else ("IGD", "HV")


class CurveScorer:
    """Scores the fronts that runs of one problem pass through: their feasible parts, with the user's signs.

    Without a true front, `own_front` is the reference, and so there is no IGD.
    """

    def __init__(self, problem: Problem, own_front: Floats | None = None) -> None:
        self._signed = problem._coding.signed
        frame = true_frame(problem)
        self.names = curve_names(problem)
        if frame is None:
            assert own_front is not None
            frame = pooled_frame([self._signed(own_front)])
        self._frame = frame
        self.lacks_reference = len(self._frame.front) == 0  # with nothing feasible to draw a box around
        self._quick = quick_scorer(self._frame, self.names)
        self._known: dict[int, list[float]] = {}  # by generation, of the one run that `whole` and `so_far` are given

    def scores(self, front: Floats) -> list[float]:
        return self._quick(self._signed(front))

    def whole(self, generations: Sequence[Generation], checkpoint: Callable[[], object]) -> dict[str, Floats]:
        """The last point of each curve is the score that a table gives."""
        rows = []
        for generation in generations[:-1]:
            checkpoint()
            rows.append(self._remembered(generation))
        last = self._signed(feasible_objectives(generations[-1].front))
        return by_indicator(self.names, [*rows, self._frame.scores(last, self.names)])

    def so_far(self, generations: Sequence[Generation], seconds: float) -> dict[str, Floats]:
        """What cannot be scored within `seconds` is NaN, until a later call."""
        deadline, unknown = time.monotonic() + seconds, [np.nan] * len(self.names)
        rows = [
            self._remembered(generation) if generation.index in self._known or time.monotonic() < deadline else unknown
            for generation in generations
        ]
        return by_indicator(self.names, rows)

    def _remembered(self, generation: Generation) -> list[float]:
        if generation.index not in self._known:
            self._known[generation.index] = self.scores(feasible_objectives(generation.front))
        return self._known[generation.index]


def indicator_curves(
    recording: "Recording", checkpoint: Callable[[], object] = lambda: None, scorer: CurveScorer | None = None
) -> dict[str, Floats]:
    """The indicators of each generation's `front`, by name. Without a true front, the last is the reference.

    `scorer` may have scored some of the generations already.
    """
    generations = recording.generations
    scorer = scorer or CurveScorer(recording.plan.problem, feasible_objectives(generations[-1].front))
    return scorer.whole(generations, checkpoint)


def feasible_objectives(solutions: Solutions) -> Floats:
    return solutions.F[solutions.violation == 0]
