"""How quickly Explore and Compare answer, in headless Chromium with software WebGL. Linux only."""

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

# The time from the start of a page's loading until its player has drawn something.
_TIME_PICTURE = """new MutationObserver((_, observer) => {
  observer.disconnect();
  requestAnimationFrame(() => { window.pictured = performance.now() / 1000; });
}).observe(document, { subtree: true, attributeFilter: ["data-loads"] })"""

_LINKS = {
    "The default run": "?problem=DTLZ5",
    "UF1, N 600, 300,000 evaluations": "?problem=UF1",
    "WFG4 with 15 objectives": "?problem=WFG4&n_obj=15",
    "Compare on MOP1": "compare?problem=MOP1",
}
_ROUNDS = 3


def seconds_to_picture(url: str) -> dict[str, list[float]]:
    """Each link has a seed that no cache holds. A first round warms the server and the browser, and is not counted."""
    times: dict[str, list[float]] = {title: [] for title in _LINKS}
    with tempfile.TemporaryDirectory() as profile, plain_tab("about:blank", Path(profile)) as tab:
        tab.send("Page.enable")
        tab.send("Page.addScriptToEvaluateOnNewDocument", source=_TIME_PICTURE)
        for seed in range(100, 101 + _ROUNDS):
            for title, link in _LINKS.items():
                tab.send("Page.navigate", url=f"{url}/{link}&seed={seed}")
                times[title].append(tab.wait_for("window.pictured"))
                tab.send("Page.navigate", url="about:blank")
                time.sleep(1)
    return {title: seconds[1:] for title, seconds in times.items()}


def correct_tabs(browser: Any, url: str) -> int:
    """Open ten tabs at once, each with its own seed, and count those that show the library's run."""
    tabs = {seed: Tab(browser, url) for seed in range(1, 11)}
    for seed, tab in tabs.items():
        tab.page.goto(f"{url}/?problem=ZDT1&seed={seed}#generation=199", wait_until="commit")
    correct = 0
    for seed, tab in tabs.items():
        tab.wait_for_end()
        table = pd.read_csv(tab.download(tab.button("Download CSV")))
        *_, last = area.iterate("ZDT1", seed=seed)
        correct += np.allclose(table[table["set"] == "population"][["f1", "f2"]], last.population.F)
        tab.page.close()
    return correct


def main() -> None:
    print(f"Explore and Compare. {hardware()}")
    with chromium() as browser, served() as server:
        pictures = {title: statistics.median(times) for title, times in seconds_to_picture(server.url).items()}
        for title, seconds in pictures.items():
            ratio = seconds / next(iter(pictures.values()))
            print(f"{title}: link to picture {seconds:.2f} s, {ratio:.2f} of the default's (target 1.3)")
        tab = Tab(browser, server.url)
        for title in list(_LINKS)[1:]:
            start = time.perf_counter()
            tab.open(_LINKS[title])
            print(f"{title}: link to the end of the run {time.perf_counter() - start:.1f} s")
        print(f"Peak memory of the server so far: {peak_megabytes(server.pid):.0f} MB")
        tab.page.close()
        print(f"Tabs at once that show their own run: {correct_tabs(browser, server.url)} of 10")
        print(f"Peak memory of the server after all these: {peak_megabytes(server.pid):.0f} MB")


if __name__ == "__main__":
    main()
