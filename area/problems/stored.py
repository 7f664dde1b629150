"""A problem as JSON. One that was Python code comes back as a stand-in, which shows but cannot run."""

from contextlib import suppress
from typing import Any

from area.arrays import as_points, frozen
from area.errors import AreaError
from area.problems.bindings import Binding
from area.problems.identity import rebuild_problem
from area.problems.problem import Problem


class StoredProblem(Problem):
    """All that a file says of a problem that cannot be rebuilt from it."""

    def __init__(self, stored: dict[str, Any]) -> None:
        self._declare(
            stored["name"],
            stored["lower"],
            stored["upper"],
            len(stored["objective_names"]),
            stored["maximise"],
            stored["integers"],
            stored["objective_names"],
            stored["variable_names"],
        )
        self._constrained = bool(stored["constrained"])
        self._front = None if stored["front"] is None else frozen(as_points(stored["front"], "front", self.n_obj))

    def _bind(self) -> Binding:
        raise AreaError(f"A saved run holds the results of {self.name}, but not its code. Use the original problem.")


def problem_to_json(problem: Problem) -> dict[str, Any]:
    identity = problem._identity()
    front = problem.pareto_front() if identity is None else None
    return {
        "identity": identity,
        "name": problem.name,
        "objective_names": problem.objective_names,
        "maximise": problem.maximise,
        "variable_names": problem.variable_names,
        "lower": problem.lower.tolist(),
        "upper": problem.upper.tolist(),
        "integers": problem._integers,
        "constrained": problem._constrained,
        "front": None if front is None else as_points(front, "The true front", problem.n_obj).tolist(),
    }


def problem_from_json(stored: dict[str, Any]) -> Problem:
    stand_in = StoredProblem(stored)
    if stored["identity"] is not None:
        with suppress(AreaError):  # a problem of a later release
            problem = rebuild_problem(stored["identity"])
            if (problem.n_var, problem.maximise) == (stand_in.n_var, stand_in.maximise):
                return problem
    return stand_in


def without_code(problem: Problem) -> Problem:
    """`problem`, or its stand-in if it is Python code."""
    return problem if problem._identity() is not None else StoredProblem(problem_to_json(problem))
