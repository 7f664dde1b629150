import csv
import io

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import area
from area.files.comparison_exports import fronts_csv, runs_csv, table_csv
from area.files.reading import assign_roles, extract_fronts, read_table
from area.scoring import sampling
from area.scoring.attainment import attainment_surfaces
from area.scoring.comparison import compare
from area.scoring.contenders import Contender
from area.scoring.region import region_of_interest

STEPS = np.array([[1.0, 3], [2, 2], [3, 1]])


def sphere(count, n_obj, seed):
    points = np.abs(np.random.default_rng(seed).normal(size=(count, n_obj)))
    return points / np.linalg.norm(points, axis=1, keepdims=True)


def single_runs(*fronts):
    return [Contender(f"C{k}", [front]) for k, front in enumerate(fronts)]


def grid_fronts(n_obj):
    front = arrays(np.float64, st.tuples(st.integers(1, 6), st.just(n_obj)), elements=st.integers(-2, 3))
    return st.lists(front, min_size=2, max_size=5)


any_fronts = st.integers(2, 4).flatmap(grid_fronts)


def values(comparison):
    return np.array([list(row.values.values()) for row in comparison.rows])


def test_a_wrong_sign_is_pointed_out():
    front = sphere(300, 3, 0)
    notes = compare(single_runs(front.round(2), front * [1, 1, -1]), true_front=front).caveats
    assert [note[:4] for note in notes if "better than the true front" in note] == ["'C1'"]
    rising = np.arange(20.0).repeat(2).reshape(20, 2)
    notes = compare(single_runs(np.vstack([STEPS, STEPS]), rising)).notes
    assert [note[:4] for note in notes if "to be maximised" in note] == ["'C1'"]


def test_a_true_front_gives_the_figures_of_the_public_indicators():
    front, F = sphere(300, 3, 1) * [1, 2, 4], sphere(40, 3, 2) * [1.02, 2.02, 4.02]
    comparison = compare(single_runs(F), true_front=front)
    expected = [area.igd(F, front), area.igd_plus(F, front), area.hypervolume(F, front), area.spacing(F), 40]
    assert values(comparison)[0] == pytest.approx(expected)
    assert comparison.misses(F).mean() == pytest.approx(expected[0])


def test_pooled_scores_worked_by_hand():
    comparison = compare(single_runs(STEPS, np.array([[1.0, 3], [3, 2]])))
    assert "pooled" in comparison.conventions[0]
    assert comparison.reference.tolist() == STEPS.tolist()
    assert comparison.misses([[1, 3], [3, 2]]).tolist() == [0, 0.5, 0.5]
    assert comparison.rows[0].values["HV"] == pytest.approx((0.5 * 0.1 + 0.5 * 0.6 + 0.1 * 1.1) / 1.21)
    assert comparison.coverage.tolist() == [[1, 1], [1 / 3, 1]]
    assert [row.best for row in comparison.rows] == [{"IGD", "IGD+", "HV", "Coverage"}, set()]
    assert any("One run proves little" in note for note in comparison.notes)


@given(any_fronts, st.booleans())
def test_negating_a_maximised_objective_changes_no_score_and_none_is_nan(fronts, known):
    signs = np.r_[-1, np.ones(fronts[0].shape[1] - 1)]
    plain = compare(single_runs(*fronts), true_front=fronts[0] if known else None)
    flipped = [front * signs for front in fronts]
    negated = compare(single_runs(*flipped), true_front=flipped[0] if known else None, maximise=signs < 0)
    assert np.isfinite(values(plain)).all()
    assert np.array_equal(values(plain), values(negated))
    assert np.array_equal(plain.misses(fronts[1]), negated.misses(flipped[1]))


@given(any_fronts)
def test_pooled_scores_do_not_depend_on_units(fronts):
    units = 4.0 ** np.arange(fronts[0].shape[1])
    rescaled = compare(single_runs(*(front * units + 64 for front in fronts)))
    assert values(rescaled) == pytest.approx(values(compare(single_runs(*fronts))))


@given(any_fronts)
def test_coverage_agrees_with_its_definition(fronts):
    coverage = compare([Contender("A", fronts[1:]), Contender("B", fronts[:1])]).coverage
    shares = [np.mean([(run <= point).all(axis=1).any() for point in fronts[0]]) for run in fronts[1:]]
    assert coverage[0, 1] == pytest.approx(np.mean(shares))


def test_coverage_of_fronts_longer_than_a_block():
    A, B = sphere(700, 3, 1), sphere(600, 3, 2) * 1.02
    expected = (A[None] <= B[:, None]).all(axis=2).any(axis=1).mean()
    assert 0.05 < expected < 0.95
    assert compare(single_runs(A, B)).coverage[0, 1] == expected


