"""What one browser tab holds of the Study page: its link, and the execution on show."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from area.algorithms.spec import read_spec, with_independent_steps
from area.dashboard.compare.file_set import FileSet
from area.dashboard.launch import watched_files
from area.dashboard.link import PageLink
from area.dashboard.share.mode import is_shared
from area.dashboard.streamlit_internals import is_session_open
from area.dashboard.study.executions import Board, Execution, prepare, prepare_shared, try_own_code
from area.dashboard.study.link import StudySettings
from area.dashboard.study.reading import read_link, usual_study
from area.dashboard.study.visitor import Visitor
from area.dashboard.tabs import page_job, this_tab
from area.dashboard.waiting import wait_if_quick, with_progress

LINK = PageLink("study")
_RUNS_BESIDE_RESULTS = 10
BOARD = Board(is_session_open)

_FILES = "study.files"
_SHOWN, _ASKED, _VISITOR = "study.shown", "study.asked", "study.visitor"


def change_text(name: str, text: str) -> None:
    """Set one parameter of the link. An empty text takes it out."""
    query = LINK.query | {name: text}
    LINK.hold(query if text else {other: kept for other, kept in query.items() if other != name})


def change(**changes: Any) -> None:
    go_to(replace(read_link(LINK.query)[0], **changes))


def with_files(settings: StudySettings) -> StudySettings:
    """A link has only the name of its results."""
    files: FileSet | None = st.session_state.get(_FILES)
    return replace(settings, files=files) if files and files.uploads[0].file_names == settings.results else settings


def set_results(files: FileSet) -> None:
    """New results are first shown by themselves."""
    st.session_state[_FILES], name = files, files.uploads[0].file_names
    if (settings := read_link(LINK.query)[0]).results != name:
        go_to(StudySettings((), (), runs=_RUNS_BESIDE_RESULTS, indicators=settings.indicators, results=name))


def remove_results() -> None:
    st.session_state.pop(_FILES, None)
    settings = replace(read_link(LINK.query)[0], results="")
    usual = usual_study()
    go_to(
        replace(
            settings, problems=settings.problems or usual.problems, contenders=settings.contenders or usual.contenders
        )
    )


def breed_alike() -> None:
    texts = read_link(LINK.query)[0].contenders
    changed = ((text, with_independent_steps(spec := read_spec(text)), spec) for text in texts)
    change(contenders=tuple(text if new is old else new.to_text() for text, new, old in changed))


def go_to(settings: StudySettings) -> None:
    LINK.hold(settings.to_query() | read_link(LINK.query)[1].to_query())


def ask_to_run(settings: StudySettings) -> None:
    st.session_state[_ASKED] = settings


def shown() -> Execution | None:
    execution: Execution | None = st.session_state.get(_SHOWN)
    return execution


def put_on_show(settings: StudySettings) -> None:
    """Start the study too, if it is quick or the user has asked for it. A refused study leaves the last on show."""
    is_asked = st.session_state.get(_ASKED) == settings
    before = shown()
    try:
        execution = before if before and before.settings == settings else BOARD.claim(settings, this_tab().id)
        if execution is None and before and is_outdated(before):
            with_progress("Trying the edit", partial(try_own_code, settings), "progress-edit", has_own_code=True)
        if execution is None or (is_asked and execution.job.is_done):
            execution = _prepared(settings)
        if before and before is not execution:
            before.stop_loading()
            if before.is_quick and not before.is_common:
                before.job.stop()
        st.session_state[_SHOWN] = execution
        if execution.is_quick and not (is_shared() and running_unseen()):
            execution.job.start(this_tab().lane.launch if watched_files else None)
        elif is_asked and execution.job.state == "waiting":
            BOARD.start(execution, this_tab().id)
            execution.stop_loading()
        elif execution.job.state == "waiting" and execution.estimate.runs < execution.runner.study.size:
            _show_stored_runs(execution)
    finally:
        st.session_state.pop(_ASKED, None)


def is_outdated(execution: Execution) -> bool:
    """Whether it holds code from before an edit."""
    return read_link(execution.settings.to_query())[0] != replace(execution.settings, files=None)


def running_unseen() -> list[Execution]:
    return [execution for execution in BOARD.running(this_tab().id) if execution is not shown()]


def _show_stored_runs(execution: Execution) -> None:
    """They are read in a thread, as scoring thousands takes a while. Leaving the page cancels that."""
    runner = execution.runner
    if execution.loading is None or execution.loading.state == "cancelled":
        execution.loading = page_job(lambda job: runner.load_stored(job.progress))
        this_tab().start(execution.loading)
        wait_if_quick(execution.loading)
    if execution.loading.is_done and runner.status().done == runner.study.size:
        wait_if_quick(execution.job.start())  # nothing is left to make, and so nothing to ask


def _prepared(settings: StudySettings) -> Execution:
    timed = partial(with_progress, "Timing the study", has_own_code=bool(watched_files))
    if not is_shared():
        return timed(partial(prepare, settings))
    if settings == StudySettings():
        return BOARD.common(lambda: timed(partial(prepare_shared, settings, None)))
    if _VISITOR not in st.session_state:
        st.session_state[_VISITOR] = Visitor(this_tab().is_open)
    return timed(partial(prepare_shared, settings, st.session_state[_VISITOR]))
