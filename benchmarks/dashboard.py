"""How quickly the Explore page answers, in headless Chromium with software WebGL. Linux only."""

import statistics
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import area
from benchmarks.plain_tab import plain_tab
from benchmarks.timing import hardware, peak_megabytes
from tests.driving import Tab, chromium, served

# The time from the release of a slider until the next run has been drawn.
_TIME_REDRAW = """void (window.redraw = new Promise((resolve) => {
  document.addEventListener("pointerup", ({ timeStamp }) => {
    const drawn = new MutationObserver(() => {
      drawn.disconnect();
      requestAnimationFrame(() => resolve((performance.now() - timeStamp) / 1000));
    });
    drawn.observe(document.querySelector(".area-player"), { attributeFilter: ["data-loads"] });
  }, { once: true, capture: true });
}))"""
_TRACK_OF_T = """(() => {
  if (!document.querySelector(".area-player[data-loads]")) return null;
  const slider = document.querySelectorAll('[data-testid="stSlider"]')[1];
  const { left, width } = slider.getBoundingClientRect();
  return [left, width, slider.querySelector('[data-testid="stSliderThumbValue"]').getBoundingClientRect().bottom + 6];
})()"""

_HEAVY_LINKS = {
    "N 600, 300,000 evaluations (UF1)": "?problem=UF1",
    "15 objectives (DTLZ2)": "?problem=DTLZ2&n_obj=15",
}


def seconds_to_redraw(url: str) -> list[float]:
    """Each click on the track of the T slider asks for a run that no cache holds."""
    times = []
    with (
        tempfile.TemporaryDirectory() as profile,
        plain_tab(f"{url}/?problem=DTLZ5&seed=1#generation=100", Path(profile)) as tab,
    ):
        left, width, y = tab.wait_for(_TRACK_OF_T)
        for step in range(11):
            time.sleep(0.5)
            tab.value(_TIME_REDRAW)
            tab.click(left + width * (0.06 + 0.045 * step), y)
            times.append(tab.value("window.redraw"))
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
        times = seconds_to_redraw(server.url)
        median = statistics.median(times)
        print(f"Slider release to redrawn scene, median of {len(times)}: {median:.2f} s, worst {max(times):.2f} s")
        tab = Tab(browser, server.url)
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
