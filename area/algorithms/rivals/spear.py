"""SPEA/R: strength Pareto selection within reference directions (Jiang and Yang 2017)."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from area.algorithms.breeding import BreedingAlgorithm
from area.algorithms.rivals.generational import NichingSearch
from area.algorithms.search import Search, Setup
from area.arrays import Floats, Indices
from area.compiling.kernels import kernel
from area.operators.directions import angles_to_nearest, associate, span_of
from area.operators.dominance import best_rows, dominates
from area.operators.lattice import simplex_lattice
from area.operators.ranking import places_in_groups
from area.operators.rng import KernelRng, random_below
from area.settings import Number
from area.solutions import Solutions, best_values, defined


@dataclass(frozen=True, kw_only=True)
class SPEAR(BreedingAlgorithm):
    name: ClassVar[str] = "SPEA/R"
    _summary: ClassVar[str] = "Diversity first: every direction keeps its fittest solution before any keeps a second."

    mating_share: float = Number(
        label="Mating candidates",
        symbol="K",
        help="In SPEA/R a member mates with the nearest of this many others, drawn at random, as a share of N.",
        default=0.2,
        low=0,
        high=1,
    ).field()

    def _start(self, setup: Setup) -> Search:
        return SpearSearch(self, setup)


class SpearSearch(NichingSearch):
    def __init__(self, settings: SPEAR, setup: Setup) -> None:
        super().__init__(settings, setup)
        self.suitors = max(1, round(settings.mating_share * self.size))
        self.set_directions(simplex_lattice(self.n_obj, self.size))
        self.widest_gap = angles_to_nearest(self.directions).max()  # θ_m
        self.ideal, self.span = best_values(self.population), span_of(defined(self.population).F)

    def choose_parents(self, count: int) -> Indices:
        parents = np.resize(self.rng.permutation(len(self.population)), count)
        mates = nearest_suitors(self.kernel_rng, self.population.F, np.tile(parents, 2), self.suitors)
        return np.column_stack([parents, mates[:count], mates[count:]])

    def choose_survivors(self, candidates: Solutions) -> Indices:
        best = candidates.F[best_rows(candidates)]
        self.ideal, self.span = best.min(axis=0), span_of(best)
        niches, angles = associate((candidates.F - self.ideal) / self.span, self.directions)
        local, overall = raw_fitness(candidates.F, niches)
        # A solution alone in its niche is judged there only, however dominated it is.
        has_company = np.bincount(niches)[niches] > 1
        fitness = local + angles / (angles + self.widest_gap) + has_company * overall
        return np.lexsort((fitness, places_in_groups(niches, fitness)))[: self.size]

    def ray_frame(self) -> tuple[Floats, Floats]:
        return self.ideal, self.span


@kernel
def raw_fitness(F: Floats, niches: Indices) -> tuple[Floats, Floats]:
    """The summed strengths of each row's dominators, within its niche and overall. Strength is rows dominated."""
    local, overall = np.zeros(len(F)), np.zeros(len(F))
    beaten = np.empty(len(F), np.int64)
    for i in range(len(F)):
        strength = local_strength = 0
        for j in range(len(F)):
            if dominates(F, i, j):
                beaten[strength] = j
                strength += 1
                local_strength += niches[j] == niches[i]
        for place in range(strength):
            overall[beaten[place]] += strength
            if niches[beaten[place]] == niches[i]:
                local[beaten[place]] += local_strength
    return local, overall


@kernel
def nearest_suitors(rng: KernelRng, F: Floats, parents: Indices, suitors: int) -> Indices:
    """For each parent, the nearest in objective space of `suitors` other rows, drawn at random."""
    mates = np.empty(len(parents), np.int64)
    for i in range(len(parents)):
        nearest = np.inf
        for draw in range(suitors):
            suitor = (parents[i] + 1 + random_below(rng, len(F) - 1)) % len(F)
            distance = 0.0
            for k in range(F.shape[1]):
                distance += (F[suitor, k] - F[parents[i], k]) ** 2
            if draw == 0 or distance < nearest:
                mates[i], nearest = suitor, distance
    return mates
