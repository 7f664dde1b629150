"""Nondominated sorting and crowding distance (Deb et al. 2002)."""

import moocore
import numpy as np

from area.arrays import Floats, Indices
from area.solutions import Solutions


def pareto_ranks(F: Floats) -> Indices:
    """The number of each row's front, from 0. Equal rows share a front."""
    return moocore.pareto_rank(F).astype(np.int64)


def constrained_ranks(solutions: Solutions) -> Indices:
    """Fronts of the feasible solutions, followed by one front for each level of violation."""
    feasible = solutions.violation == 0
    if feasible.all():
        return pareto_ranks(solutions.F)
    ranks = np.empty(len(solutions), np.int64)
    if feasible.any():
        ranks[feasible] = pareto_ranks(solutions.F[feasible])
    levels = np.unique(solutions.violation[~feasible], return_inverse=True)[1]
    ranks[~feasible] = ranks[feasible].max(initial=-1) + 1 + levels
    return ranks


def last_needed_rank(ranks: Indices, size: int) -> int:
    """The first front that, with those before it, holds `size` solutions, or else the last."""
    return int(np.sort(ranks)[min(size, len(ranks)) - 1])


def crowding_distances(F: Floats, ranks: Indices) -> Floats:
    """For each row, the summed sides of the box between its neighbours in its front. Infinite at a front's ends."""
    distances = np.zeros(len(F))
    sorted_ranks = np.sort(ranks)
    first, last = sorted_ranks.searchsorted(sorted_ranks), sorted_ranks.searchsorted(sorted_ranks, "right") - 1
    places = np.arange(len(F))
    inner = places[(first < places) & (places < last)]
    for column in F.T:
        order = np.lexsort((column, ranks))
        values = column[order]
        extent = values[last[inner]] - values[first[inner]]
        sides = np.full(len(F), np.inf)
        sides[inner] = (values[inner + 1] - values[inner - 1]) / np.where(extent > 0, extent, np.inf)
        distances[order] += sides
    return distances


def places_in_groups(groups: Indices, keys: Floats) -> Indices:
    """Each item's place, from 0, among the items of its group in order of key."""
    order = np.lexsort((keys, groups))
    places = np.empty(len(groups), np.int64)
    places[order] = np.arange(len(groups)) - groups[order].searchsorted(groups[order])
    return places
