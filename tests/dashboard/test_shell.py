from streamlit.testing.v1 import AppTest

AFTER_A_FRAGMENT = """
from unittest.mock import patch
import streamlit as st
from area.dashboard.shell import show_page

st.container().__enter__()
with patch("streamlit.page_link"), patch("area.dashboard.study.page.show", lambda title_row: st.text("The page")):
    show_page("Study")
"""


def test_a_page_is_not_drawn_inside_a_container_that_a_fragment_left_open():
    app = AppTest.from_string(AFTER_A_FRAGMENT, default_timeout=60).run()
    assert not app.exception
    assert len(app.main[0].children) == 0
    assert [text.value for text in app.main.text] == ["The page"]
