"""What is wrong at the end of a run. It takes only two generations, so Compare can afford it for every seed."""

from dataclasses import dataclass, field, replace

import numpy as np

from area.algorithms.generation import Generation
from area.arrays import Floats, Mask
from area.operators.directions import safe_span
from area.problems.problem import Problem
from area.runs.explaining.chronicle import SETTLED_WITHIN, living
from area.runs.explaining.front_map import FrontMap, front_map
from area.runs.plan import Plan
from area.runs.result import beats_given_front
from area.scoring.sampling import sample_of
from area.solutions import Solutions

LAST_STRETCH = 0.2  # of the budget, in which a finished run has all but stopped
LEAST_SHARE = 0.05  # of the front, for a part to be worth a word
# A run is still improving if its last stretch closed this share of what was left to the true front, or without one,
# moved its own front by this share of its ranges.
IMPROVING, _ADVANCING = 0.1, 0.01
_SHORTEST_STALL = 10  # generations
_SPREADING = 0.02  # of the front
_LEAST_SPAN = 0.01  # of the ranges of the last children
_TRAPS_SHARE = 0.25  # of the distance, that stuck variables must account for
# On the way from a stuck value to the best one, a design gets so many times as far from the front.
_BARRIER = 1.2
_WAY = np.linspace(1, 0, 9)[:, None]
_PROBED_MEMBERS, _PROBED_POINTS = 3, 300


@dataclass(frozen=True)
class Trap:
    """Most members hold `variable` at `offset` from its best value, which is `best` if it is the same for all."""

    variable: int
    offset: float
    best: float | None


@dataclass(frozen=True, eq=False)
class Symptoms:
    """The masks are over the cells of `front`. Without a true front that can be trusted, that is None."""

    front: FrontMap | None = None
    is_infeasible: bool = False
    is_stopped: bool = False
    gain: float = 0.0  # in the last stretch, as `IMPROVING` and `_ADVANCING` measure it
    is_unfinished: bool = False
    is_spreading: bool = False  # whether members head for more of the front than before the last stretch
    distance: float = np.nan
    is_far: bool = False
    reached: float = np.nan
    traps: tuple[Trap, ...] = ()
    freed_distance: float = np.nan  # with the stuck variables at their best
    missing: Mask = field(default_factory=lambda: np.zeros(0, bool))  # no solution is near, nor heads there
    lagging: Mask = field(default_factory=lambda: np.zeros(0, bool))  # some head there, but none is near

    @property
    def summary(self) -> tuple[str, ...]:
        """Each symptom, as in "… in 3 of 11 runs"."""
        has = {
            "found nothing feasible": self.is_infeasible,
            "misses a part of the front": self.missing.any() or self.lagging.any(),
            "has a stuck variable": bool(self.traps),
            "stalled short of the front": self.is_stalled,
            "ran out of budget": self.is_unfinished,
        }
        return tuple(words for words, is_there in has.items() if is_there)

    @property
    def is_stalled(self) -> bool:
        return self.is_far and not (self.traps or self.is_unfinished)


def is_in_last_stretch(evaluations: int, budget: int) -> bool:
    return evaluations >= (1 - LAST_STRETCH) * budget


def wants_whole_front(plan: Plan) -> bool:
    """An algorithm that aims for a preference point leaves the rest of the front on purpose."""
    return not hasattr(plan.algorithm, "preference")


