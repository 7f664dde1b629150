"""The run on screen as one HTML file."""

from dataclasses import replace

import pytest

import area
from area.dashboard.explore import html_export
from area.dashboard.explore.shown_run import shown_run
from area.dashboard.problem_choice import BuiltIn
from area.dashboard.run_settings import RunSettings
from area.runs.recording import record


def silent(_share=None):
    pass


def test_a_generation_that_was_replayed_for_the_screen_is_in_the_file(monkeypatch):
    whole = record(RunSettings(evaluations=1050).plan())
    thinned = shown_run(replace(whole, generations=whole.generations[::3]), silent)
    monkeypatch.setattr(html_export, "standalone_html", lambda payload, *_: payload)
    assert b'"index":4,' not in html_export.run_html(thinned, "", None, silent)
    assert b'"index":4,' in html_export.run_html(thinned, "", 4, silent)


def test_sliders_need_a_whole_run_that_was_made_from_settings():
    settings = RunSettings(evaluations=1050)
    whole = record(settings.plan())
    with pytest.raises(area.AreaError, match="is from a file"):
        html_export.sliders_html(shown_run(whole, silent), None, "", 0, silent)
    with pytest.raises(area.AreaError, match="was stopped"):
        html_export.sliders_html(
            shown_run(replace(whole, generations=whole.generations[:3]), silent), settings, "", 0, silent
        )


def test_a_default_run_with_30_variables_and_sliders_stays_under_15_mb(monkeypatch):
    monkeypatch.setattr("area.player.stored_sliders.SEEDS", 2)  # they take the time, and hardly any room
    settings = RunSettings(BuiltIn("ZDT1"))
    page = html_export.sliders_html(shown_run(record(settings.plan()), silent), settings, "", 40, silent)
    assert 8e6 < len(page.encode()) < 14.7e6
