"""Making a child from parents. Parents and child are rows of tables, named by index."""

import numpy as np
from numpy.random import Generator

from area.arrays import Floats, Indices
from area.compiled import inline_kernel, kernel

SBX, DE, LIU_LI = range(3)
OPERATOR_CODES = {"SBX": SBX, "DE": DE, "Liu-Li": LIU_LI}

DISTRIBUTION_INDEX = 20.0  # η, of both SBX and polynomial mutation
DIFFERENTIAL_WEIGHT = 0.5  # DE's F; its crossover rate is 1


@inline_kernel
def random_below(rng: Generator, count: int) -> int:
    """A random index. `rng.integers` is far slower, both to compile and to call."""
    return int(rng.random() * count)


@kernel
def random_order(rng: Generator, count: int) -> Indices:
    order = np.empty(count, np.int64)
    for i in range(count):
        j = random_below(rng, i + 1)
        order[i] = order[j]
        order[j] = i
    return order


@inline_kernel
def breed(
    rng: Generator,
    operator: int,
    X: Floats,
    parents: tuple[int, int, int],
    bounds: Floats,
    progress: float,
    child: Floats,
) -> None:
    """Fill `child` from three rows of X; only DE uses the third.

    `bounds` has the rows lower and upper, and `progress` is the share of the budget used.
    """
    a, b, c = parents
    if operator == LIU_LI:
        _liu_li(rng, X, a, b, bounds, progress, child)
        return
    for v in range(len(child)):
        if operator == DE:
            value = X[a, v] + DIFFERENTIAL_WEIGHT * (X[b, v] - X[c, v])
        else:
            value = _simulated_binary(rng.random(), X[a, v], X[b, v])
        child[v] = min(max(value, bounds[0, v]), bounds[1, v])
    for v in range(len(child)):
        if rng.random() * len(child) < 1:
            child[v] = _polynomial_mutation(rng.random(), child[v], bounds[0, v], bounds[1, v])


@kernel
def breed_all(rng: Generator, operator: int, X: Floats, parents: Indices, bounds: Floats, progress: float) -> Floats:
    """One child for each row of `parents`, which holds three indices into X."""
    children = np.empty((len(parents), X.shape[1]))
    for i in range(len(parents)):
        breed(rng, operator, X, (parents[i, 0], parents[i, 1], parents[i, 2]), bounds, progress, children[i])
    return children


@inline_kernel
def _simulated_binary(draw: float, own: float, other: float) -> float:
    """One variable of an SBX child (Deb and Agrawal 1995).

    The quarter that `draw` falls in decides whether to cross and on which parent's side, and its place
    within the quarter gives the spread.
    """
    if draw < 0.5:
        return own
    u = 4 * draw - int(4 * draw)
    spread = (2 * u if u <= 0.5 else 0.5 / (1 - u)) ** (1 / (DISTRIBUTION_INDEX + 1))
    side = 1.0 if draw < 0.75 else -1.0
    return 0.5 * (own + other) + 0.5 * side * spread * (own - other)


@kernel
def _polynomial_mutation(u: float, value: float, lower: float, upper: float) -> float:
    """Deb's bounded form: the step shrinks as the value nears the bound it moves towards."""
    width = upper - lower
    if width == 0:
        return value
    power = DISTRIBUTION_INDEX + 1
    if u < 0.5:
        step = (2 * u + (1 - 2 * u) * ((upper - value) / width) ** power) ** (1 / power) - 1
    else:
        step = 1 - (2 * (1 - u) + (2 * u - 1) * ((value - lower) / width) ** power) ** (1 / power)
    return min(max(value + step * width, lower), upper)


@kernel
def _liu_li(rng: Generator, X: Floats, a: int, b: int, bounds: Floats, progress: float, child: Floats) -> None:
    """Liu and Li's operator (2009), whose steps shrink as the budget runs out."""
    exponent = -((1 - progress) ** 0.7)
    factor = _annealed_step(rng, exponent)
    for v in range(len(child)):
        lower, upper = bounds[0, v], bounds[1, v]
        value = X[a, v] + factor * (X[a, v] - X[b, v])
        if rng.random() * len(child) < 1:
            value += 0.25 * _annealed_step(rng, exponent) * (upper - lower)
        if value < lower:
            value = lower + 0.5 * rng.random() * (X[a, v] - lower)
        elif value > upper:
            value = upper - 0.5 * rng.random() * (upper - X[a, v])
        child[v] = value


@kernel
def _annealed_step(rng: Generator, exponent: float) -> float:
    # 1 − u is never 0, which a negative exponent could not take.
    return (2 * rng.random() - 1) * (1 - (1 - rng.random()) ** exponent)
