"""Scoring large fronts, beside pymoo. Times are CPU seconds."""

import time
from collections.abc import Callable
from typing import Any

import numpy as np
from pymoo.indicators.igd import IGD
from pymoo.indicators.igd_plus import IGDPlus

from area.arrays import Floats
from area.files.indicators import igd, igd_plus
from area.scoring.comparison import compare
from area.scoring.contenders import Contender
from benchmarks.timing import hardware

POINTS = 100_000


def sphere(count: int, n_obj: int, seed: int) -> Floats:
    """Points of which none dominates another: the slowest case."""
    points = np.abs(np.random.default_rng(seed).normal(size=(count, n_obj)))
    return points / np.linalg.norm(points, axis=1, keepdims=True)


def seconds(work: Callable[..., object], *arguments: Any, **options: Any) -> float:
    start = time.process_time()
    work(*arguments, **options)
    return time.process_time() - start


def main() -> None:
    print(hardware())
    compare([Contender("A", [sphere(9, 3, 1)]), Contender("B", [sphere(9, 3, 2)])])  # compiles
    for n_obj in (2, 3, 6, 15):
        F, front = sphere(POINTS, n_obj, 1), sphere(1_000, n_obj, 2)
        contenders = [Contender("large", [F]), Contender("small", [sphere(100, n_obj, 3)])]
        known, pooled = seconds(compare, contenders, true_front=front), seconds(compare, contenders)
        part = F[:2_000]  # pymoo holds every distance at once
        ours = seconds(igd, part, front) + seconds(igd_plus, part, front)
        pymoo = seconds(IGD(front), part) + seconds(IGDPlus(front), part)
        print(
            f"{n_obj:2} objectives, {POINTS:,} points: "
            f"table with a true front {known:.1f}, pooled {pooled:.1f}; IGD and IGD+ {ours / pymoo:.2f}× pymoo"
        )


if __name__ == "__main__":
    main()
