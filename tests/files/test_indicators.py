import itertools
import statistics
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from pymoo.indicators.gd import GD
from pymoo.indicators.hv import HV
from pymoo.indicators.igd import IGD
from pymoo.indicators.igd_plus import IGDPlus

import area
from tests.reader import CASES

STEPS = np.array([[1.0, 3], [2, 2], [3, 1]])
WITH_A_FRONT = [area.igd, area.igd_plus, area.gd, area.epsilon, area.hypervolume]


def sphere(count, n_obj, seed):
    points = np.abs(np.random.default_rng(seed).normal(size=(count, n_obj)))
    return points / np.linalg.norm(points, axis=1, keepdims=True)


def grid_points(n_obj):
    """Small whole numbers, so that ties and duplicates are common."""
    return arrays(np.float64, st.tuples(st.integers(1, 12), st.just(n_obj)), elements=st.integers(0, 4))


@pytest.mark.parametrize("n_obj", [2, 3, 5, 15])
def test_igd_and_igd_plus_agree_with_pymoo_and_the_formulas(n_obj):
    F, front = sphere(40, n_obj, 1) * 1.05, sphere(200, n_obj, 2)
    gaps = F[None] - front[:, None]
    assert area.igd(F, front) == pytest.approx(IGD(front)(F), rel=1e-12)
    assert area.igd(F, front) == pytest.approx(np.linalg.norm(gaps, axis=2).min(axis=1).mean(), rel=1e-12)
    assert area.igd_plus(F, front) == pytest.approx(IGDPlus(front)(F), rel=1e-12)
    assert area.igd_plus(F, front) == pytest.approx(np.linalg.norm(gaps.clip(0), axis=2).min(axis=1).mean(), rel=1e-12)


@pytest.mark.parametrize("n_obj", [2, 3, 4, 6])
def test_hypervolume_agrees_with_pymoo_and_pygmo(n_obj):
    pygmo = pytest.importorskip("pygmo")
    F, reference = sphere(40, n_obj, 3), np.full(n_obj, 1.1)
    volume = area.hypervolume(F, reference=reference)
    assert volume == pytest.approx(HV(ref_point=reference)(F), rel=1e-12)
    assert volume == pytest.approx(pygmo.hypervolume(F).compute(reference), rel=1e-12)
    assert area.hypervolume(F, np.eye(n_obj)) == pytest.approx(volume / 1.1**n_obj, rel=1e-12)


@pytest.mark.parametrize("n_obj", [8, 15])
def test_estimated_hypervolume_is_close_to_pygmo_and_repeats(n_obj):
    pygmo = pytest.importorskip("pygmo")
    F, reference = sphere(25, n_obj, 4), np.full(n_obj, 1.1)
    estimate = area.hypervolume(F, reference=reference)
    assert estimate == pytest.approx(pygmo.hypervolume(F).compute(reference), rel=0.02)
    assert estimate == area.hypervolume(F, reference=reference)


@pytest.mark.filterwarnings("ignore:The hypervolume is 0")
@given(grid_points(3))
def test_hypervolume_counts_the_dominated_cells(F):
    cells = sum((cell >= F).all(axis=1).any() for cell in itertools.product(range(4), repeat=3))
    assert area.hypervolume(F, reference=[4, 4, 4]) == cells


def test_a_front_with_negative_values_is_boxed_from_its_ideal_point():
    front = np.array([[-3.0, 1.0], [-1.0, -1.0]])
    assert area.hypervolume([[-2, 0]], front) == pytest.approx((1.2 / 2.2) ** 2)


@given(grid_points(3))
def test_spacing_agrees_with_a_plain_version(F):
    nearest = [min((abs(p - q).sum() for j, q in enumerate(F) if j != i), default=0) for i, p in enumerate(F)]
    assert area.spacing(F) == pytest.approx(statistics.stdev(nearest) if len(F) > 1 else 0, abs=1e-12)


@pytest.mark.parametrize("n_obj", [2, 3, 15])
def test_gd_and_epsilon_agree_with_pymoo_and_the_formula(n_obj):
    F, front = sphere(40, n_obj, 1) * 1.05, sphere(200, n_obj, 2)
    assert area.gd(F, front) == pytest.approx(GD(front)(F), rel=1e-12)
    assert area.epsilon(F, front) == pytest.approx((F[None] - front[:, None]).max(axis=2).min(axis=1).max(), rel=1e-12)
    assert area.epsilon(front - 0.25, front) == pytest.approx(-0.25)


@pytest.mark.parametrize("n_obj", [7, 10])
def test_an_estimated_volume_does_not_depend_on_units_or_origin(n_obj):
    pygmo = pytest.importorskip("pygmo")
    units = 10.0 ** np.linspace(3, -2, n_obj)
    F, reference = (sphere(25, n_obj, 5) + 7) * units, 8.1 * units
    assert area.hypervolume(F, reference) == pytest.approx(pygmo.hypervolume(F).compute(reference), rel=0.005)


@pytest.mark.parametrize("point", [[4, 4], (4, 4), np.array([4.0, 4.0]), pd.Series([4, 4])])
def test_a_flat_second_argument_is_a_reference_point(point):
    assert area.hypervolume(STEPS, point) == 6
    assert area.hypervolume(STEPS, [[4, 4]]) == pytest.approx((1.4 + 2.4 + 1.4 * 3.4) / 4.4**2)


def test_an_empty_box_gets_a_warning_at_the_callers_line():
    with pytest.warns(area.AreaWarning, match=r"reference point \(1, 4\)") as caught:
        assert area.hypervolume(STEPS, [1, 4]) == 0
    assert caught[0].filename == __file__


