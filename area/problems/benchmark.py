"""Built-in test problems: what a suite's module declares, and the Problem made from that."""

import re
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from area import limits
from area.arrays import Floats, frozen
from area.compiling.objective import PLAIN_FORM, address_of
from area.errors import AreaError
from area.problems.bindings import Binding
from area.problems.problem import Defaults, Problem, usual_defaults
from area.settings import N_OBJ, N_VAR


def unit_box(n_var: int) -> tuple[Floats, Floats]:
    return np.zeros(n_var), np.ones(n_var)


@dataclass(frozen=True)
class Benchmark:
    """One test problem. `n_var`, `fewest_variables`, `front` and `defaults` take the number of objectives.

    `objective(x, f)` fills f. It is compiled on first use, and may call kernels.
    """

    objective: Callable[[Floats, Floats], None]
    front: Callable[[int], Floats] | None
    summary: str  # one line on what makes it hard
    _: KW_ONLY
    n_obj: int
    scalable: bool = False
    fewest_objectives: int = 2  # if it is scalable
    n_var: Callable[[int], int]
    fewest_variables: Callable[[int], int] | None = lambda n_obj: n_obj  # None: n_var is fixed
    paired_variables: bool = False  # n_var can differ from the usual only by an even number
    bounds: Callable[[int], tuple[Floats, Floats]] = unit_box  # takes the number of variables
    defaults: Callable[[int], Defaults] = usual_defaults
    objective_names: tuple[str, ...] = ()
    variable_names: tuple[str, ...] = ()
    prefix: str = ""  # stands in the name for the letters before the objective's number

    @property
    def name(self) -> str:
        """The objective's name, in capitals up to its number: mop1p is MOP1p."""
        return re.sub(r"^\D+", lambda letters: self.prefix or letters[0].upper(), self.objective.__name__)

    @property
    def objective_counts(self) -> range:
        """Every number of objectives that it can have."""
        fewest, most = (self.fewest_objectives, limits.MAX_OBJECTIVES) if self.scalable else (self.n_obj, self.n_obj)
        return range(fewest, most + 1)


class BenchmarkProblem(Problem):
    """A Benchmark at one size."""

    def __init__(self, benchmark: Benchmark, n_obj: int | None, n_var: int | None) -> None:
        n_obj = benchmark.n_obj if n_obj is None else N_OBJ.check("n_obj", n_obj)
        if n_obj != benchmark.n_obj and not benchmark.scalable:
            raise AreaError(f"{benchmark.name} has {benchmark.n_obj} objectives, not {n_obj}. Leave n_obj out.")
        if n_obj < benchmark.fewest_objectives:
            raise AreaError(f"{benchmark.name} needs n_obj of at least {benchmark.fewest_objectives}, not {n_obj}.")
        self._benchmark = benchmark
        self._declare(benchmark.name, *benchmark.bounds(_variable_count(benchmark, n_obj, n_var)), n_obj)
        self._defaults = benchmark.defaults(n_obj)
        self.objective_names = benchmark.objective_names or self.objective_names
        self.variable_names = benchmark.variable_names or self.variable_names

    def pareto_front(self) -> Floats | None:
        sample = self._benchmark.front
        return None if sample is None else _cached_front(sample, self.n_obj)

    def _bind(self) -> Binding:
        return Binding((address_of(self._benchmark.objective, PLAIN_FORM), np.empty(0)), self.n_obj)

    def _identity(self) -> dict[str, Any]:
        return {"name": self.name, "n_obj": self.n_obj, "n_var": self.n_var}

    def __reduce__(self) -> tuple[Callable[..., Problem], tuple[str, int, int]]:
        return _rebuilt, (self.name, self.n_obj, self.n_var)


def _rebuilt(name: str, n_obj: int, n_var: int) -> Problem:
    from area.problems.registry import get_problem  # the registry imports this module

    return get_problem(name, n_obj=n_obj, n_var=n_var)


def _variable_count(benchmark: Benchmark, n_obj: int, asked: int | None) -> int:
    usual = benchmark.n_var(n_obj)
    n_var: int = usual if asked is None else N_VAR.check("n_var", asked)
    if benchmark.fewest_variables is None:
        if n_var != usual:
            raise AreaError(f"{benchmark.name} has {usual} variables, not {n_var}. Leave n_var out.")
    elif n_var < (fewest := benchmark.fewest_variables(n_obj)):
        raise AreaError(f"{benchmark.name} with {n_obj} objectives needs n_var of at least {fewest}, not {n_var}.")
    if benchmark.paired_variables and (n_var - usual) % 2:
        raise AreaError(
            f"{benchmark.name} takes its distance variables in pairs, so with {n_obj} objectives n_var must be "
            f"{'odd' if usual % 2 else 'even'}, not {n_var}. Try {n_var - 1}."
        )
    return n_var


@lru_cache(maxsize=128)
def _cached_front(sample: Callable[[int], Floats], n_obj: int) -> Floats:
    return frozen(sample(n_obj))
