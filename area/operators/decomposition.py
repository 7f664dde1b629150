"""Decomposition: each member solves the scalar subproblem of one direction, helped by its neighbours."""

import numpy as np

from area.arrays import Floats, Indices
from area.compiling.kernels import inline_kernel, kernel
from area.compiling.objective import Objective, evaluate_one
from area.operators.rng import KernelRng, random_below, uniform
from area.operators.variation import DE, SBX, Variation, breed

# In place of PBI's penalty θ, this selects the Tchebycheff function.
TCHEBYCHEFF = -1.0
SMALLEST_WEIGHT = 1e-6

# The columns of the birth log. PARENTS is the first of three rows of the population, PARENTS_BORN of their `born`, and
# REPLACED of as many rows as a child may replace. -1 stands for nobody.
SUBPROBLEM, LOCAL, PARENTS, PARENTS_BORN, REPLACED = 0, 1, 2, 5, 8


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
    variation: Variation,
    population: tuple[Floats, Floats, Floats, Indices],
    directions: Floats,
    neighbours: Indices,
    ideal: Floats,
    turns: Indices,
    rules: tuple[float, float, int, bool],
    evaluations: int,
    budget: int,
) -> tuple[Floats, Floats, Floats, Indices]:
    """Breed a child for each subproblem in `turns`, changing `population` and `ideal` in place.

    `rules` holds the penalty, the chance δ that a turn stays within the neighbourhood, the most members that one
    child may replace, and whether it first meets the two that were drawn as its parents.
    Returns the children's X, F and violation, and a log with one row for each birth.
    """
    X, F, violation, born = population
    penalty, local_probability, most_replaced, meets_parents_first = rules
    operator = variation[0]
    child_X, child_F = np.empty((len(turns), X.shape[1])), np.empty((len(turns), F.shape[1]))
    child_violation = np.empty(len(turns))
    pool, scratch = np.empty(len(X), np.int64), np.empty((2, X.shape[1]))
    log = np.full((len(turns), REPLACED + most_replaced), -1)

    for birth in range(len(turns)):
        local = uniform(rng) < local_probability
        reach = neighbours.shape[1] if local else len(X)
        for place in range(reach):
            pool[place] = neighbours[turns[birth], place] if local else place
        first, second = _draw(rng, pool, 0, reach), _draw(rng, pool, 1, reach)
        parents = (turns[birth], first, second) if operator != SBX else (first, second, second)
        progress = (evaluations + birth) / budget
        breed(rng, variation, X, parents, progress, child_X[birth], scratch)
        log[birth, SUBPROBLEM], log[birth, LOCAL] = turns[birth], local
        for place in range(3 if operator == DE else 2):
            log[birth, PARENTS + place], log[birth, PARENTS_BORN + place] = parents[place], born[parents[place]]
        child_violation[birth] = evaluate_one(objective, child_X[birth], child_F[birth])
        if child_violation[birth] == np.inf:
            continue
        for k in range(len(ideal)):
            ideal[k] = min(ideal[k], child_F[birth, k])

        replaced = place = 0
        while place < reach and replaced < most_replaced:
            is_drawn = most_replaced < reach and not (meets_parents_first and place < 2)
            member = _draw(rng, pool, place, reach) if is_drawn else pool[place]
            place += 1
            offered = scalarised(child_F, birth, ideal, directions, member, penalty)
            if violation[member] == np.inf or offered <= scalarised(F, member, ideal, directions, member, penalty):
                for v in range(X.shape[1]):
                    X[member, v] = child_X[birth, v]
                for k in range(F.shape[1]):
                    F[member, k] = child_F[birth, k]
                violation[member], born[member] = child_violation[birth], evaluations + birth
                log[birth, REPLACED + replaced] = member
                replaced += 1
    return child_X, child_F, child_violation, log


@inline_kernel
def _draw(rng: KernelRng, pool: Indices, drawn: int, size: int) -> int:
    """Draw from the first `size` of `pool` without replacement. Those already drawn are kept at its start."""
    place = drawn + random_below(rng, size - drawn)
    pool[drawn], pool[place] = pool[place], pool[drawn]
    return pool[drawn]
