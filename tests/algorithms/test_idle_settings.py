"""The dashboard hides the settings that an algorithm calls idle, so they must be just those without effect."""

from dataclasses import replace

import numpy as np
import pytest

import area
from area.algorithms.registry import ALGORITHMS
from area.settings import Choice, settings_of

OBJECTIVES, BOUNDS = ["x", "(1 + y + z) * (1 - sqrt(x))"], {"x": (0, 1), "y": (0, 3), "z": (0, 3)}
PLAIN = area.Problem.from_formulas(OBJECTIVES, BOUNDS)
CONSTRAINED = area.Problem.from_formulas(OBJECTIVES, BOUNDS, constraints="y >= 2.5 * x")
CONDITIONAL = [
    (algorithm, name)
    for algorithm, kind in ALGORITHMS.items()
    for name, setting in settings_of(kind).items()
    if setting.idle_with
]


def is_idle(algorithm, name, problem):
    return name in algorithm._resolve(problem)._idle_settings(problem)


def has_effect(algorithm, name, problem):
    setting = settings_of(algorithm)[name]
    values = setting.options if isinstance(setting, Choice) else (0, 3) if setting.whole else (0.1, 0.6)
    first, second = (area.minimize(problem, replace(algorithm, **{name: value}), 600).X for value in values)
    return not np.array_equal(first, second)


@pytest.mark.parametrize(("algorithm", "name"), CONDITIONAL)
def test_a_setting_is_idle_just_when_all_of_its_condition_holds(algorithm, name):
    declared = settings_of(ALGORITHMS[algorithm])
    idle = ALGORITHMS[algorithm](pop_size=12, **declared[name].idle_with)
    assert is_idle(idle, name, PLAIN) and not has_effect(idle, name, PLAIN)
    for other, value in declared[name].idle_with.items():
        for different in set(getattr(declared[other], "options", [0.2])) - {value}:
            active = replace(idle, **{other: different})
            assert not is_idle(active, name, PLAIN) and has_effect(active, name, PLAIN)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_crossover_index_counts_only_with_sbx_and_the_mutation_rate_always(algorithm):
    for operator in ("SBX", "DE", "Liu-Li"):
        chosen = ALGORITHMS[algorithm](pop_size=12, operator=operator)
        assert (
            has_effect(chosen, "crossover_eta", PLAIN) == (operator == "SBX") != is_idle(chosen, "crossover_eta", PLAIN)
        )
        assert has_effect(chosen, "mutation_rate", PLAIN) and not is_idle(chosen, "mutation_rate", PLAIN)


@pytest.mark.parametrize(
    ("name", "suitable"),
    [
        ("violation_wins", CONSTRAINED),
        ("integer_mutation", area.Problem.from_formulas(OBJECTIVES, BOUNDS, integers=["y"])),
    ],
)
def test_a_setting_is_idle_on_a_problem_that_lacks_what_it_needs(name, suitable):
    algorithm = area.AREA(pop_size=12)
    assert is_idle(algorithm, name, PLAIN) and not has_effect(algorithm, name, PLAIN)
    assert not is_idle(algorithm, name, suitable) and has_effect(algorithm, name, suitable)
