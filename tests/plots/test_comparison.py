import numpy as np
import pytest

import area
from area.player.packing import pack
from area.plots.comparison import Lane, comparison_data
from area.runs.plan import plan_run
from area.runs.recording import record
from area.runs.tracks import track_of
from area.scoring.comparison import compare
from area.scoring.contenders import Contender

LINE = np.column_stack([np.linspace(0, 1, 101), np.linspace(1, 0, 101)])


def data_of(*runs, preference=None, **options):
    contenders = [Contender("ABC"[k], [np.array(F, float) for F in fronts]) for k, fronts in enumerate(runs)]
    comparison = compare(contenders, preference=preference, **options)
    return comparison_data(comparison, list(map(Lane, range(len(runs)))), ["f1", "f2"], preference)


def test_long_names_are_sent_short_as_well():
    names = [f"experiment_2024_nsga2_population100_sbx{eta}_results.csv" for eta in (10, 50)]
    data = comparison_data(compare([Contender(name, [LINE]) for name in names]), [Lane(0), Lane(1)], ["f1", "f2"])
    assert [contender["name"] for contender in data["contenders"]] == names
    assert [contender["shortName"][-7:] for contender in data["contenders"]] == ["…sbx10…", "…sbx50…"]


def test_only_the_gap_glows():
    data = data_of([LINE[::2]], [LINE[(LINE[:, 0] < 0.3) | (LINE[:, 0] > 0.6)]], true_front=LINE)
    low, _ = data["reference"]["glow"]
    even, holed = (contender["misses"] for contender in data["contenders"])
    assert not (even > 0.015).any()
    glowing = LINE[holed > low, 0]
    assert glowing.min() == pytest.approx(0.3, abs=0.02) and glowing.max() == pytest.approx(0.6, abs=0.02)


@pytest.mark.filterwarnings("ignore:The hypervolume is 0")
def test_curves_follow_the_run_and_end_at_the_table():
    recording = record(plan_run("ZDT1", "AREA", 12_000))
    track, front = track_of(recording), recording.plan.problem.pareto_front()
    comparison = compare([Contender("AREA", [track.front()])], true_front=front)
    (drawn,) = comparison_data(comparison, [Lane(0, [track])], ["f1", "f2"])["contenders"]
    fronts = [generation.front.F for generation in recording.generations]
    for name, indicator in {"IGD": area.igd, "HV": area.hypervolume}.items():
        assert drawn["curves"][name] == pytest.approx([indicator(F, front) for F in fronts])
        assert drawn["curves"][name][-1] == pytest.approx(drawn["scores"][name]) != 0


def test_a_long_run_keeps_its_first_and_last_front():
    recording = record(plan_run("ZDT1", area.AREA(pop_size=10), 4_000))
    track = track_of(recording)
    assert (len(track.stops), track.stops[0], track.stops[-1]) == (200, 10, 4_000)
    assert np.array_equal(track.front(), recording.result.F)


def test_several_runs_have_attainment_surfaces():
    (drawn,) = data_of([[[1, 3], [3, 1]], [[2, 4], [4, 2]], [[3, 5], [5, 3]]])["contenders"]
    assert drawn["surfaces"]["median"].tolist() == [[2, 4], [4, 4], [4, 2]]
    assert drawn["surfaces"]["best"][0].tolist() == [1, 3] and drawn["surfaces"]["worst"][0].tolist() == [3, 5]


def test_a_contender_outside_the_region_has_no_distance():
    data = data_of([LINE], [LINE[:5]], true_front=LINE, preference=(0.7, 0.7))
    inside, outside = data["contenders"]
    assert inside["scored"].sum() == inside["scores"]["Size"] == pytest.approx(41, abs=2)
    assert (outside["scores"]["IGD"], outside["nearestShare"], inside["nearestShare"]) == (None, 0, 1)
    assert pack(data)


@pytest.mark.parametrize("F", [[[1, 1]], [[0, 0]], [[1, 2], [1, 2]], [[1, 5], [2, 5]]])
def test_degenerate_fronts_can_be_drawn(F):
    data = data_of([F], [F])
    low, high = data["reference"]["glow"]
    assert 0 < low < high and all(start < end for start, end in data["problem"]["ranges"])
    assert data["headline"] == "They tie on IGD, IGD+ and HV." and pack(data)


@pytest.mark.parametrize(
    ("runs", "headline", "margin"),
    [
        (([LINE],), "A has nothing to be compared with yet.", ""),
        (([LINE + 0.3], [LINE + 0.1]), "B is best on IGD, IGD+ and HV.", "The next IGD, of A, is 3.0 times as high."),
        (([LINE], [LINE], [LINE + 1]), "A and B are best on IGD, IGD+ and HV.", ""),
        (([LINE + 0.01], [LINE[::10] - 0.05]), "B is best on IGD+ and HV; A is best on IGD.", None),
    ],
)
def test_the_verdict(runs, headline, margin):
    data = data_of(*runs, true_front=LINE)
    assert data["headline"] == headline
    assert margin is None or data["margin"] == margin
