"""What every page has: the title, the links to the other pages, and the shared style.

`st.navigation` is of no use here, as a deep link on a cold server skips app.py.
"""

from pathlib import Path
from typing import Literal

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

PAGES = {"Explore": "app.py", "Learn": "pages/learn.py", "Compare": "pages/compare.py", "Study": "pages/study.py"}
_FOLDER = Path(__file__).parent


def start_page(title: str, sidebar: Literal["auto", "collapsed"] = "auto") -> DeltaGenerator:
    """Call first on every page. It returns the title row, to which a page may add buttons."""
    icon = (_FOLDER / "icon.svg").read_text(encoding="utf-8")
    st.set_page_config(f"{title} · AREA Explorer", icon, layout="wide", initial_sidebar_state=sidebar)
    st.html(_FOLDER / "shell.css")
    title_row = st.container(key="navigation", horizontal=True, vertical_alignment="center", gap="small")
    with title_row:
        st.html('<h1 class="area-brand">AREA <span>Explorer</span></h1>', width="content")
        for label, script in PAGES.items():
            with st.container(key="current-page" if label == title else None, width="content"):
                st.page_link(script, label=label)
    return title_row
