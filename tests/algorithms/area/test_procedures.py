"""Algorithms 2–4, replacement and the intercepts against their plain versions."""

import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st

import area
from area.algorithms.area.adaptation import adapt_references
from area.algorithms.area.events import Breeding, Update
from area.algorithms.area.matching import distinct_candidates, match
from area.algorithms.area.mating import mating_probabilities
from area.algorithms.area.normalisation import Normalisation
from area.runs.plan import plan_run
from area.runs.tracing import trace
from area.solutions import Solutions, joined


def on_plane(points):
    return [tuple(f - sum(point) / len(point) for f in point) for point in points]


@given(st.data(), st.integers(2, 5), st.integers(0, 12), st.booleans())
def test_algorithm_2(data, n_obj, swaps, well_matched):
    members = data.draw(plain.grid_points(n_obj, fewest=2))
    # Members on their own projections all score 0, which leads to the removal for crowding.
    aims = members if well_matched else data.draw(plain.grid_points(n_obj, len(members), len(members)))
    targets, archive = on_plane(aims), data.draw(plain.grid_points(n_obj))
    tie_breakers = np.random.default_rng(swaps).random(len(members) + swaps)

    update = adapt_references(*map(plain.columns, (members, targets, archive)), swaps, tie_breakers)

    picked, remaining, removals = plain.algorithm_2(members, targets, archive, swaps, tie_breakers)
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


def solutions(points, violation=0.0):
    count = len(points)
    return Solutions(np.zeros((count, 1)), np.array(points, dtype=float), np.full(count, violation), np.arange(count))


@given(st.data(), st.integers(2, 4))
def test_intercepts(data, n_obj):
    # Many zeros put points on the axes; the small values lie on either side of "on an axis" and "collapsed".
    point = st.tuples(*[st.sampled_from([0, 0, 0, 2**-30, 2**-11, 2**-9, 0.5, 1, 2, 64])] * n_obj)
    members, archive = (data.draw(st.lists(point, min_size=1, max_size=16)) for _ in range(2))
    span = data.draw(st.lists(st.sampled_from([0.25, 1.0, 8.0]), min_size=n_obj, max_size=n_obj))
    normalise = Normalisation(n_obj)
    normalise.ideal[:], normalise.span[:] = -3, span
    population = joined(solutions(np.subtract(members, 3)), solutions(np.eye(n_obj) * 100 - 3, violation=1.0))
    normalise.fit_intercepts(population, solutions(np.subtract(archive, 3)))
    assert normalise.span.tolist() == plain.intercept_ranges(members, archive, [0] * n_obj, span)


@pytest.mark.parametrize("violation_wins", ["nearest", "neighbours"])
@pytest.mark.parametrize("limit", [1, 2, 5, 100])
def test_replacement(limit, violation_wins):
    problem = area.Problem.from_formulas(["x", "sqrt(y - 0.2) - x"], {"x": (0, 1), "y": (0, 1)}, constraints="y >= 0.6")
    algorithm = area.AREA(pop_size=30, neighbours=8, replacements=limit, violation_wins=violation_wins)
    most = 0
    for seed, generation in np.ndindex(3, 3):
        event = next(
            e for e in trace(plan_run(problem, algorithm, seed=seed), generation + 1).events if type(e) is Breeding
        )
        state, children = event.state, event.children
        members, ideal = list(zip(state.population.F, state.population.violation, strict=True)), state.ideal
        for birth, *child in zip(event.births, children.F, children.violation, strict=True):
            ideal = np.minimum(ideal, child[0]) if child[1] == 0 else ideal
            span = state.ideal + state.span - ideal
            *scaled, newcomer = ((np.nan_to_num((f - ideal) / span, nan=1e100), v) for f, v in [*members, child])
            if child[1] < np.inf:
                expected = plain.replaced_by(
                    newcomer, birth.parent, scaled, state.targets, event.neighbours, limit, violation_wins
                )
                assert list(birth.replaced) == expected
            for member in birth.replaced:
                members[member] = child
            most = max(most, len(birth.replaced))
    assert min(limit, 6) <= most <= limit


@pytest.mark.parametrize("distance", ["Chebyshev", "Euclidean"])
def test_the_distance_of_eq_2_decides_scores_nearest_targets_and_replacements(distance):
    def measure(points, targets):
        return (points - targets).max(axis=-1) if distance == "Chebyshev" else np.linalg.norm(points - targets, axis=-1)

    traced = trace(plan_run("IDTLZ2", area.AREA(pop_size=28, distance=distance, replacements=28), 2_800), 15)
    update = traced.event(Update)
    state, targets = update.state, update.adaptation.targets.T
    members = np.vstack([state.normalised(state.population), state.normalised(state.archive)[update.adaptation.picked]])
    apart = measure(members[:, None], targets)
    assert update.adaptation.scores.tolist() == (apart < apart.diagonal()[:, None]).sum(axis=1).tolist()

    breeding = traced.event(Breeding)
    state, F, replaced = breeding.state, breeding.state.population.F.copy(), 0
    ideal, nadir = state.ideal, state.ideal + state.span
    for birth, child in zip(breeding.births, breeding.children.F, strict=True):
        ideal = np.minimum(ideal, child)
        offered, own = (measure((points - ideal) / (nadir - ideal), state.targets) for points in (child, F))
        assert birth.nearest_target == offered.argmin()
        assert list(birth.replaced) == [k for k in breeding.neighbours[offered.argmin()] if offered[k] <= own[k]]
        F[list(birth.replaced)] = child
        replaced += len(birth.replaced)
    assert replaced > 3
