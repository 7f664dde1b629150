"""On a shared server, worker processes make the quick runs, in the order they were asked for.

In threads, a class's runs would share one interpreter lock with all the pages, and each would slow the others down.
"""

import atexit
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor, wait
from dataclasses import replace
from functools import cache
from threading import Lock

from area import limits
from area.dashboard.explore.shown_run import ShownRun, shown_run
from area.errors import AreaError
from area.runs.plan import Plan
from area.runs.recording import Recorder
from area.work.budget import Budget
from area.work.job import Job
from area.work.pacing import book_short_work
from area.work.pool import core_count, worker_pool

_MOST_WORKERS = 4
_IDLE_SECONDS = 600
_POLL_SECONDS = 0.1

_opening = Lock()


def quick_run(plan: Plan, max_bytes: int, checkpoint: Callable[[], object]) -> ShownRun | None:
    """None if the run is slow or fails. It is then to be made where it can be watched, stopped and explained."""
    try:
        with _opening:
            future = _pool().submit(_attempt, plan, max_bytes, limits.SHARED_SHORT_SECONDS)
        try:
            while not wait([future], _POLL_SECONDS).done:
                checkpoint()
        finally:
            future.cancel()
        run, seconds = future.result()
    except (BrokenExecutor, AreaError):
        _pool.cache_clear()
        return None
    book_short_work(seconds)
    return replace(run, plan=plan) if run else None


@cache
def _pool() -> Executor:
    atexit.register(_pool.cache_clear)  # loky complains of a pool that outlives its modules
    # One core is left to the pages.
    return worker_pool(min(max(core_count() - 1, 1), _MOST_WORKERS), _IDLE_SECONDS)


def _attempt(plan: Plan, max_bytes: int, seconds: float) -> tuple[ShownRun | None, float]:
    """The run, if it takes no more than `seconds`, and the time that was spent."""

    def work(job: Job[ShownRun]) -> ShownRun:
        return shown_run(Recorder(plan, job.progress, max_bytes).record(), job.check_budget, keeps_recording=False)

    job = Job(work, budget=Budget(seconds)).run()
    return job.result() if job.state == "finished" else None, job.seconds_used
