"""The line that says how a study stands, with the button that starts or stops it."""

from dataclasses import replace

import streamlit as st

from area.dashboard.notices import as_html
from area.dashboard.share.mode import is_shared
from area.dashboard.study import state
from area.dashboard.study.executions import Execution
from area.errors import fault_text
from area.studies.estimate import duration_text
from area.studies.runner import Status
from area.wording import counted
from area.work.job import State

_CANCEL_SECONDS = 3


def draw_status(execution: Execution, job_state: State, status: Status) -> None:
    with st.container(key="study-status", horizontal=True, vertical_alignment="center", gap="small"):
        share = status.done / status.total
        st.html(
            f'<div class="area-study-status" role="status" data-state="{job_state}" data-done="{status.done}" '
            f'style="--share: {share:.1%}"><strong>{size_text(execution)}</strong> '
            f"<span>{as_html(status_text(execution, job_state, status))}</span></div>"
        )
        if job_state == "running":
            if not execution.is_common:
                st.button("Cancel", "study.cancel", on_click=_cancel, args=(execution,), icon=":material/close:")
        elif job_state != "finished" or status.failed:
            start = "Run the rest" if execution.has_results else "Run the study"
            label = {"waiting": start, "cancelled": "Resume"}.get(job_state, "Try again")
            if st.button(label, "study.run", icon=":material/play_arrow:", type="primary"):
                state.ask_to_run(execution.settings)
                st.rerun()


def draw_unseen() -> None:
    """Long studies go on while the page shows another."""
    for place, execution in enumerate(state.running_unseen()):
        with st.container(horizontal=True, vertical_alignment="center", gap="small"):
            text = f"Another study is still running: {size_text(execution)}."
            st.html(f'<div class="area-notice area-notice-info" role="status">{text}</div>')
            key = f"study.unseen{place}"
            if state.is_outdated(execution):
                st.button("Cancel it: its code was edited", key, on_click=_cancel, args=(execution,))
            else:
                st.button("Show it", key, on_click=state.go_to, args=(execution.settings,))


def size_text(execution: Execution) -> str:
    return " × ".join(map(counted, execution.runner.study.shape, ("problem", "algorithm", "run")))


def status_text(execution: Execution, job_state: State, status: Status) -> str:
    count = f"{status.done:,} of {counted(status.total, 'run')}"
    match job_state:
        case "waiting":
            expected, workers = execution.estimate, execution.workers
            if execution.is_loading:
                return f"Reading the store: {status.done:,} of {counted(status.total - expected.runs, 'run')}."
            where = "stored or from files" if status.imported else "stored"
            stored = f", and {status.done:,} {where}, which are shown" if status.done else ""
            time = duration_text(replace(expected, rescoring_seconds=0).seconds(workers))
            left = counted(status.total - status.done, "run")
            return f"About {time} on {counted(workers, 'core')}: {left} to make{stored}."
        case "running":
            left = "" if status.seconds_left is None else f", about {duration_text(status.seconds_left)} left"
            goes_on = "while this tab is open" if is_shared() and not execution.is_common else "if you leave this page"
            return f"{count}{left}. It goes on {goes_on}."
        case "cancelled":
            return f"Cancelled after {count}."
        case "failed" if failure := execution.job.failure:
            return f"Stopped after {count}. {fault_text(failure)}"
    counts = {"from files": status.imported, "made": status.made, "from the store": status.reused}
    parts = [f"{number:,} {what}" for what, number in (counts | {"failed": status.failed}).items() if number]
    return f"Finished. Runs: {', '.join(parts)}."


def _cancel(execution: Execution) -> None:
    execution.job.stop()
    execution.job.wait(_CANCEL_SECONDS)
