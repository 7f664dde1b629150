import json
import zipfile
from io import BytesIO

import numpy as np
import pandas as pd
import pytest
from pymoo.indicators.igd import IGD

import area
from area import limits
from area.files.saved_runs import read_recording, recording_bytes, saved_run
from area.runs.plan import plan_run
from area.runs.recording import Recorder, record
from area.runs.tracing import trace

SMALL = {"algorithm": "AREA:N=10,T=4", "evaluations": 9_000}


def test_every_generation_has_a_row_that_says_what_iterate_shows():
    run = area.record("ZDT1", **SMALL)
    history, front = run.history(), run.problem.pareto_front()
    assert len(run.generations) < len(history) == 900
    for generation, row in zip(area.iterate("ZDT1", **SMALL), history.itertuples(), strict=True):
        members, children = generation.population, generation.offspring
        assert (row.generation, row.evaluations, row.phase) == (
            generation.index,
            generation.evaluations,
            generation.phase,
        )
        assert (row.distinct, row.children) == (len(np.unique(members.X, axis=0)), len(children))
        assert row.survivors == np.isin(children.born, members.born).sum()
        assert [row.range_f1, row.range_f2] == pytest.approx(generation.nadir - generation.ideal)
        if generation.index % 97 == 0:
            gaps = np.linalg.norm(front[:, None] - generation.front.F, axis=2)
            assert pytest.approx(IGD(front)(generation.front.F)) == row.IGD
            assert row.distance == pytest.approx(np.sort(gaps.min(axis=0))[len(generation.front) // 2], abs=2e-3)
            assert row.reached == pytest.approx((gaps.min(axis=1) <= 0.15).mean(), abs=0.15)


def test_the_success_of_mating_is_that_of_the_traced_births():
    run = area.record("DTLZ2", evaluations=2_100)
    traced, row = trace(run._recording.plan, 7), run.history().iloc[7]
    (births,) = (event.births for event in traced.events if hasattr(event, "births"))
    is_local = np.array([birth.local for birth in births])
    survives = np.isin(traced.after.offspring.born, traced.after.population.born)
    assert [row.local_success, row.global_success] == pytest.approx(
        [survives[is_local].mean(), survives[~is_local].mean()]
    )


def test_columns_that_a_run_has_nothing_for_are_left_out():
    columns = list(area.record("RE21", "NSGA-II", 500).history())
    assert columns == ["generation", "evaluations", "HV", "distinct", "children", "survivors", "most_places"]


def test_a_very_long_run_sums_over_stated_spans(monkeypatch):
    each = area.record("ZDT1", **SMALL).history()
    monkeypatch.setattr(limits, "HISTORY_ROWS", 100)
    summed = area.record("ZDT1", **SMALL).history()
    assert len(summed) <= 100 and set(summed["span"][1:-1]) == {16}
    groups = each.groupby(np.searchsorted(summed["generation"], each["generation"]))
    assert summed["span"].tolist() == groups.size().tolist()
    assert summed["survivors"].tolist() == groups["survivors"].sum().tolist()
    assert summed["most_places"].tolist() == groups["most_places"].max().tolist()
    assert summed["distance"].tolist() == groups["distance"].last().tolist()


def test_a_python_objective_is_not_called_again_and_its_history_is_saved():
    calls = []
    problem = area.Problem(lambda x: calls.append(1) or [x[0], 1 - x[0] + x[1]], [0, 0], [1, 1])
    run = area.record(problem, **SMALL)
    made = len(calls)
    history = run.history()
    assert (len(history), len(calls)) == (900, made)
    assert history["HV"].notna().sum() == len(run.generations)
    pd.testing.assert_frame_equal(area.load(recording_bytes(run._recording)).history(), history)


def test_a_run_that_fails_in_mid_generation_keeps_its_whole_history():
    calls = []
    problem = area.Problem(lambda x: calls.append(1) or [x[0], 1 - x[0] + 0 / (8_005 - len(calls))], [0], [1])
    recorder = Recorder(plan_run(problem, SMALL["algorithm"], 9_000))
    with pytest.raises(Exception, match="division"):
        recorder.record()
    recording = read_recording(recording_bytes(recorder.recording_so_far()))
    history = saved_run(recording).history()
    assert history["generation"].tolist() == list(range(recording.generations[-1].index + 1))
    assert history["children"].sum() + 10 == recording.generations[-1].evaluations


def test_a_chronicle_that_does_not_fit_is_made_anew():
    run = area.record("ZDT1", **SMALL)
    damaged = BytesIO()
    with zipfile.ZipFile(BytesIO(recording_bytes(run._recording))) as whole, zipfile.ZipFile(damaged, "w") as copy:
        header = json.loads(whole.read("run.json"))
        header["chronicle"]["table"] = header["chronicle"]["ideal"]
        copy.writestr("run.json", json.dumps(header))
        copy.writestr("arrays.bin", whole.read("arrays.bin"))
    pd.testing.assert_frame_equal(area.load(damaged.getvalue()).history(), run.history())


def test_a_chronicle_changes_no_kept_generation_and_stays_within_the_memory():
    plan, room = plan_run("DTLZ2", evaluations=200_000), 2**24
    chronicled = Recorder(plan, max_bytes=room, chronicles=True).record()
    assert [each.index for each in chronicled.generations] == [
        each.index for each in record(plan, None, room).generations
    ]
    assert chronicled.chronicle.has_every_generation and chronicled.nbytes <= room
