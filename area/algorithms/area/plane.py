"""The reference plane f̂₁ + … + f̂_M = 0 (Eq. 1), and distances to targets on it (Eq. 2)."""

import numpy as np

from area.arrays import Floats
from area.compiling.kernels import greater, inline_kernel
from area.operators.distances import as_columns, squared_distances
from area.operators.lattice import simplex_lattice


def shifted_lattice(n_obj: int, size: int) -> Floats:
    """R0, as columns: the simplex lattice slid onto the plane (Eq. 3)."""
    return as_columns(simplex_lattice(n_obj, size) - 1 / n_obj)


def project(columns: Floats) -> Floats:
    """The nearest points of the plane. For points on the simplex this is Eq. 3."""
    return columns - columns.mean(axis=0)


def target_distances(points: Floats, targets: Floats, euclidean: bool) -> Floats:
    """Eq. 2, for points and targets as rows, which broadcast."""
    return np.linalg.norm(points - targets, axis=-1) if euclidean else (points - targets).max(axis=-1)


@inline_kernel
def distances_to_all(points: Floats, point: int, targets: Floats, euclidean: bool, out: Floats) -> None:
    """Fill `out` with the distance from one point to every target. A Euclidean one stays squared."""
    if euclidean:
        squared_distances(targets, points, point, out)
    else:
        _chebyshev_to_all(points, point, targets, out)


@inline_kernel
def distance_to(points: Floats, point: int, targets: Floats, target: int, euclidean: bool) -> float:
    """As `distances_to_all` has it."""
    if not euclidean:
        return _chebyshev(points, point, targets, target)
    squared = 0.0
    for k in range(points.shape[0]):
        squared += (targets[k, target] - points[k, point]) ** 2
    return squared


@inline_kernel
def _chebyshev(points: Floats, point: int, targets: Floats, target: int) -> float:
    """max(f̂ₖ − rₖ). It keeps its sign, so that a dominated point is never the nearer one."""
    distance = points[0, point] - targets[0, target]
    for k in range(1, points.shape[0]):
        distance = max(distance, points[k, point] - targets[k, target])
    return distance


@inline_kernel
def _chebyshev_to_all(points: Floats, point: int, targets: Floats, out: Floats) -> None:
    last = points.shape[0] - 1
    first, second, final = points[0, point], points[1, point], points[last, point]
    # Two or three objectives take a single pass.
    for j in range(len(out)):
        out[j] = max(first - targets[0, j], second - targets[1, j], final - targets[last, j])
    for k in range(2, last):
        value = points[k, point]
        for j in range(len(out)):
            out[j] = greater(out[j], value - targets[k, j])
