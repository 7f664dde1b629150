"""DTLZ1–7 (Deb, Thiele, Laumanns and Zitzler 2005) and the paper's four variants of them (Table 5).

The first M − 1 variables place a point along the front, and the others set its distance g from it.
"""

from collections.abc import Callable

import numpy as np

from area.arrays import Floats
from area.compiling.kernels import inline_kernel
from area.problems.benchmark import Benchmark
from area.problems.fronts import FRONT_POINTS, curve_front, root_curve, simplex_front, sphere_front


@inline_kernel
def smooth_g(x: Floats, n_obj: int) -> float:
    g = 0.0
    for v in range(n_obj - 1, len(x)):
        g += (x[v] - 0.5) ** 2
    return g


@inline_kernel
def rugged_g(x: Floats, n_obj: int) -> float:
    g = 0.0
    for v in range(n_obj - 1, len(x)):
        g += 1 + (x[v] - 0.5) ** 2 - np.cos(20 * np.pi * (x[v] - 0.5))
    return 100 * g


@inline_kernel
def on_simplex(x: Floats, f: Floats, total: float) -> None:
    for v in range(len(f) - 1):
        f[len(f) - 1 - v] = total * (1 - x[v])
        total *= x[v]
    f[0] = total


@inline_kernel
def on_sphere(x: Floats, f: Floats, radius: float, bias: float, freedom: float) -> None:
    """`bias` is DTLZ4's exponent. `freedom` below 1 draws all angles but the first to 45°, as in DTLZ5."""
    for v in range(len(f) - 1):
        position = x[v] if bias == 1 else x[v] ** bias
        if v > 0 and freedom < 1:
            position = 0.5 + freedom * (position - 0.5)
        f[len(f) - 1 - v] = radius * np.sin(position * np.pi / 2)
        radius *= np.cos(position * np.pi / 2)
    f[0] = radius


def dtlz1(x: Floats, f: Floats) -> None:
    on_simplex(x, f, 0.5 * (1 + rugged_g(x, len(f))))


def dtlz2(x: Floats, f: Floats) -> None:
    on_sphere(x, f, 1 + smooth_g(x, len(f)), 1.0, 1.0)


def dtlz3(x: Floats, f: Floats) -> None:
    on_sphere(x, f, 1 + rugged_g(x, len(f)), 1.0, 1.0)


def dtlz4(x: Floats, f: Floats) -> None:
    on_sphere(x, f, 1 + smooth_g(x, len(f)), 100.0, 1.0)


def dtlz5(x: Floats, f: Floats) -> None:
    g = smooth_g(x, len(f))
    on_sphere(x, f, 1 + g, 1.0, g / (1 + g))


def dtlz6(x: Floats, f: Floats) -> None:
    g = 0.0
    for v in range(len(f) - 1, len(x)):
        g += x[v] ** 0.1
    on_sphere(x, f, 1 + g, 1.0, g / (1 + g))


def dtlz7(x: Floats, f: Floats) -> None:
    last = len(f) - 1
    g = 1.0
    for v in range(last, len(x)):
        g += 9 * x[v] / (len(x) - last)
    f[last] = (1 + g) * len(f)
    for k in range(last):
        f[k] = x[k]
        f[last] -= x[k] * (1 + np.sin(3 * np.pi * x[k]))


def idtlz1(x: Floats, f: Floats) -> None:
    total = 0.5 * (1 + rugged_g(x, len(f)))
    on_simplex(x, f, total)
    for k in range(len(f)):
        f[k] = total - f[k]


def idtlz2(x: Floats, f: Floats) -> None:
    radius = 1 + smooth_g(x, len(f))
    on_sphere(x, f, radius, 1.0, 1.0)
    for k in range(len(f)):
        f[k] = radius - f[k]


def sdtlz2(x: Floats, f: Floats) -> None:
    on_sphere(x, f, 1 + smooth_g(x, len(f)), 1.0, 1.0)
    for k in range(len(f)):
        f[k] *= 1 << k


