"""Mounting the player in a Streamlit page."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import streamlit as st

from area.dashboard.streamlit_internals import streamlits_plotly
from area.player.assets import plotly_script, script, style_sheet

SCRIPT = Path(__file__).with_suffix(".js")
CODE = SCRIPT.with_name("player-code.js")
_PLOTLY_MISSING = "plotly.missing"


def load_player() -> None:
    """Call once on a page with players. Beside a run's data, this code would be sent again with every run."""
    with st.container(key="player-loader"):
        file_name = None if st.session_state.get(_PLOTLY_MISSING) else streamlits_plotly()
        source = ("" if file_name else plotly_script()) + script(SCRIPT.with_name("plotly.js"))
        name = "area_plotly" if file_name else "area_own_plotly"  # all tabs share a name's script
        loader = st.components.v2.component(name, js=source, isolate_styles=False)
        # For data of any other type than bytes, Streamlit imports pandas.
        loader(key=name, data=file_name and file_name.encode(), on_missing_change=_note_missing_plotly)
        code = st.components.v2.component("area_player_code", js=script(CODE), css=style_sheet(), isolate_styles=False)
        code(key="player-code")


def _note_missing_plotly() -> None:
    st.session_state[_PLOTLY_MISSING] = True


def on_trigger(key: str, name: str, handle: Callable[[Any], object]) -> Callable[[], None]:
    """A callback that gives `handle` what the component `key` has sent as `name`.

    Streamlit also calls it for a component that a change of page has just removed. What that sent is dropped.
    """

    def callback() -> None:
        if (value := st.session_state.get(key, {}).get(name)) is not None:
            handle(value)

    return callback


def show_player(payload: bytes, key: str, **on_change: Callable[[], object]) -> Any:
    """Show packed data. A player keeps its camera and its place for as long as `key` stays the same."""
    player = st.components.v2.component("area_player", js=script(SCRIPT), isolate_styles=False)
    return player(key=key, data=payload, **on_change)  # type: ignore[arg-type]
