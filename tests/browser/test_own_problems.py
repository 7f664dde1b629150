import re
from urllib.parse import parse_qsl, urlencode, urlsplit

import numpy as np
import pandas as pd
from playwright.sync_api import expect

import area
from area.dashboard.problem_choice import Typed, read_problem

MARKUP = "<img src=x onerror=alert(1)>"


def button(scope, name):
    """Streamlit puts the name of a button's icon before its label."""
    return scope.get_by_role("button", name=name)


def test_a_problem_is_typed_narrowed_saved_and_opened(tab, tmp_path):
    page, dialog = tab.page, tab.page.get_by_role("dialog")
    tab.open("?problem=own&evaluations=1000#generation=9&space=raw")

    button(page, "Edit").click()
    page.get_by_label("Name of objective 1").fill(MARKUP)
    page.get_by_label("Formula of objective 1").fill("2radius + height")
    expect(dialog.locator("mark")).to_have_text("radius")
    page.keyboard.press("Escape")
    expect(page.get_by_text("Your edits are kept, but not in use yet")).to_be_visible()
    assert tab.player.get_attribute("data-loads") == "1"

    button(page, "Edit").click()
    expect(page.get_by_label("Formula of objective 1")).to_have_value("2radius + height")
    page.get_by_label("Formula of objective 1").fill("2*radius + height")
    page.get_by_label("Name of objective 2").fill("=1+1")
    expect(dialog.get_by_role("alert")).to_contain_text("volume")
    page.get_by_role("textbox", name="Constraint 1").fill("height >= 10")
    with tab.new_run():
        button(page, "Use this problem").click()
    expect(page.locator(".ap-plot .xtitle")).to_have_text(MARKUP)
    expect(page.locator(".ap-plot .ytitle")).to_have_text("=1+1 (max)")
    link = dict(parse_qsl(urlsplit(page.url).query))
    result = area.minimize(read_problem(link)[0].make_problem(), evaluations=1000)

    button(page, "Choose a design").click()
    lower_end = dialog.get_by_role("slider", name="Range of 1 1").first
    lower_end.press("PageUp")
    wanted = result.F[:, 1] >= float(lower_end.get_attribute("aria-valuetext"))
    assert 0 < wanted.sum() < len(wanted)
    expect(dialog.locator(".area-chosen")).to_have_text(f"{wanted.sum()} of {len(wanted)} designs chosen.")
    for space in range(2):
        chosen = dialog.get_by_test_id("stPlotlyChart").nth(space).locator(".scatterlayer .trace").last
        expect(chosen.locator(".point")).to_have_count(int(wanted.sum()))
    expect(dialog.get_by_test_id("stDataFrame").get_by_test_id("stElementToolbar")).to_have_css("display", "none")
    table = pd.read_csv(tab.download(dialog.get_by_role("button", name="CSV", exact=True)), dtype=str).map(float)
    sheet = pd.read_excel(tab.download(button(dialog, "Excel")))
    assert (list(table), list(sheet)[1]) == ([MARKUP, "'=1+1", "radius", "height"], "=1+1")
    np.testing.assert_array_equal(table, np.hstack([result.F, result.X])[wanted])
    np.testing.assert_allclose(sheet, table)
    assert page.locator("img[src=x]").count() == 0
    button(dialog, "Clear the ranges").click()
    expect(dialog.locator(".area-chosen")).to_contain_text(f"{len(wanted)} of")
    page.keyboard.press("Escape")

    content = tab.download(button(page, "Save run")).read_bytes()
    np.testing.assert_array_equal(area.load(content).F, result.F)
    (tmp_path / "whole.area").write_bytes(content)
    (tmp_path / "cut.area").write_bytes(content[:-50])
    with tab.new_run():
        tab.choose("Suite", "ZDT")
    button(page, "Open run").click()
    page.locator("input[type=file]").set_input_files(tmp_path / "cut.area")
    expect(dialog.get_by_role("alert")).to_contain_text("cut.area is truncated")
    with tab.new_run():
        page.locator("input[type=file]").set_input_files(tmp_path / "whole.area")
    expect(page.locator(".ap-plot .xtitle")).to_have_text(MARKUP)
    page.wait_for_url(lambda url: dict(parse_qsl(urlsplit(url).query)) == link | {"file": "whole.area"})
    with tab.new_run():
        page.go_back()
    expect(page).to_have_url(re.compile("problem=ZDT"))
    expect(page.locator(".ap-plot .xtitle")).not_to_have_text(MARKUP)
    with tab.new_run():
        page.go_forward()
    expect(page.locator(".ap-plot .xtitle")).to_have_text(MARKUP)
    button(page, "Go on from these settings").click()
    page.wait_for_url(lambda url: dict(parse_qsl(urlsplit(url).query)) == link)


def test_odd_scales_and_infeasible_points_are_drawn(tab):
    objectives = {"tiny": "-1e-9 * x", "constant": "5", "far": "1e9 + x + y"}
    problem = area.Problem.from_formulas(objectives, {"x": (0, 1), "y": (0, 1)}, constraints="y <= 0.5")
    tab.open(f"?{urlencode(Typed(problem._definition).to_query())}&evaluations=600#generation=0&space=raw")
    infeasible = np.count_nonzero(next(area.iterate(problem)).population.violation)
    expect(tab.page.locator(".ap-scene-note").first).to_contain_text(f"{infeasible} infeasible (×)")
    traces = tab.traces()
    assert len(traces["population-infeasible"]) == infeasible > 0
    # WebGL has 32 bits, in which 1e9 + x would be one number.
    assert len(np.unique(np.float32(traces["population"])[:, 2])) == len(traces["population"]) > 10
