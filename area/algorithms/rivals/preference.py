"""What the preference-driven algorithms share: the point they aim for."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from area.algorithms.breeding import BreedingAlgorithm
from area.algorithms.rivals.generational import PopulationSearch
from area.algorithms.search import Setup
from area.arrays import Floats
from area.problems.problem import Problem
from area.scoring.region import PAPER_PREFERENCES
from area.settings import PREFERENCE
from area.solutions import defined

# Without a point, this share of the budget goes on the whole front, to find its middle.
SCOUTING_SHARE = 0.25


@dataclass(frozen=True, kw_only=True)
class Preferring(BreedingAlgorithm):
    preference: tuple[float, ...] | None = PREFERENCE.field()

    def _fitted(self, problem: Problem, pop_size: int) -> dict[str, Any]:
        if self.preference is not None:
            point: tuple[float, ...] | None = PREFERENCE.fit("preference", self.preference, problem.n_obj)
        else:
            point = PAPER_PREFERENCES.get(problem.name) if problem.n_obj == 3 else None
        return {**super()._fitted(problem, pop_size), "preference": point}


class Aim:
    """The preference point of one run, with every objective minimised. None while the run is still scouting."""

    def __init__(self, settings: Preferring, setup: Setup) -> None:
        given = settings.preference
        self.point: Floats | None = None if given is None else setup.coding.signed(np.array(given))

    def settle(self, search: PopulationSearch) -> None:
        if self.point is None and search.progress >= SCOUTING_SHARE and len(found := defined(search.front())):
            self.point = found.F.min(axis=0) / 2 + found.F.max(axis=0) / 2
