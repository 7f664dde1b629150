"""A problem: objectives to minimise over a box of variables."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from area import limits
from area.arrays import Floats, as_floats, as_points, frozen
from area.errors import AreaError, quoted
from area.problems.bindings import Binding, PythonBinding
from area.settings import N_OBJ

# 2 and 3 objectives: Section 4.3. 5, 8, 10 and 15: Deb and Jain (2014). Others: a lattice of like size.
_POPULATION_SIZES = {
    **{2: 100, 3: 105, 4: 120, 5: 210, 6: 132, 7: 112, 8: 156},
    **{9: 210, 10: 275, 11: 132, 12: 156, 13: 182, 14: 119, 15: 135},
}


@dataclass(frozen=True)
class Defaults:
    """How the paper runs a problem."""

    pop_size: int
    evaluations: int = 20_000
    operator: str = "SBX"


def usual_defaults(n_obj: int) -> Defaults:
    return Defaults(_POPULATION_SIZES[n_obj])


class Problem:
    """Minimise `function(x)`, which returns `n_obj` numbers, for x between `lower` and `upper`.

    >>> problem = Problem(lambda x: [x[0] ** 2, (x[0] - 2) ** 2], lower=[-5], upper=[5])
    >>> problem.evaluate([[0.0], [1.0]]).tolist()
    [[0.0, 4.0], [1.0, 1.0]]
    """

    def __init__(
        self,
        function: Callable[[Floats], object],
        lower: ArrayLike,
        upper: ArrayLike,
        n_obj: int = 2,
        *,
        name: str = "Your problem",
    ) -> None:
        if not callable(function):
            raise AreaError(f"The objective must be a function of x, not {quoted(function)}.")
        self._function = function
        self._declare(name, lower, upper, n_obj)

    def _declare(self, name: str, lower: ArrayLike, upper: ArrayLike, n_obj: int) -> None:
        self.name = name
        self.lower, self.upper = _checked_bounds(lower, upper)
        self.n_var = len(self.lower)
        self.n_obj: int = N_OBJ.check("n_obj", n_obj)
        self.objective_names = tuple(f"f{k + 1}" for k in range(self.n_obj))
        self.variable_names = tuple(f"x{v + 1}" for v in range(self.n_var))
        self._defaults = usual_defaults(self.n_obj)

    def evaluate(self, X: ArrayLike) -> Floats:
        """The objectives of each row of X: (k, n_var) -> (k, n_obj)."""
        return self._bind().evaluate(as_points(X, "X", self.n_var))[0]

    def pareto_front(self) -> Floats | None:
        """About 1,000 points of the true front, or None where it is unknown."""
        return None

    def _bind(self) -> Binding:
        return PythonBinding(self._function, self.n_var, self.n_obj)

    def __repr__(self) -> str:
        return f"<Problem {self.name}: {self.n_obj} objectives, {self.n_var} variables>"


def _checked_bounds(lower: ArrayLike, upper: ArrayLike) -> tuple[Floats, Floats]:
    low, high = np.atleast_1d(as_floats(lower, "lower"), as_floats(upper, "upper"))
    if low.ndim != 1 or low.shape != high.shape or len(low) == 0:
        raise AreaError(
            f"lower and upper must each list one number a variable, but have shapes {low.shape} and {high.shape}."
        )
    if len(low) > limits.MAX_VARIABLES:
        raise AreaError(f"A problem can have at most {limits.MAX_VARIABLES:,} variables, not {len(low):,}.")
    for number, (least, most) in enumerate(zip(low.tolist(), high.tolist(), strict=True), start=1):
        if not np.isfinite(most - least):
            raise AreaError(f"Variable {number} needs finite bounds, not [{least:g}, {most:g}].")
        if least > most:
            raise AreaError(f"The bounds of variable {number} are reversed: [{least:g}, {most:g}]. Swap them.")
    return frozen(low), frozen(high)
