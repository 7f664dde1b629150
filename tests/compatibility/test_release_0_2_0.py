"""What users made with release 0.2.0 goes on working. That release wrote the files."""

import json
import pickle
import shutil
import sys
from importlib.metadata import version

import numpy as np
import pytest

import area
from tests.arithmetic import arithmetic
from tests.compatibility.checks import (
    assert_explains_itself,
    assert_program_runs,
    assert_same_meaning,
    assert_steps_inside,
    files_of,
    runner_of,
)
from tests.compatibility.descriptions import BOWLS, SIZE, contents
from tests.compatibility.descriptions_0_2_0 import FOLDER, PICKLED, RUNS, SAVED, STUDIES, make, summary

EXPECTED = json.loads((FOLDER / "expected.json").read_text())
same_arithmetic = pytest.mark.skipif(arithmetic() != EXPECTED["arithmetic"], reason="This machine rounds otherwise.")


def unpickled(name):
    return pickle.loads((FOLDER / "pickles" / f"{name}.pickle").read_bytes())


def skip_with_another_pymoo():
    pytest.importorskip("pymoo")
    if version("pymoo") != EXPECTED["pymoo"]:
        pytest.skip(f"It was made with pymoo {EXPECTED['pymoo']}.")


@pytest.mark.parametrize("name", SAVED)
def test_a_saved_run_opens_whole(name):
    run, expected = area.load(FOLDER / f"{name}.area"), EXPECTED["saved"][name]
    assert summary(run) == EXPECTED["results"][name]
    assert run.problem._identity() == RUNS[name][0]._identity()
    assert vars(run.algorithm).items() >= expected["settings"].items()
    assert contents(run) == pytest.approx(expected["contents"], rel=1e-12)


@pytest.mark.parametrize("name", ["plain", "area-plus", "changed"])
def test_a_saved_run_still_steps_inside(name):
    assert_steps_inside(area.load(FOLDER / f"{name}.area"), EXPECTED)


@same_arithmetic
@pytest.mark.parametrize("name", [name for name in RUNS if name != "stopped"])
def test_a_seed_gives_the_same_run(name):
    if name in ("pymoo", "ended-early"):
        skip_with_another_pymoo()
    assert summary(make(name)) == EXPECTED["results"][name]


def test_a_stopped_run_is_carried_on():
    stopped = area.load(FOLDER / "stopped.area")
    first = next(area.iterate(BOWLS, "AREA:N=20", start=stopped))
    assert set(stopped.X[:, 0]) < set(first.population.X[:, 0])


@pytest.mark.parametrize("name", PICKLED)
def test_a_pickled_result_loads(name):
    if name == "pymoo":
        skip_with_another_pymoo()
    if name == "generator" and list(sys.version_info[:2]) != EXPECTED["python"]:
        pytest.skip("It holds the bytecode of another Python.")
    result = unpickled(name)
    assert type(result) is area.Result and summary(result) == EXPECTED["results"][name]
    assert np.array_equal(result.to_frame(), np.hstack([result.F, result.X]))
    # Its algorithm runs again, and so does its problem unless that was a Python function.
    problem = BOWLS if name == "function" else result.problem
    again = area.minimize(problem, result.algorithm, result.evaluations, result.seed, changes=result.changes)
    assert again.algorithm.name == result.algorithm.name
    assert np.array_equal(again.F, result.F) or arithmetic() != EXPECTED["arithmetic"]


def test_a_pickled_saved_run_loads_and_is_saved(tmp_path):
    run = unpickled("saved-run")
    run.save(tmp_path / "run.area")
    for copy in (run, area.load(tmp_path / "run.area")):
        assert type(copy) is area.SavedRun and summary(copy) == EXPECTED["results"]["changed"]
        assert contents(copy) == pytest.approx(EXPECTED["saved"]["changed"]["contents"], rel=1e-12)
    assert_steps_inside(run, EXPECTED)


def test_a_workbook_gives_its_objectives_and_their_directions():
    (front,) = area.read_fronts(FOLDER / "crate.xlsx")
    assert (front.objective_names, front.maximise) == (("cost", "room"), (False, True))
    np.testing.assert_allclose(front.F, EXPECTED["results"]["typed"]["F"], rtol=1e-15)


@pytest.mark.parametrize("name", STUDIES)
def test_stored_runs_are_all_used(tmp_path, name):
    store = shutil.copytree(FOLDER / "store", tmp_path / "store")
    runner = runner_of(store, **STUDIES[name])
    assert runner.notes == []
    np.testing.assert_allclose(runner.run().scores("IGD"), EXPECTED["studies"][name], rtol=1e-9)
    assert runner.status().reused == SIZE["runs"] * len(STUDIES[name]["algorithms"])
    assert files_of(store) == files_of(FOLDER / "store")


@same_arithmetic
def test_a_study_stores_the_same_fronts_under_the_same_names(tmp_path):
    def fronts(store):
        return {name: json.loads(content)["fronts"] for name, content in files_of(store).items()}

    for study in STUDIES.values():
        runner_of(tmp_path, **study).run()
    assert fronts(tmp_path) == fronts(FOLDER / "store")


@pytest.mark.parametrize("link", EXPECTED["links"], ids=lambda link: link[:40])
def test_a_link_gives_the_same_settings(link):
    assert_same_meaning(link, EXPECTED)


def test_a_program_runs(tmp_path):
    assert_program_runs(FOLDER, tmp_path)


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.area")), ids=lambda path: path.stem)
def test_a_saved_run_tells_what_it_can_of_itself(path):
    assert_explains_itself(area.load(path))
