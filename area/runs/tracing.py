"""One generation of AREA, replayed by the engine itself, with every decision it made."""

from dataclasses import dataclass

import numpy as np

from area.algorithms.area import births
from area.algorithms.area.adaptation import Adaptation
from area.algorithms.area.framework import AreaSearch
from area.algorithms.area.settings import AREA
from area.arrays import Floats, Indices, frozen
from area.errors import AreaError
from area.operators.distances import normalised_columns
from area.runs.plan import Plan
from area.solutions import Solutions, read_only
from area.work.cancelling import Progress


@dataclass(frozen=True, eq=False)
class State:
    """The search as a decision found it. Every objective is minimised."""

    population: Solutions
    archive: Solutions
    targets: Floats  # one a row
    ideal: Floats
    span: Floats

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
    dominated: Indices  # or equal to an earlier row, or less feasible than the best
    truncated: Indices


@dataclass(frozen=True, eq=False)
class Ranging:
    """Line 17: zᵘ, from the population and either the archive or the `children`."""

    state: State  # with the new range
    children: Solutions | None
    sources: Indices  # of each objective's zᵘ, as normalisation.py numbers them
    margin: float


Event = Matching | Update | Breeding | Archiving | Ranging


@dataclass(frozen=True, eq=False)
class Trace:
    plan: Plan
    index: int
    phase: str
    events: tuple[Event, ...]
    outcome: Floats  # the population's objectives afterwards, in the user's own signs


def trace(plan: Plan, index: int, progress: Progress | None = None) -> Trace:
    """Run `plan` again up to generation `index`, and watch that one."""
    if not isinstance(plan.algorithm, AREA):
        raise AreaError(f"Only AREA has steps to show, and this is a run of {plan.algorithm.name}. Choose AREA.")
    notes = _Notes()
    problem = plan.problem._posed(plan.known_designs, None)
    search = AreaSearch(plan.algorithm, problem, plan.evaluations, plan.seed, notes if index == 0 else None)
    search.schedule = plan.schedule
    while search.index < index and search.remaining > 0:
        search.observer = notes if search.index == index - 1 else None
        search.advance()
        if progress is not None:
            progress(search.index / index)
    if search.index != index:
        raise AreaError(f"This run has no generation {index:,}. Choose one from 0 to its last.")
    return Trace(plan, index, search.phase, tuple(notes.events), search.shown(search.population).F)


class _Notes:
    """The observer."""

    def __init__(self) -> None:
        self.events: list[Event] = []

    def matching(self, search: AreaSearch, candidates: Solutions, chosen: Indices, rounds: Indices) -> None:
        self.events.append(Matching(_state(search), read_only(candidates), chosen.copy(), rounds.copy()))

    def adapting(self, search: AreaSearch, update: Adaptation) -> None:
        self.events.append(Update(_state(search), update))

    def breeding(self, search: AreaSearch) -> None:
        self._before_births = _state(search), frozen(search.references.neighbours), frozen(search.mating_probability)

    def bred(self, search: AreaSearch) -> None:
        log = tuple(_birth(row) for row in search.birth_log.tolist())
        self.events.append(Breeding(*self._before_births, read_only(search.offspring), log))

    def archived(self, search: AreaSearch, merged: Solutions, best: Indices) -> None:
        dominated = np.setdiff1d(np.arange(len(merged)), best)
        truncated = best[~np.isin(merged.born[best], search.archive.born)]
        self.events.append(Archiving(_state(search), read_only(merged), dominated, truncated))

    def ranged(self, search: AreaSearch, reads_archive: bool) -> None:
        children = None if reads_archive else read_only(search.offspring)
        self.events.append(Ranging(_state(search), children, search.normalise.sources.copy(), search.normalise.margin))


def _state(search: AreaSearch) -> State:
    return State(
        read_only(search.population),
        read_only(search.archive),
        frozen(search.references.targets.T),
        frozen(search.normalise.ideal),
        frozen(search.normalise.span),
    )


def _birth(row: list[int]) -> Birth:
    return Birth(
        parent=row[births.PARENT],
        mates=tuple(mate for mate in (row[births.MATE], row[births.SECOND_MATE]) if mate >= 0),
        local=bool(row[births.LOCAL]),
        nearest_target=row[births.NEAREST_TARGET],
        replaced=tuple(member for member in row[births.REPLACED :] if member >= 0),
    )
