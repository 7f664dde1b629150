"""WFG1–9 (Huband, Hingston, Barone and While 2006), with M − 1 position variables.

Each problem scales its variables to y in [0, 1], transforms them, and reduces all but the first M − 1 to one
distance. Objective m is that distance plus 2m times a shape.
"""

from functools import partial

import numpy as np

from area.arrays import Floats
from area.compiling.kernels import kernel
from area.problems import wfg_fronts
from area.problems.benchmark import Benchmark
from area.problems.problem import Defaults, usual_defaults

_BEST = 0.35  # where every shift puts the optimum
_LINEAR, _CONVEX, _CONCAVE = range(3)


@kernel
def _scaled(x: Floats) -> Floats:
    y = np.empty(len(x))
    for v in range(len(x)):
        y[v] = x[v] / (2 * v + 2)
    return y


@kernel
def _offset(y: float) -> float:
    """s_linear: how far y is from the optimum, as a share of the room on its side."""
    return (_BEST - y) / _BEST if y < _BEST else (y - _BEST) / (1 - _BEST)


@kernel
def _multimodal(y: float, hill: float) -> float:
    """s_multi, with 30 minima on each side."""
    offset = _offset(y)
    return (1 - np.cos(61 * np.pi * offset) + hill * offset * offset) / (hill + 2)


@kernel
def _deceptive(y: float) -> float:
    """s_decept: a well of half-width 0.001, on a ridge that slopes away to 0.05 at both bounds."""
    well = 0.001
    if abs(y - _BEST) <= well:
        return abs(y - _BEST) / well
    return 0.05 + 0.95 * (y / (_BEST - well) if y < _BEST else (1 - y) / (1 - _BEST - well))


@kernel
def _biased(y: float, others: float) -> float:
    """b_param: the exponent runs from 0.02 through 1 to 50 as the mean of other variables runs from 0 to 1."""
    return y ** (0.02 + 1.96 * others if others <= 0.5 else 98 * others - 48)


@kernel
def _bias_by_later(y: Floats, count: int) -> None:
    """Bias each of the first `count` variables by the mean of those after it."""
    total = y[-1]
    for v in range(len(y) - 2, -1, -1):
        original = y[v]
        if v < count:
            y[v] = _biased(original, total / (len(y) - 1 - v))
        total += original


@kernel
def _shift_distances(y: Floats, first: int) -> None:
    for v in range(first, len(y)):
        y[v] = _offset(y[v])


@kernel
def _mean(y: Floats, first: int) -> float:
    total = 0.0
    for v in range(first, len(y)):
        total += y[v]
    return total / (len(y) - first)


@kernel
def _entangled(y: Floats, first: int, end: int) -> float:
    """r_nonsep over y[first:end], in which every variable depends on every other."""
    total = 0.0
    for v in range(first, end):
        total += y[v]
        for other in range(first, v):
            total += 2 * abs(y[v] - y[other])
    half = (end - first + 1) // 2
    return total / (half * (1 + 2 * (end - first - half)))


@kernel
def _paired_distance(y: Floats, first: int) -> float:
    _shift_distances(y, first)
    total = 0.0
    for v in range(first, len(y), 2):
        total += _entangled(y, v, v + 2)
    return 2 * total / (len(y) - first)


@kernel
def _place(y: Floats, f: Floats, distance: float, shape: int) -> None:
    rest = 1.0
    for v in range(len(f) - 1):
        onward, here = y[v], 1 - y[v]
        if shape != _LINEAR:
            sine, cosine = np.sin(y[v] * np.pi / 2), np.cos(y[v] * np.pi / 2)
            onward, here = (sine, cosine) if shape == _CONCAVE else (1 - cosine, 1 - sine)
        f[len(f) - 1 - v] = distance + 2 * (len(f) - v) * rest * here
        rest *= onward
    f[0] = distance + 2 * rest


def wfg1(x: Floats, f: Floats) -> None:
    y, last = _scaled(x), len(f) - 1
    total = weights = 0.0
    for v in range(last, len(y)):
        offset = _offset(y[v])
        # Scaling may miss 0.35 by a rounding error, which the power below would raise to about ½.
        if offset > 2e-16:
            flattened = min(offset / 0.75, 1.0) * 0.8 + max(offset - 0.85, 0.0) / 0.15 * 0.2
            total += (v + 1) * flattened**0.02
        weights += v + 1
    for v in range(last):
        y[v] **= 0.02
    distance = total / weights
    _place(y, f, distance, _CONVEX)
    f[last] = distance + 2 * len(f) * (1 - y[0] + np.sin(10 * np.pi * y[0]) / (10 * np.pi))


