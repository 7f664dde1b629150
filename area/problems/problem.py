"""A problem: objectives over a box of variables, perhaps with constraints."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from area.arrays import Floats, as_points, frozen
from area.errors import AreaError, quoted
from area.problems import checks
from area.problems.bindings import Binding, Function, PythonBinding, call_functions
from area.problems.checks import Flags
from area.problems.coding import Coding
from area.problems.drawn.shape import shape_from
from area.settings import N_OBJ

DEFAULT_NAME = "Your problem"

# 2 and 3 objectives: Section 4.3. 5, 8, 10 and 15: Deb and Jain (2014). Others: a lattice of like size.
_POPULATION_SIZES = {
    **{2: 100, 3: 105, 4: 120, 5: 210, 6: 132, 7: 112, 8: 156},
    **{9: 210, 10: 275, 11: 132, 12: 156, 13: 182, 14: 119, 15: 135},
}


@dataclass(frozen=True)
class Defaults:
    """How a problem is run by default: as in the paper, where that has the problem and says how."""

    pop_size: int
    evaluations: int = 20_000
    operator: str = "SBX"


def usual_defaults(n_obj: int) -> Defaults:
    return Defaults(_POPULATION_SIZES[n_obj])


class Problem:
    """A problem whose objectives are a Python function.

    Args:
        function: Takes one design x, an array, and returns its `n_obj` objective values.
        lower: The least value of each variable.
        upper: The greatest value of each variable.
        n_obj: The number of objectives.
        name: What pictures and tables call it.
        constraints: A function of x, or a list of them. x is feasible where all that they return is at most 0.
        maximise: The names of the objectives to maximise, or True or False for each.
        integers: The names of the variables that are whole numbers, or True or False for each.
        objective_names: Left out, they are f1, f2, …
        variable_names: Left out, they are x1, x2, …
        pareto_front: Points of the true front, one a row, with a maximised objective in its own sign. Runs are then
            drawn on it and scored against it. No algorithm sees it.

    Examples:
        >>> problem = area.Problem(lambda x: [x[0] ** 2, (x[0] - 2) ** 2], lower=[-5], upper=[5])
        >>> problem.evaluate([[0.0], [1.0]]).tolist()
        [[0.0, 4.0], [1.0, 1.0]]
    """

    _constrained = False
    _has_equality = False  # among its constraints, as far as can be seen: a Python function hides it
    _front: Floats | None = None

    def __init__(
        self,
        function: Function,
        lower: ArrayLike,
        upper: ArrayLike,
        n_obj: int = 2,
        *,
        name: str = DEFAULT_NAME,
        constraints: Function | Iterable[Function] = (),
        maximise: Flags = False,
        integers: Flags = False,
        objective_names: Iterable[str] | None = None,
        variable_names: Iterable[str] | None = None,
        pareto_front: ArrayLike | None = None,
    ) -> None:
        if not callable(function):
            raise AreaError(f"The objective must be a function of x, not {quoted(function)}.")
        listed = tuple(constraints) if isinstance(constraints, Iterable) else (constraints,)
        if not all(map(callable, listed)):
            raise AreaError(
                f"constraints must be a function of x or a list of them, not {quoted(constraints)}. "
                "For typed constraints, use Problem.from_formulas."
            )
        self._declare(name, lower, upper, n_obj, maximise, integers, objective_names, variable_names)
        self._assess = partial(call_functions, function, listed, self.n_obj)
        self._constrained = bool(listed)
        if pareto_front is not None:
            self._front = checks.checked_front(pareto_front, self._coding.signs)

    @staticmethod
    def from_formulas(
        objectives: Iterable[str] | Mapping[str, str],
        bounds: Mapping[str, tuple[float, float]],
        *,
        name: str = DEFAULT_NAME,
        constraints: Iterable[str] | str = (),
        maximise: Flags = False,
        integers: Flags = False,
    ) -> "Problem":
        """A problem from typed formulas, which run at compiled speed.

        Args:
            objectives: A formula for each. A mapping gives them names.
            bounds: Maps the name of each variable to its least and greatest value.
            name: What pictures and tables call it.
            constraints: Comparisons that a feasible design meets, such as "x + y <= 1".
            maximise: The names of the objectives to maximise, or True or False for each.
            integers: The names of the variables that are whole numbers, or True or False for each.

        Examples:
            >>> bounds = {"x": (0, 1), "y": (-1, 1)}
            >>> area.Problem.from_formulas(["x", "1 - sqrt(x) + y^2"], bounds).evaluate([[0.25, 1]]).tolist()
            [[0.25, 1.5]]
        """
        from area.problems.formulas.problem import FormulaProblem, define  # it imports this module

        return FormulaProblem(define(objectives, bounds, constraints, maximise, integers, name))

    @staticmethod
    def from_shape(
        keep: Callable[[Floats], ArrayLike], n_obj: int = 3, curvature: float = 2.0, inverted: bool = False
    ) -> "Problem":
        """A problem whose true front is a part of the simplex, bent. It runs at compiled speed.

        Args:
            keep: Takes points u of the simplex, one a row, and returns True for those that stay. It is called once,
                for a lattice of 60 divisions, or 1,000 with two objectives. Each point stands for its cell.
            n_obj: The number of objectives, 2 or 3.
            curvature: The p of the front u / ‖u‖ₚ, from 0.25 to 10: convex below 1, flat at 1 and concave above.
            inverted: Whether the front is 1 − u / ‖u‖ₚ instead.

        Examples:
            >>> holed = area.Problem.from_shape(lambda u: u.min(axis=1) < 0.2, curvature=1)
            >>> holed.pareto_front().shape
            (1566, 3)
        """
        from area.problems.drawn.problem import DrawnProblem  # it imports this module

        return DrawnProblem(shape_from(keep, n_obj, curvature, inverted))

    def _declare(
        self,
        name: str,
        lower: ArrayLike,
        upper: ArrayLike,
        n_obj: int,
        maximise: Flags = False,
        integers: Flags = False,
        objective_names: Iterable[str] | None = None,
        variable_names: Iterable[str] | None = None,
    ) -> None:
        self.name = checks.checked_name(name, "The name of a problem")
        self.lower, self.upper = checks.checked_box(lower, upper)
        self.n_var = len(self.lower)
        self.n_obj: int = N_OBJ.check("n_obj", n_obj)
        self.objective_names = checks.checked_names(objective_names, "objective_names", self.n_obj, "f")
        self.variable_names = checks.checked_names(variable_names, "variable_names", self.n_var, "x")
        checks.check_distinct(self.objective_names + self.variable_names)
        self.maximise = checks.checked_flags(maximise, "maximise", "objective", self.objective_names)
        self._integers = checks.checked_flags(integers, "integers", "variable", self.variable_names)
        for variable in zip(self.variable_names, self.lower.tolist(), self.upper.tolist(), self._integers, strict=True):
            checks.check_bounds(*variable)
        self._coding = Coding(self.lower, self.upper, frozen(np.array(self._integers)), self.maximise)
        self._defaults = usual_defaults(self.n_obj)

    def evaluate(self, X: ArrayLike) -> Floats:
        """The objectives of each design, one a row. A maximised one has its own sign.

        Args:
            X: The designs, one a row. Integer variables are rounded first.

        Examples:
            >>> area.get_problem("ZDT1", n_var=2).evaluate([[0.25, 0]]).tolist()
            [[0.25, 0.5]]
        """
        return self._coding.signed(self._bind().evaluate(as_points(X, "X", self.n_var))[0])

    def pareto_front(self) -> Floats | None:
        """Points of the true front, about 1,000 for a built-in problem, or None where it is unknown.

        Examples:
            >>> area.get_problem("DTLZ2").pareto_front().shape[1]
            3
        """
        return self._front

    def _bind(self) -> Binding:
        """The objective as searches see it: every value is to be minimised."""
        return PythonBinding(self._assess, self._coding)

    def _identity(self) -> dict[str, Any] | None:
        """Plain JSON from which `rebuild_problem` makes this problem again. None if it is Python code."""
        return None

    def __repr__(self) -> str:
        return f"<Problem {self.name}: {self.n_obj} objectives, {self.n_var} variables>"
