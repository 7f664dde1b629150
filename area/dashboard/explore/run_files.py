"""Opening a saved run or a log, and the sidebar that stands in for the settings while one is open."""

from typing import TYPE_CHECKING, NamedTuple

import streamlit as st

from area import limits
from area.dashboard.cache import cached
from area.dashboard.explore.shown_run import ShownRun, shown_run
from area.dashboard.launch import offered_saved_run
from area.dashboard.link import PageLink, Query
from area.dashboard.notices import fact_list, notice, small_print
from area.dashboard.run_settings import settings_of_plan
from area.dashboard.share.page import files_fit, state_file_share, upload_megabytes
from area.dashboard.waiting import with_progress
from area.errors import AreaError, quoted
from area.files.run_plans import StoredAlgorithm
from area.files.saved_runs import SUFFIX, read_recording
from area.runs.recording import Recording
from area.runs.setting_words import change_words
from area.settings import settings_of
from area.work.cancelling import Progress

if TYPE_CHECKING:
    from area.dashboard.compare.file_set import FileSet

_FILE = "file"  # the parameter of the link
_OPENED, _LAST = "explore.opened", "explore.last_opened"


class OpenedFile(NamedTuple):
    name: str
    content: "ShownRun | FileSet"  # a saved run, or another program's log

    def to_query(self) -> Query:
        """A link holds no file. It has the name, and the settings of the run if they can make it again."""
        settings = settings_of_plan(self.content.plan) if isinstance(self.content, ShownRun) else None
        return {_FILE: self.name} | (settings.to_query() if settings else {})


def opened_file() -> OpenedFile | None:
    return st.session_state.get(_OPENED)


def follow_address(link: PageLink) -> str | None:
    """Open or close a file, if the address has changed. Returns what to say if it names one that this tab lacks."""
    is_first_visit, held, offered = not link.query, link.query, offered_saved_run()
    query = link.arrive()
    if query is None and not is_first_visit:
        return None
    close_file()
    if query is None:  # a first visit shows what `area app` was started with
        query = {_FILE: offered[0]} if offered else {}
    if (name := query.pop(_FILE, None)) is None:
        return None
    last: OpenedFile | None = st.session_state.get(_LAST)
    if last and last.name == name:
        _open(last)
    elif offered and offered[0] == name:
        _open(OpenedFile(name, _recorded_run(offered[1])))
    else:
        link.hold(query)
        instead = "a new run with its settings" if query else "another run"
        return f"A link holds no file, so this is not {quoted(name)}, but {instead}. Open run opens the file again."
    link.hold(held)
    return None


def close_file() -> None:
    st.session_state.pop(_OPENED, None)


def _open(file: OpenedFile) -> None:
    st.session_state[_OPENED] = st.session_state[_LAST] = file


def show_opened_log(file: OpenedFile) -> None:
    """Fill the page and its sidebar with it."""
    from area.dashboard.explore.opened_log import show_log  # the opening picture does not wait for the readers

    assert not isinstance(file.content, ShownRun)
    show_log(file.content, lambda log: _open(OpenedFile(file.name, log)), close_file)


@st.dialog("Open a saved run or a log")
def ask_for_file() -> None:
    label = f"A file from **Save run** or `area run PROBLEM --save FILE{SUFFIX}`, or another program's log"
    most = upload_megabytes(limits.MAX_SAVED_RUN_BYTES)
    upload = st.container(key="run-upload").file_uploader(label, max_upload_size=most)
    state_file_share()
    if upload is None or not files_fit([upload.size]):
        return
    try:
        content = _read(upload.getvalue(), upload.name)
    except AreaError as error:
        notice(str(error), "error")
    else:
        _open(OpenedFile(upload.name, content))
        st.rerun()


def _read(content: bytes, name: str) -> "ShownRun | FileSet":
    from area.dashboard.explore.opened_log import read_log
    from area.files.reading.formats import is_saved_run

    if name.casefold().endswith(SUFFIX) or is_saved_run(content):
        return opened_run(content, name)
    with st.spinner("Reading"):
        return read_log(content, name)


def describe_file(file_name: str, run: ShownRun, link: PageLink) -> None:
    plan = run.plan
    facts = {"Saved run": file_name, "Problem": plan.problem.name, "Algorithm": plan.algorithm.name}
    facts |= {"Stopped": run.stopped} if run.stopped else {"Evaluations": f"{plan.evaluations:,}"}
    facts["Seed"] = str(plan.seed)
    for name, setting in settings_of(plan.algorithm).items():
        if (value := getattr(plan.algorithm, name)) is not None:
            facts[setting.label] = setting.format(value)
    if plan.changes:
        facts["Changes"] = "; ".join(map(change_words, plan.changes))
    arguments = plan.algorithm.arguments if isinstance(plan.algorithm, StoredAlgorithm) else ()
    fact_list((*facts.items(), *arguments))

    settings = settings_of_plan(plan)
    if plan.known_designs is not None:
        small_print("This run started from known designs, which a link cannot hold. Go on with area run --start.")
    elif settings is None:
        small_print("This run used Python code, which the file does not hold. It can be shown, but not run again.")
    elif st.button("Go on from these settings", type="primary", width="stretch"):
        link.hold(settings.to_query())
        close_file()
        st.rerun()
    st.button("Close the file", on_click=close_file, width="stretch")


def opened_run(content: bytes, name: str) -> ShownRun:
    return with_progress("Opening", lambda progress: _prepared(read_recording(content, name), progress))


def _recorded_run(recording: Recording) -> ShownRun:
    return cached(
        recording,
        lambda: with_progress("Opening", lambda progress: _prepared(recording, progress)),
        lambda run: run.nbytes,
    )


def _prepared(recording: Recording, progress: Progress) -> ShownRun:
    return shown_run(recording, lambda: progress(1.0))
