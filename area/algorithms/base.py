"""An algorithm's settings. search.py has one run of them."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

from area import limits
from area.algorithms.describing import documented, short_repr
from area.algorithms.search import Search, Setup
from area.operators.lattice import lattice_size
from area.problems.problem import Problem
from area.settings import Choice, Number, settings_of, validate

POP_SIZE = Number(
    label="Population size",
    symbol="N",
    help="The number of solutions in the population, and of references. More cover the front more finely, "
    "but leave fewer generations for the same budget.",
    low=2,
    high=limits.MAX_POPULATION,
    whole=True,
)
NEIGHBOURS = Number(
    label="Neighbourhood",
    symbol="T",
    help="How many nearest references count as neighbours, for local mating and replacement. At most N.",
    default=20,
    low=2,
    high=limits.MAX_POPULATION,
    whole=True,
)
OPERATOR = Choice(
    label="Operator",
    help="How a child is made from its parents.",
    options={"SBX": "SBX and polynomial mutation", "DE": "Differential evolution", "Liu-Li": "Liu and Li"},
)
INTEGER_MUTATION = Choice(
    label="Integer mutation",
    help="Whether an integer variable mutates in whole steps, or as a real number that is rounded on use. "
    "As a real number, a yes/no variable almost never changes.",
    options={"step": "Whole steps", "rounded": "As a rounded real number"},
    legacy="rounded",
    needs="integers",
)


@dataclass(frozen=True, kw_only=True)
class Algorithm(ABC):
    """An algorithm's settings. It holds no state, so one object serves any number of runs."""

    name: ClassVar[str]
    _summary: ClassVar[str]  # one line on how it works
    _uses_lattice: ClassVar[bool] = True  # whether N must be the size of a lattice
    _handles_constraints: ClassVar[bool] = False
    _takes_start: ClassVar[bool] = True  # whether known designs can enter its first population
    _changeable: ClassVar[tuple[str, ...]] = ()  # the settings that `Search.retune` follows

    pop_size: int | None = POP_SIZE.field()
    operator: str | None = OPERATOR.field()
    integer_mutation: str | None = INTEGER_MUTATION.field()  # resolves to None on a problem without integers

    def __init_subclass__(cls) -> None:
        cls.__doc__ = documented(cls)
        # Unless the class has one of its own, `dataclass` writes a repr that lists every setting.
        cls.__repr__ = cls.__repr__  # type: ignore[method-assign]

    def __repr__(self) -> str:
        return short_repr(self)

    def __post_init__(self) -> None:
        validate(self)

    def _resolve(self, problem: Problem) -> Self:
        """These settings as they will be used on `problem`: defaults filled in, and sizes made to fit."""
        size = self.pop_size or problem._defaults.pop_size
        if self._uses_lattice:
            size = lattice_size(problem.n_obj, size)
        operator = self.operator or problem._defaults.operator
        mutation = (self.integer_mutation or "step") if any(problem._integers) else None
        return replace(self, pop_size=size, operator=operator, integer_mutation=mutation, **self._fitted(problem, size))

    def _idle_settings(self, problem: Problem) -> set[str]:
        """The settings whose value makes no difference to a run on `problem`. Called on resolved settings only."""
        has = {None: True, "constraints": problem._constrained, "integers": any(problem._integers)}
        return {name for name, setting in settings_of(self).items() if not has[setting.needs] or setting.is_idle(self)}

    def _replaced_rules(self) -> tuple[str, ...] | None:
        """Which of AREA's rules a variant replaces. None for any other algorithm."""
        return None

    def _fitted(self, problem: Problem, pop_size: int) -> dict[str, Any]:
        """The algorithm's own settings that depend on the problem or on N."""
        return {}

    @abstractmethod
    def _start(self, setup: Setup) -> Search:
        """Generation 0 of a run. Called on resolved settings only."""
