"""The true front as explanations measure by it: in even cells, and with each objective's range as the unit."""

from functools import lru_cache

import numpy as np

from area.arrays import Floats, Indices, Mask
from area.operators.directions import span_of
from area.operators.distances import furthest_points, nearest_points, normalised_columns, squared_gaps
from area.problems.pareto_sets import completed_designs, has_best_values
from area.problems.problem import Problem
from area.scoring.sampling import sample_of, sample_rows
from area.solutions import Solutions

_CELLS, _MOST_POINTS = 512, 2_000
_USUAL_SIZE = 100
# `reach` is so many times the widest gap that N evenly spread points leave on the front, and at least so much.
_REACH_GAPS, _LEAST_REACH, _LEAST_REACH_ON_A_CURVE = 1.5, 0.25, 0.15
# `far` is so many times their mean gap, within these ends. The upper needs headings, as they make distances exact.
_FAR_GAPS, _LEAST_FAR, _MOST_FAR = 1.5, 0.05, 0.15


class FrontMap:
    """`cells` are points of the front as normalised columns, which any first few of cover it evenly.

    A cell is reached by a solution within `reach`. A result is far from the front if its distance exceeds `far`.
    """

    def __init__(self, problem: Problem, front: Floats, size: int) -> None:
        self._problem, self._signed = problem, problem._coding.signed
        self.knows_headings = has_best_values(problem)
        minimised = self._signed(front)
        self._low, self.span = minimised.min(axis=0), span_of(minimised)
        self._points = self.normalised(sample_of(front, _MOST_POINTS))
        count = min(_CELLS, self._points.shape[1])
        self.cells = self._points.take(furthest_points(self._points[:, :0].copy(), self._points, count), axis=1)
        ideal_gaps = np.sqrt(squared_gaps(self._points, self.cells[:, : min(size, count // 2 + 1)].copy()))
        least_reach = _LEAST_REACH_ON_A_CURVE if problem.n_obj == 2 else _LEAST_REACH
        self.reach = round(max(least_reach, _REACH_GAPS * float(ideal_gaps.max())), 2)
        self.usual_gap = max(_LEAST_FAR, _FAR_GAPS * float(ideal_gaps.mean()))
        self.far = min(self.usual_gap, _MOST_FAR) if self.knows_headings else self.usual_gap

    def normalised(self, F: Floats) -> Floats:
        return normalised_columns(np.array(self._signed(F)), self._low, self.span)

    def objectives(self, cells: Mask) -> Floats:
        """Those cells in the problem's own units, one a row."""
        return self._signed(self.cells[:, cells].T * self.span + self._low)

    def best_designs(self, X: Floats) -> Floats:
        """X, with the variables that only move a design towards the front at their best. It needs `knows_headings`."""
        return completed_designs(self._problem, X)

    def evaluated(self, X: Floats) -> Floats:
        """Normalised columns. Only a problem that `knows_headings` is evaluated, and never the user's code."""
        return self.normalised(self._problem.evaluate(X))

    def headings(self, solutions: Solutions) -> tuple[Floats, Mask]:
        """Where the solutions will meet the front if they only converge, and for which of them that can be told.

        Without a Pareto set, that is known only of those within reach of it.
        """
        if self.knows_headings:
            return self.evaluated(self.best_designs(solutions.X)), np.ones(len(solutions), bool)
        points = self.normalised(solutions.F)
        return points, (squared_gaps(points, self._points) <= self.reach**2) & (solutions.violation == 0)

    def cells_of(self, solutions: Solutions) -> Indices:
        """The cell that each solution heads for, or -1."""
        headings, is_known = self.headings(solutions)
        return np.where(is_known, nearest_points(headings, self.cells), -1)

    def occupied(self, solutions: Solutions) -> Mask:
        """The cells that any of the solutions heads for."""
        is_occupied = np.zeros(self.cells.shape[1] + 1, bool)
        is_occupied[self.cells_of(solutions)] = True
        return is_occupied[:-1]

    def around(self, cells: Mask) -> Mask:
        """The cells within reach of any of `cells`."""
        return squared_gaps(self.cells, self.cells.compress(cells, axis=1)) <= self.reach**2

    def gaps(self, F: Floats) -> Floats:
        """From each cell to the nearest row of F."""
        return np.sqrt(squared_gaps(self.cells, self.normalised(F)))

    def distances(self, solutions: Solutions) -> Floats:
        """From each solution to the front."""
        points = self.normalised(solutions.F)
        squared = squared_gaps(points, self._points)
        if self.knows_headings:  # a heading is on the front too, and may lie between its sampled points
            squared = np.minimum(squared, ((points - self.headings(solutions)[0]) ** 2).sum(axis=0))
        return np.sqrt(squared)

    def distance(self, solutions: Solutions) -> float:
        """The median of their `distances`. NaN if there are none."""
        middle = len(solutions) // 2
        return float(np.partition(self.distances(solutions), middle)[middle]) if len(solutions) else np.nan

    def dominates_most(self, solutions: Solutions) -> bool:
        """If not, they lie beside the front and not behind it. WFG3's leaves out optimal points, for one."""
        probed = solutions[sample_rows(solutions.F, _USUAL_SIZE)]
        points = self.normalised(probed.F)
        is_behind = (self._points[:, :, None] <= points[:, None]).all(axis=0).any(axis=0)
        if self.knows_headings:
            is_behind |= (self.headings(probed)[0] <= points + 1e-9).all(axis=0)
        return bool(is_behind.mean() > 0.5)


def front_map(problem: Problem, size: int | None) -> FrontMap | None:
    """For a population of `size`. None without a true front."""
    if problem.pareto_front() is None:
        return None
    return _front_map(problem, size or _USUAL_SIZE)


@lru_cache(maxsize=8)
def _front_map(problem: Problem, size: int) -> FrontMap:
    front = problem.pareto_front()
    assert front is not None
    return FrontMap(problem, front, size)
