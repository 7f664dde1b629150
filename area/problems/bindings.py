"""An objective made ready for one run."""

from collections.abc import Callable
from itertools import count
from weakref import WeakValueDictionary

import numba
import numpy as np

from area.arrays import Floats, as_floats
from area.errors import AreaError
from area.problems.objective import DATA_FORM, Objective, address_of, evaluate_rows


class Binding:
    """Holds the `objective` that kernels call. Keep it alive for as long as they do."""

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
    """Lets kernels call back into a Python function."""

    def __init__(self, function: Callable[[Floats], object], n_obj: int) -> None:
        key = next(_keys)
        _bindings[key] = self
        super().__init__((address_of(_enter_python, DATA_FORM), np.array([float(key)])), n_obj)
        self._function = function
        self._failure: BaseException | None = None

    def call(self, x: Floats, f: Floats) -> float:
        # An exception cannot cross compiled code. It waits, and the kernel's remaining calls do nothing.
        if self._failure is None:
            try:
                f[:] = self._checked(self._function(x.copy()))
                return 0.0
            except BaseException as failure:
                self._failure = failure
        f[:] = np.nan
        return np.inf

    def raise_failure(self) -> None:
        if self._failure is not None:
            raise self._failure

    def _checked(self, returned: object) -> Floats:
        if returned is None:
            raise AreaError(f"The objective function returned None. Return {self.n_obj} numbers.")
        values = as_floats(returned, "What the objective function returns").ravel()  # type: ignore[arg-type]
        if len(values) != self.n_obj:
            raise AreaError(
                f"The objective function returned {len(values)} values, but n_obj is {self.n_obj}. "
                "Return one number for each objective, or change n_obj."
            )
        return values


_keys = count()
_bindings: WeakValueDictionary[int, PythonBinding] = WeakValueDictionary()


def _call_binding(x: Floats, f: Floats, data: Floats) -> float:
    return _bindings[int(data[0])].call(x, f)


@numba.njit(cache=True)
def _with_interpreter(x: Floats, f: Floats, data: Floats) -> float:
    with numba.objmode(violation="float64"):
        violation = _call_binding(x, f, data)
    return violation


def _enter_python(x: Floats, f: Floats, data: Floats) -> float:
    # A function compiled for its address cannot hold an objmode block itself.
    return _with_interpreter(x, f, data)
