"""The interface of every algorithm: settings (Algorithm), and one run of them (Search)."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

import numpy as np

from area import limits
from area.algorithms.describing import documented, short_repr
from area.algorithms.generation import Generation
from area.arrays import Floats, frozen
from area.operators.lattice import lattice_size
from area.operators.rng import kernel_rng
from area.problems.problem import Problem
from area.settings import Choice, Number, settings_of, validate
from area.solutions import Solutions, read_only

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
        return {
            name
            for name, setting in settings_of(self).items()
            if not has[setting.needs]
            or (setting.idle_with and all(getattr(self, other) == value for other, value in setting.idle_with.items()))
        }

    def _domain(self, problem: Problem) -> Floats:
        """The bounds as `breed` takes them: with a third row if integers are to move in whole steps."""
        coding = problem._coding
        return np.vstack([coding.bounds, coding.integers] if self.integer_mutation == "step" else [coding.bounds])

    def _fitted(self, problem: Problem, pop_size: int) -> dict[str, Any]:
        """The algorithm's own settings that depend on the problem or on N."""
        return {}

    @abstractmethod
    def _start(self, problem: Problem, budget: int, seed: int) -> "Search":
        """Generation 0 of a run. Called on resolved settings only."""


class Search(ABC):
    """One run in progress. A subclass's constructor sets `population`, and so makes generation 0.

    A search minimises every objective over real variables. `snapshot` and `shown` give the user's view.
    """

    population: Solutions
    offspring: Solutions
    starts_phase = False  # whether this generation is one that a thinned recording should keep

    def __init__(self, problem: Problem, budget: int, seed: int) -> None:
        # A search gets the objective and the bounds but not the problem, so it cannot see the true front.
        self.binding = problem._bind()
        self.binding.observer = problem._observer
        self._known_designs = problem._known_designs
        self.schedule: dict[int, Algorithm] = {}  # new settings, by the first generation that goes by them
        self.bounds = problem._coding.bounds.copy()
        self._coding = problem._coding
        self.n_obj = problem.n_obj
        self.budget = budget
        self.rng = np.random.Generator(np.random.PCG64(seed))
        self.kernel_rng = kernel_rng(self.rng)
        self.index = 0
        self.evaluations = 0
        self.non_finite = 0  # evaluations that gave NaN or infinity
        self.offspring = self.evaluate(np.empty((0, problem.n_var)))

    @property
    def remaining(self) -> int:
        return self.budget - self.evaluations

    def advance(self) -> None:
        self.index += 1
        if self.index in self.schedule:
            self.retune(self.schedule[self.index])
        self.step()

    def retune(self, settings: Any) -> None:
        """Go by `settings` from this generation on."""
        raise NotImplementedError

    @abstractmethod
    def step(self) -> None:
        """Run generation `index`, using at least one evaluation and at most `remaining`."""

    @abstractmethod
    def front(self) -> Solutions:
        """What the run returns if it stops now."""

    def details(self) -> dict[str, Any]:
        """Further fields of the Generation, as read-only copies."""
        return {}

    def shown(self, solutions: Solutions) -> Solutions:
        """`solutions` as the user sees them: with whole integers, and maximised objectives in their own sign."""
        if self._coding.is_plain:
            return solutions
        return replace(solutions, X=self._coding.rounded(solutions.X), F=self._coding.signed(solutions.F))

    def snapshot(self) -> Generation:
        front = read_only(self.shown(self.front()))
        details = self.details()
        if not self._coding.is_plain:
            details = {name: self._shown_detail(name, value) for name, value in details.items()}
        return Generation(
            index=self.index,
            evaluations=self.evaluations,
            non_finite=self.non_finite,
            population=read_only(self.shown(self.population)),
            offspring=read_only(self.shown(self.offspring)),
            front=front,
            **{"archive": front, **details},
        )

    def _shown_detail(self, name: str, value: Any) -> Any:
        if isinstance(value, Solutions):
            return read_only(self.shown(value))
        if name in ("ideal", "nadir") and value is not None:
            return frozen(self._coding.signed(value))
        return value

    def random_solutions(self, count: int) -> Solutions:
        lower, upper = self.bounds
        X = np.minimum(lower + self.rng.random((count, len(lower))) * (upper - lower), upper)
        return self.evaluate(self.with_known_designs(X))

    def with_known_designs(self, X: Floats) -> Floats:
        """X, with the user's designs that have not been evaluated yet in place of its first rows."""
        if self._known_designs is None:
            return X
        waiting = self._known_designs[self.evaluations :][: len(X)]
        return np.vstack([waiting, X[len(waiting) :]])

    def evaluate(self, X: Floats) -> Solutions:
        """Evaluate the rows of X, and charge them to the budget."""
        return self.charge(X, *self.binding.evaluate(X))

    def charge(self, X: Floats, F: Floats, violation: Floats) -> Solutions:
        """Account for rows that a kernel has evaluated."""
        self.binding.raise_failure()
        self.evaluations += len(X)
        if np.count_nonzero(violation):
            self.non_finite += int(np.count_nonzero(violation == np.inf))
        return Solutions(X, F, violation, np.arange(self.evaluations - len(X), self.evaluations))
