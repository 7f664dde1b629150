"""NSGA-II (Deb, Pratap, Agarwal and Meyarivan 2002)."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from area.algorithms.base import Search
from area.algorithms.breeding import BreedingAlgorithm
from area.algorithms.rivals.generational import GenerationalSearch, defined
from area.arrays import Indices
from area.operators.ranking import constrained_ranks, crowding_distances
from area.problems.problem import Problem
from area.solutions import Solutions


@dataclass(frozen=True, kw_only=True)
class NSGA2(BreedingAlgorithm):
    name: ClassVar[str] = "NSGA-II"
    _summary: ClassVar[str] = "Sorts by dominance and prefers the least crowded; it has no references."
    _uses_lattice: ClassVar[bool] = False
    _handles_constraints: ClassVar[bool] = True

    def _start(self, problem: Problem, budget: int, seed: int) -> Search:
        return Nsga2Search(self, problem, budget, seed)


class Nsga2Search(GenerationalSearch):
    """The population is kept best first, so the lower index wins a tournament."""

    def __init__(self, settings: BreedingAlgorithm, problem: Problem, budget: int, seed: int) -> None:
        super().__init__(settings, problem, budget, seed)
        if len(comparable := defined(self.population)) > 0:
            self.population = comparable[self.choose_survivors(comparable)]

    def choose_parents(self, count: int) -> Indices:
        return self.rng.integers(len(self.population), size=(2, count, 3)).min(axis=0)

    def choose_survivors(self, candidates: Solutions) -> Indices:
        ranks = self.ranks(candidates)
        crowding = crowding_distances(candidates.F, ranks)
        return np.lexsort((self.rng.random(len(ranks)), -crowding, ranks))[: self.size]

    def ranks(self, candidates: Solutions) -> Indices:
        return constrained_ranks(candidates)
