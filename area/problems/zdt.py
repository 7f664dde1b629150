"""ZDT1–4 and ZDT6 (Zitzler, Deb and Thiele 2000). Two objectives; the front lies where g = 1."""

from functools import partial

import numpy as np

from area.arrays import Floats
from area.compiling.kernels import kernel
from area.problems.benchmark import Benchmark
from area.problems.fronts import along, root_curve, square_curve


@kernel
def _tail_mean(x: Floats) -> float:
    total = 0.0
    for v in range(1, len(x)):
        total += x[v]
    return total / (len(x) - 1)


def zdt1(x: Floats, f: Floats) -> None:
    g = 1 + 9 * _tail_mean(x)
    f[0] = x[0]
    f[1] = g * (1 - np.sqrt(x[0] / g))


def zdt2(x: Floats, f: Floats) -> None:
    g = 1 + 9 * _tail_mean(x)
    f[0] = x[0]
    f[1] = g * (1 - (x[0] / g) ** 2)


def zdt3(x: Floats, f: Floats) -> None:
    g = 1 + 9 * _tail_mean(x)
    f[0] = x[0]
    f[1] = g * (1 - np.sqrt(x[0] / g)) - x[0] * np.sin(10 * np.pi * x[0])


def zdt4(x: Floats, f: Floats) -> None:
    g = 1.0
    for v in range(1, len(x)):
        g += 10 + x[v] ** 2 - 10 * np.cos(4 * np.pi * x[v])
    f[0] = x[0]
    f[1] = g * (1 - np.sqrt(x[0] / g))


def zdt6(x: Floats, f: Floats) -> None:
    g = 1 + 9 * _tail_mean(x) ** 0.25
    f[0] = 1 - np.exp(-4 * x[0]) * np.sin(6 * np.pi * x[0]) ** 6
    f[1] = g * (1 - (f[0] / g) ** 2)


def _zdt4_bounds(n_var: int) -> tuple[Floats, Floats]:
    return np.r_[0.0, np.full(n_var - 1, -5.0)], np.r_[1.0, np.full(n_var - 1, 5.0)]


def _zdt6_curve(t: Floats) -> tuple[Floats, Floats]:
    lowest_at = np.arctan(9 * np.pi) / (6 * np.pi)  # where f₁ has its first and deepest dip
    lowest = 1 - np.exp(-4 * lowest_at) * np.sin(6 * np.pi * lowest_at) ** 6
    first = lowest + t * (1 - lowest)
    return first, 1 - first**2


def _zdt3_curve(t: Floats) -> tuple[Floats, Floats]:
    return t, 1 - np.sqrt(t) - t * np.sin(10 * np.pi * t)


_long = partial(Benchmark, n_obj=2, n_var=lambda _: 30)
_short = partial(Benchmark, n_obj=2, n_var=lambda _: 10)

ZDT = (
    _long(zdt1, along(root_curve), "A convex curve: the gentlest place to start."),
    _long(zdt2, along(square_curve), "A concave curve. Early on, one end dominates the rest."),
    _long(zdt3, along(_zdt3_curve), "Five separate pieces, with references aimed at the gaps."),
    _short(zdt4, along(root_curve), "ZDT1's curve behind countless false fronts.", bounds=_zdt4_bounds),
    _short(zdt6, along(_zdt6_curve), "Solutions are rare near the front, and uneven along it."),
)
