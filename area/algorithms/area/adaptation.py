"""Algorithm 2: update the reference set. Points are normalised and passed as columns."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from area.algorithms.area.plane import distance_to, distances_to_all, project
from area.arrays import Floats, Indices
from area.compiling.kernels import kernel
from area.operators.distances import furthest_points
from area.operators.truncation import most_crowded

# Takes the members, the archive or the targets, and K. Gives K different places among the archive or the targets.
Rule = Callable[[Floats, Floats, int], Indices]


class Adaptation(NamedTuple):
    """Every decision of one update. Apart from `picked`, indices count the N old targets, then the new ones."""

    picked: Indices  # the archive members that were added, in order
    targets: Floats  # all N + K
    scores: Indices  # ζ of each, before any removal
    removed: Indices  # in order
    removal_scores: Indices  # ζ of each at its removal; 0 means it went for crowding, or by another rule
    kept: Indices


def adapt_references(
    members: Floats,
    targets: Floats,
    archive: Floats,
    swaps: int,
    tie_breakers: Floats,
    euclidean: bool = False,
    add: Rule | None = None,
    remove: Rule | None = None,
) -> Adaptation:
    """Add K targets and remove K. `tie_breakers` holds N + K random numbers in [0, 1) that break ties in ζ.

    `add` stands in for lines 2–5, and `remove` for lines 6–12.
    """
    swaps = min(swaps, archive.shape[1])  # line 1

    picked = (add or furthest_points)(members, archive, swaps)  # lines 2–5
    added = archive.take(picked, axis=1)
    members, targets = np.concatenate([members, added], axis=1), np.concatenate([targets, project(added)], axis=1)

    scores = zeta_scores(members, targets, euclidean)  # line 6
    if remove is not None:
        removed, removal_scores = remove(members, targets, swaps), np.zeros(swaps, np.int64)
    else:
        unpromising, their_scores = remove_by_score(members, targets, scores, swaps, tie_breakers, euclidean)  # 7–10
        left = _all_but(len(scores), unpromising)
        crowded = left[most_crowded(members.take(left, axis=1), swaps - len(unpromising))]  # lines 11–12
        removed = np.concatenate([unpromising, crowded])
        removal_scores = np.concatenate([their_scores, np.zeros_like(crowded)])
    return Adaptation(picked, targets, scores, removed, removal_scores, kept=_all_but(len(scores), removed))


def _all_but(count: int, excluded: Indices) -> Indices:
    return (np.bincount(excluded, minlength=count) == 0).nonzero()[0]


@kernel
def zeta_scores(members: Floats, targets: Floats, euclidean: bool) -> Indices:
    """Eq. 4: how many targets are nearer to each member than its own."""
    count = targets.shape[1]
    scores = np.empty(count, np.int64)
    distances = np.empty(count)
    for i in range(count):
        distances_to_all(members, i, targets, euclidean, distances)
        nearer = 0
        for j in range(count):
            nearer += distances[j] < distances[i]
        scores[i] = nearer
    return scores


@kernel
def remove_by_score(
    members: Floats, targets: Floats, initial_scores: Indices, limit: int, tie_breakers: Floats, euclidean: bool
) -> tuple[Indices, Indices]:
    """Remove up to `limit` targets, highest ζ first, while any ζ is positive. Returns them and their ζ."""
    scores = initial_scores.copy()
    removed = np.empty(limit, np.int64)
    their_scores = np.empty(limit, np.int64)
    for turn in range(limit):
        worst = 0
        for i in range(len(scores)):
            if scores[i] > scores[worst] or (scores[i] == scores[worst] and tie_breakers[i] > tie_breakers[worst]):
                worst = i
        if scores[worst] <= 0:
            return removed[:turn], their_scores[:turn]
        removed[turn] = worst
        their_scores[turn] = scores[worst]
        scores[worst] = -1
        for i in range(len(scores)):
            if distance_to(members, i, targets, worst, euclidean) < distance_to(members, i, targets, i, euclidean):
                scores[i] -= 1  # line 10
    return removed, their_scores
