"""NSGA-II (Deb, Pratap, Agarwal and Meyarivan 2002)."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from area.algorithms.breeding import BreedingAlgorithm
from area.algorithms.rivals.events import Sorting, Tournaments
from area.algorithms.rivals.generational import GenerationalSearch
from area.algorithms.search import Search, Setup
from area.arrays import Floats, Indices
from area.operators.ranking import constrained_ranks, crowding_distances
from area.solutions import Solutions, defined


@dataclass(frozen=True, kw_only=True)
class NSGA2(BreedingAlgorithm):
    name: ClassVar[str] = "NSGA-II"
    _summary: ClassVar[str] = "Sorts by dominance and prefers the least crowded; it has no references."
    _uses_lattice: ClassVar[bool] = False
    _handles_constraints: ClassVar[bool] = True

    def _start(self, setup: Setup) -> Search:
        return Nsga2Search(self, setup)


class Nsga2Search(GenerationalSearch):
    """The population is kept best first, so the lower index wins a tournament."""

    ranks_by_dominance: ClassVar[bool] = True  # the steps of its sorting say so
    _standing: tuple[Indices, Floats, Indices] | None = None  # ranks, crowding and kept rows, of the last selection

    def __init__(self, settings: BreedingAlgorithm, setup: Setup) -> None:
        super().__init__(settings, setup)
        if len(comparable := defined(self.population)) > 0:
            self.population = comparable[self.choose_survivors(comparable)]

    def choose_parents(self, count: int) -> Indices:
        entrants = self.rng.integers(len(self.population), size=(2, count, 3))
        if self.events is not None and self._standing:
            ranks, crowding, kept = self._standing
            self.events.append(Tournaments(ranks[kept], crowding[kept], entrants))
        return entrants.min(axis=0)

    def choose_survivors(self, candidates: Solutions) -> Indices:
        ranks = self.ranks(candidates)
        crowding = crowding_distances(candidates.F, ranks)
        kept = np.lexsort((self.rng.random(len(ranks)), -crowding, ranks))[: self.size]
        self._standing = ranks, crowding, kept
        if self.events is not None and self.ranks_by_dominance:
            self.events.append(Sorting(candidates, ranks, crowding, kept))
        return kept

    def ranks(self, candidates: Solutions) -> Indices:
        return constrained_ranks(candidates)
