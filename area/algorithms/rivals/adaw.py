"""AdaW: MOEA/D that adapts its weights to the shape of the front (Li and Yao 2020)."""

from dataclasses import dataclass, replace
from math import ceil
from typing import Any, ClassVar

import numpy as np

from area.algorithms.base import NEIGHBOURS
from area.algorithms.directions import ChangeWords
from area.algorithms.rivals.moead import Decomposing, DecompositionSearch, Rules
from area.algorithms.search import Search, Setup
from area.arrays import Floats, Indices, Mask
from area.compiling.kernels import helper_kernel, kernel
from area.operators.decomposition import tchebycheff
from area.operators.directions import on_simplex, span_of
from area.operators.distances import nearest_neighbours, normalised_columns, squared_distances, squared_gaps
from area.operators.ranking import pareto_ranks, places_in_groups
from area.operators.scans import first_smallest
from area.problems.problem import Problem
from area.solutions import Solutions, defined, joined

ARCHIVE_FACTOR = 2
PERIODS = 20  # of a run; the weights adapt at the end of each
ADAPT_UNTIL = 0.9  # of the budget; the rest lets the last weights' members converge


@dataclass(frozen=True, kw_only=True)
class AdaW(Decomposing):
    name: ClassVar[str] = "AdaW"
    _summary: ClassVar[str] = "MOEA/D that adds weight vectors where only its archive reaches, and drops crowded ones."

    neighbours: int = replace(NEIGHBOURS, default=None).field()

    def _fitted(self, problem: Problem, pop_size: int) -> dict[str, Any]:
        return {"neighbours": min(self.neighbours or max(2, ceil(pop_size / 10)), pop_size)}

    def _start(self, setup: Setup) -> Search:
        return AdawSearch(self, setup)


class AdawSearch(DecompositionSearch):
    change_words = ChangeWords("weight", "where only the archive reached", "for crowding", reason="crowding")
    archive: Solutions

    def __init__(self, settings: AdaW, setup: Setup) -> None:
        super().__init__(settings, Rules(most_replaced=1, meets_parents_first=True), setup)
        self.period = ceil(ceil(self.budget / self.size) / PERIODS)  # in generations
        self.archive = self.population[:0]
        self._update_archive(self.population)

    def step(self) -> None:
        super().step()
        self._update_archive(self.offspring)
        is_due = ceil(self.evaluations / self.size) % self.period == 0 and self.progress <= ADAPT_UNTIL
        # A member without finite objectives can be neither scored nor measured.
        if is_due and not self.population.violation.any():
            self._adapt()

    def _update_archive(self, newcomers: Solutions) -> None:
        merged = joined(self.archive, defined(newcomers))
        if len(merged) > 0:
            best = merged[np.flatnonzero(pareto_ranks(merged.F) == 0)]
            self.archive = best[thinned(best.F, ARCHIVE_FACTOR * self.size)]

    def _adapt(self) -> None:
        known = joined(self.population, self.archive[undeveloped(self.archive.F, self.population.F)])
        points = known.F - self.ideal
        weights, members = with_promising(points, self.directions, self.reach)
        kept = without_repeats(known.F[members], tchebycheff(points[members], weights), self.size)
        kept = kept[thinned(known.F[members[kept]], self.size)]
        self.population = known[members[kept]]
        self.keep_and_add(kept[kept < self.size], weights[kept[kept >= self.size]])


def undeveloped(archive: Floats, population: Floats) -> Indices:
    """The rows of `archive` that are at least as far from the population as its rows usually are from each other."""
    if len(archive) < 2:
        return np.arange(0)
    lowest, span = archive.min(axis=0), span_of(archive)
    columns = normalised_columns(archive, lowest, span)
    gaps = np.sqrt(squared_gaps(columns, normalised_columns(population, lowest, span)))
    return np.flatnonzero(gaps >= _median_distance(columns, 1))


def with_promising(points: Floats, weights: Floats, reach: int) -> tuple[Floats, Indices]:
    """`weights`, then those of the candidates that no neighbour beats; and each weight's member, as a row of `points`.

    `points` are measured from the ideal point. They are the members of `weights`, followed by the candidates.
    """
    size = len(weights)
    weights = np.vstack([weights, on_simplex(points[size:])])
    members, is_used = np.arange(len(points)), np.arange(len(points)) < size
    for candidate in range(size, len(points)):
        point, weight, used = points[candidate], weights[candidate], np.flatnonzero(is_used)
        near = used[((weights[used] - weight) ** 2).sum(axis=1).argsort(kind="stable")[:reach]]
        neighbours = points[members[near]]
        if tchebycheff(neighbours, weight).min() >= tchebycheff(point, weight):
            is_used[candidate] = True
            members[near[tchebycheff(point, weights[near]) < tchebycheff(neighbours, weights[near])]] = candidate
    return weights[is_used], members[is_used]


def without_repeats(F: Floats, values: Floats, size: int) -> Indices:
    """The rows, ascending, left when the commonest row loses its copy of highest value until `size` or no copy is left.

    A copy's turn comes when its row has only the better copies left beside it, so one sort gives the whole order.
    """
    groups = np.unique(F, axis=0, return_inverse=True)[1].ravel()
    better_copies = places_in_groups(groups, values)
    removals = min(len(F) - size, int(np.count_nonzero(better_copies)))
    return np.sort(np.lexsort((groups, -better_copies))[removals:])


def thinned(F: Floats, size: int) -> Indices:
    """The rows, ascending, that remain when the most crowded is dropped until `size` are left.

    A row's crowding is 1 − ∏ min(d / r, 1), over its distances d to the others. The radius r is set once, to the
    median distance to the M-th nearest.
    """
    if len(F) <= size:
        return np.arange(len(F))
    columns = normalised_columns(F, F.min(axis=0), span_of(F))
    return np.flatnonzero(_least_crowded(columns, _median_distance(columns, min(F.shape[1], len(F) - 1)), size))


def _median_distance(columns: Floats, rank: int) -> float:
    """From a point to the `rank`-th nearest of the others."""
    others = columns[:, nearest_neighbours(columns, rank + 1)[:, rank]]
    return float(np.median(np.sqrt(((columns - others) ** 2).sum(axis=0))))


@kernel
def _least_crowded(columns: Floats, radius: float, size: int) -> Mask:
    count = columns.shape[1]
    kept, room, distances = np.empty(count, np.bool_), np.empty(count), np.empty(count)
    for point in range(count):
        kept[point], room[point] = True, 0.0
    # A removal can only give the others more room. So `room` stays a lower bound, and is checked when it matters.
    while count > size:
        point = first_smallest(room)
        bound, room[point] = room[point], _room(columns, point, kept, radius, distances)
        if room[point] <= bound:
            kept[point], room[point] = False, np.inf
            count -= 1
    return kept


@helper_kernel
def _room(columns: Floats, point: int, kept: Mask, radius: float, distances: Floats) -> float:
    """1 less the crowding of `point` among the `kept`. A copy leaves it none, even if the radius is 0."""
    squared_distances(columns, columns, point, distances)
    room = 1.0
    for other in range(len(distances)):
        if distances[other] <= radius * radius and kept[other] and other != point:
            room *= min(np.sqrt(distances[other]) / radius, 1.0) if radius > 0 else 0.0
    return room
