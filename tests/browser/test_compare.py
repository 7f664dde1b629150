import csv
import io
import re

import numpy as np
from driving import points_of
from PIL import Image
from playwright.sync_api import expect

import area
from area import limits
from area.plots.comparison import COLOURS

HOSTILE = "<img src=x onerror=alert(1)>"
LIGHT_COLOURS = [light for light, _ in COLOURS]


def show_solutions(tab):
    """For each 3D panel, whether it has its contender's markers, in that contender's colour and within the canvas."""
    box, shown = tab.page.locator(".ap-backdrop").first.bounding_box(), []
    for slot, layers in enumerate(tab.painted(".ap-backdrop")):
        (own,) = (layer for layer in layers if layer["id"] == f"solutions{slot}")
        inside = [0 < x < box["width"] and 0 < y < box["height"] for x, y in own["points"]]
        shown.append(own["colour"] == LIGHT_COLOURS[slot] and sum(inside) > 5)
    return shown


def glow(tab):
    """How many points of the front glow at one of the three hottest steps, in each panel."""
    return [sum(len(points_of(layers, f"glow{step}")) for step in (2, 3, 4)) for layers in tab.painted(".ap-backdrop")]


def test_figure_11_has_linked_cameras_one_transport_and_survives_twenty_changes(tab):
    page = tab.open("compare").page
    panels = page.locator(".ap-panel")
    expect(panels.locator(".ap-contender")).to_have_text(["AREA", "MOEA/D", "A-NSGA-III", "RVEA"])
    expect(page.locator(".ap-scoreboard h2")).to_contain_text("AREA is best on IGD")
    igd = area.igd(area.minimize("DTLZ5").F, area.get_problem("DTLZ5").pareto_front())
    expect(page.locator("td[data-indicator=IGD].ap-best")).to_have_text(f"{igd:.5f}")
    assert show_solutions(tab) == [True] * 4
    # DTLZ5's quarter circle is seen from the side, and takes most of the panel's height.
    pixels = tab.canvases(".ap-backdrop")[0]
    x, y = points_of(tab.painted(".ap-backdrop")[0], "solutions0").astype(int).T
    assert min(np.ptp(x), np.ptp(y)) > 0.65 * len(pixels)
    assert (pixels[y, x, 3] == 255).all()
    final_glow = glow(tab)
    assert 5 * final_glow[0] < min(final_glow[1:])
    tab.expect_no_scrolling()
    assert "study?problems=DTLZ5" in page.get_by_role("link", name="Run it as a Study").get_attribute("href")

    # The overlay holds the labels of the axes, which stand where the camera puts them.
    before = tab.canvases(".ap-overlay")
    tab.drag(panels.nth(2), 60, 20)
    page.mouse.wheel(0, 100)
    page.mouse.move(0, 0)
    turned = tab.canvases(".ap-overlay")
    assert not np.array_equal(turned[0], before[0]) and all(np.array_equal(turned[0], other) for other in turned)

    page.keyboard.press("Home")
    tab.button("Step forward").click()
    assert [panel.get_attribute("data-evaluations") for panel in panels.all()] == ["210"] * 4
    assert glow(tab)[0] > 5 * final_glow[0]
    expect(page.get_by_role("slider", name="Timeline")).to_have_value("210")
    page.keyboard.press("End")

    file, (picture,) = tab.download_pictures(tab.button("Figure"))
    figure = Image.open(file).convert("RGBA")
    assert figure.size == (2400, 1350) and np.array_equal(figure, picture["pixels"])
    drawn = {layer["id"]: layer["colour"] for layer in picture["layers"] if layer["points"]}
    assert [drawn[f"solutions{slot}"] for slot in range(4)] == LIGHT_COLOURS[:4]

    count = 4
    for change in "---+-+-+-+-+++++--+-":
        with tab.new_run():
            if change == "+":
                tab.choose("Add an algorithm", "MOEA/D")
            else:
                page.get_by_role("button", name=f"Remove contender {count}").click()
        count += 1 if change == "+" else -1
        assert show_solutions(tab) == [True] * count
    oldest, *newer = tab.canvases(".ap-overlay")
    assert all(np.array_equal(oldest, other) for other in newer)

    # Settings first opened after many reruns show the contender's values.
    page.get_by_role("button", name="Settings of contender 1").click()
    expect(tab.slider("Population size")).to_have_attribute("aria-valuetext", "105")


def test_an_upload_is_previewed_scored_and_exported_as_text(tab, tmp_path):
    page = tab.open("compare?problem=ZDT1&contenders=AREA&evaluations=600").page
    page.get_by_role("button", name="Add files").click()
    dialog, chooser = page.get_by_role("dialog"), page.locator("input[type=file]")

    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(limits.MAX_FILE_BYTES + 2**20)
    chooser.set_input_files(tmp_path / "huge.csv")
    expect(dialog).to_contain_text("or smaller")

    text = f"algorithm;=1+1;{HOSTILE}\n{HOSTILE};1;-3\n{HOSTILE};3;-1\n=1+1;2;-4\n=1+1;4;-2\n=1+1;NaN;1\n"
    chooser.set_input_files({"name": f"{HOSTILE}.csv", "mimeType": "text/csv", "buffer": text.encode("utf-16")})
    expect(dialog.locator(".area-preview th")).to_have_text(["algorithm", "=1+1", HOSTILE])
    expect(dialog).to_contain_text("Left out 1 row of 5")
    tab.choose("Compare", "With other files only")
    dialog.get_by_text("Maximise").nth(1).click()
    expect(dialog.locator(".area-preview th").nth(2)).to_contain_text("↑")
    with tab.new_run():
        tab.button("Add").click()

    expect(page.locator(".ap-scoreboard h2")).to_have_text(f"{HOSTILE} is best on IGD, IGD+ and HV.")
    expect(page.locator(".ap-scores caption")).to_contain_text("pooled nondominated set")
    expect(page.locator(".ap-notes")).to_contain_text("Left out 1 row of 5")
    expect(page.locator(".ytitle").first).to_have_text(f"{HOSTILE} (max)")
    expect(page).to_have_url(re.compile("problem=none"))
    assert page.locator("img[src=x]").count() == 0
    tab.button("Overlaid").click()
    traces = tab.traces()
    assert (traces["solutions0"], traces["solutions1"]) == ([[1, -3], [3, -1]], [[2, -4], [4, -2]])

    table, fronts = (
        list(csv.reader(io.StringIO(tab.download(tab.button(name)).read_text()))) for name in ("Table", "Fronts")
    )
    assert [row[0] for row in table] == ["contender", HOSTILE, "'=1+1"]
    assert fronts[:2] == [["run", "contender", "'=1+1", f"{HOSTILE} (max)"], ["1", HOSTILE, "1.0", "-3.0"]]