@pytest.mark.parametrize("indicator", WITH_A_FRONT)
@pytest.mark.parametrize("maximise", [[False, True], ["f2"], "f2"])
def test_maximising_is_minimising_the_negative(indicator, maximise):
    F, front, signs = sphere(20, 2, 1) + 0.01, sphere(50, 2, 2), [1, -1]
    assert indicator(F * signs, front * signs, maximise=maximise) == indicator(F, front)
    assert area.spacing(F * signs, maximise=maximise) == area.spacing(F)
    assert area.hypervolume(STEPS, [0, 0], maximise=True) == 6


@pytest.mark.parametrize("indicator", WITH_A_FRONT)
def test_a_result_brings_its_directions(indicator):
    problem = area.Problem(lambda x: [x[0], x[0] ** 2], [0], [1], maximise=["f2"])
    result, front = area.minimize(problem, evaluations=300), np.linspace(0, 1, 9)[:, None] ** [1, 2]
    assert indicator(result, front) == indicator(result.F * [1, -1], front * [1, -1])


def test_a_result_with_nothing_feasible_scores_worst():
    problem = area.Problem(lambda x: [x[0], -x[0]], [0], [1], constraints=lambda x: 1.0)
    with pytest.warns(area.AreaWarning, match="No feasible"):
        result = area.minimize(problem, evaluations=200)
    with pytest.warns(area.AreaWarning, match="worst score"):
        scores = area.igd(result, STEPS), area.hypervolume(result, [4, 4]), area.spacing(result)
    assert scores == (np.inf, 0, np.inf)


def test_a_front_from_a_file_is_taken_whole(tmp_path):
    (path := tmp_path / "a.csv").write_text("cost,mass\n1,3\n2,2\n3,1\n")
    fronts = area.read_fronts(path)
    assert (area.hypervolume(fronts[0], [4, 4]), area.igd(STEPS, fronts[0])) == (6, 0)
    with pytest.raises(area.AreaError, match=r"fronts\[0\]"):
        area.spacing(fronts)


def test_a_data_frame_is_read_by_its_names():
    table = pd.DataFrame({"cost": [1, 2, 4], "range": [10, 30, 40]})
    with pytest.warns(area.AreaWarning, match="Most points are dominated"):
        assert area.igd(table, table[["range", "cost"]]) == 0
    assert area.hypervolume(table, [5, 0], maximise=["range"]) == 10 + 60 + 40
    designs = pd.DataFrame({"x1": [9, 0, 5], "f2": STEPS[:, 1], "f1": STEPS[:, 0] * 2})
    assert (area.hypervolume(designs, [8, 4]), area.spacing(designs)) == (12, 0)
    assert area.hypervolume(table.rename(columns={"range": "range (max)"}), [5, 0]) == 10 + 60 + 40
    with pytest.raises(area.AreaError, match="Select the objectives"):
        area.igd(table.assign(mass=1), STEPS)


def test_a_data_frame_has_the_roles_that_compare_gives_it():
    violation, generations = (pd.read_csv(CASES / f"frame-{name}.csv") for name in ("violation", "generations"))
    with pytest.warns(area.AreaWarning, match="1 infeasible solution"):
        assert area.hypervolume(violation, [4, 4]) == 6
    with pytest.warns(area.AreaWarning, match="Its front is the last"):
        assert (area.spacing(generations), area.igd(generations, STEPS), area.igd(STEPS, generations)) == (0, 0, 0)
    for column in ("algorithm", "seed"):
        with pytest.raises(area.AreaError, match=r"holds 2 fronts.*area\.compare"):
            area.spacing(generations.rename(columns={"generation": column}))
    with pytest.raises(area.AreaError, match="must have 3 columns"):
        area.hypervolume(violation, [4, 4, 4])


def test_a_data_frame_that_was_cut_to_its_objectives_is_taken_whole():
    F = np.random.default_rng(1).dirichlet(np.ones(4), 30)
    for names in (["cost", "mass", "radius", "iterations"], ["f1", "f2", "cost", "mass"], ["x1", "x2", "g1", "rank"]):
        assert area.hypervolume(pd.DataFrame(F, columns=names), [1] * 4) == area.hypervolume(F, [1] * 4)


def test_individuals_are_scored_by_their_fitness_and_not_their_genes():
    class Individual(list):
        def __init__(self, values):
            super().__init__([9, 9])
            self.fitness = SimpleNamespace(values=values, weights=(-1.0, 1.0))

    individuals = [Individual((cost, -other)) for cost, other in STEPS]
    assert area.hypervolume(individuals, [4, -4]) == 6
    assert area.compare({"DEAP": individuals}, reference=STEPS * [1, -1])["IGD"].item() == 0
    with pytest.raises(area.AreaError, match="never evaluated"):
        area.spacing([*individuals, Individual(())])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: area.igd([[0, np.nan]], [[0, 1]]), "NaN"),
        (lambda: area.igd([[0, 1, 2]], [[0, 1]]), "2 columns"),
        (lambda: area.igd_plus(np.empty((0, 2)), [[0, 1]]), "at least one point"),
        (lambda: area.gd([[0, 1]], [[0, 1]], maximise=[0, 1]), "True or False for each"),
        (lambda: area.hypervolume([[0, 1]], [2, 2, 2]), "3 columns"),
        (lambda: area.igd([[0, 1]], None), "needs a reference front"),
        (lambda: area.hypervolume([[0, 1]]), "either a front or a reference"),
        (lambda: area.hypervolume([[0, 1]], reference=[[2, 2], [3, 3]]), "one point"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(area.AreaError, match=message):
        call()
