"""What an algorithm shows of itself after each generation."""

from dataclasses import dataclass
from typing import Literal

from area.arrays import Floats, Indices
from area.solutions import Solutions


@dataclass(frozen=True, eq=False)
class Removal:
    """A reference point that Algorithm 2 removed: for its ζ `score`, or for crowding when all scores were 0."""

    point: Floats
    reason: Literal["score", "crowding"]
    score: int


@dataclass(frozen=True, eq=False, kw_only=True)
class Generation:
    """The state at the end of one generation; generation 0 is the random start. It never changes.

    Every F, and `ideal` and `nadir`, carry the user's own sign: a maximised objective has its ideal at the top.
    """

    index: int
    evaluations: int
    non_finite: int = 0  # how many of the evaluations gave NaN or infinity
    population: Solutions
    offspring: Solutions
    archive: Solutions
    front: Solutions  # what the run would return if it stopped here

    # One a row. AREA's lie on the plane f̂₁ + … + f̂_M = 0, and member i aims at reference i.
    # Other algorithms give directions that sum to 1, or None.
    references: Floats | None = None
    neighbours: Indices | None = None  # of each member, nearest first

    # The rest is AREA's alone.
    phase: Literal["R0", "R1"] | None = None
    ideal: Floats | None = None  # zˡ and zᵘ: f̂ = (f − ideal) / (nadir − ideal)
    nadir: Floats | None = None
    mating_probability: Floats | None = None
    matched: bool = False  # whether Algorithm 3 ran
    added: tuple[Floats, ...] = ()  # reference points, in the order Algorithm 2 added them
    removed: tuple[Removal, ...] = ()  # may hold a point that was only just added
