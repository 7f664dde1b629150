"""Sampling true fronts evenly."""

from collections.abc import Callable, Iterable

import numpy as np

from area.arrays import Floats
from area.operators.lattice import simplex_lattice

FRONT_POINTS = 1000
_DENSE_POINTS = 200_001
_GRID_ROWS, _GRID_COLUMNS = 300, 65

Curve = Callable[[Floats], tuple[Floats, Floats]]
Surface = Callable[[Floats, Floats], tuple[Floats, ...]]


def simplex_front(n_obj: int) -> Floats:
    return simplex_lattice(n_obj, FRONT_POINTS)


def sphere_front(n_obj: int, at_most: int = FRONT_POINTS) -> Floats:
    lattice = simplex_lattice(n_obj, at_most)
    return lattice / np.linalg.norm(lattice, axis=1, keepdims=True)


def root_curve(t: Floats) -> tuple[Floats, Floats]:
    return t, 1 - np.sqrt(t)


def square_curve(t: Floats) -> tuple[Floats, Floats]:
    return t, 1 - t**2


def nondominated_parts(curve: Curve) -> list[Floats]:
    """Dense values of t in [0, 1], for each connected part of `curve(t)` that is nondominated.

    The first objective must not fall as t grows.
    """
    # Cosine spacing is finest at the ends, where roots make these curves steep.
    t = (1 - np.cos(np.linspace(0, np.pi, _DENSE_POINTS))) / 2
    first, second = curve(t)
    kept = np.flatnonzero(np.r_[True, second[1:] < np.minimum.accumulate(second)[:-1]])
    steps = np.hypot(np.diff(first[kept]), np.diff(second[kept]))
    # Only a long step over dominated samples is a gap: a short one is rounding, where the curve is flat.
    gaps = (np.diff(kept) > 1) & (steps > steps.sum() / FRONT_POINTS)
    return np.split(t[kept], np.flatnonzero(gaps) + 1)


def curve_front(curve: Curve) -> Floats:
    """The nondominated parts of a two-objective `curve(t)`, t in [0, 1], spaced evenly by arc length."""
    parts = [(t, _lengths(np.column_stack(curve(t)))) for t in nondominated_parts(curve)]
    spacing = sum(lengths[-1] for _, lengths in parts) / (FRONT_POINTS - len(parts))
    return np.column_stack(curve(np.concatenate([_even_steps(t, lengths, spacing) for t, lengths in parts])))


def space_curve_front(curve: Callable[[Floats], tuple[Floats, ...]], bend_length: float = 0) -> Floats:
    """All of `curve(t)`, t in [0, 1], spaced evenly by arc length. A turn of one radian adds `bend_length` to that."""
    t = np.linspace(0, 1, _DENSE_POINTS)
    path = np.column_stack(curve(t))
    tangents = np.gradient(path, axis=0)
    lengths = _lengths(path) + bend_length * _lengths(tangents / np.linalg.norm(tangents, axis=1, keepdims=True))
    return np.column_stack(curve(_even_steps(t, lengths, lengths[-1] / (FRONT_POINTS - 1))))


def along(curve: Curve) -> Callable[[int], Floats]:
    """`curve_front` put off until it is needed, as a Benchmark's `front`."""
    return lambda _n_obj: curve_front(curve)


def surface_front(surface: Surface, spans: Iterable[tuple[float, float]], count: int = FRONT_POINTS) -> Floats:
    """About `count` points of a three-objective `surface(u, v)`, for u in any of `spans` and v in [0, 1].

    They lie in rows of one u, which are as far apart as the points in a row. Every edge is sampled.
    """
    v = np.linspace(0, 1, _GRID_COLUMNS)

    def points(u: Floats, v: Floats) -> Floats:
        return np.stack(surface(*np.broadcast_arrays(u, v)), axis=-1)

    parts, area = [], 0.0
    for start, end in spans:
        u = np.linspace(start, end, _GRID_ROWS)
        grid = points(u[:, None], v)
        across = np.diff(grid[1:] + grid[:-1], axis=1) / 2
        strips = np.linalg.norm(np.cross(across, np.diff(grid, axis=0)[:, 1:]), axis=2).sum(axis=1)
        heights = strips / np.linalg.norm(across, axis=2).sum(axis=1)
        parts.append((u, np.r_[0, np.cumsum(heights)]))
        area += strips.sum()

    def sample(spacing: float) -> Floats:
        rows = np.concatenate([_even_steps(u, lengths, spacing) for u, lengths in parts])
        return np.vstack([points(u, _even_steps(v, _lengths(points(u, v)), spacing)) for u in rows])

    # The edges add points, so a first try shows how much wider to space them.
    spacing = np.sqrt(area / count)
    return sample(spacing * np.sqrt(len(sample(spacing)) / count))


def _lengths(path: Floats) -> Floats:
    """How far along `path` each of its points is."""
    return np.r_[0, np.cumsum(np.linalg.norm(np.diff(path, axis=0), axis=1))]


def _even_steps(parameter: Floats, lengths: Floats, spacing: float) -> Floats:
    """Values of `parameter`, both ends included, that lie about `spacing` apart in `lengths`."""
    return np.interp(np.linspace(0, lengths[-1], round(lengths[-1] / spacing) + 1), lengths, parameter)
