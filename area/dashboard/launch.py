"""The problem given to `area app --problem`. It is set before the server starts, so no browser can choose it."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from area.problems.problem import Problem

_problem: "Problem | None" = None


def offer(problem: "Problem | None") -> None:
    global _problem
    _problem = problem


def offered_problem() -> "Problem | None":
    return _problem
