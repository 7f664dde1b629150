"""An objective made ready for one run."""

import ctypes
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any, Protocol

import numpy as np

from area.arrays import Floats, as_floats
from area.compiling.objective import DATA_FORM, Objective, address_of, call_back, evaluate_rows
from area.errors import AreaError, quoted
from area.problems.coding import Coding
from area.wording import counted

Function = Callable[[Floats], object]
# Gives the objectives of x, in the user's own sign, and its violation.
Assessment = Callable[[Floats], tuple[Floats, float]]

# The layout of a Python objective's data; x and then f start at _VALUES.
_CALLBACK, _VIOLATION, _VALUES = range(3)
# What NumPy and Python say when code for a matrix gets one row.
_ONE_DIMENSION_SHORT = re.compile(r"too many indices|axis \d|tuple index|scalar variable|values to unpack|not iterable")


class EvaluationObserver(Protocol):
    """Is told of each call of a Python objective, in the user's own terms. It may raise to end the run."""

    def evaluating(self, x: Floats) -> None: ...

    def evaluated(self, x: Floats, f: Floats, violation: float) -> None: ...


class Binding:
    """Holds the `objective` that kernels call. Keep it alive for as long as they do."""

    observer: EvaluationObserver | None = None

    def __init__(self, objective: Objective, n_obj: int) -> None:
        self.objective = objective
        self.n_obj = n_obj

    def evaluate(self, X: Floats) -> tuple[Floats, Floats]:
        """The objectives and the violation of each row of X."""
        values = evaluate_rows(self.objective, X, self.n_obj)
        self.raise_failure()
        return values

    def raise_failure(self) -> None:
        """Raise what the objective raised inside the last kernel, if anything."""


class PythonBinding(Binding):
    """Lets kernels call back into a Python function, passing x and f through the objective's data."""

    def __init__(self, assess: Assessment, coding: Coding) -> None:
        self._assess = assess
        self._coding = coding
        n_var, n_obj = coding.bounds.shape[1], len(coding.signs)
        self._failure: BaseException | None = None
        data = np.zeros(_VALUES + n_var + n_obj)
        calls = self._serve(data, n_var)
        next(calls)
        self._callback = ctypes.CFUNCTYPE(None)(calls.__next__)
        data[_CALLBACK] = ctypes.cast(self._callback, ctypes.c_void_p).value
        super().__init__((address_of(_enter_python, DATA_FORM), data), n_obj)

    def _serve(self, data: Floats, n_var: int) -> Iterator[None]:
        """Answer one call at each resumption.

        An exception cannot cross compiled code, so it waits for `raise_failure`. A generator resumes inside
        its `try`, where a function would meet Ctrl-C before reaching it.
        """
        x, f = data[_VALUES : _VALUES + n_var], data[_VALUES + n_var :]
        try:
            while True:
                yield
                values, data[_VIOLATION] = self._observed(self._coding.rounded(x.copy()))
                f[:] = self._coding.signed(values)
        except GeneratorExit:
            raise
        except BaseException as failure:
            self._failure = failure
        data[_VIOLATION] = np.inf
        while True:
            yield

    def _observed(self, x: Floats) -> tuple[Floats, float]:
        if self.observer is None:
            return self._assess(x)
        self.observer.evaluating(x)
        values, violation = self._assess(x.copy())
        self.observer.evaluated(x, values, violation)
        return values, violation

    def raise_failure(self) -> None:
        if self._failure is not None:
            raise self._failure


def call_functions(function: Function, constraints: Sequence[Function], n_obj: int, x: Floats) -> tuple[Floats, float]:
    """The Assessment of a user's functions."""
    # Each gets its own x, as a function may change what it is given.
    try:
        returned = function(x.copy() if constraints else x)
    except (IndexError, ValueError, TypeError) as error:
        if _ONE_DIMENSION_SHORT.search(str(error)) and _takes_a_matrix(function, x, n_obj):
            raise AreaError(
                "The objective function is written for a matrix of points, but gets one x at a time. "
                "Write x[0] for X[:, 0], or pass lambda x: function(x[None])."
            ).with_traceback(error.__traceback__) from None
        raise
    if returned is None:
        raise AreaError(f"The objective function returned None. Return {n_obj} numbers.")
    values = _real(returned, "What the objective function returns").ravel()
    if len(values) == 1 and not np.isfinite(values[0]):  # how a simulator says that it failed
        return np.full(n_obj, np.nan), np.inf
    if len(values) != n_obj:
        raise AreaError(
            f"The objective function returned {counted(len(values), 'value')}, but n_obj is {n_obj}. "
            "Return one number for each objective, or change n_obj."
        )
    return values, sum(_excess(constraint(x.copy())) for constraint in constraints)


def _takes_a_matrix(function: Function, x: Floats, n_obj: int) -> bool:
    with suppress(Exception):
        return np.size(function(x[np.newaxis])) == n_obj  # type: ignore[arg-type]
    return False


def _real(returned: Any, name: str) -> Floats:
    """Python's (-1) ** 0.5 is complex where NumPy's is NaN. Either way the point is undefined."""
    with suppress(ValueError):  # as_floats has the words for ragged lists
        returned = np.asarray(returned)
        if returned.dtype.kind == "c":
            returned = np.where(returned.imag == 0, returned.real, np.nan)
    return as_floats(returned, name)


def _excess(returned: object) -> float:
    values = _real(returned, "What a constraint returns")
    # As a number, the True of `x[0] <= 4` would count as a violation: the opposite of what was meant.
    if _holds_boolean_or_none(returned):
        raise AreaError(
            f"A constraint returned {quoted(returned)}. Return numbers that are at most 0 where x is feasible: "
            "x[0] - 4 for x[0] <= 4."
        )
    return float(np.maximum(values, 0).sum())


def _holds_boolean_or_none(returned: object) -> bool:
    """At any depth. Among numbers, NumPy would take True for 1 and None for NaN."""
    if isinstance(returned, float):
        return False
    if isinstance(returned, list | tuple):
        return any(map(_holds_boolean_or_none, returned))
    if isinstance(returned, np.ndarray | np.generic) and returned.dtype != object:
        return bool(returned.dtype == bool)
    items = np.asarray(returned, dtype=object).tolist()
    return (items is None or isinstance(items, bool)) if items is returned else _holds_boolean_or_none(items)


def _enter_python(x: Floats, f: Floats, data: Floats) -> float:
    for v in range(len(x)):
        data[_VALUES + v] = x[v]
    call_back(int(data[_CALLBACK]), ())
    for k in range(len(f)):
        f[k] = data[_VALUES + len(x) + k]
    return data[_VIOLATION]
