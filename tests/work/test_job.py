import gc
import threading
import time
import weakref

import numba
import pytest
from patience import wait_until

import area.compiling.kernels  # noqa: F401 (it tells the clock of the compiler)
from area import AreaError
from area.work import job as jobs
from area.work.budget import Budget
from area.work.cancelling import Cancelled, Reason
from area.work.clock import work_seconds
from area.work.job import Job
from area.work.lane import MOST_STUCK, Lane


def endless(job):
    """Returns why it was ended, once it has wrapped up."""
    try:
        while True:
            job.progress(0.5)
            time.sleep(0.001)
    except Cancelled as cancelled:
        job.checkpoint()
        return cancelled.reason


def test_a_stopped_job_wraps_up_and_an_abandoned_one_does_not():
    stopped, abandoned = Job(endless).start(), Job(endless).start()
    wait_until(lambda: stopped.share and abandoned.share)
    stopped.stop()
    abandoned.abandon()
    abandoned.stop()
    assert stopped.result() is Reason.STOPPED
    assert abandoned.wait(60) and (abandoned.state, abandoned.failure.reason) == ("cancelled", Reason.ABANDONED)


def test_a_job_runs_once_and_gives_what_it_raised():
    calls = []
    job = Job(lambda job: 1 / len(calls) if calls else calls.append(1) or 1 / 0)
    assert job.state == "waiting" and job.run().start().run().state == "failed" and calls == [1]
    with pytest.raises(ZeroDivisionError):
        job.result()


def test_an_abandoned_job_lets_go_of_what_it_had_made():
    made = []

    def work(job):
        made.append(weakref.ref(large := threading.Event()))
        job.abandon()
        job.progress(0)
        return large

    job = Job(work).run()
    gc.collect()
    assert job.state == "cancelled" and made[0]() is None


@pytest.mark.parametrize(("keeps", "reason"), [(False, Reason.ABANDONED), (True, Reason.STOPPED)])
def test_a_job_goes_on_until_the_last_who_wants_it_has_gone(monkeypatch, keeps, reason):
    monkeypatch.setattr(jobs, "RECONNECT_SECONDS", 0)
    present, job = {"a", "b", "c"}, Job(endless, keeps_partial_result=keeps)
    assert all(job.claim(owner, lambda owner=owner: owner in present) for owner in "abc")
    job.release("a")
    present.remove("b")
    job.checkpoint()
    assert job.reason is None
    present.remove("c")
    assert job.start().wait(60) and job.reason is reason and not job.claim("d")


@pytest.mark.parametrize(
    ("used", "done", "spent"),
    [(59, 0.99, False), (61, 0.99, True), (2, 0.001, False), (4, 0.001, True), (4, 0.05, False), (59, 0, False)],
)
def test_work_ends_at_its_budget_or_once_it_is_hopeless(used, done, spent):
    assert Budget(60, margin=2).is_spent(used, done) is spent


def test_a_spent_budget_explains_itself():
    job = Job(lambda job: job.progress(0), budget=Budget(-1, explain=lambda: "Too slow.")).run()
    assert job.reason is Reason.OVER_BUDGET
    with pytest.raises(AreaError, match="Too slow"):
        job.result()


def test_compiling_is_free():
    work, total = (
        Job(lambda _: (numba.njit(lambda x: x + 1)(1.0), work_seconds(), time.thread_time())[1:]).start().result()
    )
    assert 0 <= work < total / 2


def test_work_that_hangs_holds_few_threads_and_only_the_latest_runs_after_it():
    lane, returns, begun, job = Lane(), threading.Event(), [], None
    for number in range(10):
        if job:
            job.abandon()
        job = Job(lambda job, number=number: (begun.append(number), returns.wait(120), number)[2]).start(lane.launch)
        wait_until(lambda number=number, job=job: number in begun or lane.holds_up(job))
    assert begun == list(range(MOST_STUCK)) and lane.holds_up(job)
    returns.set()
    assert job.result() == 9 and begun[MOST_STUCK:] == [9]
