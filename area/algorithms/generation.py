"""What an algorithm shows of itself after each generation."""

from dataclasses import dataclass
from typing import Literal

from area.arrays import Floats, Indices, Mask
from area.solutions import Solutions
from area.wording import counted

RemovalReason = Literal["score", "crowding", "unused", "rule"]


@dataclass(frozen=True, eq=False)
class Removal:
    """A reference that was removed: for AREA's ζ `score`, for crowding, as no member used it, or by another rule."""

    point: Floats
    reason: RemovalReason
    score: int


@dataclass(frozen=True, eq=False, kw_only=True)
class Rays:
    """Where reference directions lie among the objectives. Ray i runs from `origin` along references[i] × `scale`.

    Without a `scale`, directions are in the objectives' own units. Along a maximised objective, rays run downwards.
    """

    origin: Floats  # infinite while no solution is defined
    scale: Floats | None
    targets: Indices | None  # each member's row of the references, or -1
    is_added: Mask  # for each reference, whether the run began without it


@dataclass(frozen=True, eq=False, kw_only=True)
class Generation:
    """The state at the end of one generation. It never changes.

    A set of solutions has `X` and `F`, with one a row; `violation`, which is 0 where feasible; and `born`, the number
    of evaluations before each. Every F, and `ideal` and `nadir`, carry the user's own sign: a maximised objective has
    its ideal at the top. The attributes from `phase` to `matched` are AREA's alone.

    Attributes:
        index: Generation 0 is the random start.
        evaluations: How many have been used so far.
        non_finite: How many of those gave NaN or infinity.
        population: The solutions that breed.
        offspring: The children of this generation.
        archive: The nondominated solutions that are kept. Without an archive, it is `front`.
        front: What the run would return if it stopped here.
        references: One a row. AREA's lie on the plane f̂₁ + … + f̂_M = 0, and member i aims at reference i. Other
            algorithms give directions that sum to 1, or None.
        neighbours: Those of each member, nearest first.
        phase: The reference set in use: "R0" is the fixed one, and "R1" adapts.
        ideal: zˡ, in f̂ = (f − ideal) / (nadir − ideal).
        nadir: zᵘ.
        mating_probability: Each member's chance of mating with a neighbour.
        matched: Whether Algorithm 3 ran.
        added: The references that this generation added. AREA's are in the order of Algorithm 2.
        removed: Those that it removed, each with its `point`, `reason` and `score`. AREA may remove one that it has
            only just added.

    Examples:
        >>> generation = next(area.iterate("DTLZ2"))
        >>> generation.index, generation.population.F.shape
        (0, (105, 3))
    """

    index: int
    evaluations: int
    non_finite: int = 0
    population: Solutions
    offspring: Solutions
    archive: Solutions
    front: Solutions

    references: Floats | None = None
    neighbours: Indices | None = None

    phase: Literal["R0", "R1"] | None = None
    ideal: Floats | None = None
    nadir: Floats | None = None
    mating_probability: Floats | None = None
    matched: bool = False
    added: tuple[Floats, ...] = ()
    removed: tuple[Removal, ...] = ()

    _rays: Rays | None = None
    _change: str = ""  # what was done to the directions, as in "added 5 weights in the gaps"
    _parents: Indices | None = None  # as `Search.parents` gives them
    _mated_locally: Mask | None = None  # for each child, whether its parents were neighbours

    def __repr__(self) -> str:
        phase = f" in {self.phase}" if self.phase else ""
        return (
            f"<Generation {self.index:,}{phase}: {counted(self.evaluations, 'evaluation')}, "
            f"population of {len(self.population):,}, front of {len(self.front):,}>"
        )


def has_archive(generation: Generation) -> bool:
    """Whether `archive` is a set of its own. Otherwise it shares its arrays with `front`, in a saved run too."""
    return generation.archive.born is not generation.front.born
