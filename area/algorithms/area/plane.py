"""The reference plane f̂₁ + … + f̂_M = 0 (Eq. 1), and distances to targets on it (Eq. 2)."""

from area.arrays import Floats
from area.compiling.kernels import greater, inline_kernel
from area.operators.distances import as_columns
from area.operators.lattice import simplex_lattice


def shifted_lattice(n_obj: int, size: int) -> Floats:
    """R0, as columns: the simplex lattice slid onto the plane (Eq. 3)."""
    return as_columns(simplex_lattice(n_obj, size) - 1 / n_obj)


def project(columns: Floats) -> Floats:
    """The nearest points of the plane. For points on the simplex this is Eq. 3."""
    return columns - columns.mean(axis=0)


@inline_kernel
def chebyshev(points: Floats, point: int, targets: Floats, target: int) -> float:
    """max(f̂ₖ − rₖ). It keeps its sign, so that a dominated point is never the nearer one."""
    distance = points[0, point] - targets[0, target]
    for k in range(1, points.shape[0]):
        distance = max(distance, points[k, point] - targets[k, target])
    return distance


@inline_kernel
def chebyshev_to_all(points: Floats, point: int, targets: Floats, out: Floats) -> None:
    """Fill `out` with the Chebyshev distance from one point to every target."""
    last = points.shape[0] - 1
    first, second, final = points[0, point], points[1, point], points[last, point]
    # Two or three objectives take a single pass.
    for j in range(len(out)):
        out[j] = max(first - targets[0, j], second - targets[1, j], final - targets[last, j])
    for k in range(2, last):
        value = points[k, point]
        for j in range(len(out)):
            out[j] = greater(out[j], value - targets[k, j])
