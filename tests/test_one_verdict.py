"""The same fronts get the same numbers from Compare, a study, the end of a curve, `area score` and the library."""

import csv
import tempfile
import warnings
from dataclasses import replace
from pathlib import Path
from urllib.parse import parse_qsl

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import area
from area.cli import main
from area.dashboard.compare.building import build_comparison
from area.dashboard.compare.link import read_settings
from area.dashboard.study.building import build_study
from area.dashboard.study.link import study_of
from area.dashboard.study.reading import read_link
from area.runs.curves import indicator_curves
from area.runs.plan import plan_run
from area.runs.recording import record
from area.scoring.comparison import compare
from area.scoring.contenders import Contender
from area.scoring.measures import OPTIONAL, in_region, plain_name
from area.scoring.verdict import headline
from area.studies.definition import Slot
from area.studies.execution import Placement
from area.studies.parsing import define_study
from area.studies.results import Collector
from area.studies.run import RunFronts
from area.studies.runner import StudyRunner
from area.studies.summary import summarise
from area.studies.tables import export
from area.studies.tasks import scored, task_for

LIBRARY = {
    "IGD": area.igd,
    "IGD+": area.igd_plus,
    "HV": area.hypervolume,
    "GD": area.gd,
    "Epsilon": area.epsilon,
    "Spacing": lambda F, _: area.spacing(F),
}
NAMES = list(LIBRARY)
FLAT = [np.array([[0.0, 1000], [0, 1010]]), np.array([[5.0, 1500]])]


@st.composite
def fronts(draw, most_objectives=7):
    """Two or three fronts, on a coarse grid so that flat references and repeats are common."""
    n_obj = draw(st.sampled_from([m for m in (2, 3, 5, 7) if m <= most_objectives]))
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    return [rng.integers(0, 5, (rng.integers(1, 8), n_obj)) / 4 for _ in range(draw(st.integers(2, 3)))]


def in_compare(found, **options):
    comparison = compare([Contender(str(k), [F]) for k, F in enumerate(found)], optional=OPTIONAL, **options)
    return comparison, np.array([[row.values[name] for name in NAMES] for row in comparison.rows])


def in_a_study(found, problem, preference=None):
    names = NAMES if preference is None else list(map(in_region, NAMES))
    study = define_study([problem], {str(k): "AREA" for k in range(len(found))}, runs=1)
    study = replace(study, cases=(replace(study.cases[0], preference=preference),), indicators=names)
    collector = Collector(study)
    for k, F in reversed(list(enumerate(found))):
        slot = Slot(0, k, 0)
        collector.add(slot, scored(task_for(study, slot), RunFronts((problem._coding.signed(F),))))
    return collector.snapshot(pooled_curves=True).values[0, :, 0, :, -1]


def in_the_command(found, *flags):
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{k}.csv") for k in range(len(found))]
        for path, F in zip(paths, found, strict=True):
            np.savetxt(path, F, delimiter=",", header=",".join(f"f{k + 1}" for k in range(F.shape[1])), comments="")
        out = Path(folder, "scores.csv")
        assert main(["score", *map(str, paths), "--out", str(out), *flags, "--indicators", *OPTIONAL]) == 0
        rows = csv.DictReader(out.read_text(encoding="utf-8").splitlines())
        return np.array([[float(row[name] or "inf") for name in NAMES] for row in rows])


def assert_as_in_a_notebook(comparison, found, **options):
    with warnings.catch_warnings(action="ignore", category=area.AreaWarning):
        table = area.compare({str(k): F for k, F in enumerate(found)}, **options)
    for name in table.columns.drop("Runs"):
        assert table[name].tolist() == [row.values[name] for row in comparison.rows]
    assert table.attrs["verdict"].count(headline(comparison)[1:]) == 1  # it may begin with a doubt about the points


def at_the_end_of_a_curve(comparison, found):
    return np.array([[values[-1] for values in comparison.curves([found[0], F]).values()] for F in found])


def unknown_problem(n_obj, maximise=False):
    return area.Problem(lambda x: x, [0] * n_obj, [1] * n_obj, n_obj, maximise=maximise)


