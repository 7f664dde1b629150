"""Making a child from parents. Parents and child are rows of tables, named by index."""

import numpy as np

from area.arrays import Floats, Indices
from area.compiling.kernels import helper_kernel, inline_kernel, kernel
from area.operators.rng import KernelRng, uniform

SBX, DE, LIU_LI = range(3)
OPERATOR_CODES = {"SBX": SBX, "DE": DE, "Liu-Li": LIU_LI}

DIFFERENTIAL_WEIGHT = 0.5  # DE's F; its crossover rate is 1
GOLDEN_STEP = (5**0.5 - 1) / 2  # its multiples, modulo 1, fill the unit interval evenly

# How a run breeds: the operator, the bounds, the quantiles of `_next_quantile`, and the rates.
# The bounds have the rows lower and upper, and may have a third that is 1 for each variable to keep whole.
# The rates are η of SBX, η of polynomial mutation, and the mean number of variables that mutate.
Variation = tuple[int, Floats, Floats, tuple[float, float, float]]


@inline_kernel
def breed(
    rng: KernelRng,
    variation: Variation,
    X: Floats,
    parents: tuple[int, int, int],
    progress: float,
    child: Floats,
    scratch: Floats,
) -> None:
    """Fill `child` from three rows of X; only DE uses the third.

    `scratch` has two rows as long as `child`. `progress` is the share of the budget used.
    """
    operator, bounds, quantiles, (crossover_eta, mutation_eta, mutations) = variation
    a, b, c = parents
    if operator == LIU_LI:
        _liu_li(rng, X, a, b, bounds, progress, mutations, child)
    else:
        if operator == DE:
            for v in range(len(child)):
                child[v] = _within(bounds, v, X[a, v] + DIFFERENTIAL_WEIGHT * (X[b, v] - X[c, v]))
        else:
            _simulated_binary(rng, X, a, b, bounds, crossover_eta, child, scratch)
        for v in range(len(child)):
            if uniform(rng) * len(child) < mutations:
                quantile = _next_quantile(rng, quantiles, v)
                child[v] = _polynomial_mutation(quantile, child[v], bounds[0, v], bounds[1, v], mutation_eta)
    if len(bounds) > 2:
        _step_integers(rng, X, a, bounds, mutations, child)


@kernel
def breed_all(rng: KernelRng, variation: Variation, X: Floats, parents: Indices, progress: float) -> Floats:
    """One child for each row of `parents`, which holds three indices into X."""
    children, scratch = np.empty((len(parents), X.shape[1])), np.empty((2, X.shape[1]))
    for i in range(len(parents)):
        three = parents[i, 0], parents[i, 1], parents[i, 2]
        breed(rng, variation, X, three, progress, children[i], scratch)
    return children


@inline_kernel
def _within(bounds: Floats, variable: int, value: float) -> float:
    return min(max(value, bounds[0, variable]), bounds[1, variable])


@inline_kernel
def _simulated_binary(
    rng: KernelRng, X: Floats, a: int, b: int, bounds: Floats, eta: float, child: Floats, scratch: Floats
) -> None:
    """SBX (Deb and Agrawal 1995), with one draw for each variable.

    A draw in the lower half leaves a's value. The third quarter crosses on a's side and the fourth on b's, and the
    place within the quarter gives the spread. No `if` depends on a draw: each would be mispredicted half the time.
    """
    crossed = 0
    for v in range(len(child)):
        draw = uniform(rng)
        child[v] = X[a, v]
        scratch[0, crossed], scratch[1, crossed] = v, draw
        crossed += int(2 * draw)
    for i in range(crossed):
        v, quarter = int(scratch[0, i]), np.floor(4 * scratch[1, i])
        u, side = 4 * scratch[1, i] - quarter, 5 - 2 * quarter
        outside = np.floor(2 * u)  # whether the child lies outside its parents
        spread = ((1 - outside) * 2 * u + outside * 0.5 / (1 - u)) ** (1 / (eta + 1))
        child[v] = _within(bounds, v, 0.5 * (X[a, v] + X[b, v]) + 0.5 * side * spread * (X[a, v] - X[b, v]))


