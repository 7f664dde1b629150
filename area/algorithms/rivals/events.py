"""The decisions of NSGA-II, NSGA-III and MOEA/D, as they report them while traced. Every objective is minimised."""

from dataclasses import dataclass

from area.arrays import Floats, Indices
from area.solutions import Solutions


@dataclass(frozen=True, eq=False)
class Tournaments:
    """Parent j of child i is the lower of the two rows `entrants[:, i, j]`, as the population is kept best first.

    `ranks` and `crowding` are the members', as the last selection found them.
    """

    ranks: Indices
    crowding: Floats
    entrants: Indices


@dataclass(frozen=True, eq=False)
class Sorting:
    """NSGA-II's selection. `kept` are rows of `candidates`, best first."""

    candidates: Solutions
    ranks: Indices
    crowding: Floats
    kept: Indices


@dataclass(frozen=True, eq=False)
class Niching:
    """NSGA-III's selection, among the `contenders`: the rows of `candidates` up to the front `last`.

    The rest counts in contenders. `kept` has those of the earlier fronts, and then the others in the order taken.
    """

    candidates: Solutions
    ranks: Indices
    last: int
    contenders: Indices
    ideal: Floats
    extremes: Indices  # one for each axis
    intercepts: Floats  # measured from `ideal`
    is_plane_used: bool  # or else the intercepts are the largest values
    references: Floats
    niches: Indices
    kept: Indices


@dataclass(frozen=True, eq=False)
class Subproblems:
    """A generation of decomposition. `population` and `ideal` are as it found them; `log` is decomposition.py's."""

    population: Solutions
    ideal: Floats
    directions: Floats
    neighbours: Indices
    penalty: float
    local_probability: float
    most_replaced: int
    children: Solutions
    log: Indices
