"""MOEA/D (Zhang and Li 2007). With the DE operator it is MOEA/D-DE (Li and Zhang 2009)."""

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from area.algorithms.base import NEIGHBOURS, Search
from area.algorithms.breeding import BreedingAlgorithm
from area.algorithms.rivals.generational import PopulationSearch, defined
from area.arrays import Floats, Indices, frozen
from area.operators.decomposition import TCHEBYCHEFF, improve_subproblems
from area.operators.distances import as_columns, nearest_neighbours
from area.operators.lattice import simplex_lattice
from area.problems.problem import Problem
from area.settings import Choice, Number


@dataclass(frozen=True)
class Rules:
    """How children are scored, bred and placed. The defaults are MOEA/D-DE's."""

    penalty: float = TCHEBYCHEFF  # or PBI's θ
    local_probability: float = 0.9  # δ, the chance that a turn stays within the neighbourhood
    most_replaced: int = 2  # n_r, by one child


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

    def _start(self, problem: Problem, budget: int, seed: int) -> Search:
        penalty = self.pbi_penalty if self.decomposition == "PBI" else TCHEBYCHEFF
        # DE lives on differences between members, which the rules of 2007 would soon wipe out.
        rules = Rules(penalty) if self.operator == "DE" else Rules(penalty, 1.0, self.neighbours)
        return DecompositionSearch(self, rules, problem, budget, seed)


class DecompositionSearch(PopulationSearch):
    """Member i solves the subproblem of direction i."""

    def __init__(self, settings: Decomposing, rules: Rules, problem: Problem, budget: int, seed: int) -> None:
        super().__init__(settings, problem, budget, seed)
        self.rules, self.reach = rules, settings.neighbours
        self.ideal = defined(self.population).F.min(axis=0, initial=np.inf)
        self.set_directions(simplex_lattice(self.n_obj, self.size))

    def set_directions(self, directions: Floats, same_neighbours: bool = False) -> None:
        self.directions = directions
        if not same_neighbours:
            self.neighbours = nearest_neighbours(as_columns(directions), self.reach)
        self._details = {"references": frozen(directions), "neighbours": frozen(self.neighbours)}

    def turns(self) -> Indices:
        """The subproblems that breed in this generation, in order."""
        return np.arange(self.size)

    def step(self) -> None:
        members = self.population
        children = improve_subproblems(
            self.kernel_rng,
            self.binding.objective,
            self.domain,
            self.operator,
            self.quantiles,
            (members.X, members.F, members.violation, members.born),
            self.directions,
            self.neighbours,
            self.ideal,
            self.turns()[: self.remaining],
            (self.rules.penalty, self.rules.local_probability, self.rules.most_replaced),
            self.evaluations,
            self.budget,
        )
        self.offspring = self.charge(*children)

    def details(self) -> dict[str, Any]:
        return self._details
