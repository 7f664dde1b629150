"""The evaluations of the generation under way, so that a run which is cut short loses none."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from area.algorithms.generation import Generation
from area.algorithms.search import Search
from area.arrays import Floats
from area.compiling.objective import TOO_LARGE
from area.operators.dominance import best_rows
from area.problems.problem import Problem
from area.solutions import Solutions, joined, read_only


class Journal:
    """Observes a Python objective. A compiled one reports nothing, as it is too quick for a generation to matter.

    `failed_x` is the design whose evaluation has begun and not ended.
    """

    def __init__(self, problem: Problem, on_evaluation: Callable[[int], object]) -> None:
        self._coding = problem._coding
        self._on_evaluation = on_evaluation
        self._rows: list[tuple[Floats, Floats, float]] = []
        self._before = self._non_finite_before = 0
        self.failed_x: Floats | None = None

    def evaluating(self, x: Floats) -> None:
        self.failed_x = x

    def evaluated(self, x: Floats, f: Floats, violation: float) -> None:
        self.failed_x = None
        self._rows.append((x, f, violation))
        self._on_evaluation(self._before + len(self._rows))

    def end_generation(self, search: Search) -> None:
        self._rows = []
        self._before, self._non_finite_before = search.evaluations, search.non_finite

    def added_to(self, last: Generation | None) -> Generation | None:
        """A generation after `last`, with all that was evaluated since. None if no objective was defined yet."""
        if self._rows:
            last = self._generation_after(last)
        return None if last is None or last.non_finite == last.evaluations else last

    def _generation_after(self, last: Generation | None) -> Generation:
        X, F, violation = map(np.array, zip(*self._rows, strict=True))
        violation = np.where((np.abs(F) < TOO_LARGE).all(axis=1) & (violation < np.inf), violation, np.inf)
        new = read_only(Solutions(X, F, violation, self._before + np.arange(len(X))))
        found = new if last is None else joined(last.front, new)
        front = read_only(found[best_rows(replace(found, F=self._coding.signed(found.F)))])
        counts = self._before + len(new), self._non_finite_before + int(np.isinf(violation).sum())
        if last is None:
            last = Generation(index=-1, evaluations=0, population=new, offspring=new, archive=front, front=front)
        return replace(
            last,
            index=last.index + 1,
            evaluations=counts[0],
            non_finite=counts[1],
            offspring=new,
            archive=front,
            front=front,
            matched=False,
            added=(),
            removed=(),
            _change="",
            _parents=None,
            _mated_locally=None,
        )
