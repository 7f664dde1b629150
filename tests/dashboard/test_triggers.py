"""What a component sends to Python."""

import streamlit as st

from area.dashboard.components.player import on_trigger


def test_what_a_removed_component_sent_is_dropped(monkeypatch):
    received = []
    callback = on_trigger("player", "lesson", received.append)
    for state in ({"player": {"lesson": "dominance"}}, {"player": {}}, {}):
        monkeypatch.setattr(st, "session_state", state)
        callback()
    assert received == ["dominance"]
