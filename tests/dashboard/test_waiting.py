import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from patience import wait_until

from area.dashboard import waiting
from area.dashboard.tabs import Tab


class Superseded(Exception):
    """As Streamlit ends a script."""


def test_visitors_share_one_job_see_its_progress_and_do_not_end_it_for_each_other(monkeypatch):
    visitor, seen, leaving, starts, finish = threading.local(), {}, set(), [], threading.Event()

    def bar(label, job, key, hint):
        while not job.wait(0.005):
            seen[visitor.name] = job.share
            if visitor.name in leaving:
                raise Superseded

    def make(progress):
        starts.append(1)
        while not finish.wait(0.005):
            progress(0.25)
        progress(1)
        return b"lesson"

    def visit(name):
        visitor.name, visitor.tab = name, Tab(None)
        return waiting.common_payload(("test", id(starts)), "Running", make)

    monkeypatch.setattr(waiting, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(waiting, "this_tab", lambda: visitor.tab)
    monkeypatch.setattr(waiting, "show_progress", bar)
    with ThreadPoolExecutor() as pool:
        try:
            first = pool.submit(visit, "first")
            wait_until(lambda: seen.get("first"))
            second = pool.submit(visit, "second")
            assert wait_until(lambda: seen.get("second")) == 0.25
            leaving.add("first")
            with pytest.raises(Superseded):
                first.result(60)
        finally:
            finish.set()
        assert second.result(60) == visit("third") == b"lesson"
    assert starts == [1] and not waiting._common_jobs
