"""Line 17 of Algorithm 1: the next archive. Rows are numbered through the archive, and on through the newcomers.

The two sets are never joined in Python, where the calls would cost a tenth of a run.
"""

import numpy as np

from area.algorithms.area.normalisation import Normalisation
from area.arrays import Floats, Indices
from area.compiling.kernels import inline_kernel, kernel
from area.operators.distances import normalised
from area.operators.dominance import best_rows, nondominated
from area.operators.truncation import truncate
from area.solutions import Solutions, joined


def next_archive(archive: Solutions, new: Solutions, size: int, normalise: Normalisation) -> tuple[Solutions, Indices]:
    """The archive, and the best rows, from which it was truncated."""
    if np.count_nonzero(new.violation) or np.count_nonzero(archive.violation):
        merged = joined(archive, new)
        best = best_rows(merged, len(archive))
        return merged[best[truncate(normalise(merged[best]), size)]], best
    best, columns = _nondominated_rows(archive.F, new.F, normalise.ideal, normalise.span)
    rows = best[truncate(columns, size)]
    X, F, born = _taken(archive.X, archive.F, archive.born, new.X, new.F, new.born, rows)
    return Solutions(X, F, np.zeros(len(rows)), born), best


@kernel
def _nondominated_rows(old_F: Floats, new_F: Floats, ideal: Floats, span: Floats) -> tuple[Indices, Floats]:
    """Also their normalised objectives, as columns."""
    (settled, n_obj), count = old_F.shape, len(old_F) + len(new_F)
    columns = np.empty((n_obj, count))
    for k in range(n_obj):
        for row in range(count):
            columns[k, row] = old_F[row, k] if row < settled else new_F[row - settled, k]
    is_kept = nondominated(columns, settled)
    best, found = np.empty(count, np.int64), 0
    for row in range(count):
        best[found] = row
        found += is_kept[row]
    scaled = np.empty((n_obj, found))
    for k in range(n_obj):
        for i in range(found):
            scaled[k, i] = normalised(columns[k, best[i]], ideal[k], span[k])
    return best[:found], scaled


@kernel
def _taken(
    old_X: Floats, old_F: Floats, old_born: Indices, new_X: Floats, new_F: Floats, new_born: Indices, rows: Indices
) -> tuple[Floats, Floats, Indices]:
    X, F = np.empty((len(rows), new_X.shape[1])), np.empty((len(rows), new_F.shape[1]))
    born = np.empty(len(rows), np.int64)
    for i in range(len(rows)):
        row, settled = rows[i], len(old_F)
        born[i] = old_born[row] if row < settled else new_born[row - settled]
        _copy_row(old_X, new_X, row, X, i)
        _copy_row(old_F, new_F, row, F, i)
    return X, F, born


@inline_kernel
def _copy_row(old: Floats, new: Floats, row: int, target: Floats, place: int) -> None:
    source, row = (old, row) if row < len(old) else (new, row - len(old))
    for column in range(source.shape[1]):
        target[place, column] = source[row, column]
