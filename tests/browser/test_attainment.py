import re

import numpy as np
import pandas as pd
from PIL import Image
from playwright.sync_api import expect
from scipy.ndimage import maximum_filter, minimum_filter

LINK = "compare?problem=ZDT1&n_var=4&contenders=AREA;NSGA-II;RVEA&evaluations=500&runs=4"


def reached(runs, x, y):
    """The share of `runs` that reach each (y, x)."""
    lowest = [np.where(run[:, :1] <= x, run[:, 1:], np.inf).min(axis=0) for run in runs]
    return np.mean([heights <= y[:, None] for heights in lowest], axis=0)


def test_the_shades_are_those_of_a_count_for_the_chosen_pair(tab):
    page = tab.open(f"{LINK}#layout=difference&pair=1.3&hide=front").page
    expect(page.locator(".ap-panel .ap-contender")).to_have_text(["AREA", "RVEA", "RVEA", "AREA"])
    page.get_by_label("First of the pair").select_option("NSGA-II")
    expect(page).to_have_url(re.compile(r"#layout=difference&pair=2\.3"))
    expect(page.locator(".ap-deck")).to_be_hidden()
    tab.expect_no_scrolling()

    table = pd.read_csv(tab.download(tab.button("Fronts")))
    runs = {
        name: [run[["f1", "f2"]].values for _, run in own.groupby("run")] for name, own in table.groupby("contender")
    }
    shades = np.array([swatch[21, 21] for swatch in tab.canvases(".ap-difference-key .ap-swatch")[:4]])
    seen = set()
    for plot, (first, second) in enumerate([("NSGA-II", "RVEA"), ("RVEA", "NSGA-II")]):
        pixels, box = tab.canvases(".ap-backdrop")[plot], page.locator(".ap-backdrop").nth(plot).bounding_box()
        origin, unit = (np.array(tab.pixel_of(point, plot)) for point in ([0, 0], [1, 1]))
        columns, rows = np.arange(60, pixels.shape[1] - 16), np.arange(16, len(pixels) - 46)
        x = (box["x"] + columns + 0.5 - origin[0]) / (unit - origin)[0]
        y = (box["y"] + rows + 0.5 - origin[1]) / (unit - origin)[1]
        counted = np.clip(5 * (reached(runs[first], x, y) - reached(runs[second], x, y)), 0, 4).astype(int)
        matches = (pixels[np.ix_(rows, columns)][:, :, None] == shades).all(axis=3)
        drawn = matches @ np.arange(1, 5)
        away_from_edges = minimum_filter(counted, 3) == maximum_filter(counted, 3)
        for step in np.unique(counted[away_from_edges]):
            assert (drawn == step)[away_from_edges & (counted == step)].mean() > 0.9
            seen.add(step)
    assert len(seen) >= 3

    file, (picture,) = tab.download_pictures(tab.button("Figure"))
    assert np.array_equal(Image.open(file).convert("RGBA"), picture["pixels"])
    on_screen = [layer for layers in tab.painted(".ap-backdrop") for layer in layers if layer["boxes"]]
    assert len(on_screen) >= 2 and [layer for layer in picture["layers"] if layer["boxes"]] == on_screen
    svg = tab.download(tab.button("Figure as SVG")).read_text(encoding="utf-8")
    assert "80–100%" in svg and "NSGA-II more likely" in svg

    # The surfaces lie on the canvas under the plot, which holds the solutions.
    tab.button("Side by side").click()
    assert all(layer.startswith("solutions") for layer in tab.traces())
    with_surfaces = tab.canvases(".ap-backdrop")[0]
    page.get_by_role("button", name="best median worst").click()
    assert tab.canvases(".ap-backdrop")[0][..., 3].sum() < with_surfaces[..., 3].sum()


def test_single_runs_have_no_difference(tab):
    tab.open("compare?problem=ZDT1&contenders=AREA;NSGA-II&evaluations=200#layout=difference")
    expect(tab.button("Side by side")).to_have_attribute("aria-pressed", "true")
    expect(tab.button("Difference")).to_have_count(0)
