"""Algorithm 3: match the population to a reference set. Points are normalised and passed as columns."""

import numpy as np

from area.arrays import Floats, Indices, Mask
from area.compiling.kernels import kernel
from area.operators.distances import squared_distances
from area.operators.scans import find, first_smallest


def distinct_candidates(F: Floats, at_least: int) -> Indices:
    """Line 1: the rows of P ∪ A without their repeats, but with enough of those to leave `at_least` rows."""
    repeated = _repeats_an_earlier_row(F)
    needed = max(0, at_least - (len(F) - np.count_nonzero(repeated)))
    repeated[repeated.nonzero()[0][:needed]] = False
    return (~repeated).nonzero()[0]


@kernel
def _repeats_an_earlier_row(F: Floats) -> Mask:
    repeated = np.zeros(len(F), np.bool_)
    first_objective = np.empty(len(F))
    for i in range(len(F)):
        first_objective[i] = F[i, 0]
        twin = find(first_objective[:i], F[i, 0], -1)
        while twin < i and not repeated[i]:
            repeated[i] = True
            for k in range(1, F.shape[1]):
                repeated[i] &= F[i, k] == F[twin, k]
            twin = find(first_objective[:i], F[i, 0], twin)
    return repeated


@kernel
def match(candidates: Floats, targets: Floats) -> tuple[Indices, Indices]:
    """Give each target one candidate. Returns each target's candidate, and the round in which it got it."""
    count, size = candidates.shape[1], targets.shape[1]
    chosen = np.full(size, -1)
    chosen_distance = np.full(size, np.inf)
    rounds = np.full(size, -1)
    used = np.zeros(count, np.bool_)
    filled = np.zeros(size)  # infinite once filled: adding it is line 8's "set to infinity"
    distances = np.empty(size)
    unfilled, current = size, 0
    while unfilled > 0:
        for candidate in range(count):
            if used[candidate]:
                continue
            # Line 4: each candidate names its nearest free target.
            squared_distances(targets, candidates, candidate, distances)
            for target in range(size):
                distances[target] += filled[target]
            wish = first_smallest(distances)
            # Line 6: of the candidates that named it, a target takes the nearest.
            if distances[wish] < chosen_distance[wish]:
                chosen[wish] = candidate
                chosen_distance[wish] = distances[wish]
        # Lines 7–8.
        for target in range(size):
            if chosen[target] >= 0 and rounds[target] < 0:
                rounds[target] = current
                used[chosen[target]] = True
                filled[target] = np.inf
                unfilled -= 1
        current += 1
    return chosen, rounds
