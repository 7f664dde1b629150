"""How compiled algorithms call an objective, be it compiled or plain Python.

An objective reaches a kernel as a machine address, so each kernel compiles once for all problems. (As a
`FunctionType` argument it would cost 30 µs at every call from Python.) It has one of two forms:

    objective(x, f) -> None               fills f; nothing is infeasible
    objective(x, f, data) -> violation    also reads `data`, which is not empty
"""

from collections.abc import Callable
from functools import cache
from threading import Lock
from typing import Any

import numpy as np
from numba import types

from area.arrays import Floats
from area.compiling.kernels import caller, inline_kernel, kernel, machine_function

_VECTOR = types.float64[::1]
PLAIN_FORM = types.void(_VECTOR, _VECTOR)
DATA_FORM = types.float64(_VECTOR, _VECTOR, _VECTOR)

# The address of the compiled function, and its data.
Objective = tuple[int, Floats]

# A value this large counts as infinite. Its differences and squares would overflow, and kernels cannot take NaN.
TOO_LARGE = 1e150

_compiling = Lock()
_compiled = cache(machine_function)


def address_of(function: Callable[..., Any], form: Any) -> int:
    """Where the compiled `function` lives. It is compiled on first use."""
    # Two threads compiling at once would leave one of them with the address of a discarded copy.
    with _compiling:
        return int(_compiled(function, form).address)


_call_plain = caller(PLAIN_FORM)
_call_with_data = caller(DATA_FORM)
call_back = caller(types.void())


@inline_kernel
def evaluate_one(objective: Objective, x: Floats, f: Floats) -> float:
    """Fill `f` with the objectives of `x`, and return its violation: infinite if a value is not finite."""
    address, data = objective
    violation = 0.0
    if len(data) == 0:
        _call_plain(address, (x, f))
    else:
        violation = _call_with_data(address, (x, f, data))
    finite = violation < np.inf
    for k in range(len(f)):
        finite &= abs(f[k]) < TOO_LARGE
    return violation if finite else np.inf


@kernel
def evaluate_rows(objective: Objective, X: Floats, n_obj: int) -> tuple[Floats, Floats]:
    """The objectives and the violation of each row of X."""
    F = np.empty((len(X), n_obj))
    violation = np.empty(len(X))
    for i in range(len(X)):
        violation[i] = evaluate_one(objective, X[i], F[i])
    return F, violation
