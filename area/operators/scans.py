"""Searching an array of floats that holds no NaN.

LLVM vectorises a minimum over integers but not over floats, which makes these ten times faster than np.argmin.
"""

import numpy as np

from area.arrays import Floats
from area.compiled import helper_kernel, inline_kernel

_ALL_BUT_SIGN = 2**63 - 1


@inline_kernel
def _flipped(bits: np.int64) -> np.int64:
    """Maps the bits of floats to integers in the same order, and back."""
    return bits ^ ((bits >> 63) & _ALL_BUT_SIGN)


@inline_kernel
def rank_of(value: float) -> np.int64:
    """An integer that orders as `value` does."""
    return _flipped(np.float64(value).view(np.int64))


@inline_kernel
def value_of(rank: np.int64) -> float:
    return np.int64(_flipped(rank)).view(np.float64)


@inline_kernel
def smallest(values: Floats) -> float:
    least = rank_of(np.inf)
    for j in range(len(values)):
        least = min(least, rank_of(values[j]))
    return value_of(least)


@helper_kernel
def find(values: Floats, wanted: float, after: int) -> int:
    """The first index above `after` that holds `wanted`, or the length if there is none."""
    first = len(values)
    for j in range(len(values)):
        first = min(first, j if (values[j] == wanted) & (j > after) else len(values))
    return first


@helper_kernel
def first_smallest(values: Floats) -> int:
    # Compiled code checks no bounds, so even a stray NaN must give a valid index.
    return min(find(values, smallest(values), -1), len(values) - 1)


@inline_kernel
def extent_of(values: Floats, wanted: float) -> tuple[int, int]:
    """The first and the last index that hold `wanted`."""
    first, last = len(values), -1
    for j in range(len(values)):
        first = min(first, j if values[j] == wanted else len(values))
        last = max(last, j if values[j] == wanted else -1)
    return first, last
