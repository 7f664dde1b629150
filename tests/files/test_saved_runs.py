import dataclasses
import io
import json
import zipfile
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.problems import get_problem

import area
from area import limits
from area.algorithms.registry import ALGORITHMS
from area.files.saved_runs import read_recording, recording_bytes
from area.problems.formulas.examples import CAN
from area.problems.formulas.problem import FormulaProblem
from area.runs.plan import plan_run
from area.runs.recording import record

# Written by the first release. Never write it again: it stands for the files that users hold.
VERSION_1 = Path(__file__).parent / "data" / "can-version-1.area"


def assert_same(one, other):
    if dataclasses.is_dataclass(one):
        assert type(one) is type(other)
        for field in dataclasses.fields(one):
            assert_same(getattr(one, field.name), getattr(other, field.name))
    elif isinstance(one, tuple):
        for pair in zip(one, other, strict=True):
            assert_same(*pair)
    elif isinstance(one, np.ndarray):
        np.testing.assert_array_equal(one, other, strict=True)
        assert not other.flags.writeable
    else:
        assert one == other


def edited(change):
    with zipfile.ZipFile(VERSION_1) as archive:
        header, block = json.loads(archive.read("run.json")), archive.read("arrays.bin")
    change(header)
    return zipped({"run.json": json.dumps(header), "arrays.bin": block})


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content.getvalue()


@pytest.mark.parametrize("name", ALGORITHMS)
def test_a_run_of_every_algorithm_reopens_equal(name, tmp_path):
    recording = record(plan_run("DTLZ5", area.get_algorithm(name, pop_size=15), 400, seed=7))
    (tmp_path / "run.area").write_bytes(recording_bytes(recording))
    run = area.load(tmp_path / "run.area")
    assert_same(recording.generations, run.generations)
    assert (run.algorithm, run.seed, run.evaluations) == (recording.plan.algorithm, 7, 400)
    assert np.array_equal(run.F, area.minimize(run.problem, run.algorithm, run.evaluations, run.seed).F)
    assert recording_bytes(run._recording) == (tmp_path / "run.area").read_bytes()


def test_python_code_comes_back_as_stand_ins_that_show_but_do_not_run():
    class Mine(area.AREA):
        name = "Mine"

    class Known(area.Problem):
        def pareto_front(self):
            return np.array([[0.0, 1.0]])

    names = {"objective_names": ["<b>coût</b>", "=gain"], "maximise": ["=gain"], "integers": True}
    problem = Known(lambda x: [x[0], x[0] or np.nan], [0], [9], constraints=lambda x: x[0] - 5, **names)
    recording = record(plan_run(problem, Mine(pop_size=10), 2_000), max_bytes=20_000)
    run = area.load(recording_bytes(area.load(recording_bytes(recording))._recording))
    assert_same(recording.generations, run.generations)
    assert run._recording.thinning_note == recording.thinning_note is not None
    assert (run.algorithm.name, run.algorithm.pop_size) == ("Mine", 10)
    assert run.non_finite == recording.result.non_finite > 0
    for attribute in ("objective_names", "maximise", "_integers", "_constrained", "lower", "upper"):
        assert_same(getattr(problem, attribute), getattr(run.problem, attribute))
    assert run.problem.pareto_front().tolist() == [[0, 1]]
    for arguments in ((run.problem,), ("ZDT1", run.algorithm)):
        with pytest.raises(area.AreaError, match="but not its code"):
            area.minimize(*arguments)


def test_a_pymoo_algorithm_on_a_pymoo_problem_reopens_equal():
    recording = record(plan_run(get_problem("zdt1"), NSGA2(pop_size=12), 60))
    run = area.load(recording_bytes(recording))
    assert_same(recording.generations, run.generations)
    assert (run.problem.name, run.algorithm.name, run.algorithm.pop_size) == ("ZDT1", recording.plan.algorithm.name, 12)


