"""The time from `area app` to a moving picture, in headless Chromium with software WebGL.

The browser is launched as the server comes up, and inspected only afterwards: a debugger would slow the page's load.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from playwright.sync_api import Error, sync_playwright

from benchmarks.timing import hardware
from tests.driving import CHROMIUM_FLAGS, SCREEN, find_chromium, free_port, served

_OURS = (sys.executable, "-m", "area")
_PLAIN = (sys.executable, "-m", "benchmarks.plain_app")
_MARKED_AT = """() => {
  const mark = performance.getEntriesByType("mark").find(({ name }) => /^(area-first-move|first-picture)$/.test(name));
  return mark && (performance.timeOrigin + mark.startTime) / 1000;
}"""


class Machine:
    """One user's machine, which keeps its compile cache and its browser's cache from start to start."""

    def __init__(self, folder: Path, command: Sequence[str]) -> None:
        self._folder, self._command, self._port = folder, command, free_port()

    def seconds_to_picture(self, unwatched_seconds: float = 7) -> float:
        debugger = free_port()
        flags = [
            *CHROMIUM_FLAGS,
            *("--headless", "--window-size={width},{height}".format(**SCREEN)),
            *(f"--user-data-dir={self._folder / 'browser'}", f"--remote-debugging-port={debugger}"),
            *(["--no-sandbox"] if os.geteuid() == 0 else []),
        ]
        caches = {"NUMBA_CACHE_DIR": str(self._folder / "kernels"), "PYTHONDONTWRITEBYTECODE": ""}
        start = time.time()
        with (
            served(command=self._command, env=caches, port=self._port) as server,
            subprocess.Popen([find_chromium(), *flags, server.url], stderr=subprocess.DEVNULL),
        ):
            time.sleep(unwatched_seconds)
            with sync_playwright() as playwright:
                browser = playwright.chromium.connect_over_cdp(f"http://127.0.0.1:{debugger}")
                try:
                    return float(browser.contexts[0].pages[0].wait_for_function(_MARKED_AT).json_value()) - start
                finally:
                    with suppress(Error):  # it closes before it can answer
                        browser.new_browser_cdp_session().send("Browser.close")


def main() -> None:
    print(f"Starts. {hardware()}")
    with tempfile.TemporaryDirectory() as own_folder, tempfile.TemporaryDirectory() as plain_folder:
        ours, plain = Machine(Path(own_folder), _OURS), Machine(Path(plain_folder), _PLAIN)
        first, plain_first = ours.seconds_to_picture(25), plain.seconds_to_picture()
        print(f"First start, with empty caches: {first:.1f} s (target 20); a plain app's {plain_first:.1f} s")
        own, peer = zip(*((ours.seconds_to_picture(), plain.seconds_to_picture()) for _ in range(5)), strict=True)
        later, plain_later = statistics.median(own), statistics.median(peer)
        print(
            f"Later starts, median of 5: {later:.1f} s, from {min(own):.1f} to {max(own):.1f} (target 4); "
            f"a plain app's {plain_later:.1f} s; ratio {later / plain_later:.2f}"
        )


if __name__ == "__main__":
    main()
