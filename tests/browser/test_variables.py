"""The side panel's variable space, in an exported file: it needs no server."""

import re

import numpy as np
import pytest
from driving import points_of
from playwright.sync_api import expect

from area.player.packing import pack
from area.player.playback import explore_data
from area.player.standalone import standalone_html
from area.runs.plan import plan_run
from area.runs.recording import record

CANVAS = "canvas[role=img][aria-label^=Variables]"


@pytest.fixture
def opened(new_tab, tmp_path):
    def opener(algorithm, fragment):
        recording = record(plan_run("MOP2", f"{algorithm}:N=20", 400))
        (path := tmp_path / "run.html").write_text(standalone_html(pack(explore_data(recording)), "Run"), "utf-8")
        tab = new_tab("file:", offline=True)
        tab.page.goto(f"{path.as_uri()}#{fragment}")
        tab.page.wait_for_selector(".area-player[data-loads]")
        return tab, recording.generations

    return opener


def dots(tab, name):
    """Where on the page the panel has the points of a layer."""
    (layers,) = tab.painted(CANVAS)
    box = tab.page.locator(CANVAS).bounding_box()
    return points_of(layers, name) + np.array([box["x"], box["y"]])


def to_page(places, values):
    """The linear scales that put `values` at `places`, which they must do exactly."""
    scales = [np.polynomial.Polynomial.fit(values[:, k], places[:, k], 1) for k in range(2)]

    def placed(points):
        return np.column_stack([scales[k](points[:, k]) for k in range(2)])

    assert placed(values) == pytest.approx(places, abs=1e-6)
    return placed


@pytest.mark.parametrize("algorithm", ["AREA", "NSGA-II"])
def test_the_scatter_moves_with_the_transport_over_the_pareto_set(opened, algorithm):
    tab, generations = opened(algorithm, "generation=3")
    tab.button("Variables").click()
    tab.page.get_by_role("combobox", name="Variable up").select_option("x5")
    placed = to_page(dots(tab, "population"), generations[3].population.X[:, [0, 4]])
    first = np.linspace(0, 1, 601)
    assert dots(tab, "pareto-set") == pytest.approx(placed(np.c_[first, np.sin(np.pi * first / 2)]), abs=1e-3)
    tab.button("Step forward").click()
    assert dots(tab, "population") == pytest.approx(placed(generations[4].population.X[:, [0, 4]]), abs=1e-3)
    expect(tab.page).to_have_url(re.compile(r"side=variables&variables=1\.5"))


def test_pointing_following_and_brushing_link_both_pictures(opened):
    tab, generations = opened("AREA", "generation=0&side=variables&hide=archive&space=raw")
    population, places = generations[0].population, dots(tab, "population")
    tab.page.mouse.click(*places[7])
    tab.page.mouse.move(0, 0)
    expect(tab.page.get_by_role("heading", name=re.compile("^Member"))).to_be_visible()
    assert dots(tab, "chosen") == pytest.approx(places[[7]])
    assert len(points_of(tab.painted(".ap-overlay")[0], "chosen")) == 1

    corners = to_page(places, population.X[:, :2])(np.array([[-0.02, -0.02], [0.5, 1.02]]))
    tab.page.mouse.move(*corners[0])
    tab.page.mouse.down()
    tab.page.mouse.move(*corners[1], steps=3)
    tab.page.mouse.up()
    outside = population.X[:, 0] > 0.5
    assert 0 < len(tab.traces()["population-unbrushed"]) == outside.sum() < 20

    tab.button("All variables, as parallel coordinates").click()
    expect(tab.page.get_by_text(f"{20 - outside.sum()} of 20 in the brush")).to_be_visible()
    tab.button("Clear the brush on variables").click()
    assert "population-unbrushed" not in tab.traces()
