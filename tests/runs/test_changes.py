import io
import json
import zipfile
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import area
from area.files.saved_runs import read_recording, recording_bytes
from area.runs.changes import Change, changes_text, read_changes
from area.runs.plan import plan_run
from area.runs.recording import record
from area.runs.tracing import trace

BUDGET = 4_200
OTHER_VALUES = {
    "neighbours": 3,
    "update_frequency": 0.3,
    "swaps": 0,
    "archive_factor": 0.2,
    "reference_mode": "R0",
    "mating": "fixed",
    "mating_floor": 0.9,
}


def run(changes=None, algorithm="AREA"):
    return list(area.iterate("DTLZ5", algorithm, BUDGET, changes=changes))


def same(first, second):
    return all(
        np.array_equal(a.population.X, b.population.X) and np.array_equal(a.references, b.references)
        for a, b in zip(first, second, strict=True)
    )


@pytest.mark.parametrize("name", OTHER_VALUES)
def test_the_past_stays_and_the_future_differs(name):
    plain, changed = run(), run({20: {name: OTHER_VALUES[name]}})
    assert same(plain[:20], changed[:20])
    assert not same(plain[20:], changed[20:])
    assert changed[-1].evaluations == BUDGET


@pytest.mark.parametrize("name", [name for name in OTHER_VALUES if name != "archive_factor"])
def test_a_change_before_the_first_birth_is_that_setting_from_the_start(name):
    assert same(run({0: {name: OTHER_VALUES[name]}}), run(algorithm=area.AREA(**{name: OTHER_VALUES[name]})))


@settings(max_examples=10)
@given(st.integers(0, 39), st.sampled_from(["AREA", "AREA+", "AREA:reference_mode=R1"]))
def test_a_change_to_the_same_values_gives_the_unchanged_run(generation, algorithm):
    plan = plan_run("DTLZ5", algorithm, BUDGET)
    values = {name: getattr(plan.algorithm, name) for name in plan.algorithm._changeable}
    assert plan_run("DTLZ5", algorithm, BUDGET, changes={generation: values}).changes == ()
    search = replace(plan, changes=(Change(generation, plan.algorithm, ()),)).start()
    while search.remaining:
        search.advance()
    assert np.array_equal(search.population.X, run(algorithm=algorithm)[-1].population.X)


def test_each_change_takes_effect_in_its_own_generation():
    changes = {9: {"reference_mode": "R1"}, 15: {"reference_mode": "R0", "T": 4}, 30: {"archive": 0.1}}
    generations = run(changes, "AREA:reference_mode=R0")
    assert [g.phase for g in generations] == ["R0"] * 9 + ["R1"] * 6 + ["R0"] * 25
    assert generations[9].added and generations[15].matched
    assert [generations[k].neighbours.shape[1] for k in (14, 15, 39)] == [20, 4, 4]
    assert len(generations[29].archive) > 11 == len(generations[30].archive)


def test_a_saved_run_keeps_its_changes_and_its_start_and_steps_inside():
    changes, start = {10: {"K": "20%"}, 20: {"reference_mode": "R1"}}, np.full((2, 12), 0.5)
    content = recording_bytes(record(plan_run("DTLZ5", "AREA", BUDGET, start=start, changes=changes)))
    assert area.load(content).changes == {10: {"swaps": 21}, 20: {"reference_mode": "R1"}}
    opened = read_recording(content)
    assert np.array_equal(trace(opened.plan, 25).after.population.F, opened.generations[25].population.F)
    assert [trace(opened.plan, index).events[0].state.settings.swaps for index in (9, 10, 30)] == [10, 21, 21]


@pytest.mark.parametrize(
    ("options", "version"), [({}, 1), ({"changes": {2: {"K": 0}}}, 2), ({"start": np.zeros((1, 12))}, 2)]
)
def test_only_a_file_that_an_older_reader_would_misread_has_the_newer_version(options, version):
    with zipfile.ZipFile(io.BytesIO(recording_bytes(record(plan_run("DTLZ5", "AREA", 400, **options))))) as archive:
        assert json.loads(archive.read("run.json"))["version"] == version


def test_changes_survive_their_text():
    plan = plan_run("DTLZ5", changes={60: {"K": 0, "f_r": "10%"}, 5: {"mating": 0.5}})
    text = changes_text({change.generation: change.texts for change in plan.changes})
    assert plan_run("DTLZ5", changes=read_changes(text)).changes == plan.changes


@pytest.mark.parametrize(
    ("changes", "message"),
    [({3: {"T": 500}}, "from generation 3 it is 105"), ({40: {"K": 0}}, "ends at generation 39")],
)
def test_a_change_that_cannot_be_made_as_asked_is_named(changes, message):
    with pytest.warns(area.AreaWarning, match=message):
        area.minimize("DTLZ5", evaluations=BUDGET, changes=changes)


@pytest.mark.parametrize(
    ("algorithm", "changes", "message"),
    [
        ("AREA", {"swaps": 0}, "maps a generation to settings"),
        ("AREA", {-1: {"swaps": 0}}, "generation of a change must be"),
        ("AREA", {"60": {"swaps": 0}}, "generation of a change must be"),
        ("AREA", {5: {"N": 21}}, "pop_size cannot change"),
        ("AREA", {5: {"swap": 1}}, "Did you mean swaps"),
        ("AREA", {5: {"K": -1}}, "K must be"),
        ("RVEA", {5: {"N": 21}}, "RVEA cannot change"),
    ],
)
def test_refusals(algorithm, changes, message):
    with pytest.raises(area.AreaError, match=message):
        area.minimize("DTLZ5", algorithm, changes=changes)
