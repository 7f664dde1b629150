"""Searching an array of floats that holds no NaN, in loops that vectorise."""

import numpy as np

from area.arrays import Floats
from area.compiling.kernels import helper_kernel, inline_kernel, lesser


@inline_kernel
def smallest(values: Floats) -> float:
    least = np.inf
    for j in range(len(values)):
        least = lesser(least, values[j])
    return least


@inline_kernel
def only_if(condition: bool, value: float) -> float:
    """`value`, which is above -∞, or else infinity. A plain choice would keep a search from vectorising."""
    return value + (0.0 if condition else np.inf)


@helper_kernel
def find(values: Floats, wanted: float, after: int) -> int:
    """The first index above `after` that holds `wanted`, or the length if there is none."""
    # Sums vectorise best, and most often there is one such index or none.
    count = total = 0
    for j in range(len(values)):
        is_found = (values[j] == wanted) & (j > after)
        count += is_found
        total += j if is_found else 0
    if count < 2:
        return total if count else len(values)
    first = after + 1
    while values[first] != wanted:
        first += 1
    return first


@helper_kernel
def first_smallest(values: Floats) -> int:
    # Compiled code checks no bounds, so even a stray NaN must give a valid index.
    return min(find(values, smallest(values), -1), len(values) - 1)


@inline_kernel
def extent_of(values: Floats, wanted: float) -> tuple[int, int]:
    """The first and the last index that hold `wanted`."""
    first, last = np.int32(len(values)), np.int32(-1)
    for j in range(len(values)):
        first = min(first, np.int32(j if values[j] == wanted else len(values)))
        last = max(last, np.int32(j if values[j] == wanted else -1))
    return int(first), int(last)
