"""Waiting for a job with a progress bar, in a way that a change of settings can interrupt."""

from collections.abc import Callable, Hashable
from threading import Lock
from typing import Any

import streamlit as st

from area.compiling.activity import compilations
from area.dashboard import cache
from area.dashboard.tabs import page_job, this_tab, visitors_budget
from area.work.cancelling import Progress
from area.work.job import Job, Outcome

_QUIET_SECONDS = 0.5  # work that is over by then shows no bar, and is not watched
_GLANCE_SECONDS = 0.005
_POLL_SECONDS = 0.1
_COMPILING_POLL_SECONDS = 1.0  # a browser that redraws the bar takes time from the compiler
_KERNELS_AT_FIRST_START = 40  # roughly; it only scales the bar
_HINT = ". Change a setting to abandon it."
_HELD_UP = "Your code has not returned from the last runs. If it hangs, mend the file or reload this page."

_common_jobs: dict[Hashable, Job[Any]] = {}
_choosing = Lock()


def with_progress(
    label: str,
    work: Callable[[Progress], Outcome],
    key: str = "progress",
    has_own_code: bool = False,
    hint: str = _HINT,
) -> Outcome:
    """Return `work(progress)`, done in a thread. Once the page has moved on, `progress` raises to end it.

    A second bar on one page needs its own `key`, which starts with "progress".
    """
    job = page_job(lambda job: work(job.progress), budget=visitors_budget())
    this_tab().start(job, has_own_code)
    return _outcome(label, job, key, hint)


def common_payload(name: Hashable, label: str, make: Callable[[Progress], bytes], key: str = "progress") -> bytes:
    """What a whole class may ask for at once. All who want it share one job, which takes no visitor's share."""

    def work(job: Job[bytes]) -> bytes:
        try:
            return cache.cached(name, lambda: make(job.progress), len)
        finally:
            with _choosing:
                if _common_jobs.get(name) is job:
                    del _common_jobs[name]

    tab = this_tab()
    with _choosing:
        payload: bytes | None = cache.find(name)
        if payload is not None:
            return payload
        if name not in _common_jobs or not tab.claim(job := _common_jobs[name]):
            job = _common_jobs[name] = page_job(work)
            tab.start(job)
    return _outcome(label, job, key, "")


def _outcome(label: str, job: Job[Outcome], key: str, hint: str) -> Outcome:
    tab = this_tab()
    try:
        wait_if_quick(job)
        show_progress(label, job, key=key, hint=hint)
    finally:
        tab.release(job)
    return job.result()


def wait_if_quick(job: Job[Any], until: Callable[[], bool] = lambda: False) -> None:
    """Give `job` the time that a quick one takes, unless its pace shows that it is not one."""
    for glance in range(round(1.5 * _QUIET_SECONDS / _GLANCE_SECONDS)):
        is_slow = (
            glance * _GLANCE_SECONDS > _QUIET_SECONDS / 2 and job.age * (1 - job.share) > _QUIET_SECONDS * job.share
        )
        if until() or is_slow or job.wait(_GLANCE_SECONDS):
            return
        this_tab()  # Streamlit ends a superseded script at its next use of the session


def show_progress(
    label: str, job: Job[Any], until: Callable[[], bool] = lambda: False, key: str = "progress", hint: str = _HINT
) -> None:
    """Show a bar until `job` is done, or `until` holds."""
    bar = st.container(key=key).empty()
    while not (job.is_done or until()):
        if this_tab().lane.holds_up(job):
            bar.progress(0, _HELD_UP)
        elif compilations.running:
            text = f"Compiling the engine, this once: {compilations.finished} kernels done"
            bar.progress(min(compilations.finished / _KERNELS_AT_FIRST_START, 0.95), text)
        else:
            bar.progress(min(job.share, 1.0), f"{label}: {job.share:.0%}{hint}")
        job.wait(_COMPILING_POLL_SECONDS if compilations.running else _POLL_SECONDS)
    bar.empty()
