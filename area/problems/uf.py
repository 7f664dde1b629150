"""UF1–9, from the CEC 2009 competition (Zhang and others 2008). The best variables lie on twisted curves.

Variable j, counted from 1, misses its best value by y, and adds a penalty to objective (j − 1) mod M.
Its best value is a wave of phase jπ/n. Turning a complex number gives each wave without a call to sin.
"""

from functools import partial

import numpy as np

from area.arrays import Floats
from area.compiling.kernels import kernel
from area.problems.benchmark import Benchmark, unit_box
from area.problems.fronts import (
    FRONT_POINTS,
    along,
    root_curve,
    simplex_front,
    sphere_front,
    square_curve,
    surface_front,
)
from area.problems.problem import Defaults

_SQUARE, _FADING, _RIPPLED = range(3)


@kernel
def _wave(angle: float, j: int, n_var: int) -> tuple[complex, complex]:
    """exp(i(angle + jπ/n)), and the factor that takes it to the next j."""
    step = np.pi / n_var
    return complex(np.cos(angle + j * step), np.sin(angle + j * step)), complex(np.cos(step), np.sin(step))


@kernel
def _average(f: Floats, n_var: int) -> None:
    """Turn each objective's sum of penalties into twice their mean. The first M − 1 variables have none."""
    for k in range(len(f)):
        f[k] *= 2 / ((n_var - 1 - k) // len(f) + (k == len(f) - 1))


@kernel
def _sine_penalties(x: Floats, f: Floats, angle: float, height: float, penalty: int) -> None:
    last = len(f) - 1
    wave, turn = _wave(angle, len(f), len(x))
    for k in range(len(f)):
        f[k] = 0
    k = last
    for v in range(last, len(x)):
        y = x[v] - height * wave.imag
        if penalty == _SQUARE:
            f[k] += y * y
        elif penalty == _FADING:
            f[k] += abs(y) / (1 + np.exp(2 * abs(y)))
        else:
            f[k] += 2 * y * y - np.cos(4 * np.pi * y) + 1
        k = 0 if k == last else k + 1
        wave *= turn
    _average(f, len(x))


@kernel
def _product_penalties(x: Floats, f: Floats, best: complex, factor: complex) -> None:
    """The penalty of UF3 and UF6. x₂ is best at Im(best), and `factor` leads from each variable to the next."""
    for k in range(2):
        target = best * factor if k == 0 else best
        squares, product = 0.0, 1.0
        for v in range(2 - k, len(x), 2):
            y = x[v] - target.imag
            squares += y * y
            product *= np.cos(20 * np.pi * y / np.sqrt(v + 1))
            target *= factor * factor
        f[k] = 4 * squares - 2 * product + 2
    _average(f, len(x))


def uf1(x: Floats, f: Floats) -> None:
    _sine_penalties(x, f, 6 * np.pi * x[0], 1.0, _SQUARE)
    f[0] += x[0]
    f[1] += 1 - np.sqrt(x[0])


def uf2(x: Floats, f: Floats) -> None:
    wave, turn = _wave(6 * np.pi * x[0], 2, len(x))
    f[0] = f[1] = 0
    for v in range(1, len(x)):
        doubled = wave * wave
        height = 0.3 * x[0] ** 2 * (doubled * doubled).real + 0.6 * x[0]
        f[v % 2] += (x[v] - height * (wave.imag if v % 2 else wave.real)) ** 2
        wave *= turn
    _average(f, len(x))
    f[0] += x[0]
    f[1] += 1 - np.sqrt(x[0])


def uf3(x: Floats, f: Floats) -> None:
    # Here the best values are powers of x₁, from 0.5 up to 2.
    _product_penalties(x, f, complex(0, np.sqrt(x[0])), complex(x[0] ** (1.5 / (len(x) - 2)), 0))
    f[0] += x[0]
    f[1] += 1 - np.sqrt(x[0])


def uf4(x: Floats, f: Floats) -> None:
    _sine_penalties(x, f, 6 * np.pi * x[0], 1.0, _FADING)
    f[0] += x[0]
    f[1] += 1 - x[0] ** 2


def uf5(x: Floats, f: Floats) -> None:
    _sine_penalties(x, f, 6 * np.pi * x[0], 1.0, _RIPPLED)
    bump = 0.15 * abs(np.sin(20 * np.pi * x[0]))
    f[0] += x[0] + bump
    f[1] += 1 - x[0] + bump


def uf6(x: Floats, f: Floats) -> None:
    wave, turn = _wave(6 * np.pi * x[0], 2, len(x))
    _product_penalties(x, f, wave, turn)
    bump = max(0.0, 0.7 * np.sin(4 * np.pi * x[0]))
    f[0] += x[0] + bump
    f[1] += 1 - x[0] + bump


def uf7(x: Floats, f: Floats) -> None:
    _sine_penalties(x, f, 6 * np.pi * x[0], 1.0, _SQUARE)
    position = x[0] ** 0.2
    f[0] += position
    f[1] += 1 - position


def uf8(x: Floats, f: Floats) -> None:
    _sine_penalties(x, f, 2 * np.pi * x[0], 2 * x[1], _SQUARE)
    ring = np.cos(np.pi * x[0] / 2)
    f[0] += ring * np.cos(np.pi * x[1] / 2)
    f[1] += ring * np.sin(np.pi * x[1] / 2)
    f[2] += np.sin(np.pi * x[0] / 2)


def uf9(x: Floats, f: Floats) -> None:
    _sine_penalties(x, f, 2 * np.pi * x[0], 2 * x[1], _SQUARE)
    bump = max(0.0, 0.55 * (1 - 4 * (2 * x[0] - 1) ** 2))
    f[0] += (bump + x[0]) * x[1]
    f[1] += (bump + 1 - x[0]) * x[1]
    f[2] += 1 - x[1]


def _line(first: Floats) -> Floats:
    return np.column_stack([first, 1 - first])


def _broken_line(_n_obj: int) -> Floats:
    piece = np.linspace(0.25, 0.5, FRONT_POINTS // 2)
    return _line(np.r_[0, piece, piece + 0.5])


def _two_triangles(_n_obj: int) -> Floats:
    half = surface_front(lambda u, v: (u * v / 4, u * (1 - v / 4), 1 - u), [(0, 1)], FRONT_POINTS // 2)
    return np.vstack([half, half[1:, [1, 0, 2]]])  # the first point is the tip that they share


def _box(n_var: int, *, positions: int = 1, reach: float = 1.0) -> tuple[Floats, Floats]:
    lower, upper = np.full(n_var, -reach), np.full(n_var, reach)
    lower[:positions], upper[:positions] = 0, 1
    return lower, upper


# Every objective needs a variable with a penalty.
_problem = partial(Benchmark, n_var=lambda _: 30, fewest_variables=lambda n_obj: 2 * n_obj - 1)
_curve = partial(_problem, n_obj=2, bounds=_box, defaults=lambda _: Defaults(600, 300_000, "DE"))
_surface = partial(
    _problem, n_obj=3, bounds=partial(_box, positions=2, reach=2.0), defaults=lambda _: Defaults(595, 300_000, "DE")
)

UF = (
    _curve(uf1, along(root_curve), "A convex curve whose best variables follow a sine wave."),
    _curve(uf2, along(root_curve), "A convex curve whose best variables follow a widening spiral."),
    _curve(uf3, along(root_curve), "A convex curve with linked variables and many false fronts.", bounds=unit_box),
    _curve(
        uf4,
        along(square_curve),
        "A concave curve. Far from it, the slope points the wrong way.",
        bounds=partial(_box, reach=2.0),
    ),
    _curve(uf5, lambda _: _line(np.linspace(0, 1, 21)), "Only 21 separate points, behind many false fronts."),
    _curve(uf6, _broken_line, "One lone point and two straight pieces, behind many false fronts."),
    _curve(uf7, simplex_front, "A straight line whose solutions crowd towards one end."),
    _surface(uf8, sphere_front, "Part of a sphere whose best variables lie on a wavy sheet."),
    _surface(uf9, _two_triangles, "Two flat triangles that meet at a tip. One is easily lost."),
)
