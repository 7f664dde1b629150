"""AREA+ against AREA and the paper's Table 7, and what each of its settings contributes.

    python -m benchmarks.area_plus [--ablation] [--problems NAME …] [--runs 30] [--store FOLDER] [--workers N]

With a store, an interrupted or repeated command makes only the runs that are missing.
"""

import argparse
from collections.abc import Iterable

import numpy as np

import area
from area.algorithms.base import Algorithm
from area.studies.paper.published import published_figures
from benchmarks.timing import hardware

FIRST_SEED = 1001  # AREA+ was tuned on seeds below 300
PUBLISHED = {
    figure.problem: figure.mean
    for figure in published_figures()
    if (figure.table, figure.indicator, figure.algorithm, figure.caveat) == (7, "IGD", "AREA", None)
}
MAIN = {name: area.get_algorithm(name) for name in ("AREA", "AREA+")}
ABLATED = {
    f"`{name}={getattr(area.AREA(), name)}`": area.get_algorithm("AREA+", **{name: getattr(area.AREA(), name)})
    for name in ("neighbours", "early_nadir", "nadir_alpha", "final_set")
}


def loses_a_patch(algorithm: Algorithm, seed: int) -> bool:
    F = area.minimize("DTLZ7", algorithm, seed=seed).F
    return len(np.unique(F[:, :2] > 0.45, axis=0)) < 4


def print_row(label: str, cells: Iterable[object]) -> None:
    print("| " + " | ".join([label, *map(str, cells)]) + " |")


def print_table(study: area.StudyResult, algorithms: dict[str, Algorithm]) -> None:
    """AREA is the first of `algorithms`."""
    igd, hypervolume = (np.median(study.scores(indicator), axis=2) for indicator in ("IGD", "HV"))
    to_paper = igd / np.array([[PUBLISHED[name]] for name in study.problems])
    hypervolume_share = hypervolume / hypervolume[:, :1]
    print("Median IGD over the published mean, and in brackets median HV over AREA's\n")
    print_row("", algorithms)
    print_row("---", ["---"] * len(algorithms))
    for name, ratios, shares in zip(study.problems, to_paper, hypervolume_share, strict=True):
        others = (f"{ratio:.3f} ({share:.3f})" for ratio, share in zip(ratios[1:], shares[1:], strict=True))
        print_row(name, [f"{ratios[0]:.3f}", *others])
    print_row("Problems below the published IGD", (to_paper < 1).sum(axis=0))
    print_row("Highest IGD over AREA's", (f"{ratio:.3f}" for ratio in (igd / igd[:, :1]).max(axis=0)))
    print_row("Lowest HV over AREA's", (f"{share:.4f}" for share in hypervolume_share.min(axis=0)))
    if "DTLZ7" in study.problems:
        lost = (sum(loses_a_patch(algorithm, seed) for seed in study.seeds) for algorithm in algorithms.values())
        print_row("DTLZ7 runs that lose a patch", lost)
    print(f"\nTargets: 16 of {len(PUBLISHED)} below the paper, IGD at most 1.05, HV at least 0.995, no patch lost.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--ablation", action="store_true", help="also put each setting back to AREA's value in turn")
    parser.add_argument("--problems", nargs="+", choices=PUBLISHED, default=list(PUBLISHED), metavar="NAME")
    parser.add_argument("--runs", type=int, default=30)
    parser.add_argument("--store")
    parser.add_argument("--workers", type=int)
    flags = parser.parse_args()

    algorithms = MAIN | ABLATED if flags.ablation else MAIN
    print(f"{hardware()}\n{flags.runs} seeds from {FIRST_SEED}", flush=True)
    study = area.run_study(
        flags.problems,
        algorithms,
        runs=flags.runs,
        first_seed=FIRST_SEED,
        indicators=["IGD", "HV"],
        store=flags.store,
        workers=flags.workers,
    )
    print_table(study, algorithms)


if __name__ == "__main__":
    main()
