"""An algorithm's settings as widgets: sliders for the five that the paper studies, plain inputs for the rest.

A setting that would make no difference to the run gets no widget, and keeps its value.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from area.algorithms.base import Algorithm
from area.dashboard.widgets import setting_input, setting_slider
from area.problems.problem import Problem
from area.runs.setting_words import value_words
from area.runs.slider_stops import SLIDERS, settings_in_effect, slider_stops
from area.settings import settings_of

OnSetting = Callable[[str, str], None]  # takes the setting's name, and its new value as text


def has_sliders(algorithm: Algorithm) -> bool:
    """All have but those whose whole search is the user's, which have only their own arguments."""
    return "pop_size" in settings_of(algorithm)


def main_sliders(
    key: str, algorithm: Algorithm, problem: Problem, on_change: OnSetting, later: Sequence[Algorithm] = ()
) -> None:
    used = algorithm._resolve(problem)
    declared = settings_in_effect(used, later, problem)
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
    for name, setting in settings_in_effect(used, later, problem).items():
        if name not in SLIDERS:
            setting_input(setting, f"{key}.{name}", getattr(used, name), partial(on_change, name))
