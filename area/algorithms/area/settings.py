"""AREA's settings."""

from dataclasses import dataclass, replace
from math import isqrt
from typing import Any, ClassVar

from area import limits
from area.algorithms.area.framework import AreaSearch
from area.algorithms.area.normalisation import WIDE_GENERATIONS
from area.algorithms.base import NEIGHBOURS
from area.algorithms.breeding import MUTATION_STEPS, BreedingAlgorithm
from area.algorithms.search import Search, Setup
from area.problems.problem import Problem
from area.settings import Choice, Number

EARLY_NADIR = Choice(
    label="Early anti-ideal point",
    help=f"Whether zᵘ may shrink with the population in the first {WIDE_GENERATIONS} generations. Holding it keeps "
    "the far parts of a front from being lost.",
    default="held",
    legacy="free",
    options={"free": "Follows the population", "held": "Held wide"},
)
NADIR_ALPHA = Number(
    label="Outlier guard",
    help="A solution does not set zᵘ if it loses more than about 1/α in one objective for each unit that it gains "
    "in another (α-dominance). 0 is off, and AREA+ takes 0.1.",
    default=0.0,
    low=0,
    high=1,
)
NADIR_MARGIN = Number(
    label="Range margin",
    help="After generation 20, each range is widened by this share, which fades to 0 as the budget runs out. Targets "
    "beyond the ends of the front found so far draw it outwards. AREA+ takes 0.5 with SBX, and else 0.",
    default=0.0,
    legacy=0.0,
    low=0,
    high=10,
)
FINAL_SET = Choice(
    label="Final set",
    help="How the N results are chosen; the search is the same. The paper cuts the archive down. AREA+ takes the "
    "solutions that best stand for a store of about 10 N nondominated ones.",
    default="archive",
    options={"archive": "Truncated archive", "medoids": "Medoids of a larger store"},
)


