"""How the processor is divided, on a clock of the test's own."""

import heapq
import threading

import pytest

from area.work import pacing
from area.work.job import Job
from area.work.pacing import Turns

TURN = 0.05


def seconds_gained(cores, long_works, short_load=0.0, duration=100.0):
    """The processor time of each long work, on a machine that could run them all at once."""
    turns, gained = Turns(cores), [0.0] * long_works
    ends = [(TURN, work) for work in range(-bool(short_load), long_works)]
    while ends[0][0] < duration:
        now, work = heapq.heappop(ends)
        pause = turns.book(TURN, now, is_short=work < 0)
        if work < 0:
            assert pause == 0
            pause = TURN / short_load - TURN
        else:
            gained[work] += TURN
        heapq.heappush(ends, (now + pause + TURN, work))
    return gained


@pytest.mark.parametrize(("cores", "works"), [(1, 1), (1, 2), (1, 30), (4, 2), (4, 12)])
def test_long_works_divide_their_cores_evenly(cores, works):
    assert seconds_gained(cores, works) == pytest.approx([100 * min(cores / works, 1)] * works, rel=0.03)


def test_short_work_goes_first_and_starves_nothing():
    assert seconds_gained(1, 1, short_load=0.7) == pytest.approx([30], rel=0.05)
    assert 3 < seconds_gained(1, 1, short_load=1.0)[0] < 6


def test_background_work_waits_while_a_picture_is_wanted(monkeypatch):
    monkeypatch.setattr(pacing, "_last_demand", float("inf"))
    begun = threading.Event()
    job = Job(lambda job: (begun.set(), job.checkpoint()), pacing=pacing.background).start()
    assert begun.wait(60) and not job.wait(0.1)
    monkeypatch.setattr(pacing, "_last_demand", 0)
    assert job.wait(60) and job.state == "finished"
