from itertools import islice

import numpy as np
import pytest

import area
from area.dashboard import cache
from area.dashboard.compare.link import read_settings
from area.dashboard.compare.running import Runs
from area.dashboard.compare.stream import ComparisonStream
from area.work.cancelling import Cancelled, Reason

LINK = {"problem": "ZDT1", "contenders": "AREA:N=10,T=4;NSGA-II:N=16", "evaluations": "800"}


@pytest.fixture(autouse=True)
def _empty_cache():
    cache._entries.clear()


def stopped_at(share, **query):
    def progress(reached):
        if reached >= share:
            raise Cancelled(Reason.STOPPED)

    runs = Runs(read_settings(LINK | query)[0])
    runs.run(progress)
    return runs


def test_a_stop_gives_no_contender_a_head_start_even_from_the_cache():
    stopped_at(2, contenders="AREA:N=10,T=4")
    runs = stopped_at(0.5)
    assert [entry.tracks[0].stops[-1] for entry in runs.entries] == [400, 400]
    assert "400 of 800 evaluations" in runs.shortfall
    for entry in runs.entries:
        (track,) = entry.tracks
        generation = next(islice(area.iterate("ZDT1", entry.spec.algorithm, 800), track.generations[-1], None))
        np.testing.assert_array_equal(track.front(), generation.front.F)


def test_a_stop_keeps_the_seeds_that_all_have_finished():
    stopped_at(2, contenders="AREA:N=10,T=4", runs="4")
    runs = stopped_at(0.6, runs="4")
    assert [[track.stops[-1] for track in entry.tracks] for entry in runs.entries] == [[800, 800]] * 2
    assert "2 of the 4 seeds" in runs.shortfall


def test_a_function_that_raises_ends_all_runs_with_what_they_had(monkeypatch):
    calls = []

    def function(x):
        calls.append(x)
        if len(calls) > 60:
            raise area.AreaError("No licence.")
        return [x[0], 1 - x[0]]

    monkeypatch.setattr("area.dashboard.launch._problem", area.Problem(function, [0], [1], n_obj=2))
    runs = stopped_at(2, problem="file")
    assert runs.failure.startswith(f"No licence. It happened at x = ({calls[-1][0]:.6g}")
    assert sum(entry.tracks[0].stops[-1] for entry in runs.entries) == 60


def test_the_frames_that_are_watched_are_those_of_the_finished_runs(monkeypatch):
    monkeypatch.setattr("area.dashboard.compare.stream._SCORING_SECONDS", 60)
    settings = read_settings(LINK)[0]
    runs, stops, igds = Runs(settings), [[], []], [[], []]
    stream = ComparisonStream(settings, [], runs)

    def watch(share=1):
        if stream.first():
            part = stream.part([1, *map(len, stops)])
            assert (part["epoch"], part["layout"]) == (1, None)
            for place, new in enumerate(part["frames"]):
                stops[place] += new["stops"]
                igds[place] += new["curves"]["IGD"].tolist()

    runs.run(watch)
    watch()
    assert not stream.first()["headline"]
    front = area.get_problem("ZDT1").pareto_front()
    for place, entry in enumerate(runs.entries):
        (track,) = entry.tracks
        assert tuple(stops[place]) == track.stops
        np.testing.assert_allclose(igds[place], [area.igd(track.front(k), front) for k in range(len(track.stops))])
