"""AR-MOEA: selection by the indicator IGD-NS, with adaptive references (Tian, Cheng, Zhang, Cheng and Jin 2018).

IGD-NS sums the distance from each reference point to its nearest solution, which is said to contribute, and from each
solution that does not contribute to its nearest reference point. All points are measured from the ideal point.
"""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from area.algorithms.breeding import BreedingAlgorithm
from area.algorithms.directions import ChangeWords
from area.algorithms.rivals.generational import GenerationalSearch
from area.algorithms.search import Search, Setup
from area.arrays import Floats, Indices, Mask
from area.compiling.kernels import helper_kernel, kernel
from area.operators.decomposition import SMALLEST_WEIGHT
from area.operators.directions import on_simplex, unit_rows
from area.operators.distances import as_columns, furthest_points, nearest_points, squared_distances, squared_gaps
from area.operators.dominance import best_rows
from area.operators.lattice import simplex_lattice
from area.operators.ranking import constrained_ranks, last_needed_rank
from area.operators.scans import first_smallest
from area.solutions import Solutions, best_values, defined, joined

ARCHIVE_FACTOR = 3
FLOOR = 1e-6  # of a coordinate, and of a range that counts as one


@dataclass(frozen=True, kw_only=True)
class ARMOEA(BreedingAlgorithm):
    name: ClassVar[str] = "AR-MOEA"
    _summary: ClassVar[str] = "Keeps the solutions that best cover its references, and refills those from an archive."
    _handles_constraints: ClassVar[bool] = True

    def _start(self, setup: Setup) -> Search:
        return ArMoeaSearch(self, setup)


class ArMoeaSearch(GenerationalSearch):
    """The objectives keep their units, and the lattice is stretched to their ranges."""

    change_words = ChangeWords(added="to follow the archive", removed="not needed", moved="with the ranges")
    archive: Solutions

    def __init__(self, settings: ARMOEA, setup: Setup) -> None:
        super().__init__(settings, setup)
        self.lattice = simplex_lattice(self.n_obj, self.size)
        self.weights = np.maximum(self.lattice, SMALLEST_WEIGHT)
        self.ideal = best_values(self.population)
        self.archive = self.population[:0]
        self._use_plain_lattice()
        if len(comparable := defined(self.population)) > 0:
            self._adapt(comparable)

    def choose_parents(self, count: int) -> Indices:
        """Binary tournaments. Less violation wins, and then the member whose removal would raise IGD-NS more."""
        violation, costs = self.population.violation, np.zeros(len(self.population))
        if (is_defined := violation < np.inf).any():
            costs[is_defined] = removal_costs(self.population.F[is_defined] - self.ideal, self.references)
        first, second = self.rng.integers(len(self.population), size=(2, count, 3))
        is_level = violation[first] == violation[second]
        first_wins = np.where(is_level, costs[first] >= costs[second], violation[first] < violation[second])
        return np.where(first_wins, first, second)

    def choose_survivors(self, candidates: Solutions) -> Indices:
        self._adapt(defined(self.offspring))
        ranks = constrained_ranks(candidates)
        last = last_needed_rank(ranks, self.size)
        safe, front = np.flatnonzero(ranks < last), np.flatnonzero(ranks == last)
        chosen = best_covering(candidates.F[front] - self.ideal, self.references, self.size - len(safe))
        kept = np.concatenate([safe, front[chosen]])
        self.nadir = candidates.F[kept].max(axis=0)
        return kept

    def ray_frame(self) -> tuple[Floats, Floats]:
        return self.ideal, self.span

    def _use_plain_lattice(self) -> None:
        self.references, self.span = self.weights, np.ones(self.n_obj)
        self.set_directions(self.lattice, np.arange(self.size))

    def _adapt(self, newcomers: Solutions) -> None:
        """Take `newcomers` into the archive, and make the references anew from it and the lattice."""
        merged = joined(self.archive, newcomers)
        best = merged[best_rows(merged, len(self.archive))]
        if len(self.archive) == 0:
            self.nadir = best.F.max(axis=0)
        # What an infeasible solution reached may be out of reach for the others, so it is not remembered.
        earlier = np.inf if len(self.archive) == 0 or self.archive.violation.any() else self.ideal
        self.ideal = np.minimum(earlier, best.F.min(axis=0))
        if len(best) == 1:
            self.archive = best
            self._use_plain_lattice()
            return
        self.span = np.where(self.nadir - self.ideal < FLOOR, 1.0, self.nadir - self.ideal)
        weights, points = self.weights * self.span, best.F - self.ideal
        kept, used, added = archive_and_references(points, weights)
        self.archive, self.references = best[kept], np.vstack([weights[used], points[added]])
        directions = np.vstack([self.lattice[used], on_simplex(points[added] / self.span)])
        self.set_directions(directions, np.concatenate([used, self.size + best.born[added]]))


