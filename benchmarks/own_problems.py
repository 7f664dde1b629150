"""What a typed problem costs, and how well constraints are handled: python -m benchmarks.own_problems"""

import statistics
import time

import moocore
import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize as pymoo_minimize
from pymoo.problems import get_problem as pymoo_problem

import area
from area.arrays import Floats
from benchmarks.timing import hardware, median_seconds

POPULATION = 100
BUDGET = 20_000
SEEDS = range(1, 6)


def typed_zdt1(weight: float = 9) -> area.Problem:
    g = f"(1 + {weight} * sum(x[i], i = 2..30) / 29)"
    return area.Problem.from_formulas(["x1", f"{g} * (1 - sqrt(x1 / {g}))"], {"x[1..30]": (0, 1)})


def typed_speed() -> None:
    built_in, typed = area.get_problem("ZDT1"), typed_zdt1()
    X = np.random.default_rng(1).random((10_000, 30))
    print(f"Typed ZDT1 against the built-in, {BUDGET:,} evaluations")
    print(f"  largest difference in value: {np.abs(typed.evaluate(X) - built_in.evaluate(X)).max():.1e}")
    print(f"  from an edit to a checked problem: {1000 * median_seconds(lambda edit: typed_zdt1(9 + edit)):.1f} ms")
    for algorithm in ("AREA", "NSGA-II"):
        # In turns, so that a busy moment of the machine slows both.
        pairs = [[run_seconds(problem, algorithm, seed) for problem in (typed, built_in)] for seed in range(16)]
        ours, theirs = np.median(pairs[1:], axis=0)
        print(f"  {algorithm}: {1000 * ours:.0f} ms against {1000 * theirs:.0f} ms of CPU, {ours / theirs:.2f}×")


def run_seconds(problem: area.Problem, algorithm: str, seed: int) -> float:
    start = time.process_time()
    area.minimize(problem, algorithm, BUDGET, seed)
    return time.process_time() - start


def share(ours: Floats, theirs: Floats) -> float:
    """The ratio of hypervolumes, in the box from pymoo's ideal point to 1.1 × its front's range."""
    ideal, span = theirs.min(axis=0), np.ptp(theirs, axis=0)
    ours_volume, their_volume = (moocore.hypervolume((F - ideal) / span, ref=[1.1, 1.1]) for F in (ours, theirs))
    return float(ours_volume / their_volume)


def constrained_quality() -> None:
    print(f"Share of the HV of pymoo's NSGA-II, N {POPULATION}, {BUDGET:,} evaluations, {len(SEEDS)} seeds")
    for name in ("bnh", "tnk", "welded_beam"):
        problem = pymoo_problem(name)
        peers = [pymoo_minimize(problem, NSGA2(POPULATION), ("n_eval", BUDGET), seed=seed).F for seed in SEEDS]
        for algorithm in ("AREA", "NSGA-II"):
            settings = area.get_algorithm(algorithm, pop_size=POPULATION)
            results = [area.minimize(problem, settings, BUDGET, seed) for seed in SEEDS]
            shares = [share(result.F, peer) for result, peer in zip(results, peers, strict=True)]
            feasible = all((problem.evaluate(result.X, return_values_of=["G"]) <= 0).all() for result in results)
            print(
                f"  {name:12} {algorithm:8} median {statistics.median(shares):.1%}, worst {min(shares):.1%}, "
                f"{'all points feasible' if feasible else 'SOME POINTS INFEASIBLE'}"
            )


if __name__ == "__main__":
    print(hardware())
    typed_speed()
    constrained_quality()
