"""Runs that are cut down for a file, and sliders that are made of them."""

from itertools import pairwise

import numpy as np
import pytest

import area
from area.player.excerpts import Excerpt
from area.player.packing import pack
from area.player.standalone import embedded_size
from area.player.stored_sliders import StoredSliders
from area.runs.plan import plan_run
from area.runs.slider_stops import SLIDERS


def silent(_share):
    pass


class KeptData(list):
    """In place of a file's payloads."""

    def add(self, data):
        self.append(data)
        return len(self)


@pytest.mark.parametrize("settings", [{}, {"archive_factor": 5}, {"update_frequency": 0.01}, {"pop_size": 21}])
def test_an_excerpt_fits_its_room_and_holds_true_generations(settings):
    algorithm = area.AREA(**settings)
    data = Excerpt(plan_run("DTLZ2", algorithm, 8000), 150_000, {33}, 5000).data(silent)
    assert 60_000 < embedded_size(pack(data)) <= 150_000
    run, frames = list(area.iterate("DTLZ2", algorithm, 8000)), data["run"]["frames"]
    wanted = {0, 33, run[-1].index, next(each.index for each in run if each.evaluations >= 5000)}
    assert wanted <= {frame["index"] for frame in frames}
    for frame in frames:
        F = data["run"]["solutions"]["F"][frame["population"]]
        np.testing.assert_allclose(F, run[frame["index"]].population.F, rtol=2e-4)
    turns = [[before.evaluations, after.phase] for before, after in pairwise(run) if before.phase != after.phase]
    assert [list(turn) for turn in data["run"]["turns"]] == [[0, "R0"], *turns]
    assert f"{len(frames)} of {len(run)} generations" in data["run"]["ending"]["note"]


def test_an_excerpt_holds_the_generation_of_a_finding():
    (finding,) = area.record("MOP3", evaluations=30_000).findings[:1]
    data = Excerpt(plan_run("MOP3", None, 30_000), 1).data(silent, is_explained=True)
    assert {finding.generation - 1, finding.generation} <= {frame["index"] for frame in data["run"]["frames"]}


@pytest.mark.parametrize("problem", ["DTLZ5", "ZDT1", "WFG4:n_obj=8"])
@pytest.mark.parametrize("algorithm", [area.AREA(), area.AREA(swaps=7, update_frequency=0.033)])
def test_each_slider_has_five_stops_with_the_runs_own_among_them(problem, algorithm):
    plan = plan_run(problem, algorithm)
    stops = StoredSliders(plan, algorithm).stops
    assert list(stops) == list(SLIDERS)
    for name, plans in stops.items():
        values = [getattr(each.algorithm, name) for each in plans]
        assert values == sorted(set(values)) and len(values) == 5 and plan in plans


def test_a_slider_that_would_do_nothing_or_be_refused_is_left_out():
    asked = area.AREA(reference_mode="R0")
    stops = StoredSliders(plan_run("DTLZ2", asked, 300), asked).stops
    assert "swaps" not in stops
    assert [plan.algorithm.pop_size for plan in stops["pop_size"]] == [21, 55, 105, 210]


def test_a_stop_has_its_own_run_curves_and_verdict():
    asked, front = area.AREA(pop_size=15), area.get_problem("DTLZ2").pareto_front()
    plan, kept = plan_run("DTLZ2", asked, 450, 3), KeptData()
    like = Excerpt(plan, 1e6)
    own = like.data(silent)
    (slider,) = StoredSliders(plan, asked, {"pop_size": [91, 6]}).data(own, like, kept, silent)
    assert [stop["words"] for stop in slider["stops"]] == ["6", "15", "91"]
    for size, data, stop in zip((6, 91), kept, slider["stops"][::2], strict=True):
        run = area.iterate("DTLZ2", area.AREA(pop_size=size), 450, seed=3)
        np.testing.assert_allclose(data["curves"][0]["values"], [area.igd(each.front.F, front) for each in run])
        assert stop["ghost"]["difference"] == f"N 15 → {size}"
        assert stop["ghost"]["course"]["curves"]["IGD"] is own["curves"][0]["values"]
    medians = [
        np.median(
            [area.igd(area.minimize("DTLZ2", area.AREA(pop_size=size), 450, seed), front) for seed in range(3, 14)]
        )
        for size in (15, 6)
    ]
    assert slider["stops"][0]["ghost"]["trial"]["sentence"].startswith(
        f"IGD is {medians[1] / medians[0] - 1:.0%} higher"
    )
