from math import dist, prod

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from plain import grid_points

from area.operators.vicinity import least_crowded, sparsest


def vicinity(point, others):
    return prod(sorted(dist(point, other) for other in others)[: len(point)])


@given(st.integers(0, 1_000), st.integers(2, 4), st.integers(4, 22))
def test_the_most_crowded_is_dropped_again_and_again(seed, n_obj, size):
    F = np.random.default_rng(seed).random((20, n_obj))
    alive = list(range(20))
    while len(alive) > size:
        alive.remove(min(alive, key=lambda i: vicinity(F[i], [F[j] for j in alive if j != i])))
    assert least_crowded(F, size).tolist() == alive


@given(grid_points(2, fewest=2))
def test_duplicates_go_first(points):
    kept = least_crowded(np.array(points), len(set(points)))
    assert sorted(points[i] for i in kept) == sorted(set(points))


@given(st.integers(0, 1_000), st.integers(2, 4))
def test_the_sparsest_is_added_again_and_again(seed, n_obj):
    candidates, members = np.random.default_rng(seed).random((2, 12, n_obj))
    picked = []
    for _ in range(5):
        picked.append(max(range(12), key=lambda i: vicinity(candidates[i], [*members, *candidates[picked]])))
    assert sparsest(candidates, members, 5).tolist() == picked
