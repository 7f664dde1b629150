"""One run, reduced to what a study keeps of it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from area.arrays import Floats
from area.runs.plan import Plan
from area.runs.stepping import steps
from area.scoring.frame import ReferenceFrame
from area.scoring.measures import is_regional, plain_name

# A curve has a point at the start, and after each twentieth of the budget.
CURVE_POINTS = 21


@dataclass(frozen=True, eq=False)
class RunFronts:
    """The feasible front, with every objective minimised: at each point of the curve, or only at the end."""

    fronts: tuple[Floats, ...]


def score_table(frame: ReferenceFrame, fronts: Sequence[Floats], indicators: Sequence[str]) -> Floats:
    """One row an indicator, one column a front. The frame's region holds only for the indicators that say so."""
    frames = {True: frame, False: frame.with_preference(None)}
    return np.array(
        [[frames[is_regional(name)].scores(F, [plain_name(name)])[0] for F in fronts] for name in indicators]
    )


def make_run(plan: Plan, curve: bool, each_generation: Callable[[], object]) -> RunFronts:
    fronts: list[Floats] = []
    for search in steps(plan):
        each_generation()
        # A search that ends early keeps its last front for the rest of the curve.
        used = plan.evaluations if search.remaining <= 0 else search.evaluations
        due = 1 + used * (CURVE_POINTS - 1) // plan.evaluations if curve else used // plan.evaluations
        if due > len(fronts):
            front = search.front()
            fronts += [front.F[front.violation <= 0]] * (due - len(fronts))
    return RunFronts(tuple(fronts))
