"""The contract of one run in progress: all that it is handed, and all that it says of itself."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar

import numpy as np

from area.algorithms.directions import ChangeWords, DirectionHistory
from area.algorithms.generation import Generation, Rays
from area.arrays import Floats, Indices, frozen
from area.operators.rng import kernel_rng
from area.problems.bindings import Binding
from area.problems.coding import Coding
from area.solutions import Solutions, best_values, read_only


@dataclass(frozen=True, eq=False, kw_only=True)
class Setup:
    """What a search is handed. The problem is not among it, so that no search can read the true front."""

    binding: Binding
    coding: Coding
    lower: Floats  # as the user gave them; `coding.bounds` are the search's
    upper: Floats
    is_constrained: bool
    is_python: bool  # whether the objective is the user's own code
    budget: int
    seed: int
    known_designs: Floats | None = None
    schedule: Mapping[int, Any] = field(default_factory=dict)  # new settings, by their first generation
    events: list[object] | None = None  # to be filled with the decisions of generation 0


class Search(ABC):
    """One run in progress. A subclass's constructor sets `population`, and so makes generation 0.

    A search minimises every objective over real variables. `snapshot` and `shown` give the user's view.
    It must have `step` and `front`. For all else it says what it has, and pictures, steps and files follow:

    references         `set_directions`, with `ray_frame` and `change_words`
    members' targets   `targets`
    parents            `parents`
    an archive         `archive`
    steps              what it appends to `events`, unless that is None
    changes midway     `retune`, for the settings that its algorithm lists as `_changeable`
    """

    change_words: ClassVar[ChangeWords] = ChangeWords()

    population: Solutions
    offspring: Solutions
    archive: Solutions | None = None

    def __init__(self, setup: Setup) -> None:
        self.binding, self._coding, self._known_designs = setup.binding, setup.coding, setup.known_designs
        self._schedule = setup.schedule
        self.events = setup.events  # an event holds copies, as a search changes its arrays in place
        self.bounds = setup.coding.bounds.copy()
        self.n_obj = len(setup.coding.signs)
        self.budget = setup.budget
        self.rng = np.random.Generator(np.random.PCG64(setup.seed))
        self.kernel_rng = kernel_rng(self.rng)
        self.index = 0
        self.evaluations = 0
        self.non_finite = 0  # evaluations that gave NaN or infinity
        self._directions = DirectionHistory()
        self.offspring = self.evaluate(np.empty((0, len(setup.lower))))

    @property
    def remaining(self) -> int:
        return self.budget - self.evaluations

    @property
    def starts_phase(self) -> bool:
        """Whether the references take a turn in this generation, so that a thinned recording should keep it."""
        return self._directions.starts_changing

    def advance(self) -> None:
        self.index += 1
        self._directions.begin_generation()
        if self.index in self._schedule:
            self.retune(self._schedule[self.index])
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

    def set_directions(self, directions: Floats, keys: Indices | None = None) -> None:
        """Aim along `directions`, one a row, each summing to 1. What was added or removed is worked out from them.

        If directions can move, give each a number in `keys` that it keeps, at every call.
        """
        self.directions = directions
        self._directions.set(directions, keys)

    def ray_frame(self) -> tuple[Floats, Floats | None]:
        """Where the directions start; and each objective's unit, or None if they are in the objectives' own."""
        return best_values(self.population), None

    def targets(self) -> Indices | None:
        """For each member the row of its direction, or -1. None if members do not belong to directions."""
        return None

    def parents(self) -> Indices | None:
        """For each of `offspring` the `born` of its three parents, with -1 for no third. None if they are unknown."""
        return None

    def details(self) -> dict[str, Any]:
        """Further fields of the Generation, as read-only copies in the user's view."""
        return self.reference_details() | self._directions.changes(self.change_words)

    def reference_details(self) -> dict[str, Any]:
        """Those that say where the references are."""
        if (directions := self._directions.current) is None:
            return {}
        (origin, scale), targets = self.ray_frame(), self.targets()
        rays = Rays(
            origin=self.shown_point(origin),
            scale=None if scale is None else frozen(scale),
            targets=None if targets is None else frozen(targets),
            is_added=self._directions.added_since_first,
        )
        return {"references": directions.rows, "_rays": rays}

    def shown(self, solutions: Solutions) -> Solutions:
        """`solutions` as the user sees them: with whole integers, and maximised objectives in their own sign."""
        if self._coding.is_plain:
            return solutions
        return replace(solutions, X=self._coding.rounded(solutions.X), F=self._coding.signed(solutions.F))

    def shown_point(self, point: Floats) -> Floats:
        return frozen(self._coding.signed(point))

    def snapshot(self) -> Generation:
        front = read_only(self.shown(self.front()))
        parents = self.parents() if len(self.offspring) else None
        return Generation(
            index=self.index,
            evaluations=self.evaluations,
            non_finite=self.non_finite,
            population=read_only(self.shown(self.population)),
            offspring=read_only(self.shown(self.offspring)),
            archive=read_only(self.shown(self.archive)) if self.archive else front,
            front=front,
            _parents=None if parents is None else frozen(parents),
            **self.details(),
        )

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