def test_several_runs_give_their_median():
    comparison = compare([Contender("A", [STEPS + 0.5, STEPS - 1, STEPS])], true_front=STEPS - 1, hv_point=[4, 4])
    assert comparison.rows[0].runs["HV"].tolist() == [3.25, 13, 6]
    assert comparison.rows[0].values["HV"] == 6
    assert comparison.median_run(0) == 2


@pytest.mark.parametrize("preference", [[0.9, 0.9], [0.5, 0.5]])
def test_a_preference_scores_inside_its_region(preference):
    front, F = sphere(300, 2, 1), sphere(50, 2, 2) * 1.01
    region = region_of_interest(preference, front)
    comparison = compare(single_runs(F, np.array([[0.0, 1.0]])), true_front=front, preference=preference)
    inside, outside = (row.values for row in comparison.rows)
    assert inside["HV"] == pytest.approx(area.hypervolume(F[region.contains(F)], front))
    assert inside["IGD"] == pytest.approx(area.igd(F[region.contains(F)], front[region.contains(front)]))
    assert (outside["IGD"], outside["HV"], outside["Size"]) == (np.inf, 0, 0)
    assert "'C1' has no point in the region of interest." in comparison.notes


@pytest.mark.parametrize("n_obj", [3, 8])
def test_estimates_are_labelled_and_close(monkeypatch, n_obj):
    contenders = single_runs(sphere(2_000, n_obj, 1), sphere(2_000, n_obj, 2) * 1.01)
    reference = sphere(3_000, n_obj, 3)
    exact = compare(contenders, reference=reference)
    monkeypatch.setattr(sampling, "_WORK", 1)
    estimated = compare(contenders, reference=reference)
    assert values(estimated) == pytest.approx(values(exact), rel=0.06, abs=0.002)
    assert not any("IGD+ are estimates" in sentence for sentence in exact.conventions)
    assert any("IGD+ are estimates" in sentence for sentence in estimated.conventions)


@given(grid_fronts(2))
def test_attainment_surfaces_bound_what_enough_runs_attain(fronts):
    surfaces = attainment_surfaces(Contender("A", fronts))
    negated = attainment_surfaces(Contender("A", [-front for front in fronts]), maximise=True)
    for name, needed in (("best", 1), ("median", len(fronts) / 2), ("worst", len(fronts))):
        assert np.array_equal(negated[name], -surfaces[name])
        for goal in np.mgrid[-2:4, -2:4].reshape(2, -1).T:
            runs = sum((front <= goal).all(axis=1).any() for front in fronts)
            assert (surfaces[name] <= goal).all(axis=1).any() == (runs >= needed)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: compare([]), "nothing to compare"),
        (lambda: compare(single_runs(STEPS, np.ones((1, 3)))), "'C1' has 3 objectives"),
        (lambda: compare(single_runs(np.empty((0, 2)))), "no feasible point"),
        (lambda: compare(single_runs(STEPS * 1e300)), "too large"),
        (lambda: compare(single_runs(STEPS), maximise=[True]), "each of the 2"),
        (lambda: compare(single_runs(STEPS), hv_point=[4, 4, 4]), "3 numbers"),
        (lambda: compare(single_runs(STEPS), preference=[1.5, 2.5]), "no part of the reference"),
        (lambda: attainment_surfaces(Contender("A", [np.ones((1, 3))])), "need 2 objectives"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(area.AreaError, match=message):
        call()


def test_exports_keep_text_as_text():
    comparison = compare([Contender("=1+1", [STEPS]), Contender("=1+1", [STEPS + 1])])
    for text in (table_csv(comparison), runs_csv(comparison), fronts_csv(comparison, ["=2+2", "<img src=x>"])):
        cells = [cell for row in csv.reader(io.StringIO(text)) for cell in row]
        assert {"'=1+1", "'=1+1 (2)"} <= set(cells)
        assert not any(cell.startswith("=") for cell in cells)


@pytest.mark.parametrize("name", ["B", "Mean", "#2", "% off"])
def test_exported_fronts_read_back(name):
    contenders = [Contender("A", [STEPS / 7, STEPS]), Contender(name, [STEPS + 1])]
    table = read_table(fronts_csv(compare(contenders, maximise=[False, True]), ["cost", "range"]).encode(), "a.csv")
    roles = assign_roles(table)
    groups = extract_fronts(table, roles).contenders()
    assert roles.maximise == (False, True)
    assert list(groups) == ["A", name]
    assert np.array_equal([run.front.F for run in groups["A"]], contenders[0].fronts)