def cdtlz2(x: Floats, f: Floats) -> None:
    on_sphere(x, f, 1 + smooth_g(x, len(f)), 1.0, 1.0)
    for k in range(len(f)):
        f[k] = f[k] ** 4 if k < len(f) - 1 else f[k] ** 2


def arc_front(n_obj: int) -> Floats:
    """The curve at g = 0. Above 3 objectives the true front has further parts, left out by convention."""
    angle = np.linspace(0, np.pi / 2, FRONT_POINTS)
    halvings = np.r_[n_obj - 2, np.arange(n_obj - 2, 0, -1)]
    return np.column_stack([np.outer(np.cos(angle), np.sqrt(0.5) ** halvings), np.sin(angle)])


def patches_front(n_obj: int) -> Floats:
    """The last objective is a sum of one term for each other, so the front is a product of 1-D fronts."""
    axis = curve_front(lambda t: (t, -t * (1 + np.sin(3 * np.pi * t))))
    if n_obj == 2:
        return axis + np.array([0, 4])
    if n_obj <= 4:
        ticks = np.linspace(0, 1, round(FRONT_POINTS ** (1 / (n_obj - 1))))
        shares = np.stack(np.meshgrid(*[ticks] * (n_obj - 1)), axis=-1).reshape(-1, n_obj - 1)
    else:
        from scipy.stats import qmc  # slow to import, and needed only here

        shares = qmc.Sobol(n_obj - 1, scramble=False).random(1024)
    # Even steps in the objective itself, gap left out, as in the paper's reference front.
    steps = np.diff(axis[:, 0])
    steps[steps.argmax()] = 0
    length = np.r_[0, np.cumsum(steps)]
    picked = axis[np.searchsorted(length, shares * length[-1])]
    return np.column_stack([picked[..., 0], 2 * n_obj + picked[..., 1].sum(axis=1)])


def convex_front(n_obj: int) -> Floats:
    """The surface √f₁ + … + √f_{M−1} + f_M = 1, reached from the lattice as in the paper's reference front."""
    if n_obj == 2:
        return curve_front(root_curve)
    lattice = simplex_front(n_obj)
    lattice[:, -1] **= 2
    front = lattice / lattice.sum(axis=1, keepdims=True)
    front[:, :-1] **= 2
    return front


def scalable(
    objective: Callable[[Floats, Floats], None],
    distance_variables: int,
    front: Callable[[int], Floats],
    summary: str,
    prefix: str = "",
) -> Benchmark:
    return Benchmark(
        objective, front, summary, n_obj=3, scalable=True, n_var=lambda m: m - 1 + distance_variables, prefix=prefix
    )


DTLZ = (
    scalable(dtlz1, 5, lambda m: simplex_front(m) / 2, "A flat front behind thousands of false ones."),
    scalable(dtlz2, 10, sphere_front, "Part of a sphere: easy to reach, so only the spread is tested."),
    scalable(dtlz3, 10, sphere_front, "A sphere behind thousands of false fronts. Give it a larger budget."),
    scalable(dtlz4, 10, sphere_front, "A sphere whose solutions crowd towards its edges."),
    scalable(dtlz5, 10, arc_front, "The front is only a curve, so most fixed references point at nothing."),
    scalable(dtlz6, 10, arc_front, "The same curve as DTLZ5, and much harder to reach."),
    scalable(dtlz7, 20, patches_front, "The front is in separate patches, and a patch is easily lost."),
)
VARIANTS = (
    scalable(idtlz1, 5, lambda m: (1 - simplex_front(m)) / 2, "DTLZ1 inverted: many references miss it."),
    scalable(idtlz2, 10, lambda m: 1 - sphere_front(m), "DTLZ2 inverted: its corners lie off the axes."),
    scalable(
        sdtlz2,
        10,
        lambda m: sphere_front(m) * 2.0 ** np.arange(m),
        "DTLZ2 with each objective twice the scale of the one before.",
    ),
    scalable(cdtlz2, 10, convex_front, "Strongly convex: a sharp knee with long, thin tails."),
)
