"""AdaW and AR-MOEA against PlatEMO's runs of them, and against AREA and AREA+.

    python -m benchmarks.adaptive_rivals [--runs 51]

The algorithms take turns in one process, so that their times can be compared.
"""

import argparse
import time
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

import area
from area.arrays import Floats
from benchmarks.accuracy import print_head, print_row
from benchmarks.timing import hardware

FIRST_SEED = 4001
SIZE, BUDGET = 105, 20_000
# The final IGD of each run of PlatEMO (Tian, Cheng, Zhang and Jin), at commit 68e9506a under Octave 7.3, with this size
# and budget. It is measured against our true fronts, but on IMOP6 against PlatEMO's 348 points.
PLATEMO = {
    "AdaW": {
        "DTLZ2": (0.05128, 0.05136, 0.05146, 0.05153, 0.05112),
        "DTLZ5": (0.004061, 0.004053, 0.004036, 0.004108, 0.004029),
        "DTLZ7": (0.05579, 0.05507, 0.05468, 0.05423, 0.05517),
        "IDTLZ1": (0.02053, 0.02019, 0.02956, 0.02065),
        "IDTLZ2": (0.0514, 0.05063, 0.05055, 0.04991, 0.05042),
        "IMOP6": (0.4406, 0.03454, 0.03535, 0.0705),
    },
    "AR-MOEA": {
        "DTLZ2": (0.04981, 0.04961, 0.04952, 0.04951, 0.04956),
        "DTLZ5": (0.004707, 0.00469, 0.004432, 0.004818, 0.004733),
        "DTLZ7": (0.3534, 0.06087, 0.06127, 0.06217, 0.3495),
        "IDTLZ1": (0.02118, 0.02205, 0.02454, 0.03621),
        "IDTLZ2": (0.06988, 0.07034, 0.07022, 0.07073, 0.07041),
        "IMOP6": (0.03135, 0.5499, 0.03315, 0.03144),
    },
}
PROBLEMS = list(PLATEMO["AdaW"])
ALGORITHMS = ["AREA", "AREA+", *PLATEMO, *(f"{name}:mutation_steps=even" for name in PLATEMO)]


@dataclass
class Runs:
    fronts: list[Floats] = field(default_factory=list)
    seconds: list[float] = field(default_factory=list)

    def igd(self, reference: Floats) -> Floats:
        return np.array([area.igd(front, reference) for front in self.fronts])


def good(problem: str, igd: ArrayLike) -> Floats:
    """The scores within twice PlatEMO's best. A worse run has lost a part of the front, or is on a false one."""
    scores = np.asarray(igd)
    return scores[scores <= 2 * min(min(figures[problem]) for figures in PLATEMO.values())]


def imop6_grid() -> Floats:
    """The points of a 32 × 32 grid that lie on IMOP6's front. They are 348, so we take them for PlatEMO's sample."""
    y = np.stack(np.meshgrid(*[np.linspace(0, 1, 32)] * 2), axis=-1).reshape(-1, 2)
    y = y[(np.sin(3 * np.pi * y) ** 2).min(axis=1) <= 0.05]
    return np.column_stack([y, 1 - y.sum(axis=1) / 2])


def run_all(count: int) -> dict[tuple[str, str], Runs]:
    runs: dict[tuple[str, str], Runs] = defaultdict(Runs)
    for name in PROBLEMS:
        problem = area.get_problem(name)
        for seed in range(FIRST_SEED - 1, FIRST_SEED + count):
            for algorithm in ALGORITHMS:
                start = time.process_time()
                result = area.minimize(problem, algorithm, BUDGET, seed)
                seconds = time.process_time() - start
                assert result.algorithm.pop_size == SIZE
                if seed >= FIRST_SEED:  # the run before warms up
                    runs[algorithm, name].fronts.append(result.F)
                    runs[algorithm, name].seconds.append(seconds)
    return runs


def print_platemo(runs: dict[tuple[str, str], Runs]) -> None:
    columns = [heading for name in PLATEMO for heading in (name, "PlatEMO's", "Ratio")]
    print_head("Median IGD of the good runs (target: a ratio of 0.9 to 1.1)", columns)
    rows = [(problem, problem, area.get_problem(problem).pareto_front()) for problem in PROBLEMS]
    for label, problem, reference in [*rows, ("IMOP6, against the grid", "IMOP6", imop6_grid())]:
        cells = []
        for name, figures in PLATEMO.items():
            ours, theirs = (
                np.median(good(problem, igd)) for igd in (runs[name, problem].igd(reference), figures[problem])
            )
            cells += [f"{ours:#.3g}", f"{theirs:#.3g}", f"{ours / theirs:.3f}"]
        print_row(label, cells)


def print_comparison(runs: dict[tuple[str, str], Runs]) -> None:
    seconds = {name: [np.median(runs[name, problem].seconds) for problem in PROBLEMS] for name in ALGORITHMS}
    print_head("Median IGD of all runs, with the share of bad ones", [*PROBLEMS, "Time over AREA's"])
    for name in ALGORITHMS:
        cells = []
        for problem in PROBLEMS:
            igd = runs[name, problem].igd(area.get_problem(problem).pareto_front())
            bad = 1 - len(good(problem, igd)) / len(igd)
            cells.append(f"{np.median(igd):#.3g}" + (f" ({bad:.0%})" if bad else ""))
        print_row(name, [*cells, f"{sum(seconds[name]) / sum(seconds['AREA']):.1f}"])
    print()
    for name in PLATEMO:
        print(f"{name} takes {min(seconds[name]):.2f} to {max(seconds[name]):.2f} s a run (target: at most 1).")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--runs", type=int, default=51)
    count = parser.parse_args().runs
    print(f"{hardware()}\n{count} seeds from {FIRST_SEED}", flush=True)
    runs = run_all(count)
    print_platemo(runs)
    print_comparison(runs)


if __name__ == "__main__":
    main()
