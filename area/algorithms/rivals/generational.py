"""What the generational algorithms share: breed N children, then choose among parents and children."""

from abc import abstractmethod

import numpy as np

from area.algorithms.breeding import BreedingAlgorithm
from area.algorithms.search import Search, Setup
from area.arrays import Indices
from area.operators.directions import nearest_directions
from area.operators.dominance import best_rows
from area.operators.variation import DE, breed_all
from area.solutions import Solutions, defined, joined


class PopulationSearch(Search):
    """A search whose front is the nondominated part of its population."""

    def __init__(self, settings: BreedingAlgorithm, setup: Setup) -> None:
        super().__init__(setup)
        assert settings.pop_size  # resolved by the caller
        self.size = settings.pop_size
        self.population = self.random_solutions(self.size)
        self.variation = settings._variation(setup, self.rng)

    @property
    def progress(self) -> float:
        """The share of the budget used. It stands for t / t_max in the algorithms' papers."""
        return self.evaluations / self.budget

    def front(self) -> Solutions:
        return self.population[best_rows(self.population)]


class GenerationalSearch(PopulationSearch):
    def step(self) -> None:
        parents = self.choose_parents(min(self.size, self.remaining))
        children = breed_all(self.kernel_rng, self.variation, self.population.X, parents, self.progress)
        self.offspring, self._mated = self.evaluate(children), (self.population.born, parents)
        candidates = defined(joined(self.population, self.offspring))
        if len(candidates) > 0:
            self.population = candidates[self.choose_survivors(candidates)]
        else:
            # Nothing can be compared yet, so the search drifts until it meets a point that can.
            self.population = joined(self.offspring, self.population)[: self.size]

    def parents(self) -> Indices:
        born, rows = self._mated
        return np.where([True, True, self.variation[0] == DE], born[rows], -1)

    def choose_parents(self, count: int) -> Indices:
        """Three members for each of `count` children; by default, any."""
        return self.rng.integers(len(self.population), size=(count, 3))

    @abstractmethod
    def choose_survivors(self, candidates: Solutions) -> Indices:
        """The rows that form the next population. There is at least one candidate, and all are finite."""


class NichingSearch(GenerationalSearch):
    """Each solution belongs to the direction at the smallest angle to it."""

    def targets(self) -> Indices:
        origin, scale = self.ray_frame()
        return nearest_directions(self.population, origin, 1.0 if scale is None else scale, self.directions)
