"""Settings, and changes to them, in the few words that a picture has room for."""

from collections.abc import Sequence
from typing import Any

from area.algorithms.base import Algorithm
from area.algorithms.spec import symbol_of
from area.runs.changes import Change
from area.settings import Choice, settings_of

_UNITS = {
    "update_frequency": lambda share: f"{share * 100:.10g}%",
    "archive_factor": lambda factor: f"{factor:.10g} N",
}
_SUBSCRIPTED = {"f_r": "fᵣ", "p_r": "pᵣ"}


def value_words(algorithm: Algorithm, name: str, value: Any) -> str:
    setting = settings_of(algorithm)[name]
    if value is None:
        return setting.unset or "none"
    if isinstance(setting, Choice):
        return setting.options[value]
    return _UNITS.get(name, setting.format)(value).removesuffix(".0")


def name_words(algorithm: Algorithm, name: str) -> str:
    """The paper's symbol, or else the label."""
    symbol = symbol_of(name)
    return settings_of(algorithm)[name].label if symbol in (name, "archive") else subscripted(symbol)


def subscripted(symbol: str) -> str:
    return _SUBSCRIPTED.get(symbol, symbol)


def change_words(change: Change) -> str:
    """As in "K = 0, R0 only from generation 60"."""
    algorithm = change.algorithm
    words = [
        value_words(algorithm, name, value)
        if name == "reference_mode"
        else f"{name_words(algorithm, name)} = {value_words(algorithm, name, value)}"
        for name, value in change.values.items()
    ]
    return f"{', '.join(words)} from generation {change.generation:,}"


def changes_stem(changes: Sequence[Change]) -> str:
    moments = [str(change.generation) for change in changes[:3]] + ["more"] * (len(changes) > 3)
    return f"changed-at-{'+'.join(moments)}" if changes else ""
