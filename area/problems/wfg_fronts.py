"""The true fronts of WFG1–9. Objective m runs from 0 to 2m."""

from collections.abc import Callable

import numpy as np

from area.arrays import Floats
from area.problems.fronts import (
    FRONT_POINTS,
    curve_front,
    nondominated_parts,
    simplex_front,
    sphere_front,
    surface_front,
)


def ellipsoid(n_obj: int) -> Floats:
    return sphere_front(n_obj) * _scales(n_obj)


def line(n_obj: int) -> Floats:
    """WFG3 at distance 0. Above 2 objectives the true front has further parts, left out by convention."""
    position = np.linspace(0, 1, FRONT_POINTS)
    shares = 0.5 ** np.r_[n_obj - 2, np.arange(n_obj - 2, 0, -1)]
    return np.column_stack([np.outer(position, shares), 1 - position]) * _scales(n_obj)


def rippled(n_obj: int) -> Floats:
    return _convex_front(n_obj, lambda t: 1 - t + np.sin(10 * np.pi * t) / (10 * np.pi))


def banded(n_obj: int) -> Floats:
    return _convex_front(n_obj, lambda t: 1 - t * np.cos(5 * np.pi * t) ** 2)


def _scales(n_obj: int) -> Floats:
    return np.arange(2, 2 * n_obj + 1, 2, dtype=np.float64)


def _rise(position: Floats) -> Floats:
    return 1 - np.cos(position * np.pi / 2)


def _convex_front(n_obj: int, last: Callable[[Floats], Floats]) -> Floats:
    """The first position t sets the last objective, and scales a convex front in the others by `_rise(t)`."""
    if n_obj == 2:
        return curve_front(lambda t: (2 * _rise(t), 4 * last(t)))
    parts = nondominated_parts(lambda t: (_rise(t), last(t)))
    if n_obj == 3:
        return surface_front(
            lambda t, v: (2 * _rise(t) * _rise(v), 4 * _rise(t) * _rise(1 - v), 6 * last(t)),
            [(part[0], part[-1]) for part in parts],
        )
    return _along_lattice(n_obj, np.concatenate(parts), last) * _scales(n_obj)


def _along_lattice(n_obj: int, optimal: Floats, last: Callable[[Floats], Floats]) -> Floats:
    """Where each lattice direction meets the front. One that passes through a gap takes the edge of a band."""
    directions = simplex_front(n_obj)
    front = np.ones_like(directions)
    # Objectives join one at a time. So far, front[:, :k] is directions[:, :k] / reach.
    reach = directions[:, 0]
    for k in range(1, n_obj):
        if k < n_obj - 1:
            # This solves _rise(p) : _rise(1 − p) = reach : direction.
            near, far = np.sqrt(reach), np.sqrt(2 * directions[:, k])
            position = np.arctan2(near, near + far) * 4 / np.pi
            front[:, k] = _rise(1 - position)
        else:
            slopes = np.arctan2(_rise(optimal), last(optimal))
            found = np.searchsorted(slopes, np.arctan2(reach, directions[:, k]))
            position = optimal[np.minimum(found, len(optimal) - 1)]
            front[:, k] = last(position)
        front[:, :k] *= _rise(position)[:, None]
        reach = directions[:, : k + 1].sum(axis=1) / front[:, : k + 1].sum(axis=1)
    return front[np.sort(np.unique(front.round(10), axis=0, return_index=True)[1])]
