"""The Explore page: settings in the sidebar, and the run they give in the player."""

import streamlit as st

from area.dashboard.cache import cached_payload
from area.dashboard.explore.sidebar import draw_sidebar
from area.dashboard.explore.stage import show_stage
from area.dashboard.link import PageLink
from area.dashboard.notices import notice
from area.dashboard.player.component import load_plotly
from area.dashboard.player.packing import pack
from area.dashboard.run_settings import RunSettings, read_query
from area.dashboard.shell import start_page
from area.dashboard.waiting import with_progress
from area.errors import AreaError
from area.plots.playback import explore_data
from area.runs.driver import Progress
from area.runs.plan import Plan
from area.runs.recording import record

_SHOWN = "explore.shown"


def show() -> None:
    start_page("Explore")
    link = PageLink("explore")
    settings, complaints = read_query(link.arrived() or link.query)
    link.show(settings.to_query())
    with st.sidebar:
        draw_sidebar(settings, link)

    load_plotly()
    # Messages have a container of their own, as a player that changed its place would be rebuilt.
    with st.container():
        if complaints:
            notice(f"Some settings were left at the paper's values. {' '.join(complaints)}", "warning")
        try:
            st.session_state[_SHOWN] = _computed(settings)
        except AreaError as error:
            notice(f"{error}{' The last run is still shown.' if _SHOWN in st.session_state else ''}", "error")
    if _SHOWN in st.session_state:
        show_stage(*st.session_state[_SHOWN])


def _computed(settings: RunSettings) -> tuple[Plan, bytes]:
    plan = settings.plan()
    if plan.adjustments:
        notice(" ".join(plan.adjustments))
    label = f"Running {plan.algorithm.name}"
    return plan, cached_payload(settings, lambda: with_progress(label, lambda progress: _packed(plan, progress)))


def _packed(plan: Plan, progress: Progress) -> bytes:
    return pack(explore_data(record(plan, progress), checkpoint=lambda: progress(1.0)))
