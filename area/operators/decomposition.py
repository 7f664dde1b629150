"""Decomposition: each member solves the scalar subproblem of one direction, helped by its neighbours."""

import numpy as np

from area.arrays import Floats, Indices
from area.compiling.kernels import inline_kernel, kernel
from area.compiling.objective import Objective, evaluate_one
from area.operators.rng import KernelRng, random_below, uniform
from area.operators.variation import SBX, breed

# In place of PBI's penalty θ, this selects the Tchebycheff function.
TCHEBYCHEFF = -1.0
SMALLEST_WEIGHT = 1e-6


def tchebycheff(points: Floats, directions: Floats) -> Floats:
    """The Tchebycheff value of points, measured from the ideal point. The two arrays broadcast."""
    return (points / np.maximum(directions, SMALLEST_WEIGHT)).max(axis=-1)


@kernel
def scalarised(F: Floats, row: int, ideal: Floats, directions: Floats, subproblem: int, penalty: float) -> float:
    """The value of one row of F for one subproblem. Lower is better.

    Tchebycheff divides by the weights, so that its optimum lies along the direction, as PBI's does.
    """
    worst = along = squared_length = 0.0
    for k in range(len(ideal)):
        value, weight = F[row, k] - ideal[k], directions[subproblem, k]
        worst = max(worst, value / max(weight, SMALLEST_WEIGHT))
        along += value * weight
        squared_length += weight * weight
    if penalty == TCHEBYCHEFF:
        return worst
    squared_offset = 0.0
    for k in range(len(ideal)):
        squared_offset += (F[row, k] - ideal[k] - along / squared_length * directions[subproblem, k]) ** 2
    return along / np.sqrt(squared_length) + penalty * np.sqrt(squared_offset)


@kernel
def improve_subproblems(
    rng: KernelRng,
    objective: Objective,
    bounds: Floats,
    operator: int,
    quantiles: Floats,
    population: tuple[Floats, Floats, Floats, Indices],
    directions: Floats,
    neighbours: Indices,
    ideal: Floats,
    turns: Indices,
    rules: tuple[float, float, int],
    evaluations: int,
    budget: int,
) -> tuple[Floats, Floats, Floats]:
    """Breed a child for each subproblem in `turns`, changing `quantiles`, `population` and `ideal` in place.

    `rules` holds the penalty, the chance δ that a turn stays within the neighbourhood, and the most members that
    one child may replace. Returns the children's X, F and violation.
    """
    X, F, violation, born = population
    penalty, local_probability, most_replaced = rules
    child_X, child_F = np.empty((len(turns), X.shape[1])), np.empty((len(turns), F.shape[1]))
    child_violation = np.empty(len(turns))
    pool, scratch = np.empty(len(X), np.int64), np.empty(bounds.shape)

    for birth in range(len(turns)):
        local = uniform(rng) < local_probability
        reach = neighbours.shape[1] if local else len(X)
        for place in range(reach):
            pool[place] = neighbours[turns[birth], place] if local else place
        first, second = _draw(rng, pool, 0, reach), _draw(rng, pool, 1, reach)
        parents = (turns[birth], first, second) if operator != SBX else (first, second, second)
        progress = (evaluations + birth) / budget
        breed(rng, operator, X, parents, bounds, progress, quantiles, child_X[birth], scratch)
        child_violation[birth] = evaluate_one(objective, child_X[birth], child_F[birth])
        if child_violation[birth] == np.inf:
            continue
        for k in range(len(ideal)):
            ideal[k] = min(ideal[k], child_F[birth, k])

        replaced = place = 0
        while place < reach and replaced < most_replaced:
            member = _draw(rng, pool, place, reach) if most_replaced < reach else pool[place]
            place += 1
            offered = scalarised(child_F, birth, ideal, directions, member, penalty)
            if violation[member] == np.inf or offered <= scalarised(F, member, ideal, directions, member, penalty):
                for v in range(X.shape[1]):
                    X[member, v] = child_X[birth, v]
                for k in range(F.shape[1]):
                    F[member, k] = child_F[birth, k]
                violation[member], born[member] = child_violation[birth], evaluations + birth
                replaced += 1
    return child_X, child_F, child_violation


@inline_kernel
def _draw(rng: KernelRng, pool: Indices, drawn: int, size: int) -> int:
    """Draw from the first `size` of `pool` without replacement. Those already drawn are kept at its start."""
    place = drawn + random_below(rng, size - drawn)
    pool[drawn], pool[place] = pool[place], pool[drawn]
    return pool[drawn]