def wfg2(x: Floats, f: Floats) -> None:
    y, last = _scaled(x), len(f) - 1
    distance = _paired_distance(y, last)
    _place(y, f, distance, _CONVEX)
    f[last] = distance + 2 * len(f) * (1 - y[0] * np.cos(5 * np.pi * y[0]) ** 2)


def wfg3(x: Floats, f: Floats) -> None:
    y, last = _scaled(x), len(f) - 1
    distance = _paired_distance(y, last)
    for v in range(1, last):
        y[v] = 0.5 + distance * (y[v] - 0.5)
    _place(y, f, distance, _LINEAR)


def wfg4(x: Floats, f: Floats) -> None:
    y = _scaled(x)
    for v in range(len(y)):
        y[v] = _multimodal(y[v], 10.0)
    _place(y, f, _mean(y, len(f) - 1), _CONCAVE)


def wfg5(x: Floats, f: Floats) -> None:
    y = _scaled(x)
    for v in range(len(y)):
        y[v] = _deceptive(y[v])
    _place(y, f, _mean(y, len(f) - 1), _CONCAVE)


def wfg6(x: Floats, f: Floats) -> None:
    y, last = _scaled(x), len(f) - 1
    _shift_distances(y, last)
    _place(y, f, _entangled(y, last, len(y)), _CONCAVE)


def wfg7(x: Floats, f: Floats) -> None:
    y, last = _scaled(x), len(f) - 1
    _bias_by_later(y, last)
    _shift_distances(y, last)
    _place(y, f, _mean(y, last), _CONCAVE)


def wfg8(x: Floats, f: Floats) -> None:
    y, last = _scaled(x), len(f) - 1
    earlier = 0.0
    for v in range(len(y)):
        original = y[v]
        if v >= last:
            y[v] = _offset(_biased(original, earlier / v))
        earlier += original
    _place(y, f, _mean(y, last), _CONCAVE)


def wfg9(x: Floats, f: Floats) -> None:
    y, last = _scaled(x), len(f) - 1
    _bias_by_later(y, len(y))
    for v in range(len(y)):
        y[v] = _deceptive(y[v]) if v < last else _multimodal(y[v], 95.0)
    _place(y, f, _entangled(y, last, len(y)), _CONCAVE)


# Generations by number of objectives, from Deb and Jain (2014). Other sizes are interpolated.
_GENERATIONS = {3: 400, 5: 750, 8: 1500, 10: 2000, 15: 3000}


def _defaults(n_obj: int) -> Defaults:
    pop_size = usual_defaults(n_obj).pop_size
    return Defaults(pop_size, pop_size * round(np.interp(n_obj, list(_GENERATIONS), list(_GENERATIONS.values()))))


def _bounds(n_var: int) -> tuple[Floats, Floats]:
    return np.zeros(n_var), np.arange(2, 2 * n_var + 1, 2, dtype=np.float64)


_problem = partial(Benchmark, n_obj=3, scalable=True, n_var=lambda n_obj: n_obj + 9, bounds=_bounds, defaults=_defaults)
_paired = partial(_problem, fewest_variables=lambda n_obj: n_obj + 1, paired_variables=True)


WFG = (
    _problem(wfg1, wfg_fronts.rippled, "A rippled front behind flat regions and a very strong bias."),
    _paired(wfg2, wfg_fronts.banded, "A convex front in separate bands, with variables tied in pairs."),
    _paired(wfg3, wfg_fronts.line, "Meant to be only a line, with variables tied in pairs."),
    _problem(wfg4, wfg_fronts.ellipsoid, "A stretched sphere behind many false fronts."),
    _problem(wfg5, wfg_fronts.ellipsoid, "A stretched sphere. Every slope leads away from the best variables."),
    _problem(wfg6, wfg_fronts.ellipsoid, "A stretched sphere whose variables cannot be improved one at a time."),
    _problem(wfg7, wfg_fronts.ellipsoid, "A stretched sphere on which a point slides as it comes closer."),
    _problem(wfg8, wfg_fronts.ellipsoid, "A stretched sphere whose best variables differ from place to place."),
    _problem(wfg9, wfg_fronts.ellipsoid, "A stretched sphere with deception, false fronts and linked variables."),
)
