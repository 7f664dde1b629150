"""SPEA2's truncation (Zitzler, Laumanns and Thiele 2001): drop the most crowded point, and repeat."""

import numpy as np

from area.arrays import Floats, Indices
from area.compiled import inline_kernel, kernel
from area.operators.distances import squared_distances
from area.operators.scans import BEFORE_START, find, rank_of, smallest, value_of


def truncate(columns: Floats, size: int) -> Indices:
    """The indices, ascending, of the `size` points that truncation keeps."""
    kept = np.ones(columns.shape[1], dtype=np.bool_)
    kept[most_crowded(columns, max(0, len(kept) - size))] = False
    return kept.nonzero()[0]


@kernel
def most_crowded(columns: Floats, removals: int) -> Indices:
    """The points that truncation drops, in the order it drops them.

    The most crowded point has the nearest neighbour; ties go to the second nearest, and so on, and at last to
    the lower index. Only each point's nearest distance is stored, so memory stays linear.
    """
    count = columns.shape[1]
    dropped = np.empty(removals, np.int64)
    if removals == 0:
        return dropped
    living = np.empty(columns.shape)  # a dropped point is moved to infinity
    row, rival_row = np.empty(count), np.empty(count)
    nearest = np.full(count, np.inf)
    for i in range(count):
        for k in range(columns.shape[0]):
            living[k, i] = columns[k, i]
        squared_distances(columns, columns, i, row[:i])
        nearest[i] = smallest(row[:i])
        for j in range(i):
            nearest[j] = min(nearest[j], row[j])

    # A removal can only lengthen distances. So `nearest` stays a lower bound, and is checked when it matters.
    second = np.empty(count)
    turn = 0
    while turn < removals:
        gap = smallest(nearest)
        victim = spared = -1
        rival = find(nearest, gap, BEFORE_START)
        while rival < count:
            nearest[rival], second[rival] = _two_nearest(living, rival, rival_row)
            if nearest[rival] == gap:
                spared = rival
                if (
                    victim < 0
                    or second[rival] < second[victim]
                    or (second[rival] == second[victim] and _sorts_before(rival_row, row, gap))
                ):
                    victim, spared = rival, victim
                    row, rival_row = rival_row, row
            rival = find(nearest, gap, rival)
        if victim >= 0:
            dropped[turn] = victim
            living[0, victim] = nearest[victim] = np.inf
            if spared >= 0 and row[spared] == gap:
                nearest[spared] = second[spared]
            turn += 1
    return dropped


@inline_kernel
def _two_nearest(columns: Floats, index: int, row: Floats) -> tuple[float, float]:
    """Fill `row` with the distances from point `index` to the others, and return the two smallest."""
    squared_distances(columns, columns, index, row)
    row[index] = np.inf
    least = smallest(row)
    equal, following = 0, rank_of(np.inf)
    for j in range(len(row)):
        equal += row[j] == least
        following = min(following, rank_of(row[j] if row[j] > least else np.inf))
    return least, least if equal > 1 else value_of(following)


@kernel
def _sorts_before(first: Floats, second: Floats, least: float) -> bool:
    """Whether sorted(first) < sorted(second), given the smallest value of both, without sorting."""
    level = least
    while level < np.inf:
        surplus = 0
        following = rank_of(np.inf)
        for j in range(len(first)):
            a, b = first[j], second[j]
            surplus += int(a == level) - int(b == level)
            # Equal entries cancel, which settles duplicate points in one pass.
            following = min(following, rank_of(a if (a > level) & (a != b) else np.inf))
            following = min(following, rank_of(b if (b > level) & (a != b) else np.inf))
        if surplus != 0:
            return surplus > 0
        level = value_of(following)
    return False
