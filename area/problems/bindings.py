"""An objective made ready for one run."""

import ctypes
from collections.abc import Callable, Iterator

import numpy as np

from area.arrays import Floats, as_floats
from area.errors import AreaError
from area.problems.objective import DATA_FORM, Objective, address_of, call_back, evaluate_rows

# The layout of a Python objective's data; x and then f start at _VALUES.
_CALLBACK, _VIOLATION, _VALUES = range(3)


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
    """Lets kernels call back into a Python function, passing x and f through the objective's data."""

    def __init__(self, function: Callable[[Floats], object], n_var: int, n_obj: int) -> None:
        self._function = function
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
                f[:] = self._checked(self._function(x.copy()))
        except GeneratorExit:
            raise
        except BaseException as failure:
            self._failure = failure
        data[_VIOLATION] = np.inf
        while True:
            yield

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


def _enter_python(x: Floats, f: Floats, data: Floats) -> float:
    for v in range(len(x)):
        data[_VALUES + v] = x[v]
    call_back(int(data[_CALLBACK]), ())
    for k in range(len(f)):
        f[k] = data[_VALUES + len(x) + k]
    return data[_VIOLATION]
