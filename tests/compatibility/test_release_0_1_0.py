"""What users made with release 0.1.0 goes on working. That release wrote the files."""

import json
import re
import shutil
from dataclasses import replace
from math import isqrt
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest
from driving import ROOT
from streamlit.testing.v1 import AppTest

import area
from area.cli import main
from area.player.playback import run_data
from area.studies import catalogue
from area.studies.revisions import FIRST, REVISIONS, revisions_of
from tests.arithmetic import arithmetic
from tests.compatibility.checks import (
    assert_explains_itself,
    assert_program_runs,
    assert_same_meaning,
    assert_steps_inside,
    files_of,
    runner_of,
)
from tests.compatibility.descriptions import CRATE, FOLDER, SAVED, SIZE, STUDIES, contents

EXPECTED = json.loads((FOLDER / "expected.json").read_text())
LINKS = list(EXPECTED["links"])
ROUNDS_OTHERWISE = arithmetic() != EXPECTED["arithmetic"]
COMPLAINTS = ('class="area-notice area-notice-warning"', 'class="area-notice area-notice-error"')


@pytest.mark.parametrize("name", SAVED)
def test_a_saved_run_opens_whole(name):
    problem, algorithm, _, evaluations = SAVED[name]
    run, expected = area.load(FOLDER / f"{name}.area"), EXPECTED["saved"][name]
    assert (run.algorithm.name, run.evaluations, run.seed) == (algorithm, evaluations, 2)
    assert (repr(run.problem), run.problem._identity()) == (repr(problem), problem._identity())
    assert vars(run.algorithm).items() >= expected["settings"].items()
    assert contents(run) == pytest.approx(expected["contents"], rel=1e-12)
    assert np.allclose(problem.evaluate(run.X), run.F, rtol=1e-12)


@pytest.mark.parametrize("name", ["area-dtlz7", "area-plus", "typed"])
def test_a_saved_run_still_steps_inside(name):
    assert_steps_inside(area.load(FOLDER / f"{name}.area"), EXPECTED)


@pytest.mark.parametrize("name", [name for name in SAVED if name != "rival"])
def test_the_recipe_of_the_upgrade_page_gives_the_same_run(name):
    page, recipe = (ROOT / "docs" / "upgrading.md").read_text("utf-8"), {"area": area}
    exec(re.search(r"## From 0.1.0.*?```python\n(.*?)```", page, re.DOTALL)[1], recipe)
    problem, algorithm, settings, evaluations = SAVED[name]
    if algorithm == "AREA":
        old = replace(recipe["old_area"], **settings)
    else:
        old = replace(recipe["old_area_plus"], **settings, neighbours=isqrt(settings["pop_size"]))
    result, saved = area.minimize(problem, old, evaluations, seed=2), area.load(FOLDER / f"{name}.area")
    assert result.algorithm == saved.algorithm
    assert np.array_equal(result.to_frame(), saved.to_frame()) or ROUNDS_OTHERWISE


@pytest.fixture
def store(tmp_path):
    return shutil.copytree(FOLDER / "store", tmp_path / "store")


def advised(store, problem, algorithm, **rest):
    """The runner of a user who repeats a study, and gives the settings that its notes name."""
    runner = runner_of(store, problems=[problem], algorithms=[algorithm], **rest)
    for note in runner.notes:
        if "defaults have changed" in note:
            cure = note.partition("give it ")[2].removesuffix(".")
            return runner_of(store, problems=[problem], algorithms=[f"{algorithm},{cure}"], **rest)
    return runner


