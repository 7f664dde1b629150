"""Lines 11–16 of Algorithm 1: each member has a child, which may at once replace members."""

import numpy as np

from area.algorithms.area.plane import distances_to_all
from area.arrays import Floats, Indices
from area.compiling.kernels import helper_kernel, inline_kernel, kernel
from area.compiling.objective import Objective, evaluate_one
from area.operators.distances import FAR, normalised
from area.operators.rng import KernelRng, random_below, random_order, uniform
from area.operators.scans import first_smallest
from area.operators.variation import DE, Variation, breed

# The columns of the birth log. PARENTS_BORN is the first of three, and REPLACED of as many as a child may replace.
# -1 stands for nobody.
PARENT, MATE, SECOND_MATE, LOCAL, NEAREST_TARGET, PARENTS_BORN = range(6)
REPLACED = PARENTS_BORN + 3


@kernel
def give_birth(
    rng: KernelRng,
    objective: Objective,
    variation: Variation,
    population: tuple[Floats, Floats, Floats, Indices],
    targets: Floats,
    neighbours: Indices,
    mating_probability: Floats,
    replacements: int,
    wins_widely: bool,
    euclidean: bool,
    ideal: Floats,
    span: Floats,
    evaluations: int,
    budget: int,
) -> tuple[Floats, Floats, Floats, Indices]:
    """Breed one generation, changing `population` (X, F, violation, born), `ideal` and `span` in place.

    A child replaces up to `replacements` members. A lower violation wins against the nearest target's member, the
    parent and undefined neighbours; or, if it `wins_widely`, against all neighbours.
    Returns the children's X, F and violation, and a log with one row for each birth.
    """
    X, F, violation, born = population
    (size, n_obj), reach = F.shape, neighbours.shape[1]
    births = min(size, budget - evaluations)
    child_X, child_F = np.empty((births, X.shape[1])), np.empty((births, n_obj))
    child_violation = np.empty(births)
    log = np.full((births, REPLACED + replacements), -1)
    x, f, child = np.empty(X.shape[1]), np.empty(n_obj), np.empty((n_obj, 1))
    to_targets, standing, scratch = np.empty(size), np.empty(size), np.empty((2, X.shape[1]))
    _measure_standing(F, ideal, span, targets, euclidean, standing)
    order = random_order(rng, size)

    for birth in range(births):
        # Line 13.
        parent = order[birth]
        local = uniform(rng) < mating_probability[parent]
        mate = _pick_mate(rng, neighbours, parent, local)
        # The paper names two parents. DE's third is the mate's neighbour, so that even a far mate gives a short step.
        second_mate = _pick_mate(rng, neighbours, mate, True) if variation[0] == DE else -1
        for place, member in enumerate((parent, mate, second_mate)):
            log[birth, PARENTS_BORN + place] = born[member] if member >= 0 else -1

        # Lines 14–15.
        progress = (evaluations + birth) / budget
        breed(rng, variation, X, (parent, mate, second_mate), progress, x, scratch)
        child_violation[birth] = evaluate_one(objective, x, f)
        _store(x, child_X, birth)
        _store(f, child_F, birth)
        if child_violation[birth] == 0 and _lower_ideal(f, ideal, span):
            _measure_standing(F, ideal, span, targets, euclidean, standing)

        # Line 16, as Section 2.2.4 widens it to the neighbours of the nearest target.
        for k in range(n_obj):
            child[k, 0] = (f[k] - ideal[k]) / span[k] if child_violation[birth] < np.inf else FAR
        distances_to_all(child, 0, targets, euclidean, to_targets)
        nearest = first_smallest(to_targets)
        replaced = 0
        # The parent comes last. Were it spared, members at targets far from all children would breed on for ever.
        tries_parent = not wins_widely and child_violation[birth] < violation[parent]
        for rank in range(reach + tries_parent):
            member = neighbours[nearest, rank] if rank < reach else parent
            if child_violation[birth] < violation[member]:
                wins = wins_widely or rank == 0 or rank == reach or violation[member] == np.inf
            else:
                is_nearer = to_targets[member] <= standing[member]
                wins = is_nearer and child_violation[birth] == violation[member] and rank < reach
            if wins:
                _store(x, X, member)
                _store(f, F, member)
                violation[member] = child_violation[birth]
                born[member] = evaluations + birth
                standing[member] = to_targets[member]
                log[birth, REPLACED + replaced] = member
                replaced += 1
                if replaced == replacements:
                    break

        log[birth, PARENT], log[birth, MATE], log[birth, SECOND_MATE] = parent, mate, second_mate
        log[birth, LOCAL], log[birth, NEAREST_TARGET] = local, nearest
    return child_X, child_F, child_violation, log


@inline_kernel
def _pick_mate(rng: KernelRng, neighbours: Indices, parent: int, local: bool) -> int:
    """Another member, from the parent's neighbourhood or from the whole population."""
    size, reach = neighbours.shape
    if local:
        return neighbours[parent, 1 + random_below(rng, reach - 1)]
    other = random_below(rng, size - 1)
    return other + (other >= parent)


@inline_kernel
def _lower_ideal(f: Floats, ideal: Floats, span: Floats) -> bool:
    """Update zˡ with `f`, leaving zᵘ = zˡ + span where it is. Returns whether it moved."""
    moved = False
    for k in range(len(f)):
        if f[k] < ideal[k]:
            span[k] += ideal[k] - f[k]
            ideal[k] = f[k]
            moved = True
    return moved


@helper_kernel
def _measure_standing(
    F: Floats, ideal: Floats, span: Floats, targets: Floats, euclidean: bool, standing: Floats
) -> None:
    """Fill `standing` with each member's distance to its own target, as `distances_to_all` has it."""
    for i in range(len(F)):
        standing[i] = 0.0 if euclidean else -np.inf
        for k in range(len(ideal)):
            excess = normalised(F[i, k], ideal[k], span[k]) - targets[k, i]
            standing[i] = standing[i] + excess**2 if euclidean else max(standing[i], excess)


@inline_kernel
def _store(values: Floats, table: Floats, row: int) -> None:
    # A slice assignment would add seconds of compilation for its shape check.
    for column in range(len(values)):
        table[row, column] = values[column]
