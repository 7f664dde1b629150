"""Distances between points.

A set of points is passed as `columns`, of shape (objectives, points), so that loops over the points
vectorise. Euclidean distances stay squared wherever they are only compared.
"""

import numpy as np

from area.arrays import Floats, Indices
from area.compiled import kernel

# Where a point with an undefined objective is put, in normalised space: far from everything.
FAR = 1e100


def as_columns(points: Floats) -> Floats:
    return np.array(points.T, order="C")


@kernel
def normalised_columns(F: Floats, ideal: Floats, span: Floats) -> Floats:
    """f̂ = (f − zˡ) / (zᵘ − zˡ) for each row of F, as columns."""
    columns = np.empty((F.shape[1], F.shape[0]))
    for j in range(F.shape[0]):
        for k in range(F.shape[1]):
            value = (F[j, k] - ideal[k]) / span[k]
            columns[k, j] = value if abs(value) < FAR else FAR
    return columns


@kernel
def squared_distances(columns: Floats, others: Floats, index: int, out: Floats) -> None:
    """Fill `out` with the squared distance from point `index` of `others` to each point of `columns`."""
    n_obj = columns.shape[0]
    first, second, third = others[0, index], others[1, index], others[min(2, n_obj - 1), index]
    # Two and three objectives are the usual cases, and take a single pass.
    if n_obj == 2:
        for j in range(len(out)):
            out[j] = (columns[0, j] - first) ** 2 + (columns[1, j] - second) ** 2
    else:
        for j in range(len(out)):
            out[j] = (columns[0, j] - first) ** 2 + (columns[1, j] - second) ** 2 + (columns[2, j] - third) ** 2
    for k in range(3, n_obj):
        value = others[k, index]
        for j in range(len(out)):
            out[j] += (columns[k, j] - value) ** 2


@kernel
def squared_gaps(columns: Floats, others: Floats) -> Floats:
    """For each point of `columns`, the squared distance to the nearest of `others`."""
    gaps = np.full(columns.shape[1], np.inf)
    distances = np.empty(len(gaps))
    for other in range(others.shape[1]):
        squared_distances(columns, others, other, distances)
        for j in range(len(gaps)):
            gaps[j] = min(gaps[j], distances[j])
    return gaps


@kernel
def nearest_neighbours(columns: Floats, size: int) -> Indices:
    """For each point its `size` nearest, nearest first. It leads its own list; ties go to the lower index."""
    count = columns.shape[1]
    neighbours = np.empty((count, size), np.int64)
    distances = np.empty(count)
    kept = np.empty(size)
    for i in range(count):
        squared_distances(columns, columns, i, distances)
        distances[i] = -1.0
        for j in range(count):
            if j >= size and distances[j] >= kept[size - 1]:
                continue
            place = min(j, size - 1)
            while place > 0 and kept[place - 1] > distances[j]:
                kept[place] = kept[place - 1]
                neighbours[i, place] = neighbours[i, place - 1]
                place -= 1
            kept[place] = distances[j]
            neighbours[i, place] = j
    return neighbours
