"""MOEA/D-AWA: MOEA/D with adaptive weight adjustment (Qi, Ma, Liu, Jiao, Sun and Wu 2014)."""

from dataclasses import dataclass
from math import ceil
from typing import ClassVar

import numpy as np

from area.algorithms.directions import ChangeWords
from area.algorithms.rivals.moead import Decomposing, DecompositionSearch, Rules
from area.algorithms.search import Search, Setup
from area.arrays import Floats, Indices
from area.operators.decomposition import tchebycheff
from area.operators.directions import on_simplex
from area.operators.dominance import best_rows
from area.operators.vicinity import least_crowded, sparsest
from area.settings import Number
from area.solutions import Solutions, defined, joined

ARCHIVE_FACTOR = 1.5
ADJUSTED_SHARE = 0.05  # of the subproblems, at each adjustment

# Dynamic resource allocation (Zhang, Liu and Li 2009).
ROUNDS = 5  # a generation, each of N / 5 turns
TOURNAMENT_SIZE = 10
UTILITY_PERIOD = 10  # generations
STALLED = 0.001  # a relative gain below this lowers a subproblem's utility


@dataclass(frozen=True, kw_only=True)
class AdaptiveMOEAD(Decomposing):
    name: ClassVar[str] = "MOEA/D-AWA"
    _summary: ClassVar[str] = "MOEA/D that, late in the run, moves crowded weight vectors to gaps in its archive."

    adjust_from: float = Number(
        label="Adjust from",
        help="The share of the budget after which MOEA/D-AWA starts to move its weight vectors.",
        default=0.8,
        low=0,
        high=1,
    ).field()
    adjust_frequency: float = Number(
        label="Adjust every",
        help="The share of the budget between two of MOEA/D-AWA's adjustments. There is at most one a generation.",
        default=0.005,
        low=1e-9,
        high=1,
        idle_with={"adjust_from": 1.0},
    ).field()

    def _start(self, setup: Setup) -> Search:
        return AwaSearch(self, setup)


class AwaSearch(DecompositionSearch):
    """The paper transforms its weights so that each optimum lies along a lattice direction. Dividing does the same."""

    change_words = ChangeWords("weight", "in the archive's widest gaps", "for crowding", reason="crowding")
    archive: Solutions

    def __init__(self, settings: AdaptiveMOEAD, setup: Setup) -> None:
        assert settings.pop_size  # resolved by the caller
        super().__init__(settings, Rules(most_replaced=ceil(settings.pop_size / 100)), setup)
        self.settings = settings
        self.archive = self.population[:0]
        self.utility = np.ones(self.size)
        self.earlier_F = self.population.F.copy()
        self.period = -1

    def turns(self) -> Indices:
        """In each round the subproblems of single objectives, then winners of tournaments on utility."""
        entrants = self.rng.integers(self.size, size=(self.size, TOURNAMENT_SIZE))
        turns = entrants[np.arange(self.size), self.utility[entrants].argmax(axis=1)]
        if self.size >= 2 * ROUNDS * self.n_obj:  # or they would leave the others few turns
            starts = np.arange(ROUNDS) * (self.size // ROUNDS)
            turns[starts[:, None] + np.arange(self.n_obj)] = self.directions.argmax(axis=0)
        return turns

    def step(self) -> None:
        super().step()
        if self.population.violation.any():
            return  # a member without finite objectives can be neither scored nor measured
        if self.index % UTILITY_PERIOD == 0:
            self._update_utility()
        if self.progress < self.settings.adjust_from:
            return
        merged = joined(self.archive if len(self.archive) else self.population, defined(self.offspring))
        best = merged[best_rows(merged, len(self.archive))]
        self.archive = best[least_crowded(best.F, ceil(ARCHIVE_FACTOR * self.size))]
        period = int((self.progress - self.settings.adjust_from) / self.settings.adjust_frequency)
        if period != self.period and self.remaining > 0:
            self.period = period
            self._adjust()

    def _values(self, F: Floats) -> Floats:
        return tchebycheff(F - self.ideal, self.directions)

    def _update_utility(self) -> None:
        with np.errstate(all="ignore"):  # a member that had no finite value gives NaN, which counts as a gain
            gain = np.maximum(1 - self._values(self.population.F) / self._values(self.earlier_F), 0)
        self.utility = np.where(gain <= STALLED, (0.95 + 0.05 * gain / STALLED) * self.utility, 1.0)
        self.earlier_F = self.population.F.copy()

    def _adjust(self) -> None:
        """Delete the most crowded subproblems, and add as many where the archive shows the widest gaps."""
        known = joined(self.population, self.archive)
        points = known.F - self.ideal
        members = known[np.array([tchebycheff(points, direction).argmin() for direction in self.directions])]
        kept = least_crowded(members.F, self.size - max(1, int(ADJUSTED_SHARE * self.size)))
        added = self.archive[sparsest(self.archive.F, members.F[kept], self.size - len(kept))]
        self.population = joined(members[kept], added)
        self.keep_and_add(kept, on_simplex(added.F - self.ideal))
        self.utility = np.concatenate([self.utility[kept], np.ones(len(added))])
        self.earlier_F = np.vstack([self.earlier_F[kept], added.F])
