"""Running an algorithm to the end, or one generation at a time."""

import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from area.algorithms.base import Algorithm, Search
from area.algorithms.generation import Generation
from area.arrays import Floats
from area.errors import AreaError, AreaWarning
from area.problems.problem import Problem
from area.runs.plan import Plan, plan_run

# Told the share of the budget used, after each generation. It may raise to abandon the run.
Progress = Callable[[float], object]


@dataclass(frozen=True, eq=False)
class Result:
    """The front a run found, one solution a row, and the `algorithm` with every setting as it was used."""

    X: Floats
    F: Floats
    evaluations: int
    algorithm: Algorithm
    seed: int


def minimize(
    problem: Problem | str,
    algorithm: Algorithm | str | None = None,
    evaluations: int | None = None,
    seed: int | None = None,
) -> Result:
    """Run `algorithm` (AREA if left out) on `problem`. The budget defaults to the paper's, and the seed to 1.

    >>> result = minimize("DTLZ2", evaluations=5_000, seed=1)
    >>> result.F.shape, result.evaluations, result.algorithm.pop_size
    ((105, 3), 5000, 105)
    """
    return complete(_announced(plan_run(problem, algorithm, evaluations, seed)))


def iterate(
    problem: Problem | str,
    algorithm: Algorithm | str | None = None,
    evaluations: int | None = None,
    seed: int | None = None,
) -> Iterator[Generation]:
    """The run that `minimize` makes, computed one generation a step, from generation 0.

    >>> next(g.index for g in iterate("DTLZ5") if g.phase == "R1")
    10
    """
    plan = _announced(plan_run(problem, algorithm, evaluations, seed))
    return (search.snapshot() for search in steps(plan))


def complete(plan: Plan, progress: Progress | None = None) -> Result:
    for search in steps(plan):
        if progress is not None:
            progress(search.evaluations / plan.evaluations)
    front = search.shown(search.front())
    return Result(front.X, front.F, search.evaluations, plan.algorithm, plan.seed)


def steps(plan: Plan) -> Iterator[Search]:
    """The one search of `plan`, after each of its generations."""
    search = plan.start()
    while search.remaining > 0:
        yield search
        search.advance()
    if np.isinf(search.population.violation).all():
        raise AreaError(
            f"The objectives were NaN or infinite at all {search.evaluations:,} points tried. "
            "Check them, and the bounds."
        )
    yield search


def _announced(plan: Plan) -> Plan:
    for note in plan.adjustments:
        warnings.warn(note, AreaWarning, stacklevel=3)
    return plan
