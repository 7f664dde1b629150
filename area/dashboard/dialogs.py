"""A dialog that outlasts a rerun of its page. Streamlit's own would close when runs behind it end, with all in it."""

from collections.abc import Callable

import streamlit as st

_OPEN = "dialog.open"


def open_dialog(page: str, title: str, draw: Callable[[], None]) -> None:
    st.session_state[_OPEN] = page, title, draw


def close_dialog() -> None:
    st.session_state.pop(_OPEN, None)


def draw_open_dialog(page: str) -> None:
    """Call once on `page`, after the buttons that open one."""
    owner, title, draw = st.session_state.get(_OPEN, (None, "", None))
    if owner != page:
        return close_dialog()

    @st.dialog(title, width="large", on_dismiss=close_dialog)
    def dialog() -> None:
        draw()

    dialog()
