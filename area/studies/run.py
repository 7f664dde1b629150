"""One run, reduced to what a study keeps of it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from area.arrays import Floats
from area.runs.moments import AtMarks
from area.runs.plan import Plan
from area.runs.sampler import Sampler
from area.scoring.frame import ReferenceFrame
from area.scoring.measures import is_regional, plain_name
from area.work.cancelling import Progress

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


def make_run(plan: Plan, curve: bool, progress: Progress | None = None) -> RunFronts:
    points = range(CURVE_POINTS) if curve else [CURVE_POINTS - 1]
    marks = [point * plan.evaluations / (CURVE_POINTS - 1) for point in points]
    moments = Sampler(plan, AtMarks(marks), progress).run()
    return RunFronts(tuple(plan.problem._coding.signed(moment.front) for moment in moments))