def archive_and_references(points: Floats, weights: Floats) -> tuple[Indices, Indices, Indices]:
    """The rows of `points` that stay in the archive; and those of `weights` and of `points` that become references."""
    columns, references = _measurable(points, weights)
    contributes = np.zeros(len(points), np.bool_)
    contributes[nearest_points(references, columns)] = True
    contributors, others = np.flatnonzero(contributes), np.flatnonzero(~contributes)
    room = ARCHIVE_FACTOR * len(weights) - len(contributors)
    kept = np.union1d(contributors, others[widest_angles(points[others], points[contributors], room)])
    used = np.unique(nearest_points(columns.take(contributors, axis=1), references))
    return kept, used, kept[widest_angles(points[kept], weights[used], len(weights) - len(used))]


def widest_angles(candidates: Floats, taken: Floats, count: int) -> Indices:
    """Up to `count` candidates, ascending: each in turn the one whose least angle to all that are taken is largest."""
    if len(candidates) <= count:
        return np.arange(len(candidates))
    # Between unit vectors, the distance rises with the angle.
    return np.sort(furthest_points(as_columns(unit_rows(taken)), as_columns(unit_rows(candidates)), count))


def removal_costs(points: Floats, references: Floats) -> Floats:
    """For each point, how much IGD-NS would rise without it."""
    return _shrunk(*_measurable(points, references), len(points))[1]


def best_covering(points: Floats, references: Floats, size: int) -> Indices:
    """The rows, ascending, that remain when the one of least removal cost is dropped until `size` are left."""
    if len(points) <= size:
        return np.arange(len(points))
    return np.flatnonzero(_shrunk(*_measurable(points, references), size)[0])


def _measurable(points: Floats, references: Floats) -> tuple[Floats, Floats]:
    """Both as columns, with each reference moved along its ray to lie beside the point that is nearest to the ray."""
    columns = as_columns(np.maximum(points, FLOOR))
    return columns, _moved(as_columns(unit_rows(np.maximum(references, FLOOR))), columns)


@kernel
def _moved(rays: Floats, points: Floats) -> Floats:
    n_obj, count = points.shape
    moved, along, offsets = np.empty(rays.shape), np.empty(count), np.empty(count)
    for ray in range(rays.shape[1]):
        for j in range(count):
            along[j] = offsets[j] = 0.0
        for k in range(n_obj):
            component = rays[k, ray]
            for j in range(count):
                along[j] += points[k, j] * component
        for k in range(n_obj):
            component = rays[k, ray]
            for j in range(count):
                offsets[j] += (points[k, j] - along[j] * component) ** 2
        length = along[first_smallest(offsets)]
        for k in range(n_obj):
            moved[k, ray] = length * rays[k, ray]
    return moved


@kernel
def _shrunk(points: Floats, references: Floats, size: int) -> tuple[Mask, Floats]:
    """Which `size` points are kept, and their removal costs. `points` is spoilt.

    The costs follow from each reference's two nearest points, which are sought again only when one of them goes.
    """
    count, n_references = points.shape[1], references.shape[1]
    gaps = squared_gaps(points, references)
    kept, costs, distances = np.empty(count, np.bool_), np.empty(count), np.empty(count)
    nearest, detours = np.empty((2, n_references), np.int64), np.empty(n_references)
    latest, earlier = np.empty(count, np.int64), np.empty(n_references, np.int64)
    for point in range(count):
        kept[point], gaps[point] = True, np.sqrt(gaps[point])
    victim = -1
    while True:
        for reference in range(n_references):
            if victim < 0 or nearest[0, reference] == victim or nearest[1, reference] == victim:
                squared_distances(points, references, reference, distances)
                first = first_smallest(distances)
                least, distances[first] = distances[first], np.inf
                second = first_smallest(distances)
                nearest[0, reference], nearest[1, reference] = first, second
                detours[reference] = np.sqrt(distances[second]) - np.sqrt(least)
        _fill_costs(nearest, detours, gaps, latest, earlier, costs)
        if count <= size:
            return kept, costs
        # Of equal points the last goes, as the first two may be the nearest of every reference.
        cheapest = np.inf
        for point in range(len(kept)):
            if kept[point] and not costs[point] > cheapest:
                victim, cheapest = point, costs[point]
        kept[victim], points[0, victim] = False, np.inf
        count -= 1


@helper_kernel
def _fill_costs(
    nearest: Indices, detours: Floats, gaps: Floats, latest: Indices, earlier: Indices, costs: Floats
) -> None:
    """A point that does not contribute takes its gap with it. Any other leaves its references to their second nearest,
    which is further by `detours`, and whose own gap then counts no more.

    `latest` and `earlier` are filled with a linked list of the references that each point is nearest to.
    """
    for point in range(len(costs)):
        latest[point], costs[point] = -1, -gaps[point]
    for reference in range(len(detours)):
        first = nearest[0, reference]
        earlier[reference], latest[first], costs[first] = latest[first], reference, 0.0
    for reference in range(len(detours)):
        first, second = nearest[0, reference], nearest[1, reference]
        costs[first] += detours[reference]
        if latest[second] < 0:
            # A point that takes over several references loses its gap only once.
            other = earlier[reference]
            while other >= 0 and nearest[1, other] != second:
                other = earlier[other]
            if other < 0:
                costs[first] -= gaps[second]
