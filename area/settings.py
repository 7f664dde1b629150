"""Settings, declared once. Validation, flags, links and widgets all derive from the declaration."""

import dataclasses
import math
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any, Literal

import numpy as np

from area import limits
from area.errors import AreaError, quoted


@dataclass(frozen=True, kw_only=True)
class Setting:
    """What every kind of setting has. A default of None means that the value depends on the problem.

    legacy: the value that runs stored before the setting existed were made with, if not the default.
    needs: what a problem must have for the setting to have any effect.
    idle_with: values of other settings that, all together, leave this one without effect.
    only_with: another setting and its value, without which this one has no effect.
    source: whose value the default is.
    unset: what a default of None means, if it stays None when the problem is known.
    """

    label: str
    help: str
    default: Any = None
    symbol: str = ""
    legacy: Any = None
    needs: Literal["constraints", "integers"] | None = None
    idle_with: Mapping[str, Any] = dataclasses.field(default_factory=dict, hash=False)
    only_with: tuple[str, Any] | None = None
    source: Literal["default", "paper", "preset"] = "default"
    unset: str = ""

    def is_idle(self, owner: object) -> bool:
        """Whether the other settings of `owner` leave this one without effect."""
        if self.idle_with and all(getattr(owner, other) == value for other, value in self.idle_with.items()):
            return True
        return self.only_with is not None and getattr(owner, self.only_with[0]) != self.only_with[1]

    def check(self, name: str, value: Any) -> Any:
        """`value` in canonical form, or an AreaError that calls the setting `name`."""
        raise NotImplementedError

    def parse(self, name: str, text: str) -> Any:
        """The value written as `text` in a link or a flag."""
        return self.check(name, text)

    def format(self, value: Any) -> str:
        """The inverse of `parse`."""
        return str(value)

    def field(self) -> Any:
        """This setting as a field of a dataclass."""
        return dataclasses.field(default=self.default, metadata={"setting": self})


@dataclass(frozen=True, kw_only=True)
class Number(Setting):
    """A number within closed bounds."""

    low: float
    high: float
    whole: bool = False

    def check(self, name: str, value: Any) -> Any:
        is_number = isinstance(value, Real) and not isinstance(value, bool)
        in_range = is_number and self.low <= value <= self.high
        if in_range and not self.whole:
            return float(value)
        if in_range and (isinstance(value, Integral) or value == math.floor(value)):
            return int(value)
        raise AreaError(f"{name} must be {self.allowed}, not {quoted(value)}.")

    def parse(self, name: str, text: str) -> Any:
        try:
            number = float(text)
        except ValueError:
            return self.check(name, text)
        return self.check(name, int(number) if number.is_integer() and abs(number) < 1e15 else number)

    @property
    def allowed(self) -> str:
        if self.whole:
            return f"a whole number from {self.low:,.0f} to {self.high:,.0f}"
        return f"a number from {self.low:g} to {self.high:g}"


@dataclass(frozen=True, kw_only=True)
class Choice(Setting):
    """One of a few words, in any letter case. `options` maps each word to its label on screen."""

    options: Mapping[str, str]

    def check(self, name: str, value: Any) -> Any:
        for option in self.options:
            if isinstance(value, str) and value.strip().casefold() == option.casefold():
                return option
        raise AreaError(f"{name} must be one of {', '.join(self.options)}, not {quoted(value)}.")


@dataclass(frozen=True, kw_only=True)
class Point(Setting):
    """A point in objective space, held as a tuple. As text, its numbers are separated by commas or spaces."""

    def check(self, name: str, value: Any) -> Any:
        listed = value.tolist() if isinstance(value, np.ndarray) else value
        if isinstance(listed, list | tuple) and 2 <= len(listed) <= limits.MAX_OBJECTIVES:
            numbers = all(isinstance(number, Real) and not isinstance(number, bool) for number in listed)
            if numbers and all(abs(number) <= sys.float_info.max for number in listed):
                return tuple(map(float, listed))
        raise self._refusal(name, value)

    def parse(self, name: str, text: str) -> Any:
        inner = text.strip().strip("()[]")
        try:
            return self.check(name, [float(part) for part in inner.split("," if "," in inner else None)])
        except ValueError:
            raise self._refusal(name, text) from None

    def format(self, value: Any) -> str:
        return ",".join(repr(number).removesuffix(".0") for number in value)

    def fit(self, name: str, value: Any, n_obj: int) -> tuple[float, ...]:
        """Like `check`, once the number of objectives is known."""
        point: tuple[float, ...] = self.check(name, value)
        if len(point) != n_obj:
            raise AreaError(f"{name} has {len(point)} numbers, but there are {n_obj} objectives. Give one for each.")
        return point

    def _refusal(self, name: str, value: Any) -> AreaError:
        return AreaError(f"{name} must be one finite number for each objective, as in (0.5, 0.5), not {quoted(value)}.")


def settings_of(owner: Any) -> dict[str, Setting]:
    """The settings that a dataclass, or an instance of one, declares, by name."""
    return {f.name: f.metadata["setting"] for f in dataclasses.fields(owner) if "setting" in f.metadata}


def validate(instance: Any) -> None:
    """Check every setting of a frozen dataclass, and store it in canonical form. None is the default."""
    for name, setting in settings_of(instance).items():
        value = getattr(instance, name)
        object.__setattr__(instance, name, setting.default if value is None else setting.check(name, value))


N_OBJ = Number(
    label="Objectives",
    symbol="M",
    help="The number of objectives, for problems that scale.",
    low=2,
    high=limits.MAX_OBJECTIVES,
    whole=True,
)
N_VAR = Number(
    label="Variables",
    symbol="n",
    help="The number of decision variables. More variables make convergence slower.",
    low=1,
    high=limits.MAX_VARIABLES,
    whole=True,
)
EVALUATIONS = Number(
    label="Budget",
    help="The run stops after this many evaluations of the objectives.",
    low=1,
    high=limits.MAX_EVALUATIONS,
    whole=True,
)
SEED = Number(
    label="Seed",
    help="The same seed and settings give the same run.",
    default=1,
    low=0,
    high=limits.MAX_SEED,
    whole=True,
)
PREFERENCE = Point(
    label="Preference point",
    help="The objective values to aim for, one for each objective. Left out, it is the paper's point on DTLZ1, "
    "DTLZ2, WFG5 and WFG6, and elsewhere the middle of the front found with the first quarter of the budget.",
)
