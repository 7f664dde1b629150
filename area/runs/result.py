"""What a run gives back, and what to say about it."""

from copy import deepcopy
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Self

from area.algorithms.base import Algorithm
from area.arrays import Floats
from area.errors import AreaError
from area.problems.problem import Problem
from area.problems.stored import without_code
from area.runs.changes import Changes
from area.runs.plan import Plan
from area.scoring.caveats import beaten_reference, beats_reference
from area.solutions import Solutions
from area.wording import counted

if TYPE_CHECKING:
    import pandas as pd
    import plotly.graph_objects as go


@dataclass(frozen=True, eq=False)
class Result:
    """The front that a run found. `minimize` returns it.

    Attributes:
        X: The variables, one solution a row.
        F: Their objectives, a maximised one in its own sign.
        evaluations: How many the run used.
        algorithm: With every setting as it was used.
        seed: The seed of the run.
        feasible: If False, no feasible point was found, and X and F hold those that broke the constraints least.
        non_finite: How many evaluations gave NaN or infinity.
        problem: What was solved. Pickling keeps its names, bounds and true front, but no Python function.
        changes: The settings that changed in mid-run, by generation.

    Examples:
        >>> area.minimize("ZDT1", "NSGA-II", evaluations=5_000).problem.name
        'ZDT1'
    """

    X: Floats
    F: Floats
    evaluations: int
    algorithm: Algorithm
    seed: int
    feasible: bool = True
    non_finite: int = 0
    problem: Problem | None = None
    changes: Changes = field(default_factory=dict)

    def to_frame(self) -> "pd.DataFrame":
        """The solutions as a table: a row for each, with the objectives and then the variables, by name.

        Its `attrs` say which columns are objectives and which of those are maximised, so the indicators and `compare`
        take it as it is. If no point was feasible, a last column, `feasible`, says so.

        Examples:
            >>> table = area.minimize("ZDT1:n_var=3", evaluations=1_000).to_frame()
            >>> list(table.columns)
            ['f1', 'f2', 'x1', 'x2', 'x3']
        """
        from area.files.designs import result_frame

        return result_frame(self)

    def plot(self) -> "go.Figure":
        """The front as a Plotly figure, on the true front if that is known.

        Two or three objectives are a scatter, and more are parallel coordinates.

        Examples:
            >>> figure = area.minimize("DTLZ2", evaluations=2_000).plot()
            >>> [trace.name for trace in figure.data]
            ['True front', 'AREA']
        """
        from area.plots.result import result_figure

        return result_figure(self)

    def __repr__(self) -> str:
        problem = "" if self.problem is None else f" on {self.problem.name}"
        return (
            f"<{type(self).__name__} of {self.algorithm.name}{problem}, seed {self.seed}: "
            f"{counted(len(self.F), 'solution' if self.feasible else 'infeasible solution')} "
            f"from {counted(self.evaluations, 'evaluation')}>"
        )

    def __copy__(self) -> Self:
        return replace(self)

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        memo[id(self.problem)] = self.problem  # shared, with its code
        return type(self)(**deepcopy(vars(self), memo))

    def __getstate__(self) -> dict[str, Any]:
        # A lambda cannot be pickled, and any other function would have to be there to unpickle.
        return vars(self) | {"problem": self.problem and without_code(self.problem)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"changes": {}} | state)  # a pickle of release 0.1.0 has none


def result_of(plan: Plan, front: Solutions, evaluations: int, non_finite: int) -> Result:
    feasible = not front.violation.any()
    changes = {change.generation: change.values for change in plan.changes}
    return Result(front.X, front.F, evaluations, plan.algorithm, plan.seed, feasible, non_finite, plan.problem, changes)


def problem_of(result: Result) -> Problem:
    if result.problem is None:
        raise AreaError(
            "This result does not know its problem, and so neither its names nor what is maximised. "
            "Give it one with dataclasses.replace(result, problem=problem)."
        )
    return result.problem


def infeasibility_note(result: Result) -> str | None:
    if result.feasible:
        return None
    return (
        f"No feasible point was found in {result.evaluations:,} evaluations; the result is what breaks the "
        "constraints least. Loosen the constraints, widen the bounds or raise the budget."
    )


def beats_given_front(problem: Problem, minimised: Floats) -> bool:
    """Whether feasible points are clearly better than the true front that the user gave, which then is none."""
    front = problem._front
    return (
        front is not None and len(minimised) > 0 and beats_reference([minimised], problem._coding.signed(front), True)
    )


def result_warning(result: Result) -> str | None:
    problem = result.problem
    if result.feasible and problem and beats_given_front(problem, problem._coding.signed(result.F)):
        return next(beaten_reference([result.algorithm.name], f"the true front of {problem.name}", True))
    return infeasibility_note(result)


def non_finite_note(result: Result) -> str | None:
    if result.non_finite == 0:
        return None
    return (
        f"{result.non_finite:,} of {result.evaluations:,} evaluations gave NaN or infinity, and counted as infeasible."
    )
