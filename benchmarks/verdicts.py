"""How often a verdict names a winner by chance, and how often it finds a real one, on resamples of real runs."""

from collections.abc import Callable, Sequence

import numpy as np

import area
from area.arrays import Floats
from area.scoring.measures import DECISIVE, INDICATORS
from area.scoring.ranking import VERDICT_LEVEL, beats, leaders

RESAMPLES = 1_000
POOL = 300
PROBLEMS = ("ZDT1", "DTLZ2", "DTLZ7")
BUDGET = 5_000
# A real effect: the first contender has so many times the budget.
HEAD_STARTS = (1.05, 1.1, 1.2)

Rule = Callable[[Sequence[Floats]], list[list[int]]]


def costs_of(problem: str, evaluations: int, first_seed: int) -> Floats:
    study = area.run_study(problem, runs=POOL, first_seed=first_seed, evaluations=evaluations, indicators=DECISIVE)
    return np.column_stack([-INDICATORS[name].better * study.scores(name)[0, 0] for name in DECISIVE])


def corrected(costs: Sequence[Floats]) -> list[list[int]]:
    return leaders(costs, VERDICT_LEVEL)


def uncorrected(costs: Sequence[Floats]) -> list[list[int]]:
    """Every pair is tested by itself at 0.05."""
    unbeaten = (
        [place for place, own in enumerate(costs) if not any(beats(other[:, k], own[:, k]) for other in costs)]
        for k in range(len(DECISIVE))
    )
    return [places if len(places) < len(costs) else [] for places in unbeaten]


def share(rule: Rule, usual: Floats, better: Floats | None, contenders: int, runs: int) -> float:
    """Of the verdicts that name a winner. With `better` runs, that must be their contender, and not all others too."""
    rng, found = np.random.default_rng(1), 0
    for _ in range(RESAMPLES):
        costs = list(rng.choice(usual, (contenders, runs), replace=False))
        if better is not None:
            costs[0] = rng.choice(better, runs, replace=False)
        found += any(places and (better is None or 0 in places) for places in rule(costs))
    return found / RESAMPLES


def main() -> None:
    print("| Problem | Contenders of 11 runs | Uncorrected | Corrected |\n|---|---|---|---|")
    for problem in PROBLEMS:
        usual = costs_of(problem, BUDGET, 1)
        rows: list[tuple[str, Floats | None, int]] = [(f"{count} identical", None, count) for count in (2, 4, 6)]
        for factor in HEAD_STARTS:
            better = costs_of(problem, round(factor * BUDGET), 1 + POOL)
            rows.append((f"2, one with {factor - 1:.0%} more evaluations", better, 2))
        for label, first, count in rows:
            shares = (f"{share(rule, usual, first, count, 11):.1%}" for rule in (uncorrected, corrected))
            print(f"| {problem} | {label} | {' | '.join(shares)} |", flush=True)


if __name__ == "__main__":
    main()
