"""A run's history as the curves of the timeline, each with a sentence on how to read it."""

from typing import Any

import numpy as np

from area.algorithms.area.normalisation import WIDE_GENERATIONS
from area.arrays import Floats
from area.runs.explaining.chronicle import COUNTS, Chronicle
from area.runs.explaining.front_map import front_map
from area.runs.explaining.history import history_columns, share
from area.runs.recording import Recording

_MOST_POINTS, _WHOLE_OPENING = 2_000, 200
# The successes of one generation are too few to compare.
_POOLED_ROWS = 10


def history_curves(recording: Recording, chronicle: Chronicle) -> dict[str, Any]:
    """All curves share `generations` and `stops`. Each has one or more `lines`, of which the first gives its number."""
    plan, columns = recording.plan, history_columns(recording, chronicle)
    count = len(chronicle.table)
    spread = np.linspace(0, count - 1, _MOST_POINTS).round().astype(int)
    rows = np.union1d(np.arange(min(count, _WHOLE_OPENING)), spread)
    curves = []

    def add(name: str, help: str, lines: dict[str, Floats], unit: str = "") -> None:
        drawn = [{"name": label, "values": values[rows].astype(float)} for label, values in lines.items()]
        curves.append({"name": name, "help": help, "log": unit == "log", "isShare": unit == "share", "lines": drawn})

    if front := front_map(plan.problem, plan.algorithm.pop_size):
        help = (
            "The median distance from the result to the true front, whose ranges count as 1. It falls while the run "
            "converges. A flat stretch high up is a stall, or a false front."
        )
        add("Distance", help, {"distance": np.maximum(columns["distance"], 1e-6)}, "log")
        help = f"The share of the true front that has a solution of the result within {front.reach:g}."
        lines = {"reached": columns["reached"]}
        if "headed_for" in columns:
            help += (
                " Purple is the share that would have one if all members only converged. Where that drops, a part is "
                "lost."
            )
            lines["headed for"] = columns["headed_for"]
        add("Reached", help, lines, "share")
    if "violation" in columns:
        help = "How far the result breaks the constraints. It is 0 once a feasible solution has been found."
        add("Violation", help, {"violation": columns["violation"]})
    help = "How many different designs the population holds. A drop means that copies of a few have taken over."
    add("Distinct", help, {"distinct": columns["distinct"]})
    help = "The share of children that are in the population after their generation. Near 0, the search is at rest."
    add("Survivors", help, {"survivors": share(chronicle["survivors"], chronicle["children"])}, "share")
    if "phase" in columns:
        help = (
            "zᵘ − zˡ, by which each objective is normalised. When a range falls, the targets shrink with it. That is "
            f"common in generation {WIDE_GENERATIONS + 1}, when zᵘ stops being the worst of all members."
        )
        add("Ranges", help, {name: columns[f"range_{name}"] for name in plan.problem.objective_names}, "log")
    if "local_success" in columns:
        help = (
            "The share of children that survive, when their parents were neighbours (local) and when they were not "
            "(global), pooled over ten generations or more. The higher line is the mating that pays."
        )
        born, kept, born_local, kept_local = (_pooled(chronicle[name]) for name in COUNTS)
        lines = {"local": share(kept_local, born_local), "global": share(kept - kept_local, born - born_local)}
        add("Mating", help, lines, "share")
    return {"generations": columns["generation"][rows], "stops": columns["evaluations"][rows], "curves": curves}


def _pooled(counts: Floats) -> Floats:
    return np.convolve(np.nan_to_num(counts), np.ones(_POOLED_ROWS))[: len(counts)]
