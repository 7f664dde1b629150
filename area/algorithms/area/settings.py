"""AREA's settings."""

from dataclasses import dataclass
from math import isqrt
from typing import Any, ClassVar

from area import limits
from area.algorithms.area.framework import AreaSearch
from area.algorithms.base import NEIGHBOURS, Algorithm, Search
from area.problems.problem import Problem
from area.settings import Choice, Number


@dataclass(frozen=True, kw_only=True)
class AREA(Algorithm):
    """The adaptive reference-set based evolutionary algorithm. Settings left out are the paper's.

    >>> AREA(pop_size=105, neighbours=20, update_frequency=0.05, swaps=10, archive_factor=1.5).swaps
    10
    """

    name: ClassVar[str] = "AREA"
    _summary: ClassVar[str] = "Members chase targets on a plane; a fixed set alternates with an adapting one."
    _handles_constraints: ClassVar[bool] = True

    neighbours: int = NEIGHBOURS.field()
    update_frequency: float = Number(
        label="Phase length",
        symbol="f_r",
        help="The share of the budget after which R0 and R1 take turns. A phase lasts at least one generation.",
        default=0.05,
        low=1e-9,
        high=1,
    ).field()
    swaps: int | None = Number(
        label="References swapped",
        symbol="K",
        help="How many references an update adds from the archive, and then removes. At most the number of "
        "archive members; 0 leaves R1 equal to R0. The paper takes √N.",
        low=0,
        high=limits.MAX_POPULATION,
        whole=True,
    ).field()
    archive_factor: float = Number(
        label="Archive size",
        symbol="|A|",
        help="The most nondominated solutions kept, as a multiple of N. New references are drawn from them.",
        default=1.5,
        low=1e-9,
        high=10,
    ).field()
    reference_mode: str = Choice(
        label="Reference sets",
        help="R0 is the fixed lattice, and R1 adapts to the archive. The paper alternates them.",
        default="alternate",
        options={"alternate": "Alternate R0 and R1", "R0": "R0 only", "R1": "R1 only"},
    ).field()
    adaptation: str = Choice(
        label="Adapt",
        help="How often Algorithm 2 (in R1) or Algorithm 3 (in R0) runs. Once a phase comes closest to the "
        "published results; every generation is how Algorithm 1 is printed.",
        default="phase",
        options={"phase": "Once a phase", "generation": "Every generation"},
    ).field()
    mating: str = Choice(
        label="Local mating",
        help="Whether Algorithm 4 gives each member its own chance of mating with a neighbour, or all share one.",
        default="adaptive",
        options={"adaptive": "Adaptive (Algorithm 4)", "fixed": "Fixed probability"},
    ).field()
    mating_floor: float = Number(
        label="Mating floor",
        help="Added to every adaptive mating probability. 0 is the paper's ZLMP variant.",
        default=0.2,
        low=0,
        high=1,
    ).field()
    mating_probability: float = Number(
        label="Mating probability",
        symbol="p_r",
        help="Every member's chance of mating with a neighbour, when local mating is fixed.",
        default=0.9,
        low=0,
        high=1,
    ).field()

    def _fitted(self, problem: Problem, pop_size: int) -> dict[str, Any]:
        return {
            "neighbours": min(self.neighbours, pop_size),
            "swaps": isqrt(pop_size) if self.swaps is None else self.swaps,
        }

    def _start(self, problem: Problem, budget: int, seed: int) -> Search:
        return AreaSearch(self, problem, budget, seed)
