"""Mounting the player in a Streamlit page."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from area.dashboard.player.assets import plotly_script, script, style_sheet

_ANNOUNCE = '\nwindow.dispatchEvent(new Event("area-plotly"));\nexport default function () {}\n'


def load_plotly() -> None:
    """Call once on a page with players. Inside the player, plotly.js would be sent again with every run."""
    with st.container(key="plotly-loader"):
        st.components.v2.component("area_plotly", js=plotly_script() + _ANNOUNCE, isolate_styles=False)(key="plotly")


def show_player(payload: bytes, key: str, **on_change: Callable[[], object]) -> Any:
    """Show packed data. A player keeps its camera and its place for as long as `key` stays the same."""
    player = st.components.v2.component("area_player", js=script(), css=style_sheet(), isolate_styles=False)
    return player(key=key, data=payload, **on_change)  # type: ignore[arg-type]
