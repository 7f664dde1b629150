"""The five settings that the paper studies, as sliders: which of them a run has, and where each can stand."""

from collections.abc import Sequence
from typing import Any

from area.algorithms.base import Algorithm
from area.operators.lattice import lattice_sizes
from area.problems.problem import Problem
from area.settings import Setting, settings_of

SLIDERS = ("pop_size", "neighbours", "update_frequency", "swaps", "archive_factor")

_LARGEST_SLIDER_SIZE = 2016
_COUNTS = [*range(21), *range(25, 51, 5), *range(60, 201, 10), 250, *range(300, 1001, 100), 1500, 2000]
_SHARES = [0.001, 0.002, 0.005, *(percent / 100 for percent in (*range(1, 11), 15, 20, 25, 30, 40, 50, 75, 100))]
_FACTORS = [0.001, 0.05, 0.1, 0.25, 0.5, 0.75, 1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0]
# Around the paper's values. Those of N, T and K are multiples of N.
_FEW = {
    "pop_size": (0.2, 0.5, 1, 2, 4),
    "neighbours": (0.02, 0.05, 0.2, 0.5, 1),
    "update_frequency": (0.01, 0.02, 0.05, 0.2, 0.5),
    "swaps": (0, 0.03, 0.1, 0.25, 0.5),
    "archive_factor": (0.25, 0.75, 1.5, 3, 5),
}


def settings_in_effect(used: Algorithm, later: Sequence[Algorithm], problem: Problem) -> dict[str, Setting]:
    """`later` are the settings after each change in mid-run, which can bring an idle setting into use."""
    idle = used._idle_settings(problem).intersection(*(each._idle_settings(problem) for each in later))
    return {name: setting for name, setting in settings_of(used).items() if name not in idle}


def slider_stops(name: str, used: Algorithm, n_obj: int) -> list[Any]:
    size = used.pop_size or 0
    if name == "pop_size":
        if used._uses_lattice and n_obj > 2:
            return [size for size in lattice_sizes(n_obj) if size <= _LARGEST_SLIDER_SIZE]
        return [count for count in _COUNTS if count >= 4]
    if name in ("neighbours", "swaps"):
        fewest = 2 if name == "neighbours" else 0
        return [*(count for count in _COUNTS if fewest <= count < size), size]
    return _SHARES if name == "update_frequency" else _FACTORS


def few_stops(name: str, used: Algorithm, n_obj: int) -> list[Any]:
    """About five of the `slider_stops`, with the value in use in place of the nearest."""
    own, stops = getattr(used, name), slider_stops(name, used, n_obj)
    unit = (used.pop_size or 1) if name in ("pop_size", "neighbours", "swaps") else 1
    few = {_nearest(stops, unit * wanted) for wanted in _FEW[name]}
    return sorted(few - {_nearest(sorted(few), own)} | {own})


def _nearest(values: Sequence[Any], wanted: float) -> Any:
    return min(values, key=lambda value: abs(value - wanted))
