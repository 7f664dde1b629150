import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st

from area.operators.truncation import most_crowded, truncate


@given(st.data(), st.integers(2, 5))
def test_agrees_with_the_plain_version_on_ties_and_duplicates(data, n_obj):
    points = data.draw(plain.grid_points(n_obj, fewest=2))
    removals = data.draw(st.integers(0, len(points) - 1))
    assert most_crowded(plain.columns(points), removals).tolist() == plain.truncation_order(points, removals)


@pytest.mark.parametrize("n_obj", [2, 3, 7])
def test_agrees_with_the_plain_version_on_enough_points_to_vectorise(n_obj):
    rng = np.random.default_rng(n_obj)
    points = np.vstack([rng.random((50, n_obj)), rng.integers(0, 3, (30, n_obj)) / 2]).tolist()
    assert most_crowded(plain.columns(points), 45).tolist() == plain.truncation_order(points, 45)


@pytest.mark.parametrize("n_obj", [2, 3])
@pytest.mark.parametrize("spread", [0, 0.001, 1])
def test_finds_neighbours_that_lie_far_apart_in_the_first_objective_order(n_obj, spread):
    rng = np.random.default_rng(n_obj)
    points = np.vstack([rng.random((110, n_obj)), rng.integers(0, 5, (30, n_obj)) / 4])
    points[:, 0] *= spread
    expected = plain.truncation_order(points.tolist(), 30)
    assert most_crowded(plain.columns(points), 30).tolist() == expected
    assert truncate(plain.columns(points), 110).tolist() == sorted(set(range(140)) - set(expected))


def test_keeps_the_ends_of_a_line():
    t = np.random.default_rng(0).random(60)
    kept = truncate(np.array([t, 1 - t]), 5)
    assert len(kept) == 5
    assert {t.argmin(), t.argmax()} <= set(kept)
