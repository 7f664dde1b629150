"""Pareto dominance. Every objective is minimised."""

import numpy as np

from area.arrays import Floats, Indices, Mask
from area.compiling.kernels import greater, helper_kernel, inline_kernel, kernel
from area.operators.distances import as_columns
from area.operators.scans import first_smallest
from area.solutions import Solutions


def best_rows(solutions: Solutions, settled: int = 0) -> Indices:
    """The nondominated rows among those of least violation. Of equal rows the first is kept.

    The first `settled` rows are known to be such a set already, which saves comparing them with each other.
    """
    if np.count_nonzero(solutions.violation) == 0:
        return nondominated(as_columns(solutions.F), settled).nonzero()[0]
    least = np.flatnonzero(solutions.violation == solutions.violation.min())
    if solutions.violation[least[0]] == np.inf:  # undefined objectives cannot be compared
        return least[:1]
    return least[nondominated(as_columns(solutions.F[least]), 0)]


@kernel
def nondominated(columns: Floats, settled: int) -> Mask:
    """Which points no other dominates, and no earlier one equals. See `best_rows` for `settled`."""
    count = columns.shape[1]
    kept = np.ones(count, np.bool_)
    lead, lag = np.empty(count), np.empty(count)
    for newcomer in range(settled, count):
        _compare(columns, newcomer, newcomer, lead, lag)
        covering = beaten = 0
        for j in range(newcomer):
            covering += lead[j] <= 0
            beaten += lag[j] <= 0
        if covering > 0:
            kept[newcomer] = False
        elif beaten > 0:
            for j in range(newcomer):
                kept[j] &= lag[j] > 0
    return kept


@helper_kernel
def _compare(columns: Floats, point: int, count: int, lead: Floats, lag: Floats) -> None:
    """The most that `point` beats each of the first `count` points by in any objective, and loses to it by."""
    last = columns.shape[0] - 1
    first, second, final = columns[0, point], columns[1, point], columns[last, point]
    # Two or three objectives take a single pass.
    for j in range(count):
        a, b, c = columns[0, j] - first, columns[1, j] - second, columns[last, j] - final
        lead[j] = max(a, b, c)
        lag[j] = -min(a, b, c)
    for k in range(2, last):
        value = columns[k, point]
        for j in range(count):
            lead[j] = greater(lead[j], columns[k, j] - value)
            lag[j] = greater(lag[j], value - columns[k, j])


@inline_kernel
def dominates(F: Floats, first: int, second: int) -> bool:
    no_worse, better = True, False
    for k in range(F.shape[1]):
        no_worse &= F[first, k] <= F[second, k]
        better |= F[first, k] < F[second, k]
    return no_worse & better


@kernel
def worst_nondominated(columns: Floats) -> Floats:
    """The largest value of each objective among the nondominated points."""
    n_obj, count = columns.shape
    worst = np.empty(n_obj)
    negated, lead, lag = np.empty(count), np.empty(count), np.empty(count)
    for k in range(n_obj):
        for j in range(count):
            negated[j] = -columns[k, j]
        # Try the points from the worst down, until one is not dominated.
        dominating = 1
        while dominating > 0:
            point = first_smallest(negated)
            negated[point] = np.inf
            worst[k] = columns[k, point]
            _compare(columns, point, count, lead, lag)
            dominating = 0
            for j in range(count):
                dominating += (lead[j] <= 0) & (lag[j] > 0)
    return worst
