"""Vicinity distance (Kukkonen and Deb 2006): the product of a point's distances to its M nearest neighbours."""

import numpy as np

from area.arrays import Floats, Indices, Mask
from area.compiling.kernels import kernel


def least_crowded(F: Floats, size: int) -> Indices:
    """The rows, ascending, that remain when the one of least vicinity distance is dropped until `size` are left."""
    kept = np.ones(len(F), np.bool_)
    if len(F) <= size:
        return np.flatnonzero(kept)
    points, reach = _scaled(F, F), min(F.shape[1], size)
    # Each point is its own nearest, so one more is asked for.
    nearest = _nearest_distances(points, points, kept, reach + 1)[:, 1:]
    for _ in range(len(F) - size):
        victim = np.where(kept, nearest.prod(axis=1), np.inf).argmin()
        kept[victim] = False
        lost_a_neighbour = kept & (_distances_to(points, points[victim]) <= nearest[:, -1] * (1 + 1e-9))
        nearest[lost_a_neighbour] = _nearest_distances(points[lost_a_neighbour], points, kept, reach + 1)[:, 1:]
    return np.flatnonzero(kept)


def sparsest(candidates: Floats, F: Floats, count: int) -> Indices:
    """`count` candidates, each the one of greatest vicinity distance among F and the candidates before it."""
    both = np.vstack([candidates, F])
    points, members = _scaled(candidates, both), _scaled(F, both)
    nearest = _nearest_distances(points, members, np.ones(len(F), np.bool_), min(F.shape[1], len(F)))
    picked = np.empty(count, np.int64)
    for turn in range(count):
        picked[turn] = nearest.prod(axis=1).argmax()
        nearest[:, -1] = np.minimum(nearest[:, -1], _distances_to(points, points[picked[turn]]))
        nearest.sort(axis=1)
    return picked


def _scaled(F: Floats, among: Floats) -> Floats:
    """One factor for all objectives changes no comparison, and keeps the products within range."""
    return (F - among.min(axis=0)) / (np.ptp(among, axis=0).max() or 1.0)


def _distances_to(points: Floats, point: Floats) -> Floats:
    return np.sqrt(((points - point) ** 2).sum(axis=1))


@kernel
def _nearest_distances(points: Floats, others: Floats, present: Mask, count: int) -> Floats:
    """For each point, its `count` smallest distances to the `present` rows of `others`, ascending."""
    nearest = np.empty((len(points), count))
    for i in range(len(points)):
        for place in range(count):
            nearest[i, place] = np.inf
        for j in range(len(others)):
            squared = 0.0
            for k in range(points.shape[1]):
                squared += (points[i, k] - others[j, k]) ** 2
            if present[j] and squared < nearest[i, count - 1] ** 2:
                distance, place = np.sqrt(squared), count - 1
                while place > 0 and nearest[i, place - 1] > distance:
                    nearest[i, place] = nearest[i, place - 1]
                    place -= 1
                nearest[i, place] = distance
    return nearest
