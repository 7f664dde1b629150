"""Distances between points.

A set of points is passed as `columns`, of shape (objectives, points), so that loops over the points
vectorise. Euclidean distances stay squared wherever they are only compared.
"""

import numpy as np

from area.arrays import Floats, Indices
from area.compiling.kernels import helper_kernel, inline_kernel, kernel, lesser
from area.operators.scans import first_smallest

# Where a point with an undefined objective is put, in normalised space: far from everything.
FAR = 1e100


def as_columns(points: Floats) -> Floats:
    return points.T.copy()


@inline_kernel
def normalised(value: float, ideal: float, span: float) -> float:
    """f̂ = (f − zˡ) / (zᵘ − zˡ)"""
    scaled = (value - ideal) / span
    return scaled if abs(scaled) < FAR else FAR


@kernel
def normalised_columns(F: Floats, ideal: Floats, span: Floats) -> Floats:
    """f̂ for each row of F, as columns."""
    columns = np.empty((F.shape[1], F.shape[0]))
    for k in range(F.shape[1]):
        for j in range(F.shape[0]):
            columns[k, j] = F[j, k]
        # Apart from the copying, the divisions vectorise.
        low, width = ideal[k], span[k]
        for j in range(F.shape[0]):
            columns[k, j] = normalised(columns[k, j], low, width)
    return columns


@inline_kernel
def squared_distances(columns: Floats, others: Floats, index: int, out: Floats) -> None:
    """Fill `out` with the squared distance from point `index` of `others` to each point of `columns`."""
    squared_distances_from(columns, 0, others, index, out)


@helper_kernel
def squared_distances_from(columns: Floats, start: int, others: Floats, index: int, out: Floats) -> None:
    """The same for the points of `columns` from `start` on, as many as `out` holds."""
    n_obj = columns.shape[0]
    x, y, z = columns[0, start:], columns[1, start:], columns[min(2, n_obj - 1), start:]
    first, second, third = others[0, index], others[1, index], others[min(2, n_obj - 1), index]
    # Two and three objectives are the usual cases, and take a single pass.
    if n_obj == 2:
        for j in range(len(out)):
            out[j] = (x[j] - first) ** 2 + (y[j] - second) ** 2
    else:
        for j in range(len(out)):
            out[j] = (x[j] - first) ** 2 + (y[j] - second) ** 2 + (z[j] - third) ** 2
    for k in range(3, n_obj):
        values, value = columns[k, start:], others[k, index]
        for j in range(len(out)):
            out[j] += (values[j] - value) ** 2


@kernel
def squared_gaps(columns: Floats, others: Floats) -> Floats:
    """For each point of `columns`, the squared distance to the nearest of `others`."""
    gaps = np.full(columns.shape[1], np.inf)
    distances = np.empty(len(gaps))
    for other in range(others.shape[1]):
        squared_distances(columns, others, other, distances)
        for j in range(len(gaps)):
            gaps[j] = lesser(gaps[j], distances[j])
    return gaps


@kernel
def nearest_points(columns: Floats, others: Floats) -> Indices:
    """For each point of `columns`, which of `others` is nearest. They have at least two coordinates."""
    nearest, distances = np.empty(columns.shape[1], np.int64), np.empty(others.shape[1])
    for j in range(len(nearest)):
        squared_distances(others, columns, j, distances)
        nearest[j] = first_smallest(distances)
    return nearest


@kernel
def furthest_points(taken: Floats, candidates: Floats, count: int) -> Indices:
    """Pick `count` candidates one by one, each the furthest from those `taken` and from the earlier picks."""
    size = candidates.shape[1]
    gap = squared_gaps(candidates, taken)
    distances = np.empty(size)
    picked = np.empty(count, np.int64)
    for turn in range(count):
        furthest = 0
        for j in range(size):
            if gap[j] > gap[furthest]:
                furthest = j
        picked[turn] = furthest
        squared_distances(candidates, candidates, furthest, distances)
        for j in range(size):
            gap[j] = lesser(gap[j], distances[j])
        gap[furthest] = -1.0
    return picked


@kernel
def nearest_neighbours(columns: Floats, size: int) -> Indices:
    """For each point its `size` nearest, nearest first. It leads its own list; ties go to the lower index."""
    count = columns.shape[1]
    neighbours = np.empty((count, size), np.int64)
    distances = np.empty(count)
    kept, order = np.empty(size + 1), np.empty(size + 1, np.int64)
    for i in range(count):
        squared_distances(columns, columns, i, distances)
        distances[i] = -1.0
        # Lattices are in spatial order. Going outwards from i meets the near points first, which saves moving them.
        for step in range(count):
            j = i - step if step <= i else step
            if step >= size and distances[j] > kept[size - 1]:
                continue
            place = min(step, size)
            while place > 0 and (kept[place - 1], order[place - 1]) > (distances[j], j):
                kept[place], order[place] = kept[place - 1], order[place - 1]
                place -= 1
            kept[place], order[place] = distances[j], j
        for rank in range(size):
            neighbours[i, rank] = order[rank]
    return neighbours
