"""IMOP1–8 (Tian, Cheng, Zhang, Li and Jin 2019), as PlatEMO has them. The fronts are easy to reach, but hard to cover.

The first five variables place a point along the front, through one or two positions y. Each y is a power of a mean of
them, so that nearly all designs fall on one end. The other variables set the distance g from the front.
"""

from functools import partial

import numpy as np

from area.arrays import Floats
from area.compiling.kernels import inline_kernel
from area.problems.benchmark import Benchmark
from area.problems.dtlz import smooth_g
from area.problems.fronts import along, curve_front, nondominated_parts, space_curve_front, surface_front

POSITION_VARIABLES = 5
BIASES = (0.05, 10.0)  # the powers of the first position and of the second
_BAR_LEVEL = 0.05  # IMOP6 has a hole where both its waves are above this
_BAND_REACH = 0.1  # IMOP7 keeps the points of which two objectives differ by no more
# Keeps a sample on the edge of a hole from being rounded into it.
_JUST_INSIDE = 1 - 1e-9


@inline_kernel
def _mean(x: Floats, start: int, step: int) -> float:
    total, count = 0.0, 0
    for v in range(start, POSITION_VARIABLES, step):
        total += x[v]
        count += 1
    return total / count


@inline_kernel
def _position(x: Floats) -> float:
    return float(_mean(x, 0, 1) ** BIASES[0])


@inline_kernel
def _positions(x: Floats) -> tuple[float, float]:
    return _mean(x, 0, 2) ** BIASES[0], _mean(x, 1, 2) ** BIASES[1]


@inline_kernel
def _distance(x: Floats) -> float:
    """DTLZ2's, which with M objectives leaves out M − 1 variables."""
    return smooth_g(x, POSITION_VARIABLES + 1)


def imop1(x: Floats, f: Floats) -> None:
    angle, g = np.pi * _position(x) / 2, _distance(x)
    f[0] = g + np.cos(angle) ** 8
    f[1] = g + np.sin(angle) ** 8


def imop2(x: Floats, f: Floats) -> None:
    angle, g = np.pi * _position(x) / 2, _distance(x)
    f[0] = g + np.sqrt(np.cos(angle))
    f[1] = g + np.sqrt(np.sin(angle))


def imop3(x: Floats, f: Floats) -> None:
    y, g = _position(x), _distance(x)
    f[0] = g + 1 + np.cos(10 * np.pi * y) / 5 - y
    f[1] = g + y


def imop4(x: Floats, f: Floats) -> None:
    y, scale = _position(x), 1 + _distance(x)
    f[0] = scale * y
    f[1] = scale * (y + np.sin(10 * np.pi * y) / 10)
    f[2] = scale * (1 - y)


def imop5(x: Floats, f: Floats) -> None:
    (y1, y2), g = _positions(x), _distance(x)
    disc, turn = np.pi * np.ceil(8 * y1) / 4, 16 * np.pi * y1
    first = 0.4 * np.cos(disc) + 0.1 * y2 * np.cos(turn)
    second = 0.4 * np.sin(disc) + 0.1 * y2 * np.sin(turn)
    f[0] = g + first
    f[1] = g + second
    f[2] = g + 0.5 - first - second


def imop6(x: Floats, f: Floats) -> None:
    (y1, y2), g = _positions(x), _distance(x)
    hole = 1.0 if min(np.sin(3 * np.pi * y1) ** 2, np.sin(3 * np.pi * y2) ** 2) > _BAR_LEVEL else 0.0
    f[0] = hole + (1 + g) * y1
    f[1] = hole + (1 + g) * y2
    f[2] = hole + (0.5 + g) * (2 - y1 - y2)


def imop7(x: Floats, f: Floats) -> None:
    (y1, y2), radius = _positions(x), 1 + _distance(x)
    ring = radius * np.cos(np.pi * y1 / 2)
    a, b, c = ring * np.cos(np.pi * y2 / 2), ring * np.sin(np.pi * y2 / 2), radius * np.sin(np.pi * y1 / 2)
    penalty = 10 * max(0.0, min(abs(a - b), abs(a - c), abs(b - c)) - _BAND_REACH)
    f[0] = a + penalty
    f[1] = b + penalty
    f[2] = c + penalty


def imop8(x: Floats, f: Floats) -> None:
    (y1, y2), g = _positions(x), _distance(x)
    f[0] = y1
    f[1] = y2
    f[2] = 3 * (1 + g) - y1 * (1 + np.sin(19 * np.pi * y1)) - y2 * (1 + np.sin(19 * np.pi * y2))


def _circle_to_the(power: float, t: Floats) -> tuple[Floats, Floats]:
    # A sine for both, as cos(π/2) is not quite 0.
    return np.sin(np.pi * t / 2) ** power, np.sin(np.pi * (1 - t) / 2) ** power


