"""What the generational algorithms share: breed N children, then choose among parents and children."""

from abc import abstractmethod

import numpy as np

from area.algorithms.base import Search
from area.algorithms.breeding import BreedingAlgorithm
from area.arrays import Indices
from area.operators.dominance import best_rows
from area.operators.variation import OPERATOR_CODES, breed_all
from area.problems.problem import Problem
from area.solutions import Solutions, joined


class PopulationSearch(Search):
    """A search without an archive: its front is the nondominated part of its population."""

    def __init__(self, settings: BreedingAlgorithm, problem: Problem, budget: int, seed: int) -> None:
        super().__init__(problem, budget, seed)
        assert settings.pop_size and settings.operator  # resolved by the caller
        self.size = settings.pop_size
        self.operator = OPERATOR_CODES[settings.operator]
        self.domain = settings._domain(problem)
        self.population = self.random_solutions(self.size)
        self.quantiles = settings._first_quantiles(problem, self.rng)

    @property
    def progress(self) -> float:
        """The share of the budget used. It stands for t / t_max in the algorithms' papers."""
        return self.evaluations / self.budget

    def front(self) -> Solutions:
        return self.population[best_rows(self.population)]


class GenerationalSearch(PopulationSearch):
    def step(self) -> None:
        parents = self.choose_parents(min(self.size, self.remaining))
        children = breed_all(
            self.kernel_rng, self.operator, self.population.X, parents, self.domain, self.progress, self.quantiles
        )
        self.offspring = self.evaluate(children)
        candidates = defined(joined(self.population, self.offspring))
        if len(candidates) > 0:
            self.population = candidates[self.choose_survivors(candidates)]
        else:
            # Nothing can be compared yet, so the search drifts until it meets a point that can.
            self.population = joined(self.offspring, self.population)[: self.size]

    def choose_parents(self, count: int) -> Indices:
        """Three members for each of `count` children; by default, any."""
        return self.rng.integers(len(self.population), size=(count, 3))

    @abstractmethod
    def choose_survivors(self, candidates: Solutions) -> Indices:
        """The rows that form the next population. There is at least one candidate, and all are finite."""


def defined(solutions: Solutions) -> Solutions:
    """The solutions whose objectives are all finite."""
    finite = solutions.violation < np.inf
    return solutions if finite.all() else solutions[finite]
