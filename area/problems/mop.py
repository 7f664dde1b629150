"""MOP1–7 (Liu, Gu and Zhang 2014). The ends of each front are far easier to reach than the rest, and dominate it.

f = (1 + g)·h, and g = 0 where every later variable equals sin(πx₁/2), or x₁x₂ with three objectives.
"""

from functools import partial

import numpy as np

from area.arrays import Floats
from area.compiling.kernels import kernel
from area.problems.benchmark import Benchmark
from area.problems.fronts import along, root_curve, simplex_front, sphere_front, square_curve
from area.problems.problem import Defaults


@kernel
def _cusps(x: Floats, first: int, best: float) -> float:
    total = 0.0
    for v in range(first, len(x)):
        miss = abs(x[v] - best)
        total += miss**0.6 - 0.9 * miss * miss
    return total


@kernel
def _ridges(x: Floats) -> float:
    best = np.sin(np.pi * x[0] / 2)
    total = 0.0
    for v in range(1, len(x)):
        miss = abs(x[v] - best)
        total += miss / (1 + np.exp(5 * miss))
    return total


def mop1(x: Floats, f: Floats) -> None:
    scale = 1 + 2 * np.sin(np.pi * x[0]) * _cusps(x, 1, np.sin(np.pi * x[0] / 2))
    f[0] = scale * x[0]
    f[1] = scale * (1 - np.sqrt(x[0]))


def mop1p(x: Floats, f: Floats) -> None:
    """MOP1 without the factor 2 in g: PlatEMO's form in 2018, which the paper's figures fit."""
    scale = 1 + np.sin(np.pi * x[0]) * _cusps(x, 1, np.sin(np.pi * x[0] / 2))
    f[0] = scale * x[0]
    f[1] = scale * (1 - np.sqrt(x[0]))


def mop2(x: Floats, f: Floats) -> None:
    scale = 1 + 10 * np.sin(np.pi * x[0]) * _ridges(x)
    f[0] = scale * x[0]
    f[1] = scale * (1 - x[0] ** 2)


def mop3(x: Floats, f: Floats) -> None:
    angle = np.pi * x[0] / 2
    scale = 1 + 10 * np.sin(angle) * _ridges(x)
    f[0] = scale * np.cos(angle)
    f[1] = scale * np.sin(angle)


def mop4(x: Floats, f: Floats) -> None:
    scale = 1 + 10 * np.sin(np.pi * x[0]) * _ridges(x)
    f[0] = scale * x[0]
    f[1] = scale * (1 - np.sqrt(x[0]) * np.cos(2 * np.pi * x[0]) ** 2)


def mop5(x: Floats, f: Floats) -> None:
    scale = 1 + 2 * abs(np.cos(np.pi * x[0])) * _cusps(x, 1, np.sin(np.pi * x[0] / 2))
    f[0] = scale * x[0]
    f[1] = scale * (1 - np.sqrt(x[0]))


def mop6(x: Floats, f: Floats) -> None:
    scale = 1 + 2 * np.sin(np.pi * x[0]) * _cusps(x, 2, x[0] * x[1])
    f[0] = scale * x[0] * x[1]
    f[1] = scale * x[0] * (1 - x[1])
    f[2] = scale * (1 - x[0])


def mop7(x: Floats, f: Floats) -> None:
    scale = 1 + 2 * np.sin(np.pi * x[0]) * _cusps(x, 2, x[0] * x[1])
    ring = scale * np.cos(np.pi * x[0] / 2)
    f[0] = ring * np.cos(np.pi * x[1] / 2)
    f[1] = ring * np.sin(np.pi * x[1] / 2)
    f[2] = scale * np.sin(np.pi * x[0] / 2)


def _circle(t: Floats) -> tuple[Floats, Floats]:
    return np.sin(np.pi * t / 2), np.cos(np.pi * t / 2)


def _waves(t: Floats) -> tuple[Floats, Floats]:
    return t, 1 - np.sqrt(t) * np.cos(2 * np.pi * t) ** 2


_curve = partial(Benchmark, n_obj=2, n_var=lambda _: 10, defaults=lambda _: Defaults(100, 200_000, "Liu-Li"))
_surface = partial(Benchmark, n_obj=3, n_var=lambda _: 10, defaults=lambda _: Defaults(105, 300_000, "Liu-Li"))


MOP = (
    _curve(mop1, along(root_curve), "A convex curve whose easy ends crowd out its middle."),
    _curve(mop1p, along(root_curve), "MOP1 with half the penalty for missing the front, as the paper ran it."),
    _curve(mop2, along(square_curve), "A concave curve. Most searches keep only its two ends."),
    _curve(mop3, along(_circle), "A quarter circle with one easy end, and a trap everywhere else."),
    _curve(mop4, along(_waves), "Three separate pieces, of which the middle one is easily lost."),
    _curve(mop5, along(root_curve), "MOP1 the other way round: an easy middle and hard ends."),
    _surface(mop6, simplex_front, "A triangle of which only one edge and one corner are easy to reach."),
    _surface(mop7, sphere_front, "Part of a sphere of which only the rim and the pole are easy to reach."),
)
