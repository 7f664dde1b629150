"""One run, reduced to what a study keeps of it."""

from collections.abc import Callable
from dataclasses import dataclass

from area.arrays import Floats
from area.runs.driver import steps
from area.runs.plan import Plan

# A curve has a point at the start, and after each twentieth of the budget.
CURVE_POINTS = 21


@dataclass(frozen=True, eq=False)
class Run:
    """The feasible front, with every objective minimised: at each point of the curve, or only at the end."""

    fronts: tuple[Floats, ...]


def make_run(plan: Plan, curve: bool, each_generation: Callable[[], object]) -> Run:
    fronts: list[Floats] = []
    for search in steps(plan):
        each_generation()
        # A search that ends early keeps its last front for the rest of the curve.
        used = plan.evaluations if search.remaining <= 0 else search.evaluations
        due = 1 + used * (CURVE_POINTS - 1) // plan.evaluations if curve else used // plan.evaluations
        if due > len(fronts):
            front = search.front()
            fronts += [front.F[front.violation <= 0]] * (due - len(fronts))
    return Run(tuple(fronts))
