import re

import pytest
from streamlit.testing.v1 import AppTest

from area.dashboard.components import player as component
from area.player.assets import plotly_script, script


def test_text_never_becomes_markup_or_code():
    assert not re.search(r"innerHTML|outerHTML|insertAdjacentHTML|\beval\(|new Function", script(component.CODE))


@pytest.mark.parametrize("found", [True, False])
def test_plotly_travels_in_its_component_only_if_streamlit_serves_none(found, monkeypatch):
    if not found:
        monkeypatch.setattr(component, "streamlits_plotly", lambda: None)
    page = "from area.dashboard.components.player import load_player; load_player()"
    loader, _ = AppTest.from_string(page, default_timeout=60).run().get("bidi_component")
    assert (b"PlotlyChart." in loader.proto.bytes) == found
    assert (plotly_script() in loader.proto.js_content) != found
