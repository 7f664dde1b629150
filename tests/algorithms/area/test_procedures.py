"""Algorithms 2–4 against their plain versions."""

import numpy as np
import plain
from hypothesis import given
from hypothesis import strategies as st

from area.algorithms.area.adaptation import adapt_references
from area.algorithms.area.matching import distinct_candidates, match
from area.algorithms.area.mating import mating_probabilities


def on_plane(points):
    return [tuple(f - sum(point) / len(point) for f in point) for point in points]


@given(st.data(), st.integers(2, 5), st.integers(0, 12), st.booleans())
def test_algorithm_2(data, n_obj, swaps, well_matched):
    members = data.draw(plain.grid_points(n_obj, fewest=2))
    # Members on their own projections all score 0, which leads to the removal for crowding.
    aims = members if well_matched else data.draw(plain.grid_points(n_obj, len(members), len(members)))
    targets, archive = on_plane(aims), data.draw(plain.grid_points(n_obj))
    luck = np.random.default_rng(swaps).random(len(members) + swaps)

    update = adapt_references(*map(plain.columns, (members, targets, archive)), swaps, luck)

    picked, remaining, removals = plain.algorithm_2(members, targets, archive, swaps, luck)
    assert update.picked.tolist() == picked
    assert list(zip(update.removed.tolist(), update.removal_scores.tolist(), strict=True)) == removals
    np.testing.assert_allclose(update.targets.T[update.kept], remaining, atol=1e-15)


def test_algorithm_2_tells_the_story_of_figure_3():
    """Two archive members are added; one target goes for ζ = 1, and then a new one for crowding."""

    def along(positions):
        return [(t, 1 - t) for t in positions]

    members, targets = along([0, 0.25, 0.3, 0.75, 1]), on_plane(along([0, 0.25, 0.5, 0.75, 1]))
    archive = along([0.02, 0.86, 0.62])
    update = adapt_references(*map(plain.columns, (members, targets, archive)), 2, np.zeros(7))
    assert update.picked.tolist() == [2, 1]
    assert update.scores.tolist() == [0, 0, 1, 0, 0, 0, 0]
    assert update.removed[0] == 2
    assert update.removal_scores.tolist() == [1, 0]


@given(st.data(), st.integers(2, 5))
def test_algorithm_3(data, n_obj):
    targets = on_plane(data.draw(plain.grid_points(n_obj)))
    candidates = data.draw(plain.grid_points(n_obj, len(targets), 50))
    chosen, _ = match(plain.columns(candidates), plain.columns(targets))
    assert chosen.tolist() == plain.algorithm_3(candidates, targets)


@given(st.data())
def test_duplicates_are_dropped_only_while_enough_remain(data):
    points = data.draw(plain.grid_points(2, most=40))
    size = data.draw(st.integers(1, len(points)))
    rows = distinct_candidates(np.array(points), size).tolist()
    assert len(set(rows)) == len(rows) == max(size, len(set(points)))
    assert {points[row] for row in rows} == set(points)


@given(st.data(), st.integers(2, 5), st.sampled_from([0.0, 0.2, 1.0]))
def test_algorithm_4(data, n_obj, floor):
    members, archive = data.draw(plain.grid_points(n_obj)), data.draw(plain.grid_points(n_obj))
    found = mating_probabilities(plain.columns(members), plain.columns(archive), floor)
    np.testing.assert_allclose(found, plain.algorithm_4(members, archive, floor), rtol=1e-12)
