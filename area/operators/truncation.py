"""SPEA2's truncation (Zitzler, Laumanns and Thiele 2001): drop the most crowded point, and repeat."""

import numpy as np

from area.arrays import Floats, Indices
from area.compiled import inline_kernel, kernel
from area.operators.distances import first_smallest, squared_distances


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
    gone = np.zeros(count)  # infinite once dropped, so that adding it hides the point
    row, rival_row, scratch = np.empty(count), np.empty(count), np.empty(count)
    nearest = np.full(count, np.inf)
    for i in range(count):
        squared_distances(columns, columns, i, row)
        row[i] = np.inf
        for j in range(count):
            nearest[j] = min(nearest[j], row[j])

    for turn in range(removals):
        victim = first_smallest(nearest)
        _distances_to_living(columns, victim, gone, row)
        for rival in range(victim + 1, count):
            if nearest[rival] == nearest[victim]:
                _distances_to_living(columns, rival, gone, rival_row)
                if _sorts_before(rival_row, row, nearest[victim]):
                    victim = rival
                    row, rival_row = rival_row, row
        dropped[turn] = victim
        gone[victim] = nearest[victim] = np.inf
        for j in range(count):
            if row[j] == nearest[j] and gone[j] == 0:
                _distances_to_living(columns, j, gone, scratch)
                nearest[j] = scratch[first_smallest(scratch)]
    return dropped


@inline_kernel
def _distances_to_living(columns: Floats, index: int, gone: Floats, out: Floats) -> None:
    squared_distances(columns, columns, index, out)
    for j in range(len(out)):
        out[j] += gone[j]
    out[index] = np.inf


@kernel
def _sorts_before(first: Floats, second: Floats, smallest: float) -> bool:
    """Whether sorted(first) < sorted(second), given the smallest value of both, without sorting."""
    level = smallest
    while level < np.inf:
        surplus = 0
        for j in range(len(first)):
            surplus += int(first[j] == level) - int(second[j] == level)
        if surplus != 0:
            return surplus > 0
        following = np.inf
        for j in range(len(first)):
            # Equal entries cancel, which settles duplicate points in one pass.
            if min(first[j], second[j]) < following and first[j] != second[j]:
                if level < first[j] < following:
                    following = first[j]
                if level < second[j] < following:
                    following = second[j]
        level = following
    return False
