"""A browser tab, and the jobs that last only as long as it stays on their page."""

from collections.abc import Callable
from functools import partial
from secrets import token_hex
from typing import Any
from weakref import WeakSet

import streamlit as st

from area import limits
from area.dashboard.launch import watched_files
from area.dashboard.share.mode import is_shared
from area.dashboard.share.wording import Command, refusal_text
from area.dashboard.streamlit_internals import is_session_open, session_id
from area.work import pacing
from area.work.budget import Budget
from area.work.job import Job, Outcome
from area.work.lane import Lane

_TAB = "tab"
# Work on a shared server ends at once if its pace points to so many times a visitor's share.
SHARE_MARGIN = 2.0


class Tab:
    def __init__(self, session: str | None) -> None:
        self.id = session or token_hex(8)
        self._session = session
        self._page: str | None = None
        self._jobs: WeakSet[Job[Any]] = WeakSet()
        self._lane, self._edition = Lane(), 0

    def is_open(self) -> bool:
        return self._session is None or is_session_open(self._session)

    def enter(self, page: str) -> None:
        """Call at the start of every page."""
        pacing.note_demand()
        if page != self._page:
            for job in list(self._jobs):
                self.release(job)
        self._page = page

    def claim(self, job: Job[Any]) -> bool:
        """Keep `job` going while this tab is open on this page. False if it has been cancelled already."""
        self._jobs.add(job)
        return job.claim(self.id, self.is_open)

    def release(self, job: Job[Any]) -> None:
        self._jobs.discard(job)
        job.release(self.id)

    def start(self, job: Job[Any], has_own_code: bool = False) -> None:
        """Claim `job`, and start it. The user's code may hang, so it gets only a few threads."""
        self.claim(job)
        job.start(self.lane.launch if has_own_code else None)

    @property
    def lane(self) -> Lane:
        """An edit may have cured what hung, and so gets a new one."""
        if (edition := sum(file.loads for file in watched_files)) != self._edition:
            self._lane, self._edition = Lane(), edition
        return self._lane


def this_tab() -> Tab:
    if _TAB not in st.session_state:
        st.session_state[_TAB] = Tab(session_id())
    tab: Tab = st.session_state[_TAB]
    return tab


def page_job(
    work: Callable[[Job[Any]], Outcome],
    *,
    budget: Budget | None = None,
    keeps_partial_result: bool = False,
    is_background: bool = False,
) -> Job[Outcome]:
    """Background work pauses while any tab waits for a picture. On a shared server, all work takes turns."""
    usual = pacing.background if is_background else pacing.foreground
    pace = pacing.TakingTurns(limits.SHARED_SHORT_SECONDS) if is_shared() else usual
    return Job(work, budget=budget, pacing=pace, keeps_partial_result=keeps_partial_result)


def visitors_budget(command: Command | None = None) -> Budget | None:
    """Only a shared server has one. `command` does the same work on one's own machine."""
    seconds = limits.SHARED_WORK_SECONDS
    cause = f"This takes more than the {seconds} s of computing that this shared server gives."
    return Budget(seconds, SHARE_MARGIN, partial(refusal_text, cause, command)) if is_shared() else None
