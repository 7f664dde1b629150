"""The checks that the parts of a user's problem go through."""

import warnings
from collections import Counter
from collections.abc import Iterable, Sequence

import moocore
import numpy as np
from numpy.typing import ArrayLike

from area import limits
from area.arrays import Floats, as_floats, as_points, frozen
from area.compiling.objective import TOO_LARGE
from area.errors import AreaError, AreaWarning, quoted, unknown_name

# Yes or no for all, one answer for each, or the names of those that it holds for.
Flags = bool | str | Iterable[bool] | Iterable[str]

_LONGEST_NAME = 100
# Above this, floats have no halves, and so rounding would be arbitrary.
_LARGEST_INTEGER = 1e15


def checked_front(front: ArrayLike, signs: Floats) -> Floats:
    """A user's true front. `signs` turn each objective into one to minimise."""
    points = as_points(front, "pareto_front", len(signs))
    if not 1 <= len(points) <= limits.MAX_TRUE_FRONT:
        raise AreaError(f"pareto_front must have 1 to {limits.MAX_TRUE_FRONT:,} points, not {len(points):,}.")
    if (largest := np.abs(points).max()) >= TOO_LARGE:
        raise AreaError(f"pareto_front holds {largest:.3g}, which is too large to score. Remove such penalty values.")
    if dominated := np.count_nonzero(~moocore.is_nondominated(points * signs, keep_weakly=True)):
        warnings.warn(
            f"Of the {len(points):,} points of pareto_front, {dominated:,} are dominated by others, so even a perfect "
            "run would miss them. Remove those, or check `maximise`.",
            AreaWarning,
            stacklevel=3,
        )
    return frozen(points)


def checked_box(lower: ArrayLike, upper: ArrayLike) -> tuple[Floats, Floats]:
    low, high = np.atleast_1d(as_floats(lower, "lower"), as_floats(upper, "upper"))
    if low.ndim != 1 or low.shape != high.shape or len(low) == 0:
        raise AreaError(
            f"lower and upper must each list one number a variable, but have shapes {low.shape} and {high.shape}."
        )
    if len(low) > limits.MAX_VARIABLES:
        raise AreaError(f"A problem can have at most {limits.MAX_VARIABLES:,} variables, not {len(low):,}.")
    return frozen(low), frozen(high)


def check_bounds(name: str, least: float, most: float, integer: bool) -> None:
    shown = f"[{least:g}, {most:g}]"
    if not np.isfinite(most - least):
        raise AreaError(f"Variable {name} needs finite bounds, not {shown}.")
    if least > most:
        raise AreaError(f"The bounds of variable {name} are reversed: {shown}. Swap them.")
    if integer and np.ceil(least) > np.floor(most):
        raise AreaError(f"The integer variable {name} has no whole number in {shown}. Widen its bounds.")
    if integer and max(-least, most) > _LARGEST_INTEGER:
        raise AreaError(f"The integer variable {name} needs bounds within ±{_LARGEST_INTEGER:g}, not {shown}.")


def checked_name(name: object, what: str) -> str:
    if not isinstance(name, str) or not name.strip() or len(name) > _LONGEST_NAME or not _is_one_line(name):
        raise AreaError(f"{what} must be one line of 1 to {_LONGEST_NAME} characters, not {quoted(name)}.")
    return str(name).strip()


def checked_names(names: Iterable[str] | None, argument: str, count: int, stem: str) -> tuple[str, ...]:
    """`count` names. Left out, they are stem1, stem2, …"""
    if names is None:
        return tuple(f"{stem}{number + 1}" for number in range(count))
    listed = list(names) if isinstance(names, Iterable) and not isinstance(names, str) else []
    if len(listed) != count:
        raise AreaError(f"{argument} must list {count} names, not {quoted(names)}.")
    return tuple(checked_name(name, f"Each of {argument}") for name in listed)


def check_distinct(names: Iterable[str]) -> None:
    for name, uses in Counter(names).items():
        if uses > 1:
            raise AreaError(f"The name {quoted(name)} is used {uses} times. Give each its own name.")


def checked_flags(flags: Flags, argument: str, kind: str, names: Sequence[str]) -> tuple[bool, ...]:
    """One yes or no for each name. Numbers are refused, as [0, 1] could be positions or answers."""
    if isinstance(flags, bool | np.bool_):
        return (bool(flags),) * len(names)
    listed = list(flags) if isinstance(flags, Iterable) and not isinstance(flags, str) else [flags]
    if all(isinstance(flag, str) for flag in listed):
        for name in listed:
            if name not in names:
                raise unknown_name(kind, name, names)
        return tuple(name in listed for name in names)
    if len(listed) == len(names) and all(isinstance(flag, bool | np.bool_) for flag in listed):
        return tuple(bool(flag) for flag in listed)
    raise AreaError(
        f"{argument} must list {kind} names, or True or False for each of the {len(names)} {kind}s, "
        f"not {quoted(flags)}."
    )


def _is_one_line(text: str) -> bool:
    """Control characters and lone surrogates cannot be written to a spreadsheet."""
    return not any(
        character < " " or "\ud800" <= character <= "\udfff" or character in "\ufffe\uffff" for character in text
    )
