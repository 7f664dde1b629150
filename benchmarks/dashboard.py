"""How quickly the Explore page answers, in headless Chromium with software WebGL. Linux only."""

import statistics
import time
from typing import Any

import numpy as np
import pandas as pd

import area
from benchmarks.timing import hardware, peak_megabytes
from tests.driving import Tab, chromium, served

# The time from the release of a slider until the next run has been drawn.
_TIME_REDRAW = """() => {
  window.redraw = new Promise((resolve) => {
    document.addEventListener("pointerup", ({ timeStamp }) => {
      const player = document.querySelector(".area-player");
      const drawn = new MutationObserver(() => {
        drawn.disconnect();
        requestAnimationFrame(() => resolve((performance.now() - timeStamp) / 1000));
      });
      drawn.observe(player, { attributeFilter: ["data-loads"] });
    }, { once: true, capture: true });
  });
}"""

_HEAVY_LINKS = {
    "N 600, 300,000 evaluations (UF1)": "?problem=UF1",
    "15 objectives (DTLZ2)": "?problem=DTLZ2&n_obj=15",
}


def seconds_to_redraw(tab: Tab) -> list[float]:
    """Each click on the track of the T slider asks for a run that no cache holds."""
    tab.open("?problem=DTLZ5&seed=1#generation=100")
    track = tab.page.get_by_test_id("stSlider").filter(has_text="Neighbourhood").bounding_box()
    thumb = tab.page.get_by_test_id("stSliderThumbValue").nth(1).bounding_box()
    times = []
    for step in range(11):
        tab.page.evaluate(_TIME_REDRAW)
        tab.page.mouse.click(track["x"] + track["width"] * (0.06 + 0.045 * step), thumb["y"] + thumb["height"] + 6)
        times.append(tab.page.evaluate("window.redraw"))
        tab.page.wait_for_timeout(500)
    return times


def correct_tabs(browser: Any, url: str) -> int:
    """Open ten tabs at once, each with its own seed, and count those that show the library's run."""
    tabs = {seed: Tab(browser, url) for seed in range(1, 11)}
    for seed, tab in tabs.items():
        tab.page.goto(f"{url}/?problem=ZDT1&seed={seed}#generation=199", wait_until="commit")
    correct = 0
    for seed, tab in tabs.items():
        table = pd.read_csv(tab.download(tab.button("Download CSV")))
        *_, last = area.iterate("ZDT1", seed=seed)
        correct += np.allclose(table[table["set"] == "population"][["f1", "f2"]], last.population.F)
        tab.page.close()
    return correct


def main() -> None:
    print(f"The Explore page. {hardware()}")
    with chromium() as browser, served() as server:
        tab = Tab(browser, server.url)
        times = seconds_to_redraw(tab)
        median = statistics.median(times)
        print(f"Slider release to redrawn scene, median of {len(times)}: {median:.2f} s, worst {max(times):.2f} s")
        for title, link in _HEAVY_LINKS.items():
            start = time.perf_counter()
            tab.open(link).wait_for_generation(1)
            print(f"{title}: playing after {time.perf_counter() - start:.1f} s")
        print(f"Peak memory of the server so far: {peak_megabytes(server.pid):.0f} MB")
        tab.page.close()
        print(f"Tabs at once that show their own run: {correct_tabs(browser, server.url)} of 10")
        print(f"Peak memory of the server after all these: {peak_megabytes(server.pid):.0f} MB")


if __name__ == "__main__":
    main()
