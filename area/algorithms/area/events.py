"""AREA's decisions, as it reports them while it is traced. Every objective is minimised."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from area.algorithms.area import births
from area.algorithms.area.adaptation import Adaptation
from area.arrays import Floats, Indices
from area.operators.distances import normalised_columns
from area.solutions import Solutions

if TYPE_CHECKING:
    from area.algorithms.area.settings import AREA


@dataclass(frozen=True, eq=False)
class State:
    """The search as a decision found it. `own_rules` names the functions that stand in for AREA's, by their role."""

    settings: "AREA"
    own_rules: dict[str, str]
    population: Solutions
    archive: Solutions
    targets: Floats  # one a row
    ideal: Floats
    span: Floats

    @property
    def euclidean(self) -> bool:
        return self.settings.distance == "Euclidean"

    def normalised(self, solutions: Solutions) -> Floats:
        """One a row."""
        return normalised_columns(solutions.F.copy(), self.ideal.copy(), self.span.copy()).T


@dataclass(frozen=True, eq=False)
class Matching:
    """Algorithm 3: target i got candidate `chosen[i]`, in round `rounds[i]`."""

    state: State
    candidates: Solutions
    chosen: Indices
    rounds: Indices


@dataclass(frozen=True, eq=False)
class Update:
    """Algorithm 2."""

    state: State
    adaptation: Adaptation


@dataclass(frozen=True, eq=False)
class Birth:
    """Members, by their place in the population."""

    parent: int
    mates: tuple[int, ...]
    local: bool
    nearest_target: int
    replaced: tuple[int, ...]

    @classmethod
    def from_log(cls, row: list[int]) -> "Birth":
        return cls(
            parent=row[births.PARENT],
            mates=tuple(mate for mate in (row[births.MATE], row[births.SECOND_MATE]) if mate >= 0),
            local=bool(row[births.LOCAL]),
            nearest_target=row[births.NEAREST_TARGET],
            replaced=tuple(member for member in row[births.REPLACED :] if member >= 0),
        )


@dataclass(frozen=True, eq=False)
class Breeding:
    """Lines 11–16 of Algorithm 1: one of `births` for each of `children`."""

    state: State
    neighbours: Indices
    mating_probability: Floats
    children: Solutions
    births: tuple[Birth, ...]


@dataclass(frozen=True, eq=False)
class Archiving:
    """Line 17. Indices are rows of `merged`: the old archive, then the newcomers."""

    state: State  # with the new archive
    merged: Solutions
    newcomers: int
    dominated: Indices  # or equal to an earlier row, or less feasible than the best
    truncated: Indices


@dataclass(frozen=True, eq=False)
class Ranging:
    """Line 17: zᵘ, from the population and either the archive or the `children`."""

    state: State  # with the new range
    children: Solutions | None
    sources: Indices  # of each objective's zᵘ, as normalisation.py numbers them
    margin: float
