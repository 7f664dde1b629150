"""r-NSGA-II: NSGA-II with r-dominance (Ben Said, Bechikh and Ghédira 2010)."""

from dataclasses import dataclass
from typing import ClassVar

import moocore
import numpy as np

from area.algorithms.rivals.nsga2 import Nsga2Search
from area.algorithms.rivals.preference import Aim, Preferring
from area.algorithms.search import Search, Setup
from area.arrays import Floats, Indices
from area.operators.directions import lengths, span_of
from area.settings import Number
from area.solutions import Solutions


@dataclass(frozen=True, kw_only=True)
class RNSGA2(Preferring):
    name: ClassVar[str] = "r-NSGA-II"
    _summary: ClassVar[str] = "NSGA-II in which being much nearer the preference point also counts as dominating."
    _uses_lattice: ClassVar[bool] = False

    threshold: float = Number(
        label="Threshold",
        symbol="δ",
        help="In r-NSGA-II, how much nearer the preference point a solution must be to beat another, as a share of "
        "the range of distances. It falls from 1 to this value over the run; lower gives a smaller region.",
        default=0.1,
        low=0,
        high=1,
    ).field()

    def _start(self, setup: Setup) -> Search:
        return RNsga2Search(self, setup)


class RNsga2Search(Nsga2Search):
    ranks_by_dominance: ClassVar[bool] = False

    def __init__(self, settings: RNSGA2, setup: Setup) -> None:
        self.aim = Aim(settings, setup)
        self.final_threshold = settings.threshold
        super().__init__(settings, setup)

    def ranks(self, candidates: Solutions) -> Indices:
        self.aim.settle(self)
        if self.aim.point is None:
            return super().ranks(candidates)
        return r_ranks(candidates.F, self.aim.point, 1 - (1 - self.final_threshold) * self.progress, self.size)


def r_ranks(F: Floats, point: Floats, threshold: float, needed: int) -> Indices:
    """Fronts under r-dominance, until `needed` rows have one. The rest share the last rank.

    r-dominance can run in circles. So each front is drawn from the Pareto-nondominated rows that are left: those
    that none of them beats by more than the threshold in distance to `point`.
    """
    distances = lengths((F - point) / span_of(F))
    margin = threshold * np.ptp(distances)
    ranks = np.zeros(len(F), np.int64)
    left = np.arange(len(F))
    while len(left) > max(0, len(F) - needed):
        unbeaten = moocore.is_nondominated(F[left], keep_weakly=True)
        too_far = distances[left] - distances[left[unbeaten]].min() > margin
        left = left[~unbeaten | too_far]
        ranks[left] += 1
    return ranks
