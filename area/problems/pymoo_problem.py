"""A pymoo problem as one of ours. pymoo is never imported here: whoever has such a problem has imported it."""

import sys
from typing import Any

import numpy as np

from area.arrays import Floats
from area.compiling.objective import TOO_LARGE
from area.errors import AreaError
from area.problems.bindings import Binding, PythonBinding
from area.problems.formulas.machine import EQUALITY_TOLERANCE
from area.problems.problem import Problem


def is_pymoo_problem(candidate: object) -> bool:
    module = sys.modules.get("pymoo.core.problem")
    return module is not None and isinstance(candidate, module.Problem)


class PymooProblem(Problem):
    """It has no known front, because asking pymoo for one may start a download."""

    def __init__(self, source: Any) -> None:
        self._source = source
        name = str(source.name() if callable(source.name) else source.name)
        variables = getattr(source, "vars", None)
        if variables:
            self._keys = list(variables)
            lower, upper, self._types = zip(*(_mixed(*variable) for variable in variables.items()), strict=True)
        elif source.xl is None or source.xu is None or source.n_var < 1:
            raise AreaError(f"The pymoo problem {name} has no bounds. Give it n_var, xl and xu.")
        else:
            self._keys = []
            lower, upper, self._types = source.xl, source.xu, (source.vtype,) * source.n_var
        integers = [np.dtype(kind).kind in "iub" for kind in self._types]
        names = list(map(str, self._keys)) or None
        self._declare(name, lower, upper, source.n_obj, integers=integers, variable_names=names)
        self._constrained = source.n_constr > 0
        self._has_equality = source.n_eq_constr > 0

    def _bind(self) -> Binding:
        return _PymooBinding(self)

    def _assess_rows(self, X: Floats) -> tuple[Floats, Floats]:
        F, G, H = self._source.evaluate(self._native(X), return_values_of=["F", "G", "H"])
        violation = np.maximum(G, 0).sum(axis=1) + np.maximum(np.abs(H) - EQUALITY_TOLERANCE, 0).sum(axis=1)
        return np.array(F, dtype=np.float64, order="C"), violation

    def _assess_one(self, x: Floats) -> tuple[Floats, float]:
        F, violation = self._assess_rows(x[np.newaxis])
        return F[0], violation[0]

    def _native(self, X: Floats) -> Any:
        """A copy of X in the form that pymoo's own algorithms pass."""
        if not self._keys:
            return X.astype(self._types[0] if self._integers[0] else float)
        return [{key: kind(value) for key, kind, value in zip(self._keys, self._types, x, strict=True)} for x in X]


class _PymooBinding(PythonBinding):
    """Hands over a whole generation in one call, where the algorithm has one."""

    def __init__(self, problem: PymooProblem) -> None:
        super().__init__(problem._assess_one, problem._coding)
        self._assess_rows, self._source = problem._assess_rows, problem._source

    def evaluate(self, X: Floats) -> tuple[Floats, Floats]:
        if len(X) == 0:
            return super().evaluate(X)
        try:
            F, violation = self._observed_rows(self._coding.rounded(X))
        except Exception as failure:
            self._failure = failure  # so that a caller can tell it from a failure of its own
            raise
        return F, np.where((np.abs(F) < TOO_LARGE).all(axis=1) & np.isfinite(violation), violation, np.inf)

    def _observed_rows(self, X: Floats) -> tuple[Floats, Floats]:
        if self.observer is None:
            return self._assess_rows(X)
        if self._source.elementwise and type(self._source.elementwise_runner).__name__ == "LoopedElementwiseEvaluation":
            # It loops anyway, and this way tells which row failed.
            F, violation = map(np.array, zip(*map(self._observed, X.copy()), strict=True))
            return F, violation
        self.observer.evaluating(X.copy())
        F, violation = self._assess_rows(X)
        for row in zip(X.copy(), F.copy(), violation, strict=True):
            self.observer.evaluated(*row)
        return F, violation


def _mixed(name: str, variable: Any) -> tuple[float, float, type]:
    kind = getattr(variable, "vtype", None)
    if kind is bool:
        return 0, 1, bool
    if kind in (int, float) and None not in variable.bounds:
        return variable.bounds[0], variable.bounds[1], kind
    raise AreaError(f"The pymoo variable {name} must be Binary, or Real or Integer with bounds. Number its choices.")
