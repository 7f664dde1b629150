"""A store of nondominated solutions far larger than the archive, from which AREA+ draws its result.

The search never reads it. Points are normalised and passed as columns.
"""

import numpy as np

from area.algorithms.area.normalisation import Normalisation
from area.arrays import Floats, Indices, Mask
from area.compiling.kernels import greater, helper_kernel, inline_kernel, kernel, lesser
from area.operators.distances import furthest_points
from area.operators.dominance import best_rows
from area.operators.scans import first_smallest
from area.operators.truncation import truncate
from area.solutions import Solutions, joined

# The reserve is thinned to so many solutions for each of the result's, but to no more than N + MOST_SPARE.
DEPTH = 10
MOST_SPARE = 3_000
# Thinning takes quadratic time, so it waits until the reserve has grown by this factor.
SLACK = 1.5
# The weight of a squared difference in a medoid's favour. 1 gives the Euclidean distance, which draws medoids
# away from the edges and costs hypervolume; 0 gives the distance of IGD+.
LEAD_WEIGHT = 0.4
# An end of the front is best in one objective plus this share of all, so that it is no stray far behind the front.
AUGMENTATION = 0.05
ROUNDS = 4


class Reserve:
    def __init__(self, empty: Solutions, size: int, normalise: Normalisation) -> None:
        self.solutions = empty
        self._size = size
        self._capacity = min(DEPTH * size, size + MOST_SPARE)
        self._normalise = normalise

    def add(self, newcomers: Solutions) -> None:
        merged = joined(self.solutions, newcomers)
        kept = best_rows(merged, len(self.solutions))
        if len(kept) > SLACK * self._capacity:
            kept = kept[truncate(self._normalise(merged[kept]), self._capacity)]
        self.solutions = merged[kept]

    def representatives(self, start: Solutions) -> Solutions:
        """N solutions that stand for all, found by improving on `start`, which should be well spread."""
        if len(self.solutions) <= self._size:
            return self.solutions
        return self.solutions[medoids(self._normalise(self.solutions), self._normalise(start), self._size)]


def medoids(points: Floats, centres: Floats, count: int) -> Indices:
    """The indices, ascending, of `count` points near to which all others lie. There are at most `count` centres.

    As in Lloyd's algorithm, points join their nearest centre, and each centre moves to the best point of its group.
    """
    extreme = np.zeros(points.shape[1], dtype=np.bool_)
    extreme[(points + AUGMENTATION * points.sum(axis=0)).argmin(axis=1)] = True
    groups, costs = np.zeros(len(extreme), np.int64), np.full(len(extreme), np.inf)
    moved = np.ones(count, dtype=np.bool_)
    for _ in range(ROUNDS):
        _regroup(points, centres, moved, groups, costs)
        order = groups.astype(np.uint16).argsort(kind="stable")  # short integers sort in linear time
        chosen = _best_of_groups(points, groups, order, extreme)
        if len(chosen) < count:  # a centre that no point joined starts again in the widest gap
            others = np.delete(np.arange(len(groups)), chosen)
            added = furthest_points(points.take(chosen, axis=1), points.take(others, axis=1), count - len(chosen))
            chosen = np.concatenate([chosen, others[added]])
        centres, before = points.take(chosen, axis=1), centres
        if before.shape == centres.shape:  # after a start with too few centres, all still count as moved
            moved = (centres != before).any(axis=0)
        if not moved.any():
            break
    return np.sort(chosen)


@kernel
def _regroup(points: Floats, centres: Floats, moved: Mask, groups: Indices, costs: Floats) -> None:
    """Bring each point's nearest centre and its cost up to date, after some centres have moved."""
    count = points.shape[1]
    rival, least, row = np.zeros(count), np.full(count, np.inf), np.empty(count)
    for centre in range(centres.shape[1]):
        if moved[centre]:
            _squared_costs(points, centres, centre, row)
            for j in range(count):
                rival[j] = greater(rival[j], centre if row[j] < least[j] else 0.0)
                least[j] = lesser(least[j], row[j])

    # No centre that stayed costs less than a point's old one, so few points need to look at them all.
    mirrored_points, mirrored_centres, row = -points, -centres, row[: centres.shape[1]]
    for j in range(count):
        if least[j] < costs[j]:
            groups[j], costs[j] = rival[j], least[j]
        elif least[j] == costs[j] or moved[groups[j]]:
            _squared_costs(mirrored_centres, mirrored_points, j, row)
            groups[j] = first_smallest(row)
            costs[j] = row[groups[j]]


@kernel
def _best_of_groups(points: Floats, groups: Indices, order: Indices, extreme: Mask) -> Indices:
    """For each group, the member that stands for it at the least total cost. `order` sorts the points by group.

    An extreme point comes before all others, which keeps the ends of the front.
    """
    best = np.empty(len(order), np.int64)
    mirrored = np.zeros((len(points), len(order) + 3))
    costs, totals = np.zeros(len(order) + 3), np.zeros(len(order) + 3)
    found = first = 0
    while first < len(order):
        end = first
        while end < len(order) and groups[order[end]] == groups[order[first]]:
            end += 1
        members, has_extreme = order[first:end], False
        for j, member in enumerate(members):
            has_extreme |= extreme[member]
            totals[j] = 0.0
            for k in range(len(points)):
                mirrored[k, j] = -points[k, member]
        padded = costs[: (len(members) + 3) // 4 * 4]  # whole vectors
        for j in range(len(members)):
            _squared_costs(mirrored, mirrored, j, padded)
            for candidate in range(len(padded)):
                totals[candidate] += np.sqrt(padded[candidate])
        least = np.inf
        for j, member in enumerate(members):
            if extreme[member] == has_extreme and totals[j] < least:
                least, best[found] = totals[j], member
        found, first = found + 1, end
    return best[:found]


@helper_kernel
def _squared_costs(points: Floats, centres: Floats, centre: int, out: Floats) -> None:
    """Fill `out` with how poorly one centre stands for each point. Being better than the point counts for less.

    With both sets mirrored through the origin, the roles swap: how poorly each of many centres stands for one point.
    """
    n_obj = len(points)
    first, second, third = centres[0, centre], centres[1, centre], centres[min(2, n_obj - 1), centre]
    # Two and three objectives take a single pass.
    if n_obj == 2:
        for j in range(len(out)):
            out[j] = _cost(first - points[0, j]) + _cost(second - points[1, j])
    else:
        for j in range(len(out)):
            out[j] = _cost(first - points[0, j]) + _cost(second - points[1, j]) + _cost(third - points[2, j])
    for k in range(3, n_obj):
        value = centres[k, centre]
        for j in range(len(out)):
            out[j] += _cost(value - points[k, j])


@inline_kernel
def _cost(lag: float) -> float:
    return lag * greater(lag, LEAD_WEIGHT * lag)
