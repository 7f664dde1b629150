"""RVEA, and RVEA*, which also regenerates vectors (Cheng, Jin, Olhofer and Sendhoff 2016)."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from area.algorithms.breeding import BreedingAlgorithm
from area.algorithms.directions import ChangeWords
from area.algorithms.rivals.generational import NichingSearch
from area.algorithms.search import Search, Setup
from area.arrays import Floats, Indices
from area.operators.directions import angles_to_nearest, associate, lengths, on_simplex, safe_span, span_of, unit_rows
from area.operators.distances import as_columns
from area.operators.dominance import best_rows
from area.operators.lattice import simplex_lattice
from area.operators.ranking import places_in_groups
from area.operators.truncation import truncate
from area.settings import Number
from area.solutions import Solutions, best_values

_SMALLEST_GAP = 1e-12  # between vectors, in radians


@dataclass(frozen=True, kw_only=True)
class RVEA(BreedingAlgorithm):
    name: ClassVar[str] = "RVEA"
    _summary: ClassVar[str] = "Keeps one solution a vector: first the best converged, later the best aligned."

    penalty_rate: float = Number(
        label="Penalty rate",
        symbol="α",
        help="RVEA's penalty for straying from a vector grows with the used share of the budget to this power. "
        "Higher values favour convergence for longer.",
        default=2.0,
        low=0,
        high=100,
    ).field()
    rescale_frequency: float = Number(
        label="Rescale every",
        symbol="f_r",
        help="The share of the budget after which RVEA stretches its vectors to the ranges of the objectives.",
        default=0.1,
        low=1e-9,
        high=1,
    ).field()

    def _start(self, setup: Setup) -> Search:
        return RveaSearch(self, setup)


@dataclass(frozen=True, kw_only=True)
class RegeneratingRVEA(RVEA):
    name: ClassVar[str] = "RVEA*"
    _summary: ClassVar[str] = "RVEA with a second set of vectors, redrawn at random wherever they attract nothing."

    def _start(self, setup: Setup) -> Search:
        return RegeneratingRveaSearch(self, setup)


class RveaSearch(NichingSearch):
    """A vector that attracts no solution has no member, so the population can be smaller than N."""

    change_words = ChangeWords(
        "vector", "at random", "that attracted nothing", "to fit the ranges of the objectives", "unused"
    )

    def __init__(self, settings: RVEA, setup: Setup) -> None:
        super().__init__(settings, setup)
        self.settings = settings
        self.lattice = simplex_lattice(self.n_obj, self.size)
        self.period = 0
        self.ideal = best_values(self.population)
        self.keys = np.arange(self.size)
        self.set_vectors(self.lattice)

    def set_vectors(self, vectors: Floats) -> None:
        self.set_directions(on_simplex(vectors), self.keys)
        self.gaps = np.maximum(angles_to_nearest(self.directions), _SMALLEST_GAP)  # γ

    def choose_survivors(self, candidates: Solutions) -> Indices:
        self.ideal = candidates.F.min(axis=0)
        points = candidates.F - self.ideal
        niches, angles = associate(points, self.directions)
        penalty = self.n_obj * self.progress**self.settings.penalty_rate * angles / self.gaps[niches]
        kept = np.flatnonzero(places_in_groups(niches, (1 + penalty) * lengths(points)) == 0)
        self.adapt(candidates.F[kept])
        return kept

    def adapt(self, F: Floats) -> None:
        period = int(self.progress / self.settings.rescale_frequency + 1e-9)
        if period != self.period and self.remaining > 0:
            self.period = period
            self.set_vectors(np.vstack([self.lattice * span_of(F), self.directions[self.size :]]))

    def ray_frame(self) -> tuple[Floats, None]:
        return self.ideal, None


class RegeneratingRveaSearch(RveaSearch):
    """The first N vectors are RVEA's, and the other N are regenerated. The population can reach 2N."""

    def __init__(self, settings: RVEA, setup: Setup) -> None:
        super().__init__(settings, setup)
        self.keys = np.arange(2 * self.size)
        self.set_vectors(np.vstack([self.lattice, self.rng.random(self.lattice.shape)]))

    def choose_survivors(self, candidates: Solutions) -> Indices:
        best = best_rows(candidates)
        return best[super().choose_survivors(candidates[best])]

    def adapt(self, F: Floats) -> None:
        super().adapt(F)
        self.ideal = F.min(axis=0)
        points = F - self.ideal
        idle = np.bincount(associate(points, self.directions)[0], minlength=len(self.directions)) == 0
        idle[: self.size] = False
        vectors = self.directions.copy()
        vectors[idle] = self.rng.random((idle.sum(), self.n_obj)) * safe_span(points.max(axis=0))
        self.keys[idle] += len(self.keys)
        self.set_vectors(vectors)

    def front(self) -> Solutions:
        """At most N solutions, like every other algorithm's: the closest in angle go first."""
        best = super().front()
        if len(best) <= self.size:
            return best
        return best[truncate(as_columns(unit_rows(best.F - best.F.min(axis=0))), self.size)]
