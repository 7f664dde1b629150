"""MaF1–8 (Cheng and others 2017), as PlatEMO has them. All but MaF8 are built from the parts of DTLZ."""

from functools import partial

import numpy as np

from area.arrays import Floats
from area.problems.benchmark import Benchmark
from area.problems.dtlz import (
    arc_front,
    convex_front,
    dtlz7,
    on_simplex,
    on_sphere,
    patches_front,
    rugged_g,
    scalable,
    smooth_g,
)
from area.problems.fronts import FRONT_POINTS, simplex_front, space_curve_front, sphere_front, surface_front

_LEAST_ANGLE, _ANGLE_RANGE = np.pi / 8, np.pi / 4  # of MaF2
_PLANE_REACH = 10_000.0  # of MaF8


def maf1(x: Floats, f: Floats) -> None:
    total = 1 + smooth_g(x, len(f))
    on_simplex(x, f, total)
    for k in range(len(f)):
        f[k] = total - f[k]


def maf2(x: Floats, f: Floats) -> None:
    last = len(f) - 1
    radius = 1.0
    for v in range(last):
        angle = _LEAST_ANGLE + _ANGLE_RANGE * x[v]
        f[last - v] = radius * np.sin(angle)
        radius *= np.cos(angle)
    f[0] = radius
    # Each objective has its own block of distance variables, and the last takes those left over too.
    block = (len(x) - last) // len(f)
    for k in range(len(f)):
        start, g = last + k * block, 0.0
        for v in range(start, start + block if k < last else len(x)):
            g += (x[v] / 2 - 0.25) ** 2
        f[k] *= 1 + g


def maf3(x: Floats, f: Floats) -> None:
    on_sphere(x, f, 1 + rugged_g(x, len(f)), 1.0, 1.0)
    for k in range(len(f)):
        f[k] = f[k] ** 4 if k < len(f) - 1 else f[k] ** 2


def maf4(x: Floats, f: Floats) -> None:
    radius = 1 + rugged_g(x, len(f))
    on_sphere(x, f, radius, 1.0, 1.0)
    for k in range(len(f)):
        f[k] = (2 << k) * (radius - f[k])


def maf5(x: Floats, f: Floats) -> None:
    on_sphere(x, f, 1 + smooth_g(x, len(f)), 100.0, 1.0)
    for k in range(len(f)):
        f[k] *= 1 << (len(f) - k)


def maf6(x: Floats, f: Floats) -> None:
    g = smooth_g(x, len(f))
    on_sphere(x, f, 1 + 100 * g, 1.0, g / (1 + g))


def maf8(x: Floats, f: Floats) -> None:
    for k in range(len(f)):
        angle = 2 * np.pi * (k + 1) / len(f)
        f[k] = np.sqrt((x[0] - np.sin(angle)) ** 2 + (x[1] - np.cos(angle)) ** 2)


def _middle_of_sphere(*positions: Floats) -> tuple[Floats, ...]:
    """MaF2's objectives at distance 0."""
    radius, objectives = np.ones_like(positions[0]), []
    for position in positions:
        angle = _LEAST_ANGLE + _ANGLE_RANGE * position
        objectives.append(radius * np.sin(angle))
        radius = radius * np.cos(angle)
    return radius, *objectives[::-1]


def _middle_front(n_obj: int) -> Floats:
    if n_obj == 2:
        return space_curve_front(_middle_of_sphere)
    if n_obj == 3:
        return surface_front(_middle_of_sphere, [(0, 1)])
    from scipy.stats import qmc  # slow to import, and needed only here

    # The first point is left out, as it is one of the corners below.
    shares = qmc.Sobol(n_obj - 1, scramble=False).random(1024)[1:]
    # An angle's cosine shrinks the sphere of all later angles, so an even sample has fewer points where it is small.
    ticks = np.linspace(0, 1, 1001)
    cosines = np.cos(_LEAST_ANGLE + _ANGLE_RANGE * (ticks[1:] + ticks[:-1]) / 2)
    areas = [np.r_[0, np.cumsum(cosines**later)] for later in reversed(range(n_obj - 1))]
    positions = [np.interp(share * area[-1], area, ticks) for share, area in zip(shares.T, areas, strict=True)]
    # An objective is greatest where its sine has the greatest angle and its cosines the least, and least opposite.
    greatest = np.eye(n_obj - 1, n_obj)
    return np.column_stack(_middle_of_sphere(*np.hstack([positions, greatest, 1 - greatest])))


def _corners(n_obj: int) -> Floats:
    angles = 2 * np.pi * np.arange(1, n_obj + 1) / n_obj
    return np.column_stack([np.sin(angles), np.cos(angles)])


def polygon(n_obj: int) -> Floats:
    """MaF8's Pareto set: the outlines of ever larger polygons, as far apart as the points on each."""
    corners = _corners(n_obj)
    sides = np.roll(corners, -1, axis=0) - corners
    side, height = 2 * np.sin(np.pi / n_obj), np.cos(np.pi / n_obj)
    # With so many rings, ring r has about r·side/height points on each side, and all have about FRONT_POINTS.
    rings = int(np.sqrt(2 * FRONT_POINTS * height / (n_obj * side)))
    points = [np.zeros((1, 2))]
    for ring in range(1, rings + 1):
        steps = np.linspace(0, 1, max(1, round(ring * side / height)), endpoint=False)
        points.append(ring / rings * (corners + steps[:, None, None] * sides).reshape(-1, 2))
    return np.vstack(points)


def _distances_front(n_obj: int) -> Floats:
    return np.linalg.norm(polygon(n_obj)[:, None] - _corners(n_obj), axis=2)


def _doublings(n_obj: int) -> Floats:
    return 2.0 ** np.arange(1, n_obj + 1, dtype=np.float64)


_scalable = partial(scalable, prefix="MaF")

MAF = (
    _scalable(maf1, 10, lambda m: 1 - simplex_front(m), "An inverted triangle, which many references miss."),
    _scalable(maf2, 10, _middle_front, "The middle of a sphere. Each objective has its own distance variables."),
    _scalable(maf3, 10, convex_front, "A sharp knee behind thousands of false fronts. Give it a larger budget."),
    _scalable(
        maf4,
        10,
        lambda m: (1 - sphere_front(m)) * _doublings(m),
        "An inverted, scaled sphere behind false fronts. Give it a larger budget.",
    ),
    _scalable(
        maf5,
        10,
        lambda m: sphere_front(m) * _doublings(m)[::-1],
        "A scaled sphere whose solutions crowd towards its edges.",
    ),
    _scalable(maf6, 10, arc_front, "DTLZ5's curve, with a hundred times the penalty for missing it."),
    _scalable(dtlz7, 20, patches_front, "The same as DTLZ7: separate patches, of which one is easily lost."),
    Benchmark(
        maf8,
        _distances_front,
        "The distances to a polygon's corners. The best designs fill the polygon.",
        n_obj=10,
        scalable=True,
        fewest_objectives=3,
        n_var=lambda _: 2,
        fewest_variables=None,
        bounds=lambda n_var: (np.full(n_var, -_PLANE_REACH), np.full(n_var, _PLANE_REACH)),
        prefix="MaF",
    ),
)
