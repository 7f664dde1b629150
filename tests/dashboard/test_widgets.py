import streamlit as st

from area.dashboard.widgets import controlled


def test_only_real_changes_are_reported_also_a_change_back_before_the_page_is_drawn(monkeypatch):
    monkeypatch.setattr(st, "session_state", {})
    drawn, reported = {}, []
    controlled(drawn.update, "swaps", 3, reported.append)
    for value in (3, 4, 4, 3):
        st.session_state["swaps"] = value
        drawn["on_change"]()
    assert reported == [4, 3]
