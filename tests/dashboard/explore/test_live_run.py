import threading

import pytest
from patience import wait_until

import area
from area.dashboard import launch
from area.dashboard.compare.building import build_comparison
from area.dashboard.compare.file_set import FileSet
from area.dashboard.compare.link import CompareSettings
from area.dashboard.compare.uploads import Upload, read_source
from area.dashboard.explore.live_run import LiveRun
from area.dashboard.explore.run_files import opened_run
from area.dashboard.explore.state import ExploreState
from area.dashboard.run_settings import read_query
from area.dashboard.tabs import this_tab
from area.files.comparison_exports import fronts_csv
from area.files.designs import Designs
from area.files.reading import read_table
from area.player.stream import RunStream
from area.work.lane import MOST_STUCK, Lane


class Held:
    """A problem whose function waits at one of its calls, and then does what it is told."""

    def __init__(self, monkeypatch, call):
        self.threads, self.calls, self.call, self.released, self.then = set(), 0, call, threading.Event(), list
        monkeypatch.setattr(launch, "_problem", area.Problem(self.function, [0, 0], [1, 1], n_obj=2))
        monkeypatch.setattr(this_tab(), "_lane", Lane())

    def function(self, x):
        self.calls += 1
        if self.calls >= self.call:
            self.threads.add(threading.current_thread())
            self.released.wait(120)
            self.then()
        return [x[0], 1 - x[0] + x[1]]


def settings(**query):
    return read_query({"pop_size": "10", "evaluations": "200"} | query)[0]


def test_a_function_that_hangs_gains_no_thread_with_each_change(monkeypatch):
    held, state = Held(monkeypatch, call=1), ExploreState()
    for swaps in range(8):
        job = state.follow(settings(swaps=str(swaps))).job
        wait_until(lambda job=job, swaps=swaps: len(held.threads) > swaps or this_tab().lane.holds_up(job))
    assert len(held.threads) == MOST_STUCK
    held.released.set()
    assert job.result().plan.algorithm.swaps == 7


def test_a_worker_that_fails_while_a_part_is_cut_takes_nothing_from_it(monkeypatch):
    held, live = Held(monkeypatch, call=35), LiveRun(settings())
    live.start()
    wait_until(lambda: held.threads)
    assert live.payload()
    held.then, fitting = lambda: 1 / 0, RunStream._fitting

    def fail_meanwhile(*arguments):
        held.released.set()
        assert live.job.wait(60)
        return fitting(*arguments)

    monkeypatch.setattr(RunStream, "_fitting", fail_meanwhile)
    assert live.news({"name": live.name, "held": 0}, False)["part"]["kept"].tolist() == [0, 1, 2]
    assert live.job.state == "failed"


@pytest.fixture
def stopped(monkeypatch):
    held, live = Held(monkeypatch, call=35), LiveRun(settings())
    live.start()
    wait_until(lambda: held.threads)
    live.job.stop()
    held.released.set()
    return live.job.result()


def test_a_stopped_run_stays_marked_when_it_is_saved_and_opened(stopped):
    for run in (stopped, opened_run(stopped.saved(), "run.area")):
        assert run.stopped == "after 35 of 200 evaluations" and run.title.endswith(f"stopped {run.stopped}")
        assert run.file_stem.endswith("seed-1-stopped-at-35") and b'"nameMarks":"stopped-at-35"' in run.payload


def test_tables_of_a_stopped_run_say_so_and_read_back(stopped):
    mark, plain = f"Stopped {stopped.stopped}.", Designs.of(stopped.plan.problem, stopped.result)
    designs = Designs(**vars(plain) | {"stopped": mark})
    for content in (designs.csv_bytes(), designs.excel_bytes(), stopped.saved()):
        table = read_table(content, "mine")
        assert (tuple(table.names), table.stopped) == (plain.names, mark)
        built = build_comparison(
            CompareSettings(None, ()), FileSet((Upload("mine", (read_source(content, "mine"),)),)).read(None), print
        )
        assert (built.stopped, built.file_stem[-8:]) == (f"mine: {mark}", "-stopped")
    exported = read_table(fronts_csv(built.comparison, stopped=mark).encode(), "fronts")
    assert (exported.names, exported.stopped) == (["run", "contender", "f1", "f2"], mark)