@pytest.mark.filterwarnings("ignore:The hypervolume is 0")
@settings(max_examples=20)
@given(fronts())
def test_against_a_true_front(found):
    problem = area.get_problem("DTLZ2", n_obj=found[0].shape[1])
    comparison, expected = in_compare(found, true_front=problem.pareto_front())
    assert np.array_equal([[score(F, problem.pareto_front()) for score in LIBRARY.values()] for F in found], expected)
    assert np.array_equal(in_a_study(found, problem), expected)
    assert np.array_equal(in_the_command(found, "--problem", "DTLZ2"), expected)
    assert_as_in_a_notebook(comparison, found, problem="DTLZ2")
    assert np.array_equal(at_the_end_of_a_curve(comparison, found), expected[:, [0, 2]])


@settings(max_examples=30)
@given(fronts(), st.booleans())
@example(FLAT, False)
def test_against_the_pooled_front(found, maximising):
    n_obj = found[0].shape[1]
    maximise = [maximising] + [False] * (n_obj - 1)
    found = [F * 10.0 ** np.arange(n_obj) for F in found]
    comparison, expected = in_compare(found, maximise=maximise)
    assert np.array_equal(in_a_study(found, unknown_problem(n_obj, maximise)), expected)
    assert np.array_equal(in_the_command(found, "--maximise", "1" if maximising else "none"), expected)
    assert_as_in_a_notebook(comparison, found, maximise=maximise)
    assert np.array_equal(at_the_end_of_a_curve(comparison, found), expected[:, [0, 2]])


@settings(max_examples=20)
@given(fronts(most_objectives=3))
def test_in_a_region_and_with_a_run_that_found_nothing(found):
    n_obj = found[0].shape[1]
    point, with_empty = (1.0,) + (0.8,) * (n_obj - 1), [*found, np.empty((0, n_obj))]
    problem = area.get_problem("DTLZ2", n_obj=n_obj)
    comparison, expected = in_compare(with_empty, true_front=problem.pareto_front(), preference=point)
    assert expected[-1].tolist() == [np.inf, np.inf, 0, np.inf, np.inf, np.inf]
    assert np.array_equal(in_a_study(with_empty, problem, point), expected)
    assert np.array_equal(at_the_end_of_a_curve(comparison, with_empty), expected[:, [0, 2]])
    flags = "--problem", "DTLZ2", "--preference", ",".join(map(str, point))
    assert np.array_equal(in_the_command(found, *flags), expected[:-1])
    assert np.array_equal(in_a_study(with_empty, unknown_problem(n_obj)), in_compare(with_empty)[1])


def test_a_flat_reference_is_scaled_by_the_range_of_all_points():
    assert in_a_study(FLAT, unknown_problem(2))[:, 0] == pytest.approx([0, 2**0.5])


@pytest.mark.parametrize("name", ["RE21", "ZDT3", "DTLZ2:n_obj=5", "DTLZ2:n_obj=8"])
def test_explores_curves_end_at_a_studys_scores(name):
    curves = indicator_curves(record(plan_run(name, evaluations=1_500)))
    study = area.run_study(name, runs=1, evaluations=1_500, workers=1)
    assert {key: values[-1] for key, values in curves.items()} == {key: study.scores(key).item() for key in curves}


def test_a_comparison_run_as_a_study_keeps_its_region_its_numbers_and_its_winner():
    link = "problem=DTLZ2&contenders=AREA;g-NSGA-II&preference=0.5,0.5,0.5&runs=10&evaluations=5000&indicators=GD"
    asked, _ = read_settings(dict(parse_qsl(link)))
    comparison = build_comparison(asked, (), lambda share: None).comparison
    assert headline(comparison).startswith("g-NSGA-II is best")

    study = build_study(replace(read_link(study_of(asked).to_query())[0], curves=False))
    results = StudyRunner(study, placement=Placement(1)).run()
    assert list(map(plain_name, study.indicators)) == ["IGD", "IGD+", "HV", "GD"]
    for name in study.indicators:
        assert np.array_equal(results.scores(name)[0], [row.runs[plain_name(name)] for row in comparison.rows])
    assert summarise(results, study.indicators[0]).entries[0][1].mark == "+"


def test_a_study_with_a_region_says_when_it_scores_the_whole_front():
    link = {"problems": "DTLZ2", "contenders": "AREA", "preference": "0.5,0.5,0.5", "runs": "1", "evaluations": "300"}
    study = build_study(read_link(link)[0])
    assert study.indicators[0] == "IGD in ROI"
    table = export([summarise(StudyRunner(study, placement=Placement(1)).run(), "IGD")], "markdown")
    assert "of the whole front" in table
