"""An algorithm's repr and help text, from the declarations of its settings."""

import inspect
import textwrap
from dataclasses import Field, fields
from typing import Any

from area.settings import Choice, Number, Setting

_ENTRY = textwrap.TextWrapper(100, initial_indent=" " * 4, subsequent_indent=" " * 8, break_on_hyphens=False)


def short_repr(algorithm: Any) -> str:
    """The call that makes `algorithm`, without the settings that are at their defaults."""
    values = ((field, getattr(algorithm, field.name)) for field in fields(algorithm) if field.repr)
    given = ", ".join(f"{field.name}={value!r}" for field, value in values if value != field.default)
    return f"{type(algorithm).__name__}({given})"


def documented(algorithm: type) -> str:
    """The docstring of a class that is about to become a dataclass, with its settings as `Args`."""
    declared: dict[str, Any] = {}
    for owner in reversed(algorithm.__mro__):
        declared |= getattr(owner, "__dataclass_fields__", {}) if owner is not algorithm else vars(owner)
    lines = [
        _ENTRY.fill(f"{name}: {_explained(setting)}")
        for name, field in declared.items()
        if isinstance(field, Field) and (setting := field.metadata.get("setting"))
    ]
    text = inspect.cleandoc(algorithm.__doc__ or getattr(algorithm, "_summary", ""))
    prose, _, example = text.partition("\n\n>>> ")
    parts = [prose, "\n".join(["Args:", *lines])] if lines else [prose]
    if example:
        parts.append("Examples:\n" + textwrap.indent(f">>> {example}", " " * 4))
    return "\n\n".join(parts)


def _explained(setting: Setting) -> str:
    sentences = [f"{setting.label}, {setting.symbol}." if setting.symbol else f"{setting.label}.", setting.help]
    if isinstance(setting, Number):
        sentences.append(f"{setting.allowed.capitalize()}.")
    elif isinstance(setting, Choice):
        sentences.append(f"One of {', '.join(map(repr, setting.options))}.")
    default = "The default depends on the problem" if setting.default is None else f"Default: {setting.default!r}"
    return " ".join(sentences if setting.unset else [*sentences, f"{default}."])
