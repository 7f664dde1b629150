"""Running an algorithm to the end, or one generation at a time."""

import warnings
from collections.abc import Iterator
from typing import Any

from area.algorithms.base import Algorithm
from area.algorithms.generation import Generation
from area.errors import AreaWarning
from area.problems.problem import Problem
from area.runs.changes import Changes
from area.runs.plan import Plan, plan_run
from area.runs.result import Result, result_warning
from area.runs.stepping import Stepper
from area.work.cancelling import Progress


def minimize(
    problem: Problem | str,
    algorithm: Algorithm | str | None = None,
    evaluations: int | None = None,
    seed: int | None = None,
    *,
    start: Any = None,
    changes: Changes | None = None,
) -> Result:
    """Run an algorithm on a problem, and return the front that it finds.

    An exception from the objective, or Ctrl-C, carries the failing `x` and the `result` so far.

    Args:
        problem: A `Problem`, the name of a built-in one, or a pymoo problem.
        algorithm: One such as `AREA(swaps=5)`, its name with any settings, as in "AREA:K=5", a pymoo algorithm, or
            a generator function of your own. Left out, it is AREA.
        evaluations: The budget. Left out, it is the problem's default.
        seed: The same seed gives the same run. Left out, it is 1.
        start: Known designs for the first population: an array, a DataFrame or a `Result`.
        changes: Maps a generation to the settings that hold from then on, as in `{60: {"swaps": 0}}`.

    Examples:
        >>> result = area.minimize("DTLZ2", evaluations=5_000, seed=1)
        >>> result.F.shape, result.evaluations, result.algorithm.pop_size
        ((105, 3), 5000, 105)
    """
    result = complete(announced(plan_run(problem, algorithm, evaluations, seed, start=start, changes=changes)))
    warn_of_result(result)
    return result


def iterate(
    problem: Problem | str,
    algorithm: Algorithm | str | None = None,
    evaluations: int | None = None,
    seed: int | None = None,
    *,
    start: Any = None,
    changes: Changes | None = None,
) -> Iterator[Generation]:
    """The run that `minimize` makes, computed one generation a step, from generation 0.

    Args:
        problem: A `Problem`, the name of a built-in one, or a pymoo problem.
        algorithm: As for `minimize`. Left out, it is AREA.
        evaluations: The budget. Left out, it is the problem's default.
        seed: The same seed gives the same run. Left out, it is 1.
        start: Known designs for the first population: an array, a DataFrame or a `Result`.
        changes: Maps a generation to the settings that hold from then on, as in `{60: {"swaps": 0}}`.

    Examples:
        >>> next(g.index for g in area.iterate("DTLZ5") if g.phase == "R1")
        10
    """
    plan = announced(plan_run(problem, algorithm, evaluations, seed, start=start, changes=changes))
    return _generations(Stepper(plan))


def complete(plan: Plan, progress: Progress | None = None) -> Result:
    stepper = Stepper(plan, progress)
    with stepper.keeping_the_result():
        return stepper.complete()


def _generations(stepper: Stepper) -> Iterator[Generation]:
    with stepper.keeping_the_result():
        for search in stepper:
            yield search.snapshot()


def announced(plan: Plan) -> Plan:
    for note in plan.adjustments:
        warnings.warn(note, AreaWarning, stacklevel=3)
    return plan


def warn_of_result(result: Result) -> None:
    if note := result_warning(result):
        warnings.warn(note, AreaWarning, stacklevel=3)
