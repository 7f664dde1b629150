"""AREA's mean IGD against the paper's, on the DTLZ problems and their variants.

    python -m benchmarks.accuracy [--store FOLDER] [--workers N]

With a store, an interrupted or repeated command makes only the runs that are missing.
"""

import argparse
from collections.abc import Iterable
from typing import Any

import numpy as np

import area
from area.arrays import Floats
from area.studies.paper.published import published_figures
from benchmarks.timing import hardware

FIRST_SEED = 2001  # no rule was chosen on these seeds
PUBLISHED = {
    figure.problem: figure.mean
    for figure in published_figures()
    if (figure.table, figure.indicator, figure.algorithm, figure.caveat) == (7, "IGD", "AREA", None)
}
DTLZ = [name for name in PUBLISHED if "DTLZ" in name]


def print_row(label: str, cells: Iterable[object]) -> None:
    print("| " + " | ".join([label, *map(str, cells)]) + " |", flush=True)


def print_head(title: str, columns: Iterable[str]) -> None:
    columns = list(columns)
    print(f"\n{title}\n")
    print_row("", columns)
    print_row("---", ["---"] * len(columns))


def study_flags(parser: argparse.ArgumentParser) -> argparse.Namespace:
    parser.add_argument("--store")
    parser.add_argument("--workers", type=int)
    return parser.parse_args()


def igd_of(
    problems: Any, algorithms: Any, runs: int, flags: argparse.Namespace, first_seed: int = FIRST_SEED
) -> Floats:
    """Indexed [problem, algorithm, seed]."""
    study = area.run_study(
        problems,
        algorithms,
        runs=runs,
        first_seed=first_seed,
        indicators=["IGD"],
        store=flags.store,
        workers=flags.workers,
    )
    return study.scores("IGD")


def print_dtlz(flags: argparse.Namespace) -> None:
    print_head("150 seeds", DTLZ)
    igd = igd_of(DTLZ, "AREA", 150, flags)[:, 0]
    ratios = igd.mean(axis=1) / [PUBLISHED[name] for name in DTLZ]
    print_row("Mean IGD over the published mean (at most 1.10)", (f"{ratio:.3f}" for ratio in ratios))
    print_row("Runs above twice the median (at most 2)", (igd > 2 * np.median(igd, axis=1)[:, None]).sum(axis=1))


def main() -> None:
    flags = study_flags(
        argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    )
    print(f"{hardware()}\nSeeds from {FIRST_SEED}", flush=True)
    print_dtlz(flags)


if __name__ == "__main__":
    main()
