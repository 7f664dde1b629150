"""Mounting the player in a Streamlit page."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from area.dashboard.player.assets import plotly_script, script, style_sheet

_LOADED = "plotly.loaded"


def load_plotly() -> None:
    """Call once on a page with players. Inside the player, plotly.js would be sent again with every run."""
    with st.container(key="plotly-loader"):
        _send_until_loaded()


@st.fragment
def _send_until_loaded() -> None:
    """The tab keeps plotly.js, and Streamlit would spend 25 ms of every rerun to find that it has not changed."""
    if _LOADED not in st.session_state:
        source = f"{plotly_script()}\n{script('plotly-component.js')}"
        loader = st.components.v2.component("area_plotly", js=source, isolate_styles=False)
        loader(key="plotly", on_loaded_change=lambda: st.session_state.update({_LOADED: True}))


def show_player(payload: bytes, key: str, **on_change: Callable[[], object]) -> Any:
    """Show packed data. A player keeps its camera and its place for as long as `key` stays the same."""
    player = st.components.v2.component("area_player", js=script(), css=style_sheet(), isolate_styles=False)
    return player(key=key, data=payload, **on_change)  # type: ignore[arg-type]
