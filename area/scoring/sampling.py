"""Measures whose exact cost grows too fast, and the even samples that keep them to seconds."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from area.arrays import Floats, Indices

# The time for an exact hypervolume grows exponentially with the objectives.
_MAX_EXACT_HV_OBJECTIVES = 6
_MOST_DIRECTIONS, _FEWEST_DIRECTIONS = 2**18, 2**12
# A curve needs hundreds of hypervolumes, so it turns to estimates sooner, and to coarser ones.
_MAX_EXACT_CURVE_OBJECTIVES = 4
_CURVE_DIRECTIONS = 2**11
# A measure may compare about this many coordinates in all, which takes a second or two.
_WORK = 2e9
_FEWEST_POINTS = 1_000
# So many fronts of usual populations are never sampled, so that each scores as it would alone.
_USUAL_FRONTS, _USUAL_SIZE = 200, 300
# By objectives: the points whose exact hypervolume takes about two seconds, and the power by which time grows.
_EXACT_HV = {4: (60_000, 2.0), 5: (10_000, 2.0), 6: (1_000, 2.5)}
# Up to here a k-d tree finds neighbours quickly in a set of any size.
_TREE_OBJECTIVES = 5
_CHUNK_DISTANCES = 2**21


@dataclass(frozen=True)
class Precision:
    """The directions of HV, the points that distances are measured from, and those of Spacing. None is exact."""

    directions: int | None
    distances: int | None = None
    spacing: int | None = None


def full_precision(n_obj: int) -> Precision:
    return Precision(None if n_obj <= _MAX_EXACT_HV_OBJECTIVES else _MOST_DIRECTIONS)


def affordable_precision(fronts: Sequence[Floats]) -> Precision:
    """The same for all of `fronts`, so that no contender gains from an estimate."""
    n_obj, sizes = fronts[0].shape[1], [len(front) for front in fronts]
    most = affordable(sum(sizes), n_obj)
    if len(sizes) <= _USUAL_FRONTS and max(sizes) <= _USUAL_SIZE:
        return Precision(full_precision(n_obj).directions, most)
    spacing = None if n_obj <= _TREE_OBJECTIVES or max(sizes) <= most else most
    return Precision(_hv_directions(sizes, n_obj), most, spacing)


def curve_directions(n_obj: int) -> int | None:
    return None if n_obj <= _MAX_EXACT_CURVE_OBJECTIVES else _CURVE_DIRECTIONS


def affordable(against: int, n_obj: int, fewest: int = _FEWEST_POINTS) -> int:
    """How many points can each be compared with `against` others."""
    return max(int(_WORK / (max(against, 1) * (n_obj + 2))), fewest)


def sample_of(points: Floats, most: int | None) -> Floats:
    """At most `most` points, taken evenly in sorted order, so that the order of a file's rows has no effect."""
    return points if most is None or len(points) <= most else points[sample_rows(points, most)]


def sample_rows(points: Floats, most: int) -> Indices:
    """The rows that `sample_of` takes."""
    if len(points) <= most:
        return np.arange(len(points))
    places = ((np.arange(most) + 0.5) * len(points) / most).astype(np.int64)
    return np.lexsort(points.T[::-1])[places]


def sampled_spacing(points: Floats, most: int | None) -> float:
    """Spacing from at most `most` points, each with its nearest neighbour in the whole front."""
    from scipy.spatial import KDTree  # slow to import

    if len(points) < 2:
        return 0.0
    if most is not None and len(points) > most:
        return _deviation(nearest_distances(sample_of(points, most), points, "cityblock", skip=1))
    # A tree cannot split equal points, and would compare them all with each other.
    unique, copies = np.unique(points, axis=0, return_counts=True)
    distances, _ = KDTree(unique).query(unique, k=2, p=1)
    return _deviation(np.repeat(np.where(copies > 1, 0.0, distances[:, 1]), copies))


def _deviation(distances: Floats) -> float:
    """0 if they differ only by rounding, which would else decide between two even fronts."""
    deviation = float(np.std(distances, ddof=1))
    return deviation if deviation > 1e-12 * distances.mean() else 0.0


def nearest_distances(origins: Floats, targets: Floats, metric: str = "euclidean", skip: int = 0) -> Floats:
    """The distance from each origin to its nearest target, after the `skip` nearest."""
    from scipy.spatial.distance import cdist  # slow to import

    nearest = np.empty(len(origins))
    step = max(_CHUNK_DISTANCES // len(targets), 1)
    for start in range(0, len(origins), step):
        distances = cdist(origins[start : start + step], targets, metric)
        for _ in range(skip):
            distances[np.arange(len(distances)), distances.argmin(axis=1)] = np.inf
        nearest[start : start + step] = distances.min(axis=1)
    return nearest


def _hv_directions(sizes: Sequence[int], n_obj: int) -> int | None:
    quick, power = _EXACT_HV.get(n_obj, (np.inf, 1.0))
    if n_obj <= _MAX_EXACT_HV_OBJECTIVES and sum((size / quick) ** power for size in sizes) <= 1:
        return None
    return min(max(int(2 * _WORK / (max(sum(sizes), 1) * n_obj)), _FEWEST_DIRECTIONS), _MOST_DIRECTIONS)
