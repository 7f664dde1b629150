"""SPEA2's truncation (Zitzler, Laumanns and Thiele 2001): drop the most crowded point, and repeat."""

import numpy as np

from area.arrays import Floats, Indices
from area.compiled import inline_kernel, kernel
from area.operators.distances import squared_distances
from area.operators.scans import BEFORE_START, find, first_smallest, rank_of, smallest, value_of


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
    living = columns.copy()  # a dropped point is moved to infinity
    row, rival_row, scratch = np.empty(count), np.empty(count), np.empty(count)
    nearest = np.full(count, np.inf)
    for i in range(1, count):
        earlier = row[:i]
        squared_distances(living, living, i, earlier)
        nearest[i] = smallest(earlier)
        for j in range(i):
            nearest[j] = min(nearest[j], row[j])

    for turn in range(removals):
        victim = first_smallest(nearest)
        gap = nearest[victim]
        _distances_to_others(living, victim, row)
        rival = find(nearest, gap, victim)
        while rival < count:
            _distances_to_others(living, rival, rival_row)
            if _sorts_before(rival_row, row, gap):
                victim = rival
                row, rival_row = rival_row, row
            rival = find(nearest, gap, rival)
        dropped[turn] = victim
        living[0, victim] = nearest[victim] = np.inf

        # Points whose nearest neighbour was the victim need a new one. They are where `row` becomes 0.
        for j in range(count):
            row[j] -= nearest[j]
        orphan = find(row, 0.0, BEFORE_START)
        while orphan < count:
            _distances_to_others(living, orphan, scratch)
            nearest[orphan] = smallest(scratch)
            orphan = find(row, 0.0, orphan)
    return dropped


@inline_kernel
def _distances_to_others(columns: Floats, index: int, out: Floats) -> None:
    squared_distances(columns, columns, index, out)
    out[index] = np.inf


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
