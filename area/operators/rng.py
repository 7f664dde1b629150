"""Random numbers in kernels, drawn from a NumPy generator.

A kernel gets the generator as two machine addresses. Passing the `Generator` itself costs 15 µs at every call.
"""

import ctypes

import numpy as np
from numba import types

from area.arrays import Indices
from area.compiling.kernels import caller, inline_kernel, kernel

# The addresses of a generator's `next_double` function and of its state.
KernelRng = tuple[int, int]

_next_double = caller(types.float64(types.int64))


def kernel_rng(rng: np.random.Generator) -> KernelRng:
    """Drawing from it advances `rng`, which must outlive it."""
    interface = rng.bit_generator.ctypes
    return ctypes.cast(interface.next_double, ctypes.c_void_p).value or 0, interface.state_address


@inline_kernel
def uniform(rng: KernelRng) -> float:
    """What `rng.random()` would give."""
    draw: float = _next_double(rng[0], (rng[1],))
    return draw


@inline_kernel
def random_below(rng: KernelRng, count: int) -> int:
    return int(uniform(rng) * count)


@kernel
def random_order(rng: KernelRng, count: int) -> Indices:
    order = np.empty(count, np.int64)
    for i in range(count):
        j = random_below(rng, i + 1)
        order[i] = order[j]
        order[j] = i
    return order
