"""Flags derived from the declared settings."""

from argparse import ArgumentParser, Namespace
from typing import Any

from area.settings import Choice, Number, Point, Setting, settings_of


def flag_name(name: str) -> str:
    return "--" + name.replace("_", "-")


def add_flag(parser: Any, name: str, setting: Setting) -> None:
    """Add a flag that keeps its value as text, for `read_flag`."""
    metavar = "{" + ",".join(setting.options) + "}" if isinstance(setting, Choice) else None
    if isinstance(setting, Number):
        metavar = "INT" if setting.whole else "NUMBER"
    if isinstance(setting, Point):
        metavar = "F1,F2,..."
    default = "" if setting.default is None else f" Default: {setting.format(setting.default)}."
    parser.add_argument(flag_name(name), metavar=metavar, help=(setting.help + default).replace("%", "%%"))


def read_flag(arguments: Namespace, name: str, setting: Setting) -> Any:
    text = getattr(arguments, name)
    return None if text is None else setting.parse(flag_name(name), text)


def add_algorithm_flags(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("algorithm settings", "Those left out take the algorithm's default.")
    for name, setting in _algorithm_settings().items():
        add_flag(group, name, setting)


def read_algorithm_flags(arguments: Namespace) -> dict[str, str]:
    """The algorithm settings that were given, as text."""
    return {name: text for name in _algorithm_settings() if (text := getattr(arguments, name)) is not None}


def _algorithm_settings() -> dict[str, Setting]:
    from area.algorithms.registry import ALGORITHMS  # loads numba, which `area app` does not wait for

    settings: dict[str, Setting] = {}
    for algorithm in ALGORITHMS.values():
        for name, setting in settings_of(algorithm).items():
            settings.setdefault(name, setting)
    return settings


def add_pattern_flag(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--pattern",
        metavar="PATTERN",
        help='What the paths in a folder mean, as in "{algorithm}/{problem}/run{run}.csv". Default: guessed.',
    )
