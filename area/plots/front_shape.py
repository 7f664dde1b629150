"""Turning the sample of a true front into a surface, curves and lone points."""

from threading import Lock
from typing import NamedTuple

import numpy as np
from cachetools import LRUCache, cached

from area.arrays import Floats, Indices, frozen
from area.operators.distances import as_columns, nearest_neighbours

_NEIGHBOURS = 10
# Around a point on a curve, the neighbours' second extent is at most this share of their first.
_THIN = 0.08
# An edge this many times longer than those around it spans a gap in the front.
_CURVE_GAP = 4.0
_SURFACE_GAP = 1.25
_PLANE_AXES = np.array([[1, -1, 0] / np.sqrt(2), [1, 1, -2] / np.sqrt(6)]).T


class FrontShape(NamedTuple):
    """Indices into `points`."""

    points: Floats
    triangles: Indices
    segments: Indices
    lone: Indices


@cached(LRUCache(8), key=lambda front: (front.shape, front.tobytes()), lock=Lock())  # a slider keeps the front
def front_shape(front: Floats) -> FrontShape:
    """Above 3 objectives every point is lone."""
    extent = np.ptp(front, axis=0)
    scaled = (front - front.min(axis=0)) / np.where(extent > 0, extent, 1.0)
    triangles, segments = np.empty((0, 3), np.int64), np.empty((0, 2), np.int64)
    if front.shape[1] == 2 and len(front) > _NEIGHBOURS:
        segments = _plane_curve(scaled)
    elif front.shape[1] == 3 and len(front) > _NEIGHBOURS:
        triangles, segments = _surface_and_curves(scaled)
    lone = np.setdiff1d(np.arange(len(front)), np.concatenate([triangles.ravel(), segments.ravel()]))
    return FrontShape(frozen(front), frozen(triangles), frozen(segments), frozen(lone))


def _plane_curve(points: Floats) -> Indices:
    order = np.argsort(points[:, 0])
    steps = np.linalg.norm(np.diff(points[order], axis=0), axis=1)
    # The second test keeps a front of a few evenly spaced points from being joined up.
    joined = (steps <= _CURVE_GAP * np.median(steps)) & (steps < 0.03)
    return np.column_stack([order[:-1], order[1:]])[joined]


def _surface_and_curves(points: Floats) -> tuple[Indices, Indices]:
    neighbours = nearest_neighbours(as_columns(points), _NEIGHBOURS + 1)
    around = points[neighbours]
    extents = np.linalg.svd(around - around.mean(axis=1, keepdims=True), compute_uv=False)
    on_curve = extents[:, 1] <= _THIN * extents[:, 0]

    pairs = np.column_stack([np.repeat(np.flatnonzero(on_curve), 2), neighbours[on_curve, 1:3].ravel()])
    segments = np.unique(np.sort(pairs, axis=1), axis=0)

    sheet = np.flatnonzero(~on_curve)
    if len(sheet) <= _NEIGHBOURS:
        return np.empty((0, 3), np.int64), segments
    from scipy.spatial import Delaunay  # slow to import, and the opening picture is a curve

    # No two nondominated points lie on one line along (1, 1, 1), so the front unfolds onto the plane.
    triangles = sheet[Delaunay(points[sheet] @ _PLANE_AXES, qhull_options="QJ").simplices]
    longest = np.linalg.norm(points[triangles] - points[np.roll(triangles, 1, axis=1)], axis=2).max(axis=1)
    reach = np.linalg.norm(around[:, -1] - points, axis=1)
    return triangles[longest <= _SURFACE_GAP * reach[triangles].min(axis=1)], segments
