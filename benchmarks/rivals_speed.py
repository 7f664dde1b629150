"""A warm DTLZ2 run of each rival, against pymoo's NSGA-III at the same N and budget. Each must be faster."""

import sys

from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.optimize import minimize
from pymoo.problems import get_problem
from pymoo.version import __version__

import area
from area.algorithms.registry import ALGORITHMS
from area.operators.lattice import simplex_lattice
from benchmarks.timing import hardware, median_seconds

SIZE, BUDGET = 105, 20_000


def main() -> int:
    ours, theirs = area.get_problem("DTLZ2"), get_problem("dtlz2", n_var=12, n_obj=3)
    peer = median_seconds(lambda seed: minimize(theirs, NSGA3(simplex_lattice(3, SIZE)), ("n_eval", BUDGET), seed=seed))
    print(f"DTLZ2, N {SIZE}, {BUDGET:,} evaluations, median of 5 warm runs. {hardware()}")
    print(f"{f'pymoo {__version__} NSGA-III':<22}{1000 * peer:>7.0f} ms")
    slowest = 0.0
    for name in ALGORITHMS:
        algorithm = area.get_algorithm(name, pop_size=SIZE)
        seconds = median_seconds(lambda seed, algorithm=algorithm: area.minimize(ours, algorithm, BUDGET, seed))
        print(f"{name:<22}{1000 * seconds:>7.0f} ms{peer / seconds:>7.1f}× as fast")
        slowest = max(slowest, seconds)
    return int(slowest >= peer)


if __name__ == "__main__":
    sys.exit(main())