def symptoms_of(plan: Plan, earlier: Generation, last: Generation) -> Symptoms:
    """`earlier` is the first generation of the last stretch. Of a stopped run, nothing is final."""
    problem, result, former = plan.problem, _feasible(last.front), _feasible(earlier.front)
    if len(result) == 0 or last.evaluations < plan.evaluations:
        return Symptoms(is_infeasible=len(result) == 0, is_stopped=last.evaluations < plan.evaluations)
    now, before = (problem._coding.signed(each.F) for each in (result, former))
    # A run of a few generations may have none but its last in the last stretch, or nothing feasible before.
    is_untold = earlier.index == last.index or len(before) == 0
    front = None if beats_given_front(problem, now) else front_map(problem, plan.algorithm.pop_size)
    if front is None:
        gain = np.nan if is_untold else _advance(before, now, problem._coding.signed(_feasible(last.offspring).F))
        return Symptoms(gain=gain, is_unfinished=is_untold or gain >= _ADVANCING)

    distance, is_near = front.distance(result), front.gaps(result.F) <= front.reach
    is_far = distance > front.far and front.dominates_most(result)
    left = [_lag(front.cells.T, front.normalised(each.F).T) for each in (former, result)]
    gain = np.nan if is_untold else 1 - left[1] / max(left[0], np.finfo(float).tiny)
    is_brief = last.index - earlier.index < _SHORTEST_STALL
    is_too_soon = last.index < _SHORTEST_STALL or (is_brief and distance <= front.distance(former))
    is_improving = is_untold or gain >= IMPROVING or is_too_soon
    is_headed, was_headed = (front.around(front.occupied(living(each))) for each in (last, earlier))
    is_spreading = bool(is_headed.mean() - was_headed.mean() >= _SPREADING)
    if is_improving:  # members then come and go, and a gap of the last few generations may close again
        is_headed |= was_headed
    wants_all = wants_whole_front(plan)
    missing = _if_large(~is_near & ~is_headed & wants_all & (front.knows_headings or not is_far))
    lagging = _if_large(~is_near & is_headed & wants_all & (not is_far))
    traps = _traps(front, last, problem.upper - problem.lower) if is_far and front.knows_headings else ()
    freed = _distance_if_freed(traps, problem, front, result) if traps else distance
    is_short = bool(missing.any() or lagging.any()) or is_far
    return Symptoms(
        front=front,
        gain=gain,
        is_unfinished=is_improving and is_short,
        is_spreading=is_spreading,
        distance=distance,
        is_far=is_far,
        reached=float(is_near.mean()),
        traps=traps if freed <= (1 - _TRAPS_SHARE) * distance else (),
        freed_distance=freed,
        missing=missing,
        lagging=lagging,
    )


def _feasible(solutions: Solutions) -> Solutions:
    return solutions[solutions.violation == 0]


def _if_large(cells: Mask) -> Mask:
    return cells & (cells.mean() >= LEAST_SHARE)


def _lag(targets: Floats, points: Floats) -> float:
    """IGD+: by how much the `points` fall short of dominating the `targets`, on average."""
    if len(points) == 0:
        return np.inf
    excess = np.maximum(sample_of(points, _PROBED_POINTS) - sample_of(targets, _PROBED_POINTS)[:, None], 0)
    return float(np.sqrt(np.einsum("tpk,tpk->tp", excess, excess).min(axis=1)).mean())


def _advance(before: Floats, now: Floats, children: Floats) -> float:
    """A front that is only sampled anew lags as much as it leads."""
    span = np.ptp(np.vstack([before, now]), axis=0)
    # A front that is one point has no ranges of its own. It has settled when it moves far less than its children.
    span = safe_span(np.maximum(span, _LEAST_SPAN * np.ptp(np.vstack([now, children]), axis=0)))
    return _lag(now / span, before / span) - _lag(before / span, now / span)


def _traps(front: FrontMap, last: Generation, widths: Floats) -> tuple[Trap, ...]:
    """The variables that sit in a local optimum, in most of the population and in most of the result.

    Each is tested alone, with all others at their best.
    """
    best = front.best_designs(last.population.X)
    offsets = last.population.X - best
    usual, tolerance = np.median(offsets, axis=0), SETTLED_WITHIN * widths
    is_held = np.abs(offsets - usual) <= tolerance
    in_result = np.abs(last.front.X - front.best_designs(last.front.X) - usual) <= tolerance
    is_common = (is_held.mean(axis=0) > 0.5) & (in_result.mean(axis=0) > 0.5)
    traps = []
    for variable in np.flatnonzero(is_common & (np.abs(usual) > tolerance)):
        holders = np.flatnonzero(is_held[:, variable])
        probed = holders[np.linspace(0, len(holders) - 1, _PROBED_MEMBERS).astype(int)]
        X = np.tile(best[probed], (len(_WAY), 1))
        X[:, variable] += (_WAY * offsets[probed, variable]).ravel()
        points = front.evaluated(X).reshape(-1, len(_WAY), len(probed))
        distances = np.median(np.linalg.norm(points - points[:, -1:], axis=0), axis=1)
        if distances.max() > _BARRIER * distances[0] > 0:
            is_constant = np.ptp(best[:, variable]) == 0
            traps.append(Trap(int(variable), float(usual[variable]), float(best[0, variable]) if is_constant else None))
    return tuple(traps)


def _distance_if_freed(traps: tuple[Trap, ...], problem: Problem, front: FrontMap, result: Solutions) -> float:
    X, stuck = result.X.copy(), [trap.variable for trap in traps]
    X[:, stuck] = front.best_designs(X)[:, stuck]
    return front.distance(replace(result, X=X, F=problem.evaluate(X)))
