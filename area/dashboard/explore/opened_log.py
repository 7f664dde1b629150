"""Another program's log on the Explore page. It holds only fronts, so it plays in the view of a comparison."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from operator import attrgetter

import streamlit as st

from area.dashboard.cache import cached
from area.dashboard.compare.building import build_comparison
from area.dashboard.compare.column_picker import (
    ask_to_confirm,
    draft_with,
    pick_case,
    pick_columns,
    picked_case,
    start_draft,
    with_picked_contenders,
)
from area.dashboard.compare.file_set import FileSet
from area.dashboard.compare.fitting import fit
from area.dashboard.compare.link import MAX_CONTENDERS, CompareSettings
from area.dashboard.compare.uploads import Upload, read_source
from area.dashboard.components.player import show_player
from area.dashboard.explore.stage import PLAYER
from area.dashboard.notices import fact_list, notice
from area.dashboard.problem_choice import BuiltIn
from area.dashboard.waiting import with_progress
from area.errors import AreaError
from area.files.reading.advice import for_page
from area.files.reading.summary import contents, role_facts
from area.problems.registry import BENCHMARKS

_OWN_FRONT = "Its own last front"


def read_log(content: bytes, name: str) -> FileSet:
    (upload,) = FileSet((Upload(name, (read_source(content, name),)),)).read(None)
    if upload.refusal:
        raise AreaError(for_page(upload.refusal))
    if not any(run.log for runs in upload.runs.values() for run in runs):
        raise AreaError(
            f"{name} is not a saved run, and no log: it has no column of generations, evaluations or trials. "
            "To see its front, add it on the Compare page."
        )
    return FileSet((replace(upload, chosen=tuple(upload.runs)[:MAX_CONTENDERS]),))


def show_log(files: FileSet, keep: Callable[[FileSet], None], close: Callable[[], None]) -> None:
    """`keep` gets the log when it is to be read in another way."""
    (log,) = files.read(None)
    with st.sidebar:
        (reading,) = log.readings
        roles = [fact for fact in role_facts(reading.roles) if fact[0] != "Ignored"]
        fact_list([("Log", log.name), ("Read as", contents(reading)), *roles])
        settings = CompareSettings(_true_front(log), ())
        if st.button("Change the columns", icon=":material/table:", width="stretch"):
            start_draft(files)
            _change_columns(log, keep)
        st.button("Close the file", on_click=close, width="stretch")
    build = partial(build_comparison, settings, [log], lone_headline=f"Where {log.name} ended")
    with st.container():
        try:
            built = cached(("log", settings, log.key), partial(with_progress, "Opening", build), attrgetter("nbytes"))
        except AreaError as error:
            notice(str(error), "error")
            return
        if built.left_out:
            notice(f"Left out: {' '.join(built.left_out)}", "warning")
    show_player(built.payload, PLAYER)


def _true_front(log: Upload) -> BuiltIn | None:
    n_obj = len(log.objectives.names)
    names = [name for name, each in BENCHMARKS.items() if each.front and n_obj in each.objective_counts]
    hint = "IGD and HV are measured against this: the last front, or the true front of a built-in problem."
    name = st.selectbox("Score against", [_OWN_FRONT, *names], key=f"explore.log.{log.sources[0].digest}", help=hint)
    return BuiltIn(name, n_obj) if name in names else None


@st.dialog("Columns", width="large")
def _change_columns(log: Upload, keep: Callable[[FileSet], None]) -> None:
    key = f"log-{id(log)}"
    files = draft_with([replace(log, case=picked_case(key, log))])
    (upload,) = files.read(None)
    pick_columns(key, upload, {})
    pick_case(key, upload)
    if changed := with_picked_contenders(key, upload):
        ask_to_confirm(fit([changed], None).premises)
    if st.button("Apply", type="primary", disabled=changed is None) and changed:
        keep(files.with_uploads([changed]))
        st.rerun()
