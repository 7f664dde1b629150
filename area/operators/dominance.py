"""Pareto dominance. Every objective is minimised."""

import numpy as np

from area.arrays import Floats, Indices, Mask
from area.compiled import inline_kernel, kernel
from area.operators.distances import as_columns
from area.solutions import Solutions


def best_rows(solutions: Solutions, settled: int = 0) -> Indices:
    """The nondominated rows among those of least violation. Of equal rows the first is kept.

    The first `settled` rows are known to be such a set already, which saves comparing them with each other.
    """
    if not solutions.violation.any():
        return nondominated(as_columns(solutions.F), settled).nonzero()[0]
    least = np.flatnonzero(solutions.violation == solutions.violation.min())
    return least[nondominated(as_columns(solutions.F[least]), 0)]


@kernel
def nondominated(columns: Floats, settled: int) -> Mask:
    """Which points no other dominates, and no earlier one equals. See `best_rows` for `settled`."""
    n_obj, count = columns.shape
    kept = np.ones(count, np.bool_)
    lead = np.empty(count)  # the most that the newcomer beats each point by, in any objective
    lag = np.empty(count)  # the most that it loses by
    for newcomer in range(settled, count):
        for j in range(newcomer):
            lead[j] = lag[j] = 0.0
        for k in range(n_obj):
            value = columns[k, newcomer]
            for j in range(newcomer):
                lead[j] = max(lead[j], columns[k, j] - value)
                lag[j] = max(lag[j], value - columns[k, j])
        covered = False
        for j in range(newcomer):
            covered |= lead[j] == 0
        if covered:
            kept[newcomer] = False
        else:
            for j in range(newcomer):
                kept[j] &= lag[j] > 0
    return kept


@inline_kernel
def dominates(F: Floats, first: int, second: int) -> bool:
    no_worse, better = True, False
    for k in range(F.shape[1]):
        no_worse &= F[first, k] <= F[second, k]
        better |= F[first, k] < F[second, k]
    return no_worse & better


@kernel
def worst_nondominated(F: Floats) -> Floats:
    """The largest value of each objective among the nondominated rows."""
    worst = np.full(F.shape[1], -np.inf)
    for i in range(len(F)):
        # Most rows could not raise the result, and need no dominance test.
        counts = False
        for k in range(F.shape[1]):
            counts |= F[i, k] > worst[k]
        rival = 0
        while counts and rival < len(F):
            counts = not dominates(F, rival, i)
            rival += 1
        if counts:
            for k in range(F.shape[1]):
                worst[k] = max(worst[k], F[i, k])
    return worst
