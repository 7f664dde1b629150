"""SPEA2's truncation (Zitzler, Laumanns and Thiele 2001): drop the most crowded point, and repeat.

The points are sorted by their first objective. A point's nearest neighbours then usually lie within `reach`
places of it, and the first objective alone shows whether a nearer one could lie beyond.
"""

import numpy as np

from area.arrays import Floats, Indices
from area.compiling.kernels import helper_kernel, inline_kernel, kernel, lesser
from area.operators.distances import squared_distances, squared_distances_from
from area.operators.scans import extent_of, only_if, smallest


def truncate(columns: Floats, size: int) -> Indices:
    """The indices, ascending, of the `size` points that truncation keeps."""
    count = columns.shape[1]
    return np.arange(count) if count <= size else _thinned(columns, columns[0].argsort(), count - size)[0]


def most_crowded(columns: Floats, removals: int) -> Indices:
    """The points that truncation drops, in the order it drops them.

    The most crowded point has the nearest neighbour; ties go to the second nearest, and so on, and at last to
    the lower index.
    """
    return _thinned(columns, columns[0].argsort(), removals)[1]


@kernel
def _thinned(columns: Floats, order: Indices, removals: int) -> tuple[Indices, Indices]:
    """The kept and the dropped points. Only each point's nearest distance is stored, so memory stays linear."""
    n_obj, count = columns.shape
    living = np.empty((n_obj, count))  # a dropped point's second objective is set to infinity
    for k in range(n_obj):
        for place in range(count):
            living[k, place] = columns[k, order[place]]
    # About 2√n, in whole vectors. With more objectives, one of them says too little about a distance.
    reach = 16 * int(np.sqrt(count) / 8 + 1) if n_obj <= 3 else count
    nearest, row, other_row = np.empty(count), np.empty(count), np.empty(count)
    kept, dropped = np.empty(count, np.int64), np.empty(removals, np.int64)
    for i in range(count):
        kept[i] = i

    # A removal can only lengthen distances. So `nearest` stays a lower bound, and is checked when it matters.
    _bound_nearest(living, reach, nearest, row)
    turn = 0
    while turn < removals:
        gap = smallest(nearest)
        victim = spared = -1
        victim_second = spared_second = np.inf
        tied = 0
        first, last = extent_of(nearest, gap)
        for rival in range(first, last + 1):
            if nearest[rival] != gap:
                continue
            nearest[rival], second = _two_nearest(living, rival, reach, row)
            if nearest[rival] != gap:
                continue
            tied += 1
            spared, spared_second = rival, second
            if (
                victim < 0
                or second < victim_second
                or (second == victim_second and _goes_first(living, order, rival, victim, row, other_row))
            ):
                victim, victim_second, spared, spared_second = rival, second, victim, victim_second
        if victim >= 0:
            dropped[turn] = order[victim]
            kept[order[victim]] = -1
            living[1, victim] = nearest[victim] = np.inf
            if tied == 2:  # each was the other's nearest
                nearest[spared] = spared_second
            turn += 1

    left = 0
    for i in range(count):
        kept[left] = kept[i]
        left += kept[i] >= 0
    return kept[:left], dropped


@inline_kernel
def _bound_nearest(points: Floats, reach: int, nearest: Floats, row: Floats) -> None:
    """Fill `nearest` with lower bounds. All pairs that lie `offset` places apart are measured in one go."""
    for i in range(len(nearest)):
        nearest[i] = _least_outside(points, i, i - reach, i + reach + 1)
    for offset in range(1, min(reach + 1, len(nearest))):
        pairs, later = len(nearest) - offset, nearest[offset:]
        for i in range(pairs):
            row[i] = 0.0
        for k in range(len(points)):
            shifted = points[k, offset:]
            for i in range(pairs):
                row[i] += (points[k, i] - shifted[i]) ** 2
        for i in range(pairs):
            nearest[i] = lesser(nearest[i], row[i])
        for i in range(pairs):
            later[i] = lesser(later[i], row[i])


@inline_kernel
def _two_nearest(points: Floats, index: int, reach: int, row: Floats) -> tuple[float, float]:
    """The squared distances from point `index` to its nearest and its second nearest."""
    while True:
        width = min(2 * reach, len(row))
        start = min(max(index - reach, 0), len(row) - width)
        squared_distances_from(points, start, points, index, row[:width])
        row[index - start] = following = np.inf
        least = smallest(row[:width])
        as_near = 0
        for j in range(width):
            as_near += row[j] <= least
            following = lesser(following, only_if(row[j] > least, row[j]))
        second = least if as_near > 1 else following
        if second <= _least_outside(points, index, start, start + width):
            return least, second
        reach *= 4


@inline_kernel
def _least_outside(points: Floats, index: int, start: int, end: int) -> float:
    """No point before `start`, or from `end` on, has a smaller squared distance to point `index`."""
    before = points[0, index] - points[0, start - 1] if start > 0 else np.inf
    after = points[0, end] - points[0, index] if end < points.shape[1] else np.inf
    return min(before, after) ** 2


@helper_kernel
def _goes_first(points: Floats, order: Indices, one: int, other: int, row: Floats, other_row: Floats) -> bool:
    """Whether the sorted distances of point `one` come before those of `other`, found without sorting."""
    squared_distances(points, points, one, row)
    squared_distances(points, points, other, other_row)
    level = 0.0
    while level < np.inf:
        surplus = 0
        following = np.inf
        for j in range(len(row)):
            a, b = row[j], other_row[j]
            surplus += int(a == level) - int(b == level)
            # Equal entries cancel, which settles duplicate points in one pass.
            following = lesser(following, only_if((a > level) & (a != b), a))
            following = lesser(following, only_if((b > level) & (a != b), b))
        if surplus != 0:
            return surplus > 0
        level = following
    return bool(order[one] < order[other])
