"""Who is best, given the scores of each contender's runs."""

import math
from collections.abc import Sequence
from itertools import combinations

from area.arrays import Floats
from area.scoring.elimination import eliminated
from area.scoring.statistics import SIGNIFICANCE, can_be_significant, rank_sum

# The chance of any false winner: on the verdict's indicators together, and on each further one, such as Spacing.
VERDICT_LEVEL, OTHER_LEVEL = 0.04, 0.01


def leaders(costs: Sequence[Floats], level: float) -> list[list[int]]:
    """For each indicator, the contenders that no other beats. There are none if that is all of them.

    `costs` has an array (runs, indicators) for each contender, in which lower is better.
    """
    tested = [place for place, runs in enumerate(costs) if len(runs) > 1]
    count = costs[0].shape[1]
    dropped = eliminated([costs[place] for place in tested], level) if tested else [set()] * count
    return [
        _unbeaten([runs[:, k] for runs in costs], set(tested).difference(tested[place] for place in dropped[k]))
        for k in range(count)
    ]


def _unbeaten(costs: Sequence[Floats], survivors: set[int]) -> list[int]:
    """Only a single run, which no test covers, can still beat one of the `survivors`."""
    # Trying the likeliest winners first spares most tests.
    challengers = sorted(costs, key=lambda cost: sorted(cost)[len(cost) // 2])
    singles = [cost for cost in challengers if len(cost) == 1]
    unbeaten = [
        place
        for place, cost in enumerate(costs)
        if not any(beats(other, cost) for other in (singles if place in survivors else challengers))
    ]
    # A contender with too few runs to be beaten has not earned a place among the best.
    if len(unbeaten) == len(costs) or too_few_runs([len(costs[place]) for place in unbeaten]):
        return []
    # The correction may keep one that is plainly worse. Once some are named best, it must not be among them.
    return [place for place in unbeaten if not any(_outclasses(costs[other], costs[place]) for other in unbeaten)]


def _outclasses(costs: Floats, others: Floats) -> bool:
    """In every run, of enough runs that chance does so in under 1% of pairs."""
    splits = math.comb(len(costs) + len(others), len(costs))
    return bool(costs.max() < others.min()) and splits > 2 / OTHER_LEVEL and beats(costs, others)


def beats(costs: Floats, others: Floats) -> bool:
    """By the rank-sum test. A single run has no test: it wins or loses only against every run of the other."""
    if min(len(costs), len(others)) == 1:
        worst, best = costs.max(), others.min()
        return bool(worst < best) and not math.isclose(worst, best, rel_tol=1e-9)
    p, ranks_lower = rank_sum(costs, others)
    return ranks_lower and p < SIGNIFICANCE


def too_few_runs(counts: Sequence[int]) -> bool:
    """Whether some pair is tested, but with so few runs that no difference could pass."""
    fewest = sorted(count for count in counts if count > 1)[:2]
    return any(not can_be_significant(*pair) for pair in combinations(fewest, 2))
