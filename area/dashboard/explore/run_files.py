"""Opening a saved run, and the sidebar that stands in for the settings while one is open."""

from html import escape
from typing import NamedTuple

import streamlit as st

from area import limits
from area.dashboard.explore.shown_run import ShownRun, opened_run
from area.dashboard.link import PageLink
from area.dashboard.notices import notice, small_print
from area.dashboard.run_settings import settings_of_plan
from area.errors import AreaError
from area.files.saved_runs import SUFFIX
from area.settings import settings_of

_OPENED = "explore.opened"


class OpenedFile(NamedTuple):
    name: str
    run: ShownRun


def opened_file() -> OpenedFile | None:
    return st.session_state.get(_OPENED)


def close_file() -> None:
    st.session_state.pop(_OPENED, None)


@st.dialog("Open a saved run")
def ask_for_file() -> None:
    label = f"A file from **Save run**, or from `area run PROBLEM --save FILE{SUFFIX}`"
    upload = st.container(key="run-upload").file_uploader(label, max_upload_size=limits.MAX_SAVED_RUN_BYTES // 2**20)
    if upload is None:
        return
    try:
        st.session_state[_OPENED] = OpenedFile(upload.name, opened_run(upload.getvalue(), upload.name))
    except AreaError as error:
        notice(str(error), "error")
    else:
        st.rerun()


def describe_file(file: OpenedFile, link: PageLink) -> None:
    plan = file.run.plan
    facts = {"Saved run": file.name, "Problem": plan.problem.name, "Algorithm": plan.algorithm.name}
    facts |= {"Evaluations": f"{plan.evaluations:,}", "Seed": str(plan.seed)}
    for name, setting in settings_of(plan.algorithm).items():
        if (value := getattr(plan.algorithm, name)) is not None:
            facts[setting.label] = setting.format(value)
    rows = "".join(f"<dt>{escape(label)}</dt><dd>{escape(text)}</dd>" for label, text in facts.items())
    st.html(f'<dl class="area-facts">{rows}</dl>')

    settings = settings_of_plan(plan)
    if settings is None:
        small_print("This run used Python code, which the file does not hold. It can be shown, but not run again.")
    elif st.button("Go on from these settings", type="primary", width="stretch"):
        link.hold(settings.to_query())
        close_file()
        st.rerun()
    st.button("Close the file", on_click=close_file, width="stretch")
