"""An algorithm's settings as widgets: sliders for the five that the paper studies, plain inputs for the rest.

A setting that would make no difference to the run gets no widget, and keeps its value.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from area.algorithms.base import Algorithm
from area.dashboard.widgets import setting_input, setting_slider
from area.operators.lattice import lattice_sizes
from area.problems.problem import Problem
from area.runs.setting_words import value_words
from area.settings import Setting, settings_of

OnSetting = Callable[[str, str], None]  # takes the setting's name, and its new value as text

_LARGEST_SLIDER_SIZE = 2016
_COUNTS = [*range(21), *range(25, 51, 5), *range(60, 201, 10), 250, *range(300, 1001, 100), 1500, 2000]
_SHARES = [0.001, 0.002, 0.005, *(percent / 100 for percent in (*range(1, 11), 15, 20, 25, 30, 40, 50, 75, 100))]
_FACTORS = [0.001, 0.05, 0.1, 0.25, 0.5, 0.75, 1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0]

SLIDERS = ("pop_size", "neighbours", "update_frequency", "swaps", "archive_factor")


def has_sliders(algorithm: Algorithm) -> bool:
    """All have but those whose whole search is the user's, which have only their own arguments."""
    return "pop_size" in settings_of(algorithm)


def main_sliders(
    key: str, algorithm: Algorithm, problem: Problem, on_change: OnSetting, later: Sequence[Algorithm] = ()
) -> None:
    used = algorithm._resolve(problem)
    declared = _settings_in_effect(used, later, problem)
    for name in SLIDERS:
        if name in declared:
            usual = getattr(replace(algorithm, **{name: None})._resolve(problem), name)
            stops, change = slider_stops(name, used, problem.n_obj), partial(on_change, name)
            show = partial(value_words, algorithm, name)
            setting_slider(declared[name], f"{key}.{name}", getattr(used, name), usual, stops, show, change)


def other_settings(
    key: str, algorithm: Algorithm, problem: Problem, on_change: OnSetting, later: Sequence[Algorithm] = ()
) -> None:
    used = algorithm._resolve(problem)
    for name, setting in _settings_in_effect(used, later, problem).items():
        if name not in SLIDERS:
            setting_input(setting, f"{key}.{name}", getattr(used, name), partial(on_change, name))


def _settings_in_effect(used: Algorithm, later: Sequence[Algorithm], problem: Problem) -> dict[str, Setting]:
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
