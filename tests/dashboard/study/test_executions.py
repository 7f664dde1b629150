"""Which tab has which study, and where runs are kept."""

import os

import pytest

from area import limits
from area.dashboard.problem_choice import BuiltIn
from area.dashboard.study import executions
from area.dashboard.study.executions import Board, prepare
from area.dashboard.study.link import StudySettings
from area.errors import AreaError
from area.studies.execution import Placement

SMALL = StudySettings((BuiltIn("ZDT1"),), ("AREA",), runs=2, evaluations=300)
LONG = StudySettings((BuiltIn("ZDT1"),), ("AREA",), runs=30, evaluations=5_000_000)


@pytest.fixture
def long_study(monkeypatch):
    monkeypatch.setattr(Placement, "local_workers", 1)
    made = []
    yield lambda: made.append(prepare(LONG)) or made[-1]
    for execution in made:
        execution.job.stop()


def test_a_study_belongs_to_its_tab_until_that_is_closed(long_study):
    tabs = {"a", "b", "c"}
    board, first, second = Board(tabs.__contains__), long_study(), long_study()
    board.start(first, "a")
    assert (board.claim(LONG, "b"), board.running("b")) == (None, [])
    board.start(second, "b")
    second.job.stop()
    assert second.job.wait(60) and first.is_running

    tabs.remove("a")
    assert board.running("c") == [first] and board.claim(SMALL, "c") is None
    assert board.claim(LONG, "c") is first and board.running("b") == []


def test_running_and_ended_studies_are_bounded(long_study):
    board = Board(lambda tab: True)
    for number in range(8):
        board.start(ended := prepare(SMALL), f"tab {number}")
        assert ended.job.wait(60)
    assert board.claim(SMALL, "tab 0") is None and board.claim(SMALL, "tab 7") is ended
    for _ in range(limits.MAX_RUNNING_STUDIES):
        board.start(long_study(), "a")
    with pytest.raises(AreaError, match="3 studies are running"):
        board.start(long_study(), "b")


def test_the_cache_folder_loses_its_oldest_runs_and_a_named_folder_none(tmp_path, monkeypatch):
    monkeypatch.setattr(executions, "user_cache_path", lambda *_, **__: tmp_path)
    monkeypatch.setenv("AREA_STORE", str(tmp_path / "runs"))
    prepare(SMALL).runner.run()
    old, new = (tmp_path / "runs").iterdir()
    (other := old.with_name("notes.json")).write_text("mine" * 10_000)
    for path in (old, other):
        os.utime(path, (0, 0))
    monkeypatch.setattr(limits, "MAX_STUDY_CACHE_BYTES", new.stat().st_size)
    assert prepare(SMALL).estimate.runs == 0

    monkeypatch.delenv("AREA_STORE")
    assert prepare(SMALL).estimate.runs == 1
    assert set((tmp_path / "runs").iterdir()) == {new, other}


def test_a_study_runs_without_a_store_that_cannot_be_written(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("AREA_STORE", str(tmp_path / "file" / "runs"))
    execution = prepare(SMALL)
    assert "Set AREA_STORE" in execution.notes[0]
    assert len(execution.runner.run().sample("IGD", 0, 0)) == 2
