"""MOEA/D (Zhang and Li 2007). With the DE operator it is MOEA/D-DE (Li and Zhang 2009)."""

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from area.algorithms.base import NEIGHBOURS
from area.algorithms.breeding import BreedingAlgorithm
from area.algorithms.rivals.events import Subproblems
from area.algorithms.rivals.generational import PopulationSearch
from area.algorithms.search import Search, Setup
from area.arrays import Floats, Indices, frozen
from area.operators.decomposition import PARENTS_BORN, REPLACED, TCHEBYCHEFF, improve_subproblems
from area.operators.distances import as_columns, nearest_neighbours
from area.operators.lattice import simplex_lattice
from area.problems.problem import Problem
from area.settings import Choice, Number
from area.solutions import best_values, read_only


@dataclass(frozen=True)
class Rules:
    """How children are scored, bred and placed. The defaults are MOEA/D-DE's."""

    penalty: float = TCHEBYCHEFF  # or PBI's θ
    local_probability: float = 0.9  # δ, the chance that a turn stays within the neighbourhood
    most_replaced: int = 2  # n_r, by one child
    meets_parents_first: bool = False  # or else the members that it may replace are all in random order


@dataclass(frozen=True, kw_only=True)
class Decomposing(BreedingAlgorithm):
    """The settings that MOEA/D shares with its descendants."""

    neighbours: int = NEIGHBOURS.field()

    def _fitted(self, problem: Problem, pop_size: int) -> dict[str, Any]:
        return {"neighbours": min(self.neighbours, pop_size)}


@dataclass(frozen=True, kw_only=True)
class MOEAD(Decomposing):
    name: ClassVar[str] = "MOEA/D"
    _summary: ClassVar[str] = "Splits the problem into one scalar subproblem for each fixed weight vector."

    decomposition: str = Choice(
        label="Decomposition",
        help="How MOEA/D scores a solution for a weight vector: by its worst weighted objective (Tchebycheff), or "
        "by its distances along and from the vector (PBI).",
        default="Tchebycheff",
        options={"Tchebycheff": "Tchebycheff", "PBI": "Penalty boundary intersection"},
    ).field()
    pbi_penalty: float = Number(
        label="PBI penalty",
        symbol="θ",
        help="How much the distance from the weight vector counts, when the decomposition is PBI.",
        default=5.0,
        low=0,
        high=1_000,
        idle_with={"decomposition": "Tchebycheff"},
    ).field()

    def _start(self, setup: Setup) -> Search:
        penalty = self.pbi_penalty if self.decomposition == "PBI" else TCHEBYCHEFF
        # DE lives on differences between members, which the rules of 2007 would soon wipe out.
        rules = Rules(penalty) if self.operator == "DE" else Rules(penalty, 1.0, self.neighbours)
        return DecompositionSearch(self, rules, setup)


class DecompositionSearch(PopulationSearch):
    """Member i solves the subproblem of direction i."""

    def __init__(self, settings: Decomposing, rules: Rules, setup: Setup) -> None:
        super().__init__(settings, setup)
        self.rules, self.reach = rules, settings.neighbours
        self.ideal = best_values(self.population)
        self.keys = np.arange(self.size)
        self.set_subproblems(simplex_lattice(self.n_obj, self.size))

    def set_subproblems(self, directions: Floats) -> None:
        """`set_directions`, with new neighbourhoods."""
        self.set_directions(directions, self.keys)
        self.neighbours = nearest_neighbours(as_columns(directions), self.reach)
        self._shown_neighbours = frozen(self.neighbours)

    def keep_and_add(self, kept: Indices, added: Floats) -> None:
        """The subproblems become the rows `kept` of today's, followed by those of the directions `added`."""
        self.keys = np.concatenate([self.keys[kept], self.keys.max() + 1 + np.arange(len(added))])
        self.set_subproblems(np.vstack([self.directions[kept], added]))

    def turns(self) -> Indices:
        """The subproblems that breed in this generation, in order."""
        return np.arange(self.size)

    def step(self) -> None:
        members, rules = self.population, self.rules
        before = None if self.events is None else (read_only(members), self.ideal.copy())
        X, F, violation, self.birth_log = improve_subproblems(
            self.kernel_rng,
            self.binding.objective,
            self.variation,
            (members.X, members.F, members.violation, members.born),
            self.directions,
            self.neighbours,
            self.ideal,
            self.turns()[: self.remaining],
            (rules.penalty, rules.local_probability, rules.most_replaced, rules.meets_parents_first),
            self.evaluations,
            self.budget,
        )
        self.offspring = self.charge(X, F, violation)
        if before and self.events is not None:
            scoring = self.directions, self.neighbours, rules.penalty, rules.local_probability, rules.most_replaced
            self.events.append(Subproblems(before[0], before[1], *scoring, self.offspring, self.birth_log))

    def ray_frame(self) -> tuple[Floats, None]:
        return self.ideal, None

    def targets(self) -> Indices:
        return np.arange(self.size)

    def parents(self) -> Indices:
        return self.birth_log[:, PARENTS_BORN:REPLACED]

    def details(self) -> dict[str, Any]:
        return super().details() | {"neighbours": self._shown_neighbours}
