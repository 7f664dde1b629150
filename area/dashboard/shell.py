"""What every page has: the title, the links to the other pages, and the shared style.

`st.navigation` is of no use here, as a deep link on a cold server skips app.py.
"""

from importlib import import_module
from pathlib import Path
from typing import Literal

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from area.dashboard.components.player import load_player
from area.dashboard.edits import follow_edits
from area.dashboard.share.page import state_share
from area.dashboard.startup import imports_done, tune_heap
from area.dashboard.streamlit_internals import leave_containers
from area.dashboard.tabs import this_tab
from area.player.assets import script

PAGES = {"Explore": "app.py", "Learn": "pages/learn.py", "Compare": "pages/compare.py", "Study": "pages/study.py"}
_FOLDER = Path(__file__).parent


def show_page(title: str) -> None:
    """Draw the shell, and hand its title row, which has room for buttons, to `show` in the page's package.

    The page is imported last, so that on a cold server the browser has work to do meanwhile.
    """
    leave_containers()
    tune_heap()
    this_tab().enter(title)
    title_row = _title_row(title)
    if title != "Study":
        load_player()
    imports_done.wait()
    follow_edits()
    import_module(f"area.dashboard.{title.lower()}.page").show(title_row)


def _title_row(title: str) -> DeltaGenerator:
    icon = (_FOLDER / "icon.svg").read_text(encoding="utf-8")
    sidebar: Literal["auto", "collapsed"] = "collapsed" if title == "Learn" else "auto"
    st.set_page_config(f"{title} · AREA Explorer", icon, layout="wide", initial_sidebar_state=sidebar)
    st.html(_FOLDER / "shell.css")
    st.html(_FOLDER / "phone.css")
    title_row = st.container(key="navigation", horizontal=True, vertical_alignment="center", gap="small")
    with title_row:
        brand = '<h1 class="area-brand">AREA <span>Explorer</span></h1>'
        st.html(
            f"{brand}<script>{script(_FOLDER / 'address.js')}</script>", width="content", unsafe_allow_javascript=True
        )
        for label, page in PAGES.items():
            with st.container(key="current-page" if label == title else None, width="content"):
                st.page_link(page, label=label)
        state_share()
    return title_row
