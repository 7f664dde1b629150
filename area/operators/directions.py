"""Reference directions: rays from the ideal point, one a row, of any length."""

import numpy as np

from area.arrays import Floats, Indices
from area.operators.distances import as_columns, nearest_neighbours
from area.solutions import Solutions

# Points are compared with directions in blocks of this many pairs, so that memory stays linear in N.
_BLOCK_PAIRS = 2**16


def lengths(rows: Floats) -> Floats:
    return np.hypot.reduce(rows, axis=1)  # no square that could overflow


def unit_rows(rows: Floats) -> Floats:
    """The rows at length 1. A row of zeros has no direction, and is given the diagonal."""
    rows = np.where(rows.any(axis=1, keepdims=True), rows, 1.0)
    return rows / lengths(rows)[:, None]


def on_simplex(directions: Floats) -> Floats:
    """The directions scaled to sum to 1."""
    units = unit_rows(directions)
    return units / units.sum(axis=1, keepdims=True)


def safe_span(span: Floats) -> Floats:
    """Ranges that can be divided by. An objective without any range is left unscaled."""
    return np.where(span > 0, span, 1.0)


def span_of(F: Floats) -> Floats:
    """The ranges of the rows of F, of which there may be none, fit to be divided by."""
    return safe_span(F.max(axis=0, initial=-np.inf) - F.min(axis=0, initial=np.inf))


def associate(points: Floats, directions: Floats) -> tuple[Indices, Floats]:
    """For each point, the direction at the smallest angle to it, and that angle."""
    units, rays = unit_rows(points), unit_rows(directions)
    block = max(1, _BLOCK_PAIRS // len(rays))
    nearest = np.concatenate([(units[i : i + block] @ rays.T).argmax(axis=1) for i in range(0, len(units), block)])
    return nearest, _angles(units, rays[nearest])


def nearest_directions(solutions: Solutions, origin: Floats, scale: Floats | float, directions: Floats) -> Indices:
    """Each solution's direction, as `associate` finds it, or -1 if its objectives are undefined."""
    rows, is_defined = np.full(len(solutions), -1), solutions.violation < np.inf
    if is_defined.any():
        rows[is_defined] = associate((solutions.F[is_defined] - origin) / scale, directions)[0]
    return rows


def angles_to_nearest(directions: Floats) -> Floats:
    """The angle from each direction to the nearest other one."""
    rays = unit_rows(directions)
    return _angles(rays, rays[nearest_neighbours(as_columns(rays), 2)[:, 1]])


def _angles(first: Floats, second: Floats) -> Floats:
    # From the chord, as the arccosine loses half the digits of a small angle.
    return 2 * np.arcsin(np.minimum(lengths(first - second) / 2, 1.0))
