"""How often the findings are right, against truths that are read off the same runs in another way.

The truths use none of the findings' code. They go by the variables, and by what is known of each problem.
"""

import re
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import cycle

import moocore
import numpy as np
from scipy.cluster.vq import kmeans2

import area
from area.arrays import Floats
from area.problems.registry import BENCHMARKS
from area.runs.explaining.findings import Examination

# The rules were developed on seeds 1 to 30.
FIRST_SEED, SEEDS = 2_001, 100
TOLERANCE = 5  # generations
# A run is healthy if its IGD is at most so many times that of N points which k-means has placed on the true front.
HEALTHY = 1.5
RUNS_A_PROBLEM = 24
EVERYDAY = ("AREA", "NSGA-II", "MOEA/D", "NSGA-III", "AREA+", "RVEA")

# Whether the run failed, and whether its findings tell it rightly.
Judge = Callable[[area.SavedRun], tuple[bool, bool]]


def living_variables(run: area.SavedRun) -> Iterator[Floats]:
    for generation in area.iterate(run.problem, run.algorithm, run.evaluations, run.seed):
        yield np.vstack([generation.population.X, generation.archive.X])


def lost_patches(run: area.SavedRun) -> tuple[bool, bool]:
    """DTLZ7's four patches lie on either side of a gap in x1 and in x2, whose middle is at 0.44."""
    is_held = np.array([np.isin(range(4), (X[:, :2] > 0.44) @ [1, 2]) for X in living_variables(run)])
    truths = [len(held) - int(held[::-1].argmax()) for held in is_held.T if held.any() and not held[-1]]
    told = [finding.generation for finding in run.findings if finding.kind == "lost"]
    is_timely = all(any(abs(each - truth) <= TOLERANCE for truth in truths) for each in told)
    return bool(truths), is_timely and bool(told) == bool(truths)


def stuck_variables(run: area.SavedRun) -> tuple[bool, bool]:
    """The local optima of a variable lie on a grid. It is stuck if neither result nor population is at the best."""
    best, spacing = (0.0, 0.5) if run.problem.name == "ZDT4" else (0.5, 0.1)
    offsets = np.min([np.abs(np.median(X, axis=0) - best) for X in (run.X, run.generations[-1].population.X)], axis=0)
    truth = {v + 1 for v in range(run.problem.n_obj - 1, run.problem.n_var) if offsets[v] > spacing / 2}
    text = " ".join(finding.text for finding in run.findings if finding.kind == "false front")
    named, unnamed = set(map(int, re.findall(r"\bx(\d+)", text))), sum(map(int, re.findall(r"(\d+) more", text)))
    return bool(truth), named <= truth and len(named) + unnamed == len(truth)


def takeover(run: area.SavedRun) -> tuple[bool, bool]:
    """On MOP, x1 is the position. A stretch of the Pareto set was taken over if no solution ends within 0.1 of it."""
    last = run.generations[-1]
    positions = np.concatenate([last.population.X[:, 0], last.archive.X[:, 0]])
    line = np.linspace(0, 1, 201)[:, None]
    optimal = line[moocore.is_nondominated(run.problem.evaluate(np.hstack([line, *[np.sin(np.pi * line / 2)] * 9])))]
    is_taken = bool((np.abs(optimal - positions).min(axis=1) > 0.1).mean() >= 0.05)
    return is_taken, is_taken == any(finding.kind == "lost" for finding in run.findings)


CASES: tuple[tuple[str, Judge, str, str, int | None], ...] = (
    ("Lost patches", lost_patches, "DTLZ7", "MOEA/D", None),
    ("Lost patches", lost_patches, "DTLZ7", "AREA:early_nadir=free", None),
    ("Stuck variables", stuck_variables, "DTLZ1", "NSGA-II", 10_000),
    ("Stuck variables", stuck_variables, "DTLZ3", "AREA", None),
    ("Stuck variables", stuck_variables, "DTLZ3", "MOEA/D", None),
    ("Stuck variables", stuck_variables, "ZDT4", "NSGA-II", 8_000),
    ("Takeover", takeover, "MOP3", "AREA", None),
    ("Takeover", takeover, "MOP4", "AREA", None),
)


@cache
def ideal_igd(name: str, size: int) -> float:
    front = scaled(name, area.get_problem(name).pareto_front())
    # A sample of the front cannot tell how well more than a third of its points would do.
    return area.igd(kmeans2(front, min(size, len(front) // 3), iter=30, minit="++", seed=0)[0], front)


def scaled(name: str, F: Floats | None) -> Floats:
    return np.asarray(F / np.ptp(area.get_problem(name).pareto_front(), axis=0))


def false_alarms(seeds: Sequence[int]) -> tuple[int, Counter[str]]:
    """How many of the runs were healthy, and which of those got a finding."""
    healthy, alarms, next_seed = 0, Counter[str](), cycle(seeds)
    for name in (name for name, benchmark in BENCHMARKS.items() if benchmark.front):
        for _, algorithm in zip(range(RUNS_A_PROBLEM), cycle(EVERYDAY)):
            run = area.record(name, algorithm, seed=next(next_seed))
            igd = area.igd(scaled(name, run.F), scaled(name, run.problem.pareto_front()))
            if igd <= HEALTHY * ideal_igd(name, run.algorithm.pop_size or 0):
                healthy += 1
                if summary := Examination(run._recording).symptoms.summary:
                    alarms[f"{algorithm} on {name} {summary[0]}"] += 1
    return healthy, alarms


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--first-seed", type=int, default=FIRST_SEED)
    parser.add_argument("--seeds", type=int, default=SEEDS)
    arguments = parser.parse_args()
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.seeds)
    print("| Failure | Runs | Failed runs told rightly | Others told rightly |\n|---|---|---|---|")
    for failure, judge, problem, algorithm, budget in CASES:
        verdicts = Counter(judge(area.record(problem, algorithm, budget, seed)) for seed in seeds)
        cells = [f"{verdicts[has, True]} of {verdicts[has, True] + verdicts[has, False]}" for has in (True, False)]
        runs = f"{algorithm} on {problem}{f', {budget:,} evaluations' if budget else ''}"
        print(f"| {failure} | {runs} | {' | '.join(cells)} |", flush=True)
    healthy, alarms = false_alarms(seeds)
    print(f"\n{alarms.total()} of {healthy:,} healthy runs got a finding.")
    for alarm, count in alarms.most_common():
        print(f"- {alarm}: {count}")


if __name__ == "__main__":
    main()
