"""AR-MOEA's procedures against slow, literal versions, and what its runs show."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import area
from area.algorithms.rivals.ar_moea import archive_and_references, best_covering, removal_costs
from area.operators.lattice import simplex_lattice
from area.runs.plan import plan_run

seeds, objectives, counts = st.integers(0, 10_000), st.integers(2, 5), st.integers(2, 25)
LATTICE = simplex_lattice(3, 28)
SMALL = area.get_algorithm("AR-MOEA", pop_size=28)


def random_sets(seed, n_obj, *sizes):
    """Some first coordinates are below the floor."""
    rng = np.random.default_rng(seed)
    return [rng.random((size, n_obj)) - 0.1 * np.eye(n_obj)[0] for size in sizes]


def plain_distances(points, references):
    """Indexed [point, reference], with the references moved."""
    points, moved = np.maximum(points, 1e-6), []
    for reference in np.maximum(references, 1e-6):
        projections = np.outer(points @ reference, reference) / (reference @ reference)
        moved.append(projections[np.linalg.norm(points - projections, axis=1).argmin()])
    return np.linalg.norm(points[:, None] - np.array(moved), axis=2)


def igd_ns(distances):
    return distances.min(axis=0).sum() + np.delete(distances, distances.argmin(axis=0), axis=0).min(axis=1).sum()


def without_each(distances):
    return np.array([igd_ns(np.delete(distances, row, axis=0)) for row in range(len(distances))])


def plain_filling(points, rows, taken, count):
    def least_angle(row):
        others = np.vstack([taken, points[picked]])
        cosines = others @ points[row] / np.linalg.norm(others, axis=1) / np.linalg.norm(points[row])
        return np.arccos(min(cosines.max(), 1))

    picked = []
    while len(picked) < min(count, len(rows)):
        picked.append(max((row for row in rows if row not in picked), key=least_angle))
    return sorted(picked)


@given(seeds, objectives, counts, counts, st.integers(0, 2))
def test_a_removal_cost_is_the_rise_of_igd_ns(seed, n_obj, count, n_references, copies):
    points, references = random_sets(seed, n_obj, count, n_references)
    points = np.vstack([points, points[:copies]])
    distances = plain_distances(points, references)
    assert removal_costs(points, references) == pytest.approx(without_each(distances) - igd_ns(distances), abs=1e-9)


@given(seeds, objectives, counts, counts, st.integers(1, 25))
def test_selection_drops_the_least_missed_in_turn_and_moves_the_references_once(seed, n_obj, count, n_references, size):
    points, references = random_sets(seed, n_obj, count, n_references)
    distances, alive = plain_distances(points, references), list(range(count))
    while len(alive) > size:
        del alive[without_each(distances[alive]).argmin()]
    assert best_covering(points, references, size).tolist() == alive


def test_of_equal_points_the_first_stay():
    assert best_covering(np.ones((9, 3)), LATTICE, 4).tolist() == [0, 1, 2, 3]


@given(seeds, objectives, st.integers(2, 40), st.integers(2, 10))
def test_contributors_and_their_weights_are_filled_up_by_angle(seed, n_obj, count, size):
    points, weights = map(np.abs, random_sets(seed, n_obj, count, size))
    distances = plain_distances(points, weights)
    contributors = sorted(set(distances.argmin(axis=0)))
    others = [row for row in range(count) if row not in contributors]
    kept = sorted(contributors + plain_filling(points, others, points[contributors], 3 * size - len(contributors)))
    used = sorted(set(distances[contributors].argmin(axis=1)))
    added = plain_filling(points, kept, weights[used], size - len(used))
    assert [rows.tolist() for rows in archive_and_references(points, weights)] == [kept, used, added]


def test_references_are_lattice_weights_or_point_at_the_archive():
    *_, last = generations = list(area.iterate("DTLZ5", SMALL, 4_000))
    assert len(last.references) == 28 and len(last.archive) == 84 and last._rays.is_added.sum() > 14
    for generation in generations:
        rays, references = generation._rays, generation.references
        assert rays.targets is None
        assert set(map(tuple, references[~rays.is_added])) <= set(map(tuple, LATTICE))
        scaled = (generation.archive.F - rays.origin) / rays.scale
        offsets = references[rays.is_added, None] - scaled / scaled.sum(axis=1, keepdims=True)
        assert (np.abs(offsets).max(axis=2).min(axis=1) < 1e-12).all()


def test_the_lattice_is_stretched_to_the_objectives():
    *_, last = area.iterate("SDTLZ2", SMALL, 4_000)
    assert last._rays.scale == pytest.approx([1, 2, 4], rel=0.1)


def test_an_archive_of_one_leaves_the_plain_lattice():
    *_, last = area.iterate(area.Problem.from_formulas(["x", "2 * x", "3 * x"], {"x": (0, 1)}), SMALL, 300)
    assert len(last.archive) == 1 and np.array_equal(last.references, LATTICE) and (last._rays.scale == 1).all()


def narrow_problem():
    return area.Problem(lambda x: x[:2], [0] * 3, [1] * 3, constraints=lambda x: np.abs(x - 0.7).sum() - 0.05)


def test_it_ends_feasible_although_few_points_are_and_forgets_what_the_others_reached():
    first, *_, last = area.iterate(narrow_problem(), SMALL, 3_000)
    assert first.population.violation.all()
    assert not last.population.violation.any() and not last.archive.violation.any()
    assert last.front.F.sum(axis=1) == pytest.approx(1.35, abs=0.03)
    assert (last._rays.origin >= 0.65).all()


@pytest.mark.parametrize("is_constrained", [True, False])
def test_a_tournament_goes_to_less_violation_and_then_to_the_greater_removal_cost(is_constrained):
    search = plan_run(narrow_problem() if is_constrained else "DTLZ2", SMALL).start()
    members = search.population
    merit = -members.violation if is_constrained else removal_costs(members.F - search.ideal, search.references)
    shares = np.bincount(search.choose_parents(30_000).ravel(), minlength=28) / 90_000
    # The member that beats k others wins 2k + 1 of the N² pairings.
    assert shares[merit.argsort()] == pytest.approx((2 * np.arange(28) + 1) / 28**2, abs=0.004)
