"""F1–F8, the paper's problems with irregular fronts (Table 5). docs/problems.md says which forms are inferred."""

from collections.abc import Callable
from functools import partial

import moocore
import numpy as np

from area.arrays import Floats, Mask
from area.compiling.kernels import kernel
from area.problems.benchmark import Benchmark
from area.problems.fronts import FRONT_POINTS, along, sphere_front, surface_front


@kernel
def _rugged_scale(x: Floats) -> float:
    """1 + g of F1–F4."""
    total = 0.0
    for v in range(1, len(x)):
        y = x[v] - np.sin(np.pi * x[v] / 2)
        total += 1 + y * y - np.cos(2 * np.pi * y)
    return 1 + 2 * np.sin(np.pi * x[0] / 2) * total


@kernel
def _squared_miss(x: Floats, best: float) -> float:
    total = 0.0
    for v in range(2, len(x)):
        total += (x[v] - best) ** 2
    return total


@kernel
def _on_sphere(x: Floats, f: Floats, radius: float) -> None:
    ring = radius * np.cos(np.pi * x[0] / 2)
    f[0] = ring * np.cos(np.pi * x[1] / 2)
    f[1] = ring * np.sin(np.pi * x[1] / 2)
    f[2] = radius * np.sin(np.pi * x[0] / 2)


def f1(x: Floats, f: Floats) -> None:
    scale = _rugged_scale(x)
    f[0] = scale * x[0]
    f[1] = scale * (1 - np.sqrt(x[0])) ** 3


def f2(x: Floats, f: Floats) -> None:
    scale = _rugged_scale(x)
    f[0] = scale * x[0]
    f[1] = scale * np.sqrt(1 - x[0] ** 5)


def f3(x: Floats, f: Floats) -> None:
    scale = _rugged_scale(x)
    f[0] = scale * x[0]
    f[1] = scale * (1 - x[0] ** 0.1 + ((1 - np.sqrt(x[0])) * np.cos(3 * np.pi * x[0])) ** 2)


def f4(x: Floats, f: Floats) -> None:
    scale = _rugged_scale(x)
    ripple = 0.05 * np.sin(6 * np.pi * x[0])
    f[0] = scale * np.sqrt(max(0.0, x[0] + ripple))
    f[1] = scale * np.sqrt(max(0.0, 1 - x[0] + ripple))


def f5(x: Floats, f: Floats) -> None:
    # |sin(kπ/2)| is k mod 2 for a whole number k.
    hole = (np.floor(4 * x[0] - 1.6) % 2) * (np.floor(4 * x[1] - 1.6) % 2)
    _on_sphere(x, f, 1 + _squared_miss(x, 0.5) + hole)


def f6(x: Floats, f: Floats) -> None:
    bulge = abs(np.sin(2 * np.pi * x[0]) * np.sin(2 * np.pi * x[1]))
    _on_sphere(x, f, 1 + (x[0] * x[1]) ** 0.1 * _squared_miss(x, 0.5) + bulge)


def f7(x: Floats, f: Floats) -> None:
    gap = np.floor(4 * (x[0] - 2) * (x[1] - 2)) % 2
    _on_sphere(x, f, 1 + _squared_miss(x, x[0] * x[1]) + gap)


def f8(x: Floats, f: Floats) -> None:
    scale = 1 + _squared_miss(x, x[0]) / len(x) ** 2
    f[0] = scale * (1 + x[1]) / x[0]
    f[1] = scale * (1 + x[0]) / x[1]
    f[2] = x[0] + x[1]


def _f3_curve(t: Floats) -> tuple[Floats, Floats]:
    first = t**10  # f₂ falls by 0.1 before x₁ reaches 1e-10
    return first, 1 - t + ((1 - t**5) * np.cos(3 * np.pi * first)) ** 2


def _f4_curve(t: Floats) -> tuple[Floats, Floats]:
    ripple = 0.05 * np.sin(6 * np.pi * t)
    return np.sqrt(t + ripple), np.sqrt(np.maximum(0, 1 - t + ripple))