def test_version_1_opens():
    run = area.load(str(VERSION_1))
    assert (run.problem.name, run.problem.maximise, run.algorithm.name) == ("Can", (False, True), "AREA")
    assert [generation.evaluations for generation in run.generations] == [6, 12, 18, 24, 30]
    assert {generation.phase for generation in run.generations} == {"R0", "R1"}
    radius, height = run.X.T
    assert run.F[:, 1] == pytest.approx(np.pi * radius**2 * height)
    assert pytest.approx(run.problem.evaluate(run.X)) == run.F


def test_fields_and_settings_newer_than_the_file_take_their_defaults():
    def age(header):
        del header["algorithm"]["settings"]["swaps"], header["algorithm"]["settings"]["mating_floor"]
        for generation in header["generations"]:
            del generation["non_finite"], generation["removed"]

    run = area.load(edited(age))
    assert (run.algorithm.swaps, run.algorithm.mating_floor) == (2, 0.2)
    assert all(generation.removed == () for generation in run.generations)


def test_fields_settings_and_problems_newer_than_the_reader_still_open():
    def renew(header):
        header["algorithm"]["settings"]["novelty"] = "1"
        header["problem"]["identity"] = {"name": "FUTURE1", "n_obj": 2, "n_var": 2}
        header["generations"][0]["mood"] = 3

    run = area.load(edited(renew))
    assert (run.algorithm.name, run.problem.name) == ("AREA", "Can")
    assert_same(area.load(VERSION_1).generations, run.generations)


def test_a_newer_version_is_refused_by_name():
    with pytest.raises(area.AreaError, match=r"next\.area comes from a newer version: its format is 4.*Upgrade"):
        read_recording(edited(lambda header: header.update(version=4, generations=None)), "next.area")


def test_a_truncated_file_is_refused_by_name(tmp_path):
    content = VERSION_1.read_bytes()
    for length in [*range(0, len(content), 97), len(content) - 1]:
        (tmp_path / "cut.area").write_bytes(content[:length])
        with pytest.raises(area.AreaError, match=r"cut\.area is truncated"):
            area.load(tmp_path / "cut.area")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (b"f1,f2\n1,2\n", "not a saved run"),
        (zipped({"sheet.xml": ""}), "not a saved run"),
        (zipped({"run.json": "{}"}), "not a saved run"),
        (zipped({"run.json": "[" * 100_000}), "damaged"),
        ("missing.area", "Could not read missing.area"),
        (".", "Could not read"),
        (3, "path or the bytes"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_other_things_are_refused(source, message):
    with pytest.raises(area.AreaError, match=message):
        area.load(source)


def test_the_size_limit_holds_in_both_directions(monkeypatch):
    monkeypatch.setattr(limits, "MAX_SAVED_RUN_BYTES", 1_000)
    with pytest.raises(area.AreaError, match="can hold"):
        area.load(VERSION_1)
    with pytest.raises(area.AreaError, match="can hold"):
        recording_bytes(record(plan_run(FormulaProblem(CAN), evaluations=100)))


@settings(max_examples=200)
@given(st.integers(0, VERSION_1.stat().st_size - 1), st.integers(1, 255))
def test_a_changed_byte_is_refused_or_harmless(position, change):
    content = bytearray(VERSION_1.read_bytes())
    content[position] ^= change
    try:
        run = area.load(content)
    except area.AreaError:
        return
    assert_same(area.load(VERSION_1).generations, run.generations)


@settings(max_examples=200)
@given(st.data())
def test_a_wrong_value_in_the_header_is_refused_or_leaves_a_consistent_run(data):
    def spoil(node):
        key = data.draw(st.sampled_from(list(node) if isinstance(node, dict) else range(len(node))))
        if node[key] and isinstance(node[key], dict | list) and data.draw(st.integers(0, 5)):
            spoil(node[key])
        else:
            node[key] = data.draw(st.sampled_from([None, -1, 3, 10**30, 0.5, "O", [], {}, True]))

    try:
        run = area.load(edited(spoil))
    except area.AreaError:
        return
    assert all(g.population.F.shape == (len(g.population.X), run.problem.n_obj) for g in run.generations)
