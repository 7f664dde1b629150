"""An algorithm whose code is the user's: what generator functions, pymoo objects and variants have in common."""

import inspect
import os
import sysconfig
import traceback
import warnings
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, make_dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, ClassVar, Self

from area.algorithms.base import Algorithm
from area.errors import AreaError, AreaWarning
from area.problems.problem import Problem
from area.settings import Setting, settings_of

# An argument is a setting under this prefix, so that one called `seed` or `operator` is never taken for ours.
PREFIX = "own_"
_MOST_TRAITS = 2
_LIBRARIES = (*map(sysconfig.get_path, ("stdlib", "purelib", "platlib")), f"{Path(__file__).parents[2]}{os.sep}")


class CodeError(AreaError):
    """A fault in the user's algorithm, as opposed to a setting that does not suit the problem."""


class Cautions:
    """What its runs have shown about an algorithm's code. Each is a warning once."""

    def __init__(self, file: str, line: int) -> None:
        self.place = file, line
        self.given: list[str] = []

    def add(self, caution: str) -> None:
        if caution not in self.given:
            self.given.append(caution)
            warnings.warn_explicit(caution, AreaWarning, *self.place)


@dataclass(frozen=True, kw_only=True)
class OwnAlgorithm(Algorithm):
    """Each piece of code gets a subclass from `declare`, whose defaults hold the code and its settings."""

    _summary: ClassVar[str] = "Your own algorithm."
    _has_own_name: ClassVar[bool] = False  # or else it takes that of the variable which a command line names

    name: str  # type: ignore[misc]
    cautions: Cautions = field(compare=False)

    def _traits(self) -> dict[str, str]:
        """What may tell it from another of the same name."""
        return {}

    def _as_default(self, name: str) -> type["OwnAlgorithm"]:
        """A class that gives this algorithm, called `name`, when no setting is changed."""
        declared = {
            key: setting
            if (value := getattr(self, key)) == setting.default
            else replace(setting, default=value, source="default")
            for key, setting in settings_of(self).items()
        }
        return declare(type(self).__base__, declared, self._values() | {"name": name})

    def _values(self) -> dict[str, Any]:
        return {part.name: getattr(self, part.name) for part in fields(self)}

    def __reduce__(self) -> tuple[Any, ...]:
        """A worker cannot import the subclass, so it declares its own. Code that it cannot import travels whole."""
        from joblib import wrap_non_picklable_objects  # slow to import

        values = wrap_non_picklable_objects(self._values(), keep_wrapper=False)
        return _rebuilt, (type(self).__base__, settings_of(self), values)

    def __repr__(self) -> str:
        settings = (f"{key.removeprefix(PREFIX)}={getattr(self, key)}" for key in settings_of(self))
        return f"{self.name}({', '.join(settings)})"


@dataclass(frozen=True, kw_only=True, repr=False)
class OwnSearchAlgorithm(OwnAlgorithm):
    """One whose whole search is the user's."""

    _uses_lattice: ClassVar[bool] = False
    _handles_constraints: ClassVar[bool] = True

    # These are no settings here, as the code would never hear of a change.
    pop_size: int | None = None
    operator: str | None = None
    integer_mutation: str | None = None

    def _resolve(self, problem: Problem) -> Self:
        return self


def declare(base: Any, declared: Mapping[str, Setting], values: Mapping[str, Any]) -> type[OwnAlgorithm]:
    """A subclass of `base` with the `declared` settings, and with `values` as the defaults of its other fields."""
    parts = [(key, Any, field(default=value)) for key, value in values.items() if key not in declared]
    parts += [(key, Any, setting.field()) for key, setting in declared.items()]
    return make_dataclass(base.__name__, parts, bases=(base,), frozen=True, kw_only=True, repr=False)


def _rebuilt(base: Any, declared: Mapping[str, Setting], values: Mapping[str, Any]) -> OwnAlgorithm:
    return declare(base, declared, values)(**values)


def argument_setting(key: str, algorithm: OwnAlgorithm) -> str | None:
    """The setting for the argument that a user calls `key`. Letter case counts only where two differ in it alone."""
    declared = settings_of(algorithm)
    for name in (PREFIX + key, key):
        if name in declared:
            return name
    alike = [name for name in declared if name.casefold() == (PREFIX + key).casefold()]
    return alike[0] if len(alike) == 1 else None


def unwrapped(function: Any) -> Any:
    """The function that does the work, within any decorators and `partial`s."""
    while isinstance(function := inspect.unwrap(function), partial):
        function = function.func
    return function


def place_of(function: Any) -> tuple[str, int]:
    """The file and the line where it is defined."""
    function = unwrapped(function)
    for candidate in (function, type(function).__call__):
        if code := getattr(candidate, "__code__", None):
            return code.co_filename, code.co_firstlineno
    return repr(function), 1


def without_code(name: str) -> AreaError:
    return AreaError(f"A saved run holds the results of {name}, but not its code. Use the original algorithm.")


def users_line(fault: BaseException, known_file: str = "") -> tuple[str, int] | None:
    """The file and the innermost line that `fault` passed through in the user's own code."""
    for frame in reversed(traceback.extract_tb(fault.__traceback__)):
        in_library = frame.filename.startswith(_LIBRARIES) or "site-packages" in frame.filename
        if frame.filename == known_file or (frame.line and not in_library):
            return frame.filename, frame.lineno or 1
    return None


def differences(algorithms: Sequence[OwnAlgorithm]) -> list[tuple[str, ...]]:
    """For each of several algorithms of one name, a few words that tell it from the others. Equal ones get the same."""
    traits = [algorithm._traits() for algorithm in algorithms]
    words: list[tuple[str, ...]] = [() for _ in traits]
    shared = [key for key in traits[0] if all(key in own for own in traits)]
    for key in sorted(shared, key=lambda key: key.count(".")):
        longer = [(*said, f"{key}={own[key]}") for said, own in zip(words, traits, strict=True)]
        if len(set(longer)) > len(set(words)) and len(words[0]) < _MOST_TRAITS and not key.startswith("_"):
            words = longer
    variants: dict[tuple[str, ...], list[dict[str, str]]] = defaultdict(list)
    for said, own in zip(words, traits, strict=True):
        if own not in variants[said]:
            variants[said].append(own)
    return [
        (*said, f"#{variants[said].index(own) + 1}") if len(variants[said]) > 1 else said
        for said, own in zip(words, traits, strict=True)
    ]
