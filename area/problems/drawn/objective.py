"""One compiled objective for every drawing, which is its data.

The first M − 1 variables give a point u of the simplex, evenly. Bent, it is h = u / ‖u‖ₚ, or 1 − h if inverted. d is 0
where the cell of u is kept, and else the Chebyshev distance from h to the nearest kept point. Then f = h + 2d + g, with
g as in DTLZ2. No h dominates another, and that kept point is at most h + d in every objective. So the front is
exactly the kept cells.
"""

import numpy as np

from area.arrays import Floats
from area.compiling.kernels import greater, helper_kernel, lesser
from area.problems.drawn.shape import DIVISIONS, Shape, lattice
from area.problems.dtlz import smooth_g

# The places in the data. After the table of cells come the kept points, bent, as three rows.
_DIVISIONS, _CURVATURE, _INVERTED, _KEPT_COUNT, _SCALES, _CELLS = 0, 1, 2, 3, 4, 7


def bent(shape: Shape, u: Floats) -> Floats:
    """h, for each row of u."""
    h = u / (u**shape.curvature).sum(axis=1, keepdims=True) ** (1 / shape.curvature)
    return np.asarray(1 - h if shape.inverted else h)


def positions_of(u: Floats) -> Floats:
    """The position variables that give each row of u."""
    if u.shape[1] == 2:
        return u[:, :1]
    rest = u[:, 1] + u[:, 2]
    return np.column_stack([rest**2, np.divide(u[:, 2], rest, out=np.zeros(len(u)), where=rest > 0)]).clip(0, 1)


def objective_data(shape: Shape) -> Floats:
    n_obj, divisions = shape.n_obj, DIVISIONS[shape.n_obj]
    u = lattice(n_obj)[shape.kept]
    cells = np.zeros((divisions + 1,) * (n_obj - 1))
    cells[tuple(np.rint(u[:, :-1].T * divisions).astype(int))] = 1
    points, scales = np.zeros((3, len(u))), np.ones(3)
    points[:n_obj], scales[:n_obj] = bent(shape, u).T, shape.scales
    return np.concatenate([[divisions, shape.curvature, shape.inverted, len(u)], scales, cells.ravel(), points.ravel()])


@helper_kernel
def _cell_of(u: Floats, divisions: int) -> int:
    """The place in the table of the nearest lattice point."""
    if len(u) == 2:
        return int(u[0] * divisions + 0.5)
    a, b, c = u[0] * divisions, u[1] * divisions, u[2] * divisions
    i, j, k = np.rint(a), np.rint(b), np.rint(c)
    # If they no longer add up, the one that was rounded most gives way.
    if abs(i - a) >= max(abs(j - b), abs(k - c)):
        i = divisions - j - k
    elif abs(j - b) >= abs(k - c):
        j = divisions - i - k
    return int(i) * (divisions + 1) + int(j)


@helper_kernel
def _distance_to_kept(h: Floats, points: Floats) -> float:
    count = len(points) // 3
    first, second, third = points[:count], points[count : 2 * count], points[2 * count :]
    a, b, c = h[0], h[1], h[2] if len(h) == 3 else 0.0
    least = np.inf
    for k in range(count):
        least = lesser(least, greater(abs(first[k] - a), greater(abs(second[k] - b), abs(third[k] - c))))
    return least


def drawn_objective(x: Floats, f: Floats, data: Floats) -> float:
    n_obj = len(f)
    for v in range(n_obj - 1):
        if not 0 <= x[v] <= 1:  # it has no cell
            f[:] = np.nan
            return 0.0
    if n_obj == 2:
        f[0], f[1] = x[0], 1 - x[0]
    else:
        rest = np.sqrt(x[0])
        f[0], f[1], f[2] = 1 - rest, rest * (1 - x[1]), rest * x[1]
    is_kept = data[_CELLS + _cell_of(f, int(data[_DIVISIONS]))] > 0

    powers = 0.0
    for k in range(n_obj):
        powers += f[k] ** data[_CURVATURE]
    norm = powers ** (1 / data[_CURVATURE])
    for k in range(n_obj):
        f[k] = 1 - f[k] / norm if data[_INVERTED] else f[k] / norm

    d = 0.0 if is_kept else _distance_to_kept(f, data[len(data) - 3 * int(data[_KEPT_COUNT]) :])
    behind = 2 * d + smooth_g(x, n_obj)
    for k in range(n_obj):
        f[k] = (f[k] + behind) * data[_SCALES + k]
    return 0.0