@inline_kernel
def _next_quantile(rng: KernelRng, quantiles: Floats, variable: int) -> float:
    """Which of a mutation's possible steps is taken. It is drawn afresh if `quantiles` is empty.

    Otherwise that holds each variable's last one, from a uniform start. Each is then still uniform, but together they
    leave no gap, so that the one step which leaves a false front cannot stay untried for long.
    """
    if len(quantiles) == 0:
        return uniform(rng)
    quantiles[variable] = (quantiles[variable] + GOLDEN_STEP) % 1
    return quantiles[variable]


@helper_kernel
def _polynomial_mutation(u: float, value: float, lower: float, upper: float, eta: float) -> float:
    """Deb's bounded form: the step shrinks as the value nears the bound it moves towards."""
    width = upper - lower
    if width == 0:
        return value
    power = eta + 1
    if u < 0.5:
        step = (2 * u + (1 - 2 * u) * ((upper - value) / width) ** power) ** (1 / power) - 1
    else:
        step = 1 - (2 * (1 - u) + (2 * u - 1) * ((value - lower) / width) ** power) ** (1 / power)
    return min(max(value + step * width, lower), upper)


@helper_kernel
def _step_integers(rng: KernelRng, X: Floats, a: int, bounds: Floats, mutations: float, child: Floats) -> None:
    """Make the child's integers whole, and move each by one at the mutation rate, on average: for yes or no, a flip.

    A real mutation moves by a few hundredths of the range, which in a short range seldom reaches another integer.
    As many steps go up as down. Otherwise a child with few yeses would nearly always gain one, and seldom lose one.
    """
    integers = can_rise = can_fall = 0
    for v in range(len(child)):
        if bounds[2, v]:
            # The move from the parent is rounded by lot, so that a small one keeps its chance and DE's halves no bias.
            value = np.rint(X[a, v]) + np.floor(child[v] - X[a, v] + uniform(rng))
            child[v] = min(max(value, np.rint(bounds[0, v])), np.rint(bounds[1, v]))
            integers += 1
            can_rise += child[v] + 1 < bounds[1, v]
            can_fall += child[v] - 1 > bounds[0, v]
    steps_each_way = 0.5 * mutations * integers / len(child)
    for v in range(len(child)):
        if bounds[2, v]:
            draw = uniform(rng)
            if draw * can_rise < steps_each_way and child[v] + 1 < bounds[1, v]:
                child[v] += 1
            elif (1 - draw) * can_fall < steps_each_way and child[v] - 1 > bounds[0, v]:
                child[v] -= 1


@helper_kernel
def _liu_li(
    rng: KernelRng, X: Floats, a: int, b: int, bounds: Floats, progress: float, mutations: float, child: Floats
) -> None:
    """Liu and Li's operator (2009), whose steps shrink as the budget runs out."""
    exponent = -((1 - progress) ** 0.7)
    factor = _annealed_step(rng, exponent)
    for v in range(len(child)):
        lower, upper = bounds[0, v], bounds[1, v]
        value = X[a, v] + factor * (X[a, v] - X[b, v])
        if uniform(rng) * len(child) < mutations:
            value += 0.25 * _annealed_step(rng, exponent) * (upper - lower)
        if value < lower:
            value = lower + 0.5 * uniform(rng) * (X[a, v] - lower)
        elif value > upper:
            value = upper - 0.5 * uniform(rng) * (upper - X[a, v])
        child[v] = value


@helper_kernel
def _annealed_step(rng: KernelRng, exponent: float) -> float:
    # 1 − u is never 0, which a negative exponent could not take.
    return (2 * uniform(rng) - 1) * (1 - (1 - uniform(rng)) ** exponent)