@dataclass(frozen=True, kw_only=True)
class AREA(BreedingAlgorithm):
    """The adaptive reference-set based evolutionary algorithm.

    The defaults are the paper's values where it gives them. Those of `mutation_steps`, `replacements`,
    `violation_wins`, `adaptation`, `early_nadir` and `late_nadir` are our choices, which docs/algorithm.md explains.

    >>> AREA(pop_size=105, neighbours=20, update_frequency=0.05, swaps=10, archive_factor=1.5).swaps
    10
    """

    name: ClassVar[str] = "AREA"
    _summary: ClassVar[str] = "Members chase targets on a plane; a fixed set alternates with an adapting one."
    _handles_constraints: ClassVar[bool] = True
    _changeable: ClassVar[tuple[str, ...]] = (
        *("neighbours", "update_frequency", "swaps", "archive_factor", "reference_mode"),
        *("mating", "mating_floor", "mating_probability"),
    )

    neighbours: int = replace(NEIGHBOURS, source="paper").field()
    update_frequency: float = Number(
        label="Phase length",
        symbol="f_r",
        help="The share of the budget after which R0 and R1 take turns. A phase lasts at least one generation.",
        default=0.05,
        source="paper",
        low=1e-9,
        high=1,
        # With R0 alone, a phase otherwise still says when Algorithm 3 runs.
        idle_with={"reference_mode": "R0", "adaptation": "generation"},
    ).field()
    swaps: int | None = Number(
        label="References swapped",
        symbol="K",
        help="How many references an update adds from the archive, and then removes. At most the number of "
        "archive members; 0 leaves R1 equal to R0. The paper takes √N.",
        source="paper",
        low=0,
        high=limits.MAX_POPULATION,
        whole=True,
        idle_with={"reference_mode": "R0"},
    ).field()
    archive_factor: float = Number(
        label="Archive size",
        symbol="|A|",
        help="The most nondominated solutions kept, as a multiple of N. New references are drawn from them.",
        default=1.5,
        source="paper",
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
        idle_with={"mating": "fixed"},
    ).field()
    mating_probability: float = Number(
        label="Mating probability",
        symbol="p_r",
        help="Every member's chance of mating with a neighbour, when local mating is fixed.",
        default=0.9,
        low=0,
        high=1,
        idle_with={"mating": "adaptive"},
    ).field()
    distance: str = Choice(
        label="Distance to a target",
        help="How a solution's distance to a target is measured (Eq. 2), when a child competes and in the score ζ. "
        "The paper takes Chebyshev, by which a dominated solution is never the nearer one.",
        default="Chebyshev",
        options={"Chebyshev": "Chebyshev distance", "Euclidean": "Euclidean distance"},
    ).field()
    replacements: int | None = Number(
        label="Replacements",
        help="The most members that one child may replace. More speed up convergence, and fewer keep diversity. "
        "Left out, it is 5 with SBX (in AREA+, T) and 2 with the other operators.",
        legacy=2,
        low=1,
        high=limits.MAX_POPULATION,
        whole=True,
    ).field()
    violation_wins: str = Choice(
        label="A lower violation beats",
        help="Which members a child replaces just by breaking the constraints less. Against every neighbour, one "
        "child soon takes the population over.",
        default="nearest",
        legacy="neighbours",
        options={"nearest": "Nearest member and parent", "neighbours": "Every neighbour"},
        needs="constraints",
    ).field()
    mutation_steps: str = replace(MUTATION_STEPS, default="even").field()
    early_nadir: str = EARLY_NADIR.field()
    late_nadir: str | None = Choice(
        label="Later anti-ideal point",
        help="How zᵘ is set after generation 20. Intercepts are where the solutions meet the axes. The worst "
        "nondominated values can come from one stray far behind the front. Left out, it is intercepts, except "
        "with DE on three or more objectives.",
        legacy="nondominated",
        options={"intercepts": "Intercepts", "nondominated": "Worst nondominated"},
    ).field()
    nadir_alpha: float = NADIR_ALPHA.field()
    nadir_margin: float | None = NADIR_MARGIN.field()
    final_set: str = FINAL_SET.field()

    def _fitted(self, problem: Problem, pop_size: int) -> dict[str, Any]:
        operator = self.operator or problem._defaults.operator
        # With two objectives the ends of a front lie on the axes. With more, DE seldom hits one.
        finds_axes = operator != "DE" or problem.n_obj == 2
        return {
            "late_nadir": self.late_nadir or ("intercepts" if finds_axes else "nondominated"),
            "replacements": self.replacements or (5 if operator == "SBX" else 2),
            "neighbours": min(self.neighbours, pop_size),
            "swaps": isqrt(pop_size) if self.swaps is None else self.swaps,
        }

    def _start(self, setup: Setup) -> Search:
        return AreaSearch(self, setup)


@dataclass(frozen=True, kw_only=True)
class AREAPlus(AREA):
    """AREA with other defaults, which docs/area-plus.md measures."""

    name: ClassVar[str] = "AREA+"
    _summary: ClassVar[str] = (
        "AREA with smaller neighbourhoods, a steadier, roomier zᵘ, and a result drawn from a larger store of solutions."
    )

    neighbours: int = replace(NEIGHBOURS, default=None, source="preset").field()
    early_nadir: str = replace(EARLY_NADIR, legacy="held").field()
    nadir_alpha: float = replace(NADIR_ALPHA, default=0.1).field()
    nadir_margin: float | None = replace(NADIR_MARGIN, default=None).field()
    final_set: str = replace(FINAL_SET, default="medoids").field()

    def _fitted(self, problem: Problem, pop_size: int) -> dict[str, Any]:
        # The other operators step far beyond their parents. They need no margin, and their easy children must be
        # kept from taking over: on MOP4, a margin or a wider neighbourhood loses the middle of the front.
        steps_short = (self.operator or problem._defaults.operator) == "SBX"
        neighbours = self.neighbours or max(2, isqrt(pop_size if steps_short else pop_size // 2))
        replacements = self.replacements or (min(neighbours, pop_size) if steps_short else None)
        usual_margin = 0.5 if steps_short else 0.0
        margin = usual_margin if self.nadir_margin is None else self.nadir_margin
        sized = replace(self, neighbours=neighbours, replacements=replacements)
        return AREA._fitted(sized, problem, pop_size) | {"nadir_margin": margin}
