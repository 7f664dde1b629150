import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from plain import grid_points
from pymoo.operators.survival.rank_and_crowding.metrics import calc_crowding_distance
from pymoo.util.nds.non_dominated_sorting import NonDominatedSorting

from area.operators.ranking import (
    constrained_ranks,
    crowding_distances,
    last_needed_rank,
    pareto_ranks,
    places_in_groups,
)
from area.solutions import Solutions


@given(st.integers(2, 5).flatmap(grid_points))
def test_ranks_agree_with_pymoo(points):
    F = np.array(points)
    assert np.array_equal(pareto_ranks(F), NonDominatedSorting().do(F, return_rank=True)[1])


@given(st.integers(0, 1_000), st.integers(2, 4))
def test_crowding_agrees_with_pymoo_in_every_front(seed, n_obj):
    F = np.random.default_rng(seed).random((40, n_obj))
    ranks = pareto_ranks(F)
    distances = crowding_distances(F, ranks)
    for rank in set(ranks):
        front = F[ranks == rank]
        # pymoo takes the mean over the objectives, and the paper the sum.
        expected = n_obj * calc_crowding_distance(front) if len(front) > 2 else np.inf
        assert np.allclose(distances[ranks == rank], expected)


def test_feasible_beats_infeasible_and_then_less_violation_wins():
    F = np.array([[5, 5], [6, 6], [0, 0], [1, 1], [9, 9], [np.nan, 0]])
    solutions = Solutions(F, F, np.array([0, 0, 2, 2, 1, np.inf]), np.arange(6))
    assert constrained_ranks(solutions).tolist() == [0, 1, 3, 3, 2, 4]
    assert constrained_ranks(solutions[2:]).tolist() == [1, 1, 0, 2]


def test_the_last_needed_rank_is_the_one_that_fills_the_population():
    assert [last_needed_rank(np.array([1, 0, 2, 0]), size) for size in (2, 3, 4, 9)] == [0, 1, 2, 2]


def test_places_count_from_zero_in_each_group():
    assert places_in_groups(np.array([7, 2, 7, 7, 2]), np.array([0.5, 9, 0.1, 0.7, 3])).tolist() == [1, 1, 0, 2, 0]
