"""Changing a run from one of its generations on: what the player may offer, and the settings that result."""

from dataclasses import replace
from typing import Any

from area.dashboard.run_settings import RunSettings, text_of
from area.errors import AreaError
from area.runs.changes import changes_text
from area.runs.plan import Plan
from area.runs.setting_words import subscripted, value_words
from area.runs.slider_stops import slider_stops
from area.settings import Choice, settings_of

_TENTHS = [tenths / 10 for tenths in range(11)]


def steering_data(plan: Plan) -> list[dict[str, Any]]:
    """Each setting that can change: its options, and its value from each generation on."""
    eras = [(0, plan.algorithm), *((change.generation, change.algorithm) for change in plan.changes)]
    settings, declared = [], settings_of(plan.algorithm)
    changeable = plan.algorithm._changeable
    for name in changeable:
        setting = declared[name]
        if isinstance(setting, Choice):
            values: list[Any] = list(setting.options)
        else:
            is_chance = name in ("mating_floor", "mating_probability")
            stops = _TENTHS if is_chance else slider_stops(name, plan.algorithm, plan.problem.n_obj)
            values = sorted({*stops, *(getattr(algorithm, name) for _, algorithm in eras)})
        # The player judges only what it can change. The rest of a condition holds for the whole run, or never.
        condition = setting.idle_with.items()
        idle_with = {other: declared[other].format(value) for other, value in condition if other in changeable}
        can_idle = all(other in changeable or getattr(plan.algorithm, other) == value for other, value in condition)
        settings.append(
            {
                "name": name,
                "symbol": subscripted(setting.symbol),
                "label": setting.label,
                "help": setting.help,
                "idleWith": idle_with if can_idle else {},
                "options": [
                    {"value": setting.format(each), "label": value_words(plan.algorithm, name, each)} for each in values
                ],
                "eras": [[generation, setting.format(getattr(algorithm, name))] for generation, algorithm in eras],
            }
        )
    return settings


def with_change(settings: RunSettings, generation: int, texts: dict[str, str]) -> RunSettings:
    changes = _changes(settings)
    changes.setdefault(max(generation, 1), {}).update(texts)
    return _tidied(settings, changes)


def without_change(settings: RunSettings, generation: int) -> RunSettings:
    return _tidied(settings, {key: texts for key, texts in _changes(settings).items() if key != generation})


def _changes(settings: RunSettings) -> dict[int, dict[str, str]]:
    return {change.generation: change.texts for change in settings.plan().changes}


def _tidied(settings: RunSettings, changes: dict[int, dict[str, str]]) -> RunSettings:
    """Only what alters something stays in the link."""
    asked = replace(settings, changes=changes_text(changes))
    try:
        return replace(settings, changes=text_of(asked.plan().changes))
    except AreaError:
        return asked  # the page names the fault when it reads the link
