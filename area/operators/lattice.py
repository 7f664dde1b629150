"""Evenly spaced points on the unit simplex (Das and Dennis), in two layers for many objectives."""

from bisect import bisect_right
from functools import cache
from itertools import combinations, count
from math import comb

import numpy as np

from area import limits
from area.arrays import Floats
from area.errors import AreaError


@cache
def _designs(n_obj: int) -> dict[int, tuple[int, int]]:
    """The divisions of the outer and the inner layer, by lattice size. An inner 0 means one layer."""
    designs: dict[int, tuple[int, int]] = {}
    for outer in count(1):
        size = comb(outer + n_obj - 1, n_obj - 1)
        if size > limits.MAX_POPULATION:
            break
        designs[size] = (outer, 0)
        # With fewer divisions than objectives every point lies on the boundary (Deb and Jain 2014).
        if n_obj > 3 and outer < n_obj:
            for inner in range(1, outer + 1):
                designs.setdefault(size + comb(inner + n_obj - 1, n_obj - 1), (outer, inner))
    return {size: designs[size] for size in sorted(designs) if size <= limits.MAX_POPULATION}


def lattice_sizes(n_obj: int) -> list[int]:
    """Every size a lattice can have, ascending."""
    return list(_designs(n_obj))


def lattice_size(n_obj: int, at_most: int) -> int:
    """The largest lattice size that does not exceed `at_most`."""
    sizes = lattice_sizes(n_obj)
    if at_most < sizes[0]:
        raise AreaError(f"pop_size must be at least {sizes[0]} for {n_obj} objectives, not {at_most}.")
    return sizes[bisect_right(sizes, at_most) - 1]


def simplex_lattice(n_obj: int, at_most: int) -> Floats:
    """The largest lattice of at most `at_most` points. Each row sums to 1."""
    outer, inner = _designs(n_obj)[lattice_size(n_obj, at_most)]
    if not inner:
        return _layer(n_obj, outer)
    return np.vstack([_layer(n_obj, outer), _layer(n_obj, inner) / 2 + 1 / (2 * n_obj)])


def _layer(n_obj: int, divisions: int) -> Floats:
    """Stars and bars: the gaps between n_obj − 1 bars share out the divisions."""
    slots = divisions + n_obj - 1
    bars = np.array(list(combinations(range(slots), n_obj - 1)))
    return (np.diff(bars, axis=1, prepend=-1, append=slots) - 1) / divisions
