"""Set coverage: how much of one front another dominates or equals."""

from collections.abc import Sequence

import numpy as np

from area.arrays import Floats, Indices, Mask
from area.compiling.kernels import kernel
from area.operators.distances import as_columns
from area.scoring.sampling import affordable, sample_of

_FEWEST_POINTS = 500
_BLOCK = 256


def coverage_matrix(contenders: Sequence[Sequence[Floats]]) -> tuple[Floats, int | None]:
    """Entry (a, b) is the share of b's points that a run of a covers, averaged over a's runs.

    Also returns the size of the sample taken of each contender's points, if there were too many to test all.
    """
    pooled = [np.vstack(runs) for runs in contenders]
    n_obj, total = pooled[0].shape[1], sum(map(len, pooled))
    if n_obj == 2:
        most = affordable(10 * sum(map(len, contenders)) * len(pooled), n_obj, _FEWEST_POINTS)
    else:
        most = affordable(total * (len(pooled) - 1) // 2, n_obj, _FEWEST_POINTS)
    targets = [sample_of(points, most) for points in pooled]
    matrix = np.zeros((len(pooled), len(pooled)))
    for a, runs in enumerate(contenders):
        for run in runs:
            ordered = run[np.argsort(run[:, 0])]
            for b, points in enumerate(targets):
                if b != a and len(points) and len(run):
                    matrix[a, b] += _covered(ordered, points).mean()
        matrix[a] /= len(runs)
    np.fill_diagonal(matrix, 1.0)
    return matrix, most if max(map(len, pooled)) > most else None


def _covered(ordered: Floats, points: Floats) -> Mask:
    """Only the rows of `ordered` that are no worse in the first objective, by which it is sorted, can cover."""
    candidates = np.searchsorted(ordered[:, 0], points[:, 0], side="right")
    if points.shape[1] == 2:
        return np.r_[np.inf, np.minimum.accumulate(ordered[:, 1])][candidates] <= points[:, 1]
    return _covered_by_first(as_columns(ordered), candidates, np.ascontiguousarray(points))


@kernel
def _covered_by_first(columns: Floats, candidates: Indices, points: Floats) -> Mask:
    covered = np.zeros(len(points), np.bool_)
    no_worse = np.empty(_BLOCK, np.bool_)
    # Block by block, so that the candidates stay in the cache while every point is tested.
    for start in range(0, columns.shape[1], _BLOCK):
        for i in range(len(points)):
            count = min(_BLOCK, candidates[i] - start)
            if covered[i] or count <= 0:
                continue
            for j in range(count):
                no_worse[j] = True
            for k in range(1, len(columns)):
                values, bound = columns[k, start : start + count], points[i, k]
                for j in range(count):
                    no_worse[j] &= values[j] <= bound
            found = False
            for j in range(count):
                found |= no_worse[j]
            covered[i] = found
    return covered