@pytest.mark.parametrize("name", STUDIES)
def test_stored_runs_are_used_or_said_to_be_revised(store, name):
    study = STUDIES[name]
    for row, problem in enumerate(study["problems"]):
        for column, algorithm in enumerate(study["algorithms"]):
            runner = advised(store, problem, algorithm, curves=study.get("curves", False))
            if set(revisions_of(runner.study.plans[0, 0]).values()) != {FIRST}:
                assert not algorithm.startswith("AREA") and "another revision" in runner.notes[0]
                continue
            assert runner.notes == []
            scores = runner.run().scores("IGD")[0, 0]
            assert runner.status().reused == SIZE["runs"]
            if isinstance(problem, str):  # other scores depend on the other columns
                assert scores == pytest.approx(EXPECTED["studies"][name][row][column], rel=1e-9)
    assert files_of(store) == files_of(FOLDER / "store")


def test_rounded_integers_give_a_rivals_stored_runs(store, tmp_path):
    study = {"problems": [CRATE], "algorithms": ["NSGA-II:N=8,integer_mutation=rounded"]}
    stored, fresh = runner_of(store, **study), runner_of(tmp_path / "empty", **study)
    assert np.array_equal(stored.run().scores("HV"), fresh.run().scores("HV")) or ROUNDS_OTHERWISE
    assert (stored.status().reused, fresh.status().reused) == (SIZE["runs"], 0)


def test_a_store_is_scanned_once_and_a_new_revision_leaves_its_files_alone(store, monkeypatch):
    opened, read_header = [], catalogue.read_header
    monkeypatch.setattr(catalogue, "read_header", lambda path: opened.append(path) or read_header(path))
    monkeypatch.setitem(REVISIONS, "ZDT1", 99)
    before = set(store.iterdir())
    for _ in range(2):
        runner_of(store, problems="ZDT1", algorithms="NSGA-II:N=10").run()
    assert len(opened) == len(before) + SIZE["runs"]
    assert before < set(store.iterdir())


def test_a_damaged_stored_run_is_named(store):
    damaged = min(store.iterdir())
    damaged.write_bytes(damaged.read_bytes()[:100])
    assert any(damaged.name in note for note in runner_of(store, problems="ZDT3").notes)


def test_the_study_file_is_read(tmp_path, capsys):
    assert main(["study", str(FOLDER / "study.toml"), "--store", str(tmp_path), "--workers", "1"]) == 0
    tables = capsys.readouterr().out
    for words in ("IGD+", "Spacing", "Patches", "Small archive K=20%", "Rival", "median", "Holm"):
        assert words.casefold() in tables.casefold()
    stored = [json.loads(path.read_text()) for path in tmp_path.iterdir()]
    assert len(stored) == 12 and {(run["seed"], run["evaluations"]) for run in stored} == {(3, 100), (4, 100)}


@pytest.mark.parametrize("link", LINKS, ids=lambda link: link[:40])
def test_a_link_gives_the_same_settings(link):
    assert_same_meaning(link, EXPECTED)


@pytest.mark.parametrize("link", [link for link in LINKS if "#" in link or "formulas" in link or "=dominance" in link])
def test_a_link_opens_its_page_without_complaint(link):
    parts = urlsplit(link)
    page = AppTest.from_file(ROOT / "app.py", default_timeout=150)
    if parts.path != "/":
        page.switch_page(f"pages{parts.path}.py")
    page.query_params.update(query := dict(parse_qsl(parts.query)))
    assert not page.run().exception and page.query_params.keys() >= query.keys()
    assert not [html for html in page.get("html") if any(kind in html.proto.body for kind in COMPLAINTS)]


def test_a_program_runs(tmp_path):
    assert_program_runs(FOLDER, tmp_path)


def test_directions_that_were_saved_without_rays_are_still_drawn():
    run = area.load(FOLDER / "rival.area")
    aims, last = run_data(run._recording)["frames"][-1]["aims"], run.generations[-1]
    assert aims["references"] is last.references is not None
    assert np.array_equal(aims["origin"], last.population.F.min(axis=0))


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.area")), ids=lambda path: path.stem)
def test_a_saved_run_tells_what_it_can_of_itself(path):
    assert_explains_itself(area.load(path))
