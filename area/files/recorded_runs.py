"""Recording a run, for the library's users."""

from typing import Any

from area.algorithms.base import Algorithm
from area.files.saved_runs import SavedRun, saved_run
from area.problems.problem import Problem
from area.runs import recording
from area.runs.changes import Changes
from area.runs.driver import announced, warn_of_result
from area.runs.plan import plan_run


def record(
    problem: Problem | str,
    algorithm: Algorithm | str | None = None,
    evaluations: int | None = None,
    seed: int | None = None,
    *,
    start: Any = None,
    changes: Changes | None = None,
) -> SavedRun:
    """The run that `minimize` makes, with its generations. A notebook shows it as the player.

    Args:
        problem: A `Problem`, the name of a built-in one, or a pymoo problem.
        algorithm: As for `minimize`. Left out, it is AREA.
        evaluations: The budget. Left out, it is the problem's default.
        seed: The same seed gives the same run. Left out, it is 1.
        start: Known designs for the first population: an array, a DataFrame or a `Result`.
        changes: Maps a generation to the settings that hold from then on, as in `{60: {"swaps": 0}}`.

    Examples:
        >>> run = area.record("DTLZ5", "AREA:K=5", evaluations=2_100)
        >>> run.generations[-1].index
        19
        >>> run.save("run.area")
    """
    plan = announced(plan_run(problem, algorithm, evaluations, seed, start=start, changes=changes))
    run = saved_run(recording.record(plan))
    warn_of_result(run)
    return run
