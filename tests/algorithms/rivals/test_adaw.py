"""AdaW's procedures against slow, literal versions, and what its runs show."""

from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from plain import grid_points

import area
from area.algorithms.rivals.adaw import thinned, undeveloped, with_promising, without_repeats
from area.operators.lattice import simplex_lattice

seeds, objectives = st.integers(0, 10_000), st.integers(2, 5)


def distances(first, second):
    return np.sqrt(((first[:, None] - second) ** 2).sum(axis=2))


def distances_to_others(points):
    return distances(points, points) + np.diag(np.full(len(points), np.inf))


def plain_thinning(F, size):
    apart = distances_to_others((F - F.min(axis=0)) / np.ptp(F, axis=0))
    radius = np.median(np.sort(apart, axis=1)[:, min(F.shape[1], len(F) - 1) - 1])
    alive = list(range(len(F)))
    while len(alive) > size:
        # The least product is the greatest crowding, 1 − product, without the rounding of that difference.
        del alive[np.minimum(apart[np.ix_(alive, alive)] / radius, 1).prod(axis=1).argmin()]
    return alive


@given(seeds, objectives, st.integers(2, 40), st.integers(1, 40), st.integers(0, 2))
def test_thinning_drops_the_most_crowded_in_turn(seed, n_obj, count, size, copies):
    F = np.random.default_rng(seed).random((count, n_obj)) ** 3 * 10.0 ** np.arange(n_obj)
    F = np.vstack([F, F[:copies]])
    assert thinned(F, size).tolist() == plain_thinning(F, size)


def test_thinning_drops_copies_first_when_they_make_the_radius_zero():
    F = np.array([[0.0, 1.0], *[[0.5, 0.5]] * 8, [1.0, 0.0]])
    assert F[thinned(F, 3)].tolist() == [[0, 1], [0.5, 0.5], [1, 0]]


@given(seeds, objectives, st.integers(2, 30))
def test_candidates_are_further_from_the_population_than_the_archives_spacing(seed, n_obj, count):
    rng = np.random.default_rng(seed)
    archive, population = (rng.random((rows, n_obj)) * 10.0 ** np.arange(n_obj) for rows in (count, 10))
    span = np.ptp(archive, axis=0)
    spacing = np.median(distances_to_others(archive / span).min(axis=1))
    gaps = distances(archive / span, population / span).min(axis=1)
    assert undeveloped(archive, population).tolist() == np.flatnonzero(gaps >= spacing).tolist()


@given(seeds, st.integers(2, 6))
def test_a_candidate_joins_unless_a_neighbour_beats_it_and_replaces_those_it_beats(seed, reach):
    points, lattice = np.random.default_rng(seed).random((25, 3)), simplex_lattice(3, 10)

    def value(row, weight):
        return max(points[row] / np.maximum(weight, 1e-6))

    weights, members = list(lattice), list(range(10))
    for candidate in range(10, 25):
        weight = points[candidate] / points[candidate].sum()
        near = np.linalg.norm(weights - weight, axis=1).argsort()[:reach]
        if not any(value(members[i], weight) < value(candidate, weight) for i in near):
            weights.append(weight)
            members.append(candidate)
            for i in near:
                if value(candidate, weights[i]) < value(members[i], weights[i]):
                    members[i] = candidate
    found_weights, found_members = with_promising(points, lattice, reach)
    assert found_members.tolist() == members and np.allclose(found_weights, weights)


@given(grid_points(2, most=40), seeds, st.integers(1, 40))
def test_the_commonest_point_loses_its_worst_copy_first(points, seed, size):
    values, alive = np.random.default_rng(seed).random(len(points)), list(range(len(points)))
    size = min(size, len(points))
    while len(alive) > size and max((counts := Counter(points[i] for i in alive)).values()) > 1:
        commonest = min(counts, key=lambda point: (-counts[point], point))
        alive.remove(max((i for i in alive if points[i] == commonest), key=lambda i: values[i]))
    assert without_repeats(np.array(points), values, size).tolist() == alive


@pytest.mark.parametrize(("size", "asked", "used"), [(100, None, 10), (101, None, 11), (5, None, 2), (50, 20, 20)])
def test_the_neighbourhood_is_a_tenth_of_the_population_unless_given(size, asked, used):
    first = next(area.iterate("ZDT1", area.get_algorithm("AdaW", pop_size=size, neighbours=asked)))
    assert first.neighbours.shape == (size, used)


def test_weights_move_onto_the_front_at_each_twentieth_of_the_run_but_the_last_two():
    generations = list(area.iterate("DTLZ5", area.get_algorithm("AdaW", pop_size=28), 28 * 200))
    assert np.array_equal(generations[0].references, simplex_lattice(3, 28))
    changes = {new.evaluations for old, new in pairwise(generations) if (old.references != new.references).any()}
    assert changes == {g.evaluations for g in generations if g.added}
    assert len(changes) > 9 and changes <= set(range(280, 28 * 180 + 1, 280))
    assert all(len(g.added) == len(g.removed) and len(g.population) == 28 for g in generations)
    last = generations[-1]
    assert len(last.archive) == 56
    # On this front f₁ = f₂, which few lattice directions meet.
    assert np.mean(np.abs(last.references[:, 0] - last.references[:, 1]) < 0.02) > 0.8
