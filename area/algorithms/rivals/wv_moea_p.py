"""WV-MOEA-P: decomposition with its weight vectors gathered at a preference point (Zhang, Jiang and Zhang 2016)."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from area.algorithms.directions import ChangeWords
from area.algorithms.rivals.moead import Decomposing, DecompositionSearch, Rules
from area.algorithms.rivals.preference import Aim, Preferring
from area.algorithms.search import Search, Setup
from area.operators.directions import on_simplex
from area.settings import Number


@dataclass(frozen=True, kw_only=True)
class WVMOEAP(Preferring, Decomposing):
    name: ClassVar[str] = "WV-MOEA-P"
    _summary: ClassVar[str] = "MOEA/D whose weight vectors all pass through a small patch at the preference point."

    extent: float = Number(
        label="Extent",
        symbol="b",
        help="Half the side of the patch that WV-MOEA-P's weight vectors pass through, in the objectives' own units.",
        default=0.05,
        low=1e-9,
        high=1e9,
    ).field()

    def _start(self, setup: Setup) -> Search:
        return WvMoeaPSearch(self, setup)


class WvMoeaPSearch(DecompositionSearch):
    change_words = ChangeWords("weight", moved="to pass through the patch at the preference point")

    def __init__(self, settings: WVMOEAP, setup: Setup) -> None:
        super().__init__(settings, Rules(), setup)
        self.aim = Aim(settings, setup)
        self.patch = settings.extent * (1 + 2 * self.directions)
        self._gather()

    def step(self) -> None:
        super().step()
        self._gather()

    def _gather(self) -> None:
        """Directions start at the ideal point, so they must follow it to keep passing through the patch."""
        self.aim.settle(self)
        if self.aim.point is not None:
            through = np.maximum(self.aim.point - self.ideal, 0) + self.patch
            self.set_directions(on_simplex(through), self.keys)
