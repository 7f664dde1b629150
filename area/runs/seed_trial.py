"""Whether a change of settings did more than luck would: both settings over several seeds, scored as Compare does."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from area.arrays import Floats
from area.problems.problem import Problem
from area.runs.curves import CurveScorer
from area.runs.moments import AtMarks
from area.runs.plan import Plan
from area.runs.sampler import Sampler
from area.scoring.comparison import compare
from area.scoring.contenders import Contender
from area.scoring.curves import by_indicator
from area.scoring.statistics import quartiles
from area.scoring.verdict import effect
from area.work.cancelling import Progress

SEEDS = 11
# The shares of the budget at which a run is scored for the bands. Curves fall fastest at first.
_MARKS = np.linspace(0, 1, 25) ** 1.5


@dataclass(frozen=True, eq=False)
class SeedRun:
    stops: Floats
    curves: dict[str, Floats]
    front: Floats


def seed_run(plan: Plan, scorer: CurveScorer, progress: Progress) -> SeedRun:
    moments = Sampler(plan, AtMarks(_MARKS * plan.evaluations), progress).run()
    curves = by_indicator(scorer.names, [scorer.scores(moment.front) for moment in moments])
    return SeedRun(np.array([moment.stop for moment in moments], float), curves, moments[-1].front)


def trial_outcome(
    problem: Problem, before: Sequence[SeedRun], after: Sequence[SeedRun], checkpoint: Callable[[], object]
) -> dict[str, Any]:
    """The `sentence`, and the `bands` of both sides."""
    sides = {"Before": before, "After": after}
    comparison = compare(
        [Contender(name, [run.front for run in side]) for name, side in sides.items()],
        true_front=problem.pareto_front(),
        maximise=problem.maximise,
        progress=lambda _: checkpoint(),
    )
    return {"sentence": effect(comparison), "bands": [_bands(side) for side in sides.values()]}


def refused_trial(error: Exception) -> dict[str, Any]:
    return {"sentence": f"{SEEDS} seeds could not be compared. {error}".rstrip(".")}


def _bands(runs: Sequence[SeedRun]) -> dict[str, Any]:
    """For each indicator, its lower and upper quartile."""
    curves = {name: quartiles(np.array([run.curves[name] for run in runs]))[[0, 2]] for name in runs[0].curves}
    return {"stops": np.median([run.stops for run in runs], axis=0), "quartiles": curves}
