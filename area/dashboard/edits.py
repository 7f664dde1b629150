"""Following edits to the Python files that `area app` was started with, on every page."""

from functools import partial

import streamlit as st

from area.dashboard.launch import watched_files
from area.dashboard.notices import notice
from area.dashboard.timer import redraw_every

_POLL_SECONDS = 1.0


def follow_edits() -> None:
    """Call it before the page reads its link, which may name what the files define."""
    if watched_files:
        with st.container(key="edits", gap="xxsmall"):
            redraw_every(_POLL_SECONDS, partial(_report, _loads()))


def _loads() -> int:
    for file in watched_files:
        file.refresh()
    return sum(file.loads for file in watched_files)


def _report(loads_shown: int) -> None:
    if _loads() != loads_shown:
        st.rerun()
    for fault in dict.fromkeys(filter(None, (file.fault for file in watched_files))):
        notice(f"{fault.rstrip('.')}. The code from before this edit is still in use.", "error")
    if cautions := [caution for file in watched_files for caution in file.cautions]:
        notice(" ".join(cautions), "warning")
