"""A few numbers on every generation of a run, which outlast the thinning of its recording."""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass

import numpy as np

from area import limits
from area.algorithms.generation import Generation, has_archive
from area.arrays import Floats, Indices, Mask
from area.runs.curves import CurveScorer
from area.runs.explaining.front_map import front_map
from area.runs.plan import Plan
from area.solutions import Solutions, joined

# A row that spans several generations has the sums of the counts, the most of `most_places`, and its last STATES.
COUNTS = ("children", "survivors", "local_children", "local_survivors")
STATES = ("generation", "evaluations", "distinct", "violation", "in_R1", "IGD", "HV", "distance", "reached")
COLUMNS = (*COUNTS, "most_places", *STATES)
# A variable stays put while most members keep within this share of its range of one value.
SETTLED_WITHIN = 0.02
BIRTH_COLUMNS = 5
NOBODY = -1  # in place of a parent that there is none of, or that is unknown
_MOST_PLACES = len(COUNTS)
_BIRTHS_BETWEEN_PRUNINGS = 100_000


@dataclass(frozen=True, eq=False, kw_only=True)
class Chronicle:
    """What is unknown is NaN. Generations that a recording had lost are in no row's counts."""

    table: Floats  # with the COLUMNS
    ideal: Floats  # AREA's zˡ for each row
    nadir: Floats
    occupied: Indices  # for each row, the cells of the FrontMap that solutions head for, as the bits of 64-bit words
    settled: Indices  # for each variable, the generation since which it has stayed put; none without a Pareto set
    births: Indices  # rows of `born`, generation and three parents, for the children in the kept generations
    is_complete: bool  # whether it saw every generation

    def __getitem__(self, column: str) -> Floats:
        return self.table[:, COLUMNS.index(column)]

    @property
    def generations(self) -> Indices:
        return self["generation"].astype(np.int64)

    @property
    def has_every_generation(self) -> bool:
        return len(self.table) == self.generations[-1] + 1

    @property
    def nbytes(self) -> int:
        return sum(part.nbytes for part in vars(self).values() if isinstance(part, np.ndarray))

    def occupied_cells(self, count: int) -> Mask:
        """A row for each row, and a column for each of `count` cells."""
        return np.unpackbits(self.occupied.astype("<i8").view(np.uint8), axis=1, count=count).astype(bool)


def living(generation: Generation) -> Solutions:
    """The population, and the archive if there is one."""
    return joined(generation.population, generation.archive) if has_archive(generation) else generation.population


def births_of(generation: Generation) -> Indices:
    """Rows of `Chronicle.births` for its children."""
    births = np.full((len(generation.offspring), BIRTH_COLUMNS), NOBODY)
    births[:, 0], births[:, 1] = generation.offspring.born, generation.index
    if generation._parents is not None:
        births[:, 2:] = generation._parents
    return births


def held_births(births: Indices, generations: Sequence[Generation]) -> Indices:
    """Those of the solutions that are in any of `generations`."""
    sets = (part for each in generations for part in (each.population, each.archive, each.front, each.offspring))
    return births[np.isin(births[:, 0], np.concatenate([part.born for part in sets]))]