def _five_pieces(_n_obj: int) -> Floats:
    """Sampled with the objectives swapped, as only the second rises with y."""
    return np.flip(curve_front(lambda y: (y, 1 + np.cos(10 * np.pi * y) / 5 - y)))


def _wave(_n_obj: int) -> Floats:
    """Closer steps in the bends, which are so tight that a picture would take even ones for a surface."""
    return space_curve_front(lambda y: (y, y + np.sin(10 * np.pi * y) / 10, 1 - y), bend_length=0.055)


def _turns(count: int) -> Floats:
    angles = 2 * np.pi * np.arange(count) / count
    return np.column_stack([np.cos(angles), np.sin(angles)])


def _eight_discs(_n_obj: int) -> Floats:
    """Each ring has a multiple of 8 points, as the objectives have their extremes at multiples of 45°."""
    rings = 5
    disc = np.vstack([np.zeros(2), *(ring / rings * _turns(8 * ring) for ring in range(1, rings + 1))])
    plane = (0.4 * _turns(8)[:, None] + 0.1 * disc).reshape(-1, 2)
    return np.column_stack([plane, 0.5 - plane.sum(axis=1)])


def _pairs(values: Floats) -> Floats:
    return np.stack(np.meshgrid(values, values), axis=-1).reshape(-1, 2)


def _grille(_n_obj: int) -> Floats:
    """Four bars each way, around y = 0, ⅓, ⅔ and 1. A grid has lines along their middles and their edges."""
    reach = _JUST_INSIDE * np.arcsin(np.sqrt(_BAR_LEVEL)) / (3 * np.pi)
    middles = np.linspace(0, 1, 4)
    on_bars = (middles[:, None] + [-reach, 0, reach]).ravel()[1:-1]
    between = np.linspace(middles[:-1] + reach, middles[1:] - reach, 17)[1:-1].ravel()
    y = _pairs(np.sort(np.r_[on_bars, between]))
    y = y[np.isin(y, on_bars).any(axis=1)]
    return np.column_stack([y, 1 - y.sum(axis=1) / 2])


def _band(difference: Floats, share: Floats) -> tuple[Floats, Floats, Floats]:
    """The sphere where f₁ − f₂ is `difference`, from f₃ = 0 up to where f₁ or f₂ is 0."""
    half = difference / 2
    radius = np.sqrt(1 - 2 * half**2)
    angle = share * np.arccos(np.sqrt(2) * np.abs(half) / radius)
    middle = radius * np.cos(angle) / np.sqrt(2)
    return middle + half, middle - half, radius * np.sin(angle)


def _three_bands(_n_obj: int) -> Floats:
    """The bands cross in the middle, where each leaves out what an earlier one covers."""
    band = surface_front(_band, [(-_BAND_REACH, 0), (0, _BAND_REACH)], 375).round(14).clip(0)
    front = band = np.unique(band, axis=0)  # both spans sample the middle row
    clear = 1.15 * _BAND_REACH  # half a step beyond an earlier band's edge
    for turn in (1, 2):
        turned = np.roll(band, turn, axis=1)
        differences = np.abs(turned - np.roll(turned, -1, axis=1))
        front = np.vstack([front, turned[differences[:, :turn].min(axis=1) > clear]])
    return front


def _ripple(y: Floats) -> Floats:
    return -y * (1 + np.sin(19 * np.pi * y))


def _hundred_patches(_n_obj: int) -> Floats:
    """f₃ is a sum of one term for each other objective, so the front is the product of two fronts of ten pieces."""
    pieces = nondominated_parts(lambda y: (y, _ripple(y)))
    # With fewer than 4 × 4 points in a patch, a picture could not tell it from the next.
    y = _pairs(np.concatenate([np.linspace(piece[0], piece[-1], 4) for piece in pieces]))
    return np.column_stack([y, 3 + _ripple(y).sum(axis=1)])


_problem = partial(Benchmark, n_var=lambda _: 10, fewest_variables=lambda _: POSITION_VARIABLES + 1)
_two, _three = partial(_problem, n_obj=2), partial(_problem, n_obj=3)

IMOP = (
    _two(imop1, along(partial(_circle_to_the, 8)), "A sharp knee with long tails. Most designs fall on one end."),
    _two(imop2, along(partial(_circle_to_the, 0.5)), "Strongly concave. Most designs fall on one end."),
    _two(imop3, _five_pieces, "Five separate pieces. Most designs fall beyond the last of them."),
    _three(imop4, _wave, "A wavy line through three objectives. Most designs fall on one end."),
    _three(imop5, _eight_discs, "Eight separate discs in a ring, of which most designs find only one."),
    _three(imop6, _grille, "A flat grille: thin bars around nine square holes."),
    _three(imop7, _three_bands, "Three narrow bands that cross on a sphere. Most designs fall on one tip."),
    _three(imop8, _hundred_patches, "A hundred small, steep patches: about one for each member of a population."),
)
