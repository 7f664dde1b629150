import numpy as np
import pytest

import area
from area.player.playback import explore_data
from area.player.stream import RunStream, outline_of
from area.plots.framing import HeldRanges
from area.runs.plan import plan_run
from area.runs.recording import Recorder, record

CAN = area.Problem.from_formulas(["x", "(1 + 50 * y) / x"], {"x": (0.1, 1), "y": (0, 1)}, maximise=[False, False])


@pytest.mark.parametrize("problem", ["ZDT1", CAN], ids=["true front", "none"])
def test_parts_send_each_generation_once_and_add_up_to_the_unwatched_run(problem, monkeypatch):
    monkeypatch.setattr("area.player.stream._PART_BYTES", 30_000)
    plan = plan_run(problem, "AREA:N=10,T=4", 3000)
    recorder = Recorder(plan, lambda share: round(share * 300) % 7 == 1 and ask(), 200_000)
    stream, sent, held = RunStream(plan, recorder.policy), [-1], set()

    def ask():
        part = stream.part(sent[-1])
        new = [frame["index"] for frame in (part["run"] or {"frames": []})["frames"]]
        sent.extend(new)
        held.update(new)
        assert held >= set(part["kept"])
        held.intersection_update(part["kept"])
        assert all(len(curve["values"]) == len(held) for curve in part["curves"])
        return part

    recording = recorder.record()
    whole = outline_of(explore_data(recording, scorer=stream.lasting_scorer))
    stream.end(recording, whole)
    while not (last := ask())["isLast"]:
        pass

    unwatched = explore_data(record(plan, max_bytes=200_000))
    assert len(held) < len(sent) == len(set(sent))
    assert sorted(held) == [frame["index"] for frame in unwatched["run"]["frames"]]
    np.testing.assert_equal({name: last[name] for name in whole}, outline_of(unwatched))


def test_a_true_front_fixes_the_axes():
    axes = HeldRanges(area.get_problem("ZDT1").pareto_front(), [False, False])
    assert not axes.follow([np.array([[5.0, 9], [7, 8]])], 100)
    np.testing.assert_allclose(axes.ranges, [[0, 1.2], [0, 1.2]])


def test_other_axes_hold_a_steady_front_and_follow_a_wild_one_only_as_the_run_doubles():
    front = np.random.default_rng(1).random((50, 2))
    steady, wild = HeldRanges(None, [False, False]), HeldRanges(None, [False, False])
    moments = range(1, 1001)
    assert [when for when in moments if steady.follow([front * (0.5 + 0.5 / when)], when)] == [1]
    moves = [when for when in moments if wild.follow([front * 100.0 ** (when % 3)], when)]
    assert len(moves) > 5 and (np.diff(np.log2(moves)) >= 1).all()