def _sphere_without(missing: Callable[[Floats, Floats], Mask]) -> Floats:
    """DTLZ2's sample without the points whose (x₁, x₂) is `missing`, made denser to make up for them."""

    def sample(count: int) -> Floats:
        sphere = sphere_front(3, count)
        first, second = np.arcsin(sphere[:, 2]), np.arctan2(sphere[:, 1], sphere[:, 0])
        return sphere[~missing(first * 2 / np.pi, second * 2 / np.pi)]

    return sample(FRONT_POINTS**2 // len(sample(FRONT_POINTS)))


def _holed_sphere(_n_obj: int) -> Floats:
    return _sphere_without(lambda a, b: np.floor(4 * a - 1.6) * np.floor(4 * b - 1.6) % 2 == 1)


def _striped_sphere(_n_obj: int) -> Floats:
    return _sphere_without(lambda a, b: np.floor(4 * (a - 2) * (b - 2)) % 2 == 1)


def _f6_points(first: Floats | float, second: Floats | float) -> Floats:
    a, b = (np.pi / 2 * position.ravel() for position in np.broadcast_arrays(first, second))
    radius = 1 + np.abs(np.sin(4 * a) * np.sin(4 * b))
    return radius[:, None] * np.column_stack([np.cos(a) * np.cos(b), np.cos(a) * np.sin(b), np.sin(a)])


def _f6_arcs(steps: int) -> Floats:
    """The five arcs where the bulge is 0. The upper ring is shorter by √2, so it takes fewer steps."""
    full, short = np.linspace(0, 1, steps + 1), np.linspace(0, 1, 2 * round(steps / 8**0.5) + 1)
    meridians = [_f6_points(full, second) for second in (0.0, 0.5, 1.0)]
    return np.vstack([_f6_points(0.0, full), _f6_points(0.5, short), *meridians])


def _arcs_and_patch(_n_obj: int) -> Floats:
    """Where two arcs cross in the middle, the bulge grows so slowly that a patch around them is nondominated."""
    steps = 200
    offsets = np.r_[-20:0, 1:21] / steps
    patch = _f6_points(0.5 + offsets[:, None], 0.5 + offsets * 2**0.5)
    fine = np.linspace(0.4, 0.6, 201)
    rivals = np.vstack([patch, _f6_arcs(20 * steps), _f6_points(fine[:, None], fine)])
    kept = moocore.is_nondominated(rivals, keep_weakly=True)[: len(patch)]
    # Rounding joins the arcs' shared points: cos(π/2) is not quite 0.
    arcs = _f6_arcs(steps).round(12)
    return np.vstack([arcs[np.sort(np.unique(arcs, axis=0, return_index=True)[1])], patch[kept]])


def _f8_surface(total: Floats, share: Floats) -> tuple[Floats, Floats, Floats]:
    least = np.maximum(1, total - 4)
    first = least + share * (total - 2 * least)
    second = total - first
    return (1 + second) / first, (1 + first) / second, total


def _four_corners(_n_obj: int) -> Floats:
    # Two spans, so that one row runs through the corners at x₁ + x₂ = 5. Both sample that row.
    return np.unique(surface_front(_f8_surface, [(2, 5), (5, 8)]), axis=0)


_curve = partial(Benchmark, n_obj=2, n_var=lambda _: 11)
_surface = partial(Benchmark, n_obj=3, n_var=lambda _: 12)

F = (
    _curve(f1, along(lambda t: (t, (1 - np.sqrt(t)) ** 3)), "Extremely convex: fixed references miss its long tails."),
    _curve(f2, along(lambda t: (t, np.sqrt(1 - t**5))), "Extremely concave, with one end much easier than the other."),
    _curve(f3, along(_f3_curve), "Separate pieces of an extremely convex curve, with a cliff at one end."),
    _curve(f4, along(_f4_curve), "A rippled arc, convex and concave by turns."),
    _surface(f5, _holed_sphere, "Part of a sphere with four holes in it."),
    _surface(f6, _arcs_and_patch, "Five arcs and a small patch: a frame with almost no surface."),
    _surface(f7, _striped_sphere, "Part of a sphere cut into stripes, with linked variables."),
    _surface(
        f8,
        _four_corners,
        "A curved sheet with four corners, which a triangle of references fits badly.",
        bounds=lambda n_var: (np.ones(n_var), np.full(n_var, 4.0)),
    ),
)
