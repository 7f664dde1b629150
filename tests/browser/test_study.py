"""The Study page in Chromium."""

import csv
import re
from urllib.parse import parse_qs, urlsplit
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import area


def status(tab):
    return tab.page.locator(".area-study-status")


def arrive(tab, link, state):
    tab.page.goto(f"{tab.url}/study?{link}")
    tab.page.wait_for_selector(f".area-study-status[data-state={state}]")
    tab.wait_for_server()


def test_a_small_study_is_plotted_exported_and_opened_in_explore(tab):
    arrive(tab, "problems=ZDT1&contenders=AREA;AREA:K=0,label=<i>50% $x$&runs=4&evaluations=2000", "finished")
    points = tab.page.locator(".st-key-study-box-card .scatterlayer .point")
    expect(points).to_have_count(8 + 1)  # and the ring round the chosen one
    expect(tab.page.locator(".st-key-study-box-card .xtick").last).to_have_text("<i>50% $x$")
    expect(tab.page.locator(".modebar-btn[data-title*='PNG']")).to_have_count(2)
    expect(tab.page.locator(".modebar-btn[data-title*='Share']")).to_have_count(0)
    svg = tab.download(tab.button("SVG").first).read_text("utf-8")
    assert tab.downloaded[-1] == "study-ZDT1-IGD-boxes.svg" and len(re.findall(r'class="point\b', svg)) == 8
    assert "<i>50% $x$" in ElementTree.fromstring(svg).itertext()
    tab.page.get_by_role("radio", name="Friedman ranks").click()
    tab.page.wait_for_url("**plot=friedman")
    tab.page.go_back()
    expect(tab.page.get_by_role("radio", name="Convergence")).to_be_checked()
    opener = tab.page.get_by_role("link", name="Open in Explore")
    expect(opener).to_be_in_viewport(ratio=1)

    tab.page.get_by_role("button", name="Export").click()
    assert r"\textless{}i\textgreater{}50\% \$x\$" in tab.download(tab.button("Table as LaTeX")).read_text("utf-8")
    runs = list(csv.DictReader(tab.download(tab.button("Every run as CSV")).read_text("utf-8-sig").splitlines()))
    front = area.minimize("ZDT1", area.AREA(swaps=0), evaluations=2_000, seed=4).F
    assert float(runs[-1]["IGD"]) == pytest.approx(area.igd(front, area.get_problem("ZDT1").pareto_front()))
    tab.page.keyboard.press("Escape")
    expect(tab.button("Table as LaTeX")).to_be_hidden()

    points.last.click(force=True)
    expect(tab.page.locator(".st-key-study-box-card a[href*='seed=4']").first).to_be_visible()
    opener.click()
    tab.wait_for_end()
    query = parse_qs(urlsplit(tab.page.url).query)
    assert query == {"problem": ["ZDT1"], "evaluations": ["2000"], "seed": ["4"], "swaps": ["0"]}


def test_the_largest_budget_fits_its_field_and_an_emptied_one_is_the_papers_again(tab):
    arrive(tab, "problems=ZDT1&contenders=AREA&runs=5000&evaluations=5000", "waiting")
    budget = tab.page.get_by_role("spinbutton", name="Budget")
    budget.fill("10000000")
    assert budget.evaluate("field => field.scrollWidth <= field.clientWidth")
    budget.fill("")
    budget.press("Enter")
    tab.page.wait_for_url(lambda url: "evaluations=5000" not in url)
    assert "evaluations" not in tab.page.url
    expect(budget).to_have_value("")


def test_a_long_study_waits_outlives_a_page_switch_and_a_reload_and_leaves_other_tabs_alone(new_tab):
    # About two hours of work for one core, so that it cannot end before it is cancelled.
    link = "problems=ZDT1&contenders=AREA&runs=5000&evaluations=1000000&curves=off"
    tab, other = new_tab(), new_tab()
    arrive(tab, link, "waiting")
    expect(status(tab)).to_contain_text("5,000 runs to make")
    tab.page.get_by_role("button", name="Run the study").click()
    tab.page.wait_for_selector(".st-key-study-box-card .scatterlayer .point")
    expect(tab.page.locator(".area-study-card")).to_contain_text("runs are missing")

    arrive(other, link, "waiting")

    tab.page.get_by_role("link", name="Explore", exact=True).click()
    expect(status(tab)).to_have_count(0)
    tab.page.get_by_role("link", name="Study", exact=True).click()
    expect(status(tab)).to_have_attribute("data-state", "running")
    tab.page.reload()
    expect(status(tab)).to_have_attribute("data-state", "running")
    tab.page.get_by_role("button", name="Cancel").click()
    expect(status(tab)).to_have_attribute("data-state", "cancelled")
    assert 0 < int(status(tab).get_attribute("data-done")) < 5_000