class Chronicler:
    """Is given the generations of one run, in order. `kept` tells which of them its recording holds for now.

    Without a true front, HV is measured in the box of `last_front`, if that is known.
    """

    def __init__(self, plan: Plan, kept: Callable[[], Sequence[Generation]], last_front: Floats | None = None) -> None:
        problem = plan.problem
        self._kept, self._widths = kept, np.maximum(problem.upper - problem.lower, np.finfo(float).tiny)
        self._map = front_map(problem, plan.algorithm.pop_size)
        self._scorer = CurveScorer(problem, last_front) if self._map or last_front is not None else None
        self._unknown = np.full(problem.n_obj, np.nan)
        self._rows: list[tuple[Floats, Floats, Floats, Indices]] = []
        self._counts = np.zeros(_MOST_PLACES + 1)
        self._span, self._is_complete = 1, True
        self._newest: Generation | None = None
        variables = problem.n_var if self._map and self._map.knows_headings else 0
        self._anchors, self._settled = np.full(variables, np.inf), np.zeros(variables, np.int64)
        self._births = [np.empty((0, BIRTH_COLUMNS), np.int64)]
        self._births_until_pruning = _BIRTHS_BETWEEN_PRUNINGS

    def note(self, generation: Generation) -> None:
        self._is_complete &= generation.index == (self._newest.index + 1 if self._newest else 0)
        self._newest = generation
        self._count_children(generation)
        if generation.index % self._span == 0:
            self._rows.append(self._row(generation))
            self._counts = np.zeros(_MOST_PLACES + 1)
            if len(self._rows) > limits.HISTORY_ROWS and generation.index % (2 * self._span) == 0:
                self._double_span()

    def chronicle(self, unfinished: Generation | None = None) -> Chronicle:
        """Of the generations so far, and of one in which the run may have been cut short. That one is not noted."""
        assert self._newest is not None
        if unfinished and unfinished.index > self._newest.index:
            ahead = copy(self)
            for name in ("_rows", "_births", "_counts", "_anchors", "_settled"):
                setattr(ahead, name, copy(getattr(self, name)))
            ahead.note(unfinished)
            return ahead.chronicle()
        is_midway = self._newest.index % self._span != 0
        rows = [*self._rows, self._row(self._newest)] if is_midway else self._rows
        table, ideal, nadir, occupied = map(np.array, zip(*rows, strict=True))
        self._prune_births()
        return Chronicle(
            table=table,
            ideal=ideal,
            nadir=nadir,
            occupied=occupied,
            settled=self._settled.copy(),
            births=self._births[0],
            is_complete=self._is_complete,
        )

    def _count_children(self, generation: Generation) -> None:
        born = generation.offspring.born
        if len(born) == 0:
            return
        places = _places(born, generation.population)
        survives = places > 0
        local = generation._mated_locally
        of_local = [np.nan] * 2 if local is None else [np.count_nonzero(local), np.count_nonzero(local & survives)]
        self._counts[:_MOST_PLACES] += np.array([len(born), np.count_nonzero(survives), *of_local])
        self._counts[_MOST_PLACES] = max(self._counts[_MOST_PLACES], places.max())
        self._births.append(births_of(generation))
        self._births_until_pruning -= len(born)
        if self._births_until_pruning < 0:
            self._prune_births()

    def _prune_births(self) -> None:
        assert self._newest is not None
        self._births = [held_births(np.concatenate(self._births), [*self._kept(), self._newest])]
        self._births_until_pruning = _BIRTHS_BETWEEN_PRUNINGS

    def _row(self, generation: Generation) -> tuple[Floats, Floats, Floats, Indices]:
        members, front = generation.population, generation.front
        result = front[front.violation == 0]
        states = dict.fromkeys(STATES, np.nan) | {
            "generation": generation.index,
            "evaluations": generation.evaluations,
            "distinct": len(set(map(bytes, members.X))),
            "violation": front.violation.min(),
            "in_R1": generation.phase == "R1" if generation.phase else np.nan,
        }
        if self._scorer:
            states |= zip(self._scorer.names, self._scorer.scores(result.F), strict=True)
        occupied = np.zeros(0, np.int64)
        if self._map:
            states |= {"distance": self._map.distance(result)}
            states |= {"reached": float((self._map.gaps(result.F) <= self._map.reach).mean())}
            bits = np.packbits(self._map.occupied(living(generation))).tobytes()
            occupied = np.frombuffer(bits + bytes(-len(bits) % 8), "<i8")
            if self._map.knows_headings:
                self._follow_variables((members.X - self._map.best_designs(members.X)) / self._widths, generation.index)
        ends = (self._unknown if end is None else end for end in (generation.ideal, generation.nadir))
        return np.array([*self._counts, *states.values()], float), next(ends), next(ends), occupied

    def _follow_variables(self, offsets: Floats, index: int) -> None:
        def stays() -> Mask:
            return np.asarray(2 * (np.abs(offsets - self._anchors) <= SETTLED_WITHIN).sum(axis=0) > len(offsets))

        if (has_moved := ~stays()).any():
            self._anchors[has_moved] = np.sort(offsets[:, has_moved], axis=0)[len(offsets) // 2]
            self._settled[has_moved] = index
            self._anchors[~stays()] = np.inf

    def _double_span(self) -> None:
        self._span *= 2
        rows, carried = [], np.zeros(_MOST_PLACES + 1)
        for former, *others in self._rows:
            values = former.copy()
            values[:_MOST_PLACES] += carried[:_MOST_PLACES]
            values[_MOST_PLACES] = max(values[_MOST_PLACES], carried[_MOST_PLACES])
            is_kept = values[COLUMNS.index("generation")] % self._span == 0
            carried = np.zeros(_MOST_PLACES + 1) if is_kept else values
            if is_kept:
                rows.append((values, *others))
        self._rows = rows  # type: ignore[assignment]


def _places(children: Indices, members: Solutions) -> Indices:
    """How many places each child has among the `members`. The children's `born` follow on from each other."""
    return np.bincount(members.born[members.born >= children[0]] - children[0], minlength=len(children))[
        : len(children)
    ]
