"""Two cores against one on Table 1, and a study's memory at 300 runs and at 3,000."""

import argparse
import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np

from area.arrays import Floats
from area.studies.definition import Study
from area.studies.execution import Placement
from area.studies.paper.presets import PAPER_RUNS, PRESETS
from area.studies.parsing import define_study
from area.studies.runner import StudyRunner
from area.studies.store import Store
from benchmarks.timing import hardware


def timed(study: Study, workers: int) -> tuple[float, Floats]:
    """Wall time with an empty store, starting the workers included."""
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        results = StudyRunner(study, Store(folder), Placement(workers)).run()
        return time.perf_counter() - start, results.values


def peak_megabytes(runs: int) -> tuple[float, float]:
    """Of this process, and of its larger worker."""
    timed(define_study(["DTLZ2", "DTLZ5"], sweep={"K": [0, 5, 10]}, runs=runs // 6, evaluations=1_000), workers=2)
    unit = 2**20 if sys.platform == "darwin" else 2**10
    own, workers = (resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return own / unit, workers / unit


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=PAPER_RUNS, help="Seeds for Table 1.")
    study = PRESETS[1].study(parser.parse_args().runs)
    print(hardware())

    # A fresh process for each size. They come first because a child inherits its parent's peak.
    peaks = {}
    for runs in (6, 300, 3_000):  # the first fills the cache of compiled code
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            peaks[runs] = process.submit(peak_megabytes, runs).result()
    for part, small, large in zip(("main process", "worker"), peaks[300], peaks[3_000], strict=True):
        print(f"Peak memory, {part}: {small:.0f} MB at 300 runs, {large:.0f} MB at 3,000: {large / small:.2f}×")

    timed(PRESETS[1].study(1), workers=1)
    (one, serial), (two, parallel) = timed(study, workers=1), timed(study, workers=2)
    print(f"Table 1, {study.size:,} runs: {one:.1f} s on one core, {two:.1f} s on two: {one / two:.2f}× as fast")
    print(f"Identical scores: {np.array_equal(serial, parallel)}")


if __name__ == "__main__":
    main()
