import os
import signal
import socket
import subprocess
import sys
import threading
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from patience import wait_until

import area
from area.studies import estimate as estimating
from area.studies import execution
from area.studies.definition import Slot
from area.studies.estimate import estimate
from area.studies.execution import Placement
from area.studies.parsing import define_study
from area.studies.runner import StudyRunner
from area.studies.store import Store
from area.studies.tasks import perform, task_for
from area.work.job import Job

STUDY = define_study(["DTLZ2", "DTLZ5"], sweep={"K": [0, 10]}, runs=12, evaluations=2_000)
posix_only = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")


@pytest.fixture(scope="module")
def serial():
    values = StudyRunner(STUDY, placement=Placement(1)).run().values
    assert np.isfinite(values).all()
    return values


def in_background(runner):
    return Job(lambda job: runner.run(job.progress)).start()


def test_joblib_gives_the_serial_results(serial):
    assert np.array_equal(StudyRunner(STUDY, placement=Placement(2)).run().values, serial)


@posix_only
def test_dask_gives_the_serial_results_even_if_a_worker_is_lost(serial):
    distributed = pytest.importorskip("distributed")
    with (
        distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None, silence_logs=50
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        placement = Placement(scheduler=cluster.scheduler_address)
        assert np.array_equal(StudyRunner(STUDY, placement=placement).run().values, serial)

        address, pid = client.run(os.getpid).popitem()
        victims = [pid]
        results = StudyRunner(STUDY, placement=placement).run(
            lambda share: share > 0.1 and victims and os.kill(victims.pop(), signal.SIGKILL)
        )
        assert address not in client.nthreads()
        assert np.array_equal(results.values, serial)


@posix_only
def test_a_killed_study_resumes_to_the_same_results(serial, tmp_path):
    flags = "--problems DTLZ2 DTLZ5 --sweep K=0,10 --runs 12 --evaluations 2000 --workers 1"
    command = [sys.executable, "-m", "area", "study", *flags.split(), "--store", tmp_path]
    with subprocess.Popen(command, cwd=Path(area.__file__).parents[1]) as process:
        try:
            wait_until(lambda: len(list(tmp_path.glob("*.json"))) >= 5)
        finally:
            process.kill()
    runner = StudyRunner(STUDY, Store(tmp_path), Placement(1))
    assert np.array_equal(runner.run().values, serial)
    assert 5 <= runner.status().reused < STUDY.size


def test_a_run_that_kills_its_process_and_one_that_cannot_be_sent_sink_no_other(serial):
    lock, here = threading.Lock(), os.getpid()
    problems = {
        "deadly": area.Problem(lambda x: os.getpid() != here and os._exit(1), [0], [1]),
        "locked": area.Problem(lambda x: [x[0], lock.locked() - x[0]], [0], [1]),
        "DTLZ2": "DTLZ2",
    }
    runner = StudyRunner(define_study(problems, runs=1, evaluations=2_000), placement=Placement(2))
    results = runner.run()
    assert list(results.failures) == [(0, 0, 0)] and "process died" in results.failures[0, 0, 0]
    assert np.isfinite(results.values[1]).all() and "AREA on locked" in runner.notes[0]
    assert np.array_equal(results.values[2, 0, 0], serial[0, 1, 0])


def test_a_background_study_shows_partial_results_and_can_be_cancelled(serial, tmp_path):
    study = replace(STUDY, runs=5_000)
    job = in_background(runner := StudyRunner(study, Store(tmp_path), Placement(1)))
    try:
        wait_until(lambda: runner.status().done >= 4)
        assert job.state == "running" and runner.status().seconds_left > 0
        assert np.array_equal(runner.results().values[:, :, 0], serial[:, :, 0])
    finally:
        job.stop()
    assert job.wait(60) and job.state == "cancelled"
    assert runner.status().done == len(list(tmp_path.iterdir())) == np.isfinite(runner.results().scores("IGD")).sum()


def test_cancelling_abandons_a_long_run():
    started = threading.Event()
    problem = area.Problem(lambda x: started.set() or [x[0], -x[0]], [0], [1])
    runner = StudyRunner(define_study(problem, runs=1, evaluations=10_000_000), placement=Placement(1))
    job = in_background(runner)
    assert started.wait(120)
    job.stop()
    assert job.wait(60) and (runner.status().done, runner.status().failed) == (0, 0)


def test_an_absent_scheduler_ends_a_background_study_with_its_cause(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(execution, "CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        job = in_background(
            StudyRunner(STUDY, placement=Placement(scheduler=f"tcp://127.0.0.1:{deaf.getsockname()[1]}"))
        )
        assert job.wait(60)
    assert job.state == "failed" and "No Dask scheduler answers" in str(job.failure)


@pytest.mark.parametrize("refused", ["identity", "update-graph"])
def test_a_scheduler_of_another_version_is_named_as_that(refused):
    distributed = pytest.importorskip("distributed")
    options = {"processes": False, "protocol": "tcp", "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(n_workers=1, silence_logs=60, **options) as cluster:
        scheduler = cluster.scheduler
        versions = scheduler.versions()
        versions["packages"] |= {"distributed": "2020.1"}
        scheduler.handlers["versions"] = lambda **_: versions
        # As an older one does, it fails on the arguments that it does not know.
        (scheduler.handlers if refused == "identity" else scheduler.stream_handlers)[refused] = lambda: None
        with pytest.raises(area.AreaError, match="another version" if refused == "identity" else "distributed 2020.1"):
            StudyRunner(STUDY, placement=Placement(scheduler=cluster.scheduler_address)).run()


def test_a_worker_with_other_code_refuses_the_run():
    assert "another version" in perform(replace(task_for(STUDY, Slot(0, 0, 0)), engine="older"))


def test_python_exits_without_waiting_for_a_study_in_the_background(tmp_path):
    script = f"""
import pathlib, time, area
from area.studies.parsing import define_study
from area.studies.execution import Placement
from area.studies.runner import StudyRunner
from area.work.job import Job
started = pathlib.Path({str(tmp_path / "started")!r})
endless = area.Problem(lambda x: (started.touch(), time.sleep(300)), [0], [1], n_obj=2)
runner = StudyRunner(define_study(endless, runs=2), placement=Placement(2))
Job(lambda job: runner.run(job.progress)).start()
while not started.exists():
    time.sleep(0.05)
"""
    assert (
        subprocess.run([sys.executable, "-c", script], cwd=Path(area.__file__).parents[1], timeout=150).returncode == 0
    )


def test_an_estimate_counts_the_scoring_of_every_point_of_a_curve(monkeypatch):
    monkeypatch.setattr("area.studies.estimate._scoring_probe", lambda *_: 1.0)
    plain, curved = (define_study("ZDT1", runs=2, evaluations=300, curves=curves) for curves in (False, True))
    assert estimate([curved]).core_seconds - estimate([plain]).core_seconds == pytest.approx(2 * 20)


@pytest.mark.parametrize("tick", [1e-9, 1 / 64], ids=["fine", "as on Windows"])
def test_an_estimate_holds_whatever_the_tick_of_the_processor_clock(monkeypatch, tick):
    """The clocks are the test's own: each generation takes a millisecond, and reading a clock a microsecond."""
    now, steps = [0.0], estimating.steps

    def read(seconds=1e-6):
        now[0] += seconds
        return now[0]

    monkeypatch.setattr(time, "perf_counter", read)
    monkeypatch.setattr(time, "thread_time", lambda: read() // tick * tick)
    monkeypatch.setattr(estimating, "steps", lambda plan: (search for search in steps(plan) if read(1e-3)))
    monkeypatch.setattr(estimating, "score_table", lambda *_: read(2e-3))
    for probe in ("_remembered_probe", "_scoring_probe"):
        monkeypatch.setattr(estimating, probe, getattr(estimating, probe).__wrapped__)
    expected = estimate([define_study("ZDT1", "AREA:N=100", runs=900, evaluations=20_000)])
    assert expected.core_seconds == pytest.approx(900 * (200e-3 + 2e-3), rel=0.005)


def test_an_estimate_counts_only_what_is_missing(tmp_path):
    small, store = replace(STUDY, runs=1), Store(tmp_path)
    StudyRunner(small, store, Placement(1)).run()
    assert estimate([small], store).core_seconds == 0
    shared, alone = estimate([STUDY, STUDY], store), estimate([STUDY])
    assert (shared.runs, alone.runs) == (44, 48)
    assert shared.core_seconds == pytest.approx(alone.core_seconds * 44 / 48) and alone.core_seconds > 0
