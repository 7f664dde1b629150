"""Parts of a page that keep themselves up to date."""

from collections.abc import Callable

import streamlit as st

from area.dashboard.streamlit_internals import drop_widget_values_from_ticks


def redraw_every(seconds: float | None, draw: Callable[[], None]) -> None:
    """Draw a part of the page now, and then on a timer. No widget in it may change the settings."""
    drop_widget_values_from_ticks()
    st.fragment(draw, run_every=seconds)()
