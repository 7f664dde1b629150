"""The address names what is on screen."""

import pytest
from driving import ROOT
from streamlit.testing.v1 import AppTest

import area
from area.dashboard import launch, link
from area.dashboard.shell import PAGES

RUN = {"problem": "ZDT1", "evaluations": "300", "seed": "1"}


def opened(title="Explore", **query):
    page = AppTest.from_file(ROOT / "app.py", default_timeout=120).switch_page(PAGES[title])
    return brought(page, query).run()


def brought(page, query):
    """The URL that the browser sends with its next rerun."""
    page.query_params.clear()
    page.query_params.update(query)
    return page


def address(page):
    assert not page.exception
    return {name: "".join(text) for name, text in page.query_params.items()}


def shown(page):
    return page.session_state["explore.state"].shown.settings.to_query()


def test_a_url_from_before_the_last_change_is_taken_only_from_the_back_button(monkeypatch):
    page = opened(**RUN).select_slider("explore.swaps").set_value(2).run()
    brought(page, RUN).select_slider("explore.neighbours").set_value(5).run()
    assert address(page) == shown(page) == RUN | {"swaps": "2", "neighbours": "5"}
    assert address(brought(page, RUN | {"swaps": "2"}).run()) == shown(page) == RUN | {"swaps": "2", "neighbours": "5"}
    monkeypatch.setattr(link, "is_history_navigation", lambda: True)
    assert address(brought(page, RUN).run()) == shown(page) == RUN


@pytest.mark.parametrize(
    ("title", "query"),
    [
        ("Explore", RUN),
        ("Compare", RUN | {"contenders": "AREA"}),
        ("Study", {"problems": "ZDT1", "contenders": "AREA", "runs": "1", "evaluations": "300"}),
    ],
)
def test_refused_settings_stay_in_their_widgets_and_out_of_the_address(title, query):
    page = opened(title, **query)
    budget = f"{title.lower()}.evaluations"
    page.number_input(budget).set_value(5)
    assert address(page.run()) == query and page.number_input(budget).value == 5


def test_an_open_file_is_named_and_a_link_to_it_says_what_it_shows_instead(monkeypatch):
    run = area.record("ZDT2", "AREA:K=3", 300, 7)
    monkeypatch.setattr(launch, "_saved_run", ("mine.area", run._recording))
    settings = {"problem": "ZDT2", "evaluations": "300", "seed": "7", "swaps": "3"}
    linked = address(opened())
    assert linked == {"file": "mine.area"} | settings == address(opened(**linked))

    monkeypatch.setattr(launch, "_saved_run", None)
    elsewhere = opened(**linked)
    assert address(elsewhere) == shown(elsewhere) == settings
    assert any("A link holds no file" in html.proto.body for html in elsewhere.get("html"))
