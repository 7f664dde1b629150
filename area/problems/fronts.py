"""Sampling true fronts evenly."""

from collections.abc import Callable

import numpy as np

from area.arrays import Floats
from area.operators.lattice import simplex_lattice

FRONT_POINTS = 1000
_DENSE_POINTS = 200_001


def simplex_front(n_obj: int) -> Floats:
    return simplex_lattice(n_obj, FRONT_POINTS)


def sphere_front(n_obj: int) -> Floats:
    lattice = simplex_front(n_obj)
    return lattice / np.linalg.norm(lattice, axis=1, keepdims=True)


def curve_front(curve: Callable[[Floats], tuple[Floats, Floats]]) -> Floats:
    """The nondominated parts of a two-objective `curve(t)`, t in [0, 1], spaced evenly by arc length."""
    # Cosine spacing is finest at the ends, where roots make these curves steep.
    t = (1 - np.cos(np.linspace(0, np.pi, _DENSE_POINTS))) / 2
    # Rounding keeps cos(π/2), which is not quite 0, from leaving false nondominated points.
    dense = np.column_stack(curve(t))
    rounded = dense.round(10)
    order = np.lexsort((rounded[:, 1], rounded[:, 0]))
    second = rounded[order, 1]
    kept = order[np.r_[True, second[1:] < np.minimum.accumulate(second)[:-1]]]
    steps = np.linalg.norm(np.diff(dense[kept], axis=0), axis=1)
    # A long step over dominated samples is a gap between two parts, and has no length on the front.
    steps[(np.abs(np.diff(kept)) > 1) & (steps > steps.sum() / FRONT_POINTS)] = 0
    length = np.r_[0, np.cumsum(steps)]
    picked = np.searchsorted(length, np.linspace(0, length[-1], FRONT_POINTS))
    return dense[kept[np.unique(picked)]]
