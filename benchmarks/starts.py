"""The time from `area app` to a moving picture, in headless Chromium with software WebGL.

The browser is launched as the server comes up.
"""

import statistics
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from benchmarks.plain_tab import plain_tab
from benchmarks.timing import hardware
from tests.driving import free_port, served

_OURS = (sys.executable, "-m", "area")
_PLAIN = (sys.executable, "-m", "benchmarks.plain_app")
_MARKED_AT = """(performance.timeOrigin + performance.getEntriesByType("mark")
  .find(({ name }) => ["area-first-move", "first-picture"].includes(name)).startTime) / 1000"""


class Machine:
    """One user's machine, which keeps its compile cache and its browser's cache from start to start."""

    def __init__(self, folder: Path, command: Sequence[str]) -> None:
        self._folder, self._command, self._port = folder, command, free_port()

    def seconds_to_picture(self) -> float:
        caches = {"NUMBA_CACHE_DIR": str(self._folder / "kernels"), "PYTHONDONTWRITEBYTECODE": ""}
        start = time.time()
        with (
            served(command=self._command, env=caches, port=self._port) as server,
            plain_tab(server.url, self._folder / "browser") as tab,
        ):
            return float(tab.wait_for(_MARKED_AT)) - start


def main() -> None:
    print(f"Starts. {hardware()}")
    with tempfile.TemporaryDirectory() as own_folder, tempfile.TemporaryDirectory() as plain_folder:
        ours, plain = Machine(Path(own_folder), _OURS), Machine(Path(plain_folder), _PLAIN)
        first, plain_first = ours.seconds_to_picture(), plain.seconds_to_picture()
        print(f"First start, with empty caches: {first:.1f} s (target 20); a plain app's {plain_first:.1f} s")
        own, peer = zip(*((ours.seconds_to_picture(), plain.seconds_to_picture()) for _ in range(5)), strict=True)
        later, plain_later = statistics.median(own), statistics.median(peer)
        print(
            f"Later starts, median of 5: {later:.1f} s, from {min(own):.1f} to {max(own):.1f} (target 4); "
            f"a plain app's {plain_later:.1f} s; ratio {later / plain_later:.2f}"
        )


if __name__ == "__main__":
    main()
