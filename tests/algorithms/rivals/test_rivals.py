"""What sets each rival apart."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from plain import dominates, grid_points

import area
from area.algorithms.rivals.nsga3 import adapted_references, extreme_rows, fill_niches, plane_intercepts
from area.algorithms.rivals.spear import nearest_suitors, raw_fitness
from area.operators.directions import associate
from area.operators.lattice import simplex_lattice
from area.operators.rng import kernel_rng

LATTICE = simplex_lattice(3, 28)


def run(problem, name, budget=4_000, **settings):
    return list(area.iterate(problem, area.get_algorithm(name, pop_size=28, **settings), budget))


@pytest.mark.parametrize("name", ["MOEA/D", "NSGA-III", "SPEA/R"])
def test_fixed_references_stay_the_lattice(name):
    assert all(np.array_equal(generation.references, LATTICE) for generation in run("IDTLZ2", name, 1_000))


@pytest.mark.parametrize("decomposition", ["Tchebycheff", "PBI"])
def test_moead_members_end_on_their_own_directions(decomposition):
    last = run("DTLZ2", "MOEA/D", 8_000, decomposition=decomposition, neighbours=8)[-1]
    assert associate(last.population.F, last.references)[0].tolist() == list(range(28))


def test_moead_limits_a_child_to_two_places_only_with_de():
    def most_copies(operator):
        return max(np.bincount(g.population.born).max() for g in run("DTLZ2", "MOEA/D", 500, operator=operator))

    assert most_copies("DE") == 2 < most_copies("SBX")


def test_pbi_without_a_penalty_is_a_weighted_sum_and_finds_only_the_corners_of_a_sphere():
    F = run("DTLZ2", "MOEA/D", decomposition="PBI", pbi_penalty=0)[-1].population.F
    assert np.median(F.max(axis=1)) > 0.99


def test_awa_moves_its_weights_only_late_and_then_onto_the_front():
    generations = run("DTLZ5", "MOEA/D-AWA", adjust_from=0.5)
    assert all(np.array_equal(g.references, LATTICE) for g in generations if g.evaluations < 2_000)
    last = generations[-1]
    assert len(last.references) == 28 and 28 < len(last.archive) <= 42
    # On this front f₁ = f₂, which few lattice directions meet.
    assert np.mean(np.abs(last.references[:, 0] - last.references[:, 1]) < 0.02) > 0.6


def test_rvea_rescales_its_vectors_to_the_objectives_at_the_set_frequency():
    generations = run("SDTLZ2", "RVEA", rescale_frequency=0.25)
    changes = [new.evaluations for old, new in pairwise(generations) if (old.references != new.references).any()]
    assert changes == [1_008, 2_016, 3_024]
    centre = generations[-1].references[np.ptp(LATTICE, axis=1).argmin()]
    assert centre == pytest.approx(np.array([1, 2, 4]) / 7, abs=0.03)


def test_rvea_star_keeps_more_of_a_degenerate_front_than_rvea():
    plain, star = (run("DTLZ5", name)[-1] for name in ("RVEA", "RVEA*"))
    assert len(star.references) == 56
    assert len(star.front) > 1.5 * len(plain.front)


def test_nsga2_ends_feasible_although_few_points_are():
    problem = area.Problem(lambda x: x[:2], [0] * 3, [1] * 3, constraints=lambda x: np.abs(x - 0.7).sum() - 0.05)
    first, *_, last = area.iterate(problem, area.get_algorithm("NSGA-II", pop_size=20), 2_000)
    assert first.population.violation.all() and not last.population.violation.any()
    assert last.front.F.sum(axis=1) == pytest.approx(1.35, abs=0.03)


def intercepts(points):
    return plane_intercepts(points, extreme_rows(points))


def test_intercepts_are_those_of_the_plane_through_the_extreme_points():
    on_plane = np.array([[0.8, 0.1, 0.1], [0.1, 0.8, 0.1], [0.1, 0.1, 0.8], [0.4, 0.3, 0.3]]) * [2, 3, 5]
    assert intercepts(on_plane) == pytest.approx([2, 3, 5])
    assert intercepts(np.array([[1.0, 1.0, 0.0], [2.0, 2.0, 0.0]])) is None


def test_a_plane_tilted_by_extreme_points_that_nearly_coincide_is_not_used():
    ends_of_a_curve = np.array([[0.7001, 0.69, 0], [0.7, 0.7, 0], [0, 0, 1]])  # the plane meets f₂'s axis at 70.7
    assert intercepts(ends_of_a_curve) is None


@given(st.integers(0, 1_000))
def test_niching_never_passes_over_an_emptier_niche(seed):
    rng = np.random.default_rng(seed)
    points, safe, references = rng.random((30, 3)), np.arange(30) < seed % 12, simplex_lattice(3, 10)
    kept, _ = fill_niches(rng, points, safe, references, 15)
    assert len(set(kept)) == 15 and set(np.flatnonzero(safe)) <= set(kept)

    niches, angles = associate(points, references)
    counts = np.bincount(niches[kept], minlength=10)
    passed_over = np.setdiff1d(np.arange(30), kept)
    assert counts[niches[kept[~safe[kept]]]].max() <= counts[niches[passed_over]].min() + 1
    offsets = np.linalg.norm(points, axis=1) * np.sin(angles)
    for niche in set(niches[kept]) - set(niches[safe]):
        assert np.where(niches == niche, offsets, np.inf).argmin() in kept


def test_a_crowded_reference_gets_a_simplex_of_which_the_used_points_stay():
    lattice = simplex_lattice(3, 10)
    around_centre = 1 / 3 + (np.eye(3) - 1 / 3) / 3
    members = 0.6 * around_centre[:2] + 0.4 / 3
    grown = adapted_references(lattice, 10, members)
    assert np.allclose(grown, np.vstack([lattice, around_centre[:2]]))
    assert np.allclose(adapted_references(grown, 10, members), grown)
    assert np.array_equal(adapted_references(grown, 10, lattice), lattice)


@given(grid_points(3), st.integers(1, 4))
def test_raw_fitness_sums_the_strengths_of_dominators(points, n_niches):
    niches = np.arange(len(points)) % n_niches

    def plain(point, group):
        return sum(sum(dominates(rival, other) for other in group) for rival in group if dominates(rival, point))

    local, overall = raw_fitness(np.array(points), niches)
    assert overall.tolist() == [plain(point, points) for point in points]
    assert local.tolist() == [
        plain(point, points[niche::n_niches]) for point, niche in zip(points, niches, strict=True)
    ]


def test_with_enough_suitors_the_mate_is_the_nearest_other_member():
    F = np.array([[0.0, 0.0], [1.0, 0.0], [5.0, 0.0], [7.0, 0.0]])
    rng = np.random.default_rng(1)
    assert nearest_suitors(kernel_rng(rng), F, np.arange(4), 100).tolist() == [1, 0, 3, 2]
