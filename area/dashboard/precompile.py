"""Getting AREA's kernels ready. numba compiles on one core, so at a first start a second process does half."""

import gc
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import numpy as np

from area.algorithms.area.adaptation import adapt_references
from area.algorithms.area.mating import mating_probabilities_of
from area.compiling.activity import compilations
from area.operators.truncation import truncate
from area.runs.driver import minimize


class _SecondCompiler:
    """Starts when a kernel turns out not to be in the cache. It hands its work over through the cache."""

    process: subprocess.Popen[bytes] | None = None

    def start(self) -> None:
        if self.process is None:
            # If it cannot start, or fails, this process compiles the kernels itself.
            with suppress(OSError):
                self.process = subprocess.Popen(
                    [sys.executable, "-m", __name__], cwd=Path(__file__).parents[2], stderr=subprocess.DEVNULL
                )


def load_kernels() -> None:
    second = _SecondCompiler()
    compilations.watchers.append(second.start)
    try:
        minimize("DTLZ5", evaluations=3_000)
    finally:
        compilations.watchers.remove(second.start)
    if second.process is not None:
        second.process.terminate()
        second.process.wait()


def compile_later_kernels() -> None:
    """Those that a run needs last, in the order that it needs them."""
    points = np.eye(3)
    mating_probabilities_of(points, points, points[0], np.ones(3), 0.0)
    truncate(points, 2)
    adapt_references(points, points, points, 1, np.zeros(4))


if __name__ == "__main__":
    gc.disable()  # collecting would add a tenth to the time of this short life
    compile_later_kernels()
