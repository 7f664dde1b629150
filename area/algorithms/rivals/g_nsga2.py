"""g-NSGA-II: NSGA-II with g-dominance (Molina, Santana, Hernández-Díaz, Coello and Caballero 2009)."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from area.algorithms.rivals.nsga2 import Nsga2Search
from area.algorithms.rivals.preference import Aim, Preferring
from area.algorithms.search import Search, Setup
from area.arrays import Floats, Indices
from area.operators.ranking import pareto_ranks
from area.solutions import Solutions


@dataclass(frozen=True, kw_only=True)
class GNSGA2(Preferring):
    name: ClassVar[str] = "g-NSGA-II"
    _summary: ClassVar[str] = "NSGA-II that puts first whatever dominates the preference point or is dominated by it."
    _uses_lattice: ClassVar[bool] = False

    def _start(self, setup: Setup) -> Search:
        return GNsga2Search(self, setup)


class GNsga2Search(Nsga2Search):
    ranks_by_dominance: ClassVar[bool] = False

    def __init__(self, settings: GNSGA2, setup: Setup) -> None:
        self.aim = Aim(settings, setup)
        super().__init__(settings, setup)

    def ranks(self, candidates: Solutions) -> Indices:
        self.aim.settle(self)
        return super().ranks(candidates) if self.aim.point is None else g_ranks(candidates.F, self.aim.point)


def g_ranks(F: Floats, point: Floats) -> Indices:
    """Fronts of the rows that are comparable with `point`, followed by fronts of the rest."""
    flagged = (point >= F).all(axis=1) | (point <= F).all(axis=1)
    ranks = np.full(len(F), -1)
    for group in (flagged, ~flagged):
        if group.any():
            ranks[group] = ranks.max() + 1 + pareto_ranks(F[group])
    return ranks
