"""A user's generator function as an algorithm, with its numeric keyword arguments as settings."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from numbers import Integral, Real
from typing import Any, ClassVar

from area import limits
from area.algorithms.own import PREFIX, Cautions, CodeError, OwnAlgorithm, OwnSearchAlgorithm, declare, place_of
from area.algorithms.own.generator_search import GeneratorSearch
from area.algorithms.search import Search, Setup
from area.errors import quoted
from area.settings import Number, settings_of

_LARGEST_WHOLE, _LARGEST_REAL = 2**53 - 1, 1e300  # what a browser's number field holds


@dataclass(frozen=True, kw_only=True, repr=False)
class GeneratorAlgorithm(OwnSearchAlgorithm):
    _takes_start: ClassVar[bool] = False

    function: partial

    def _start(self, setup: Setup) -> Search:
        return GeneratorSearch(self, partial(self.function, **self._arguments()), setup)

    def _arguments(self) -> dict[str, Any]:
        return {key.removeprefix(PREFIX): getattr(self, key) for key in settings_of(self)}

    def _traits(self) -> dict[str, str]:
        keywords = self.function.keywords | self._arguments()
        shown = {key: getattr(value, "__name__", None) or quoted(value, 20) for key, value in keywords.items()}
        hidden = [self.function.func, *self.function.args, *keywords.values()]
        return shown | {"_code": repr([part if isinstance(part, str | Real) else id(part) for part in hidden])}


def from_function(function: Callable[..., Any]) -> OwnAlgorithm:
    """The arguments that a `functools.partial` gives count as changed settings."""
    bound = partial(function)
    while isinstance(inner := bound.func, partial):
        bound = partial(inner.func, *inner.args, *bound.args, **inner.keywords | bound.keywords)
    name = getattr(bound.func, "__name__", type(bound.func).__name__).strip("<>")
    file, line = place_of(bound.func)
    try:
        signature = inspect.signature(partial(bound.func, *bound.args))
        signature.bind("problem", "rng", **bound.keywords)
    except (TypeError, ValueError) as error:
        raise CodeError(
            f"{file}, line {line}: An algorithm is called as {name}(problem, rng), which fails: {error}. "
            "Give every further argument a default."
        ) from None
    declared, changed = {}, {}
    for key, parameter in list(signature.parameters.items())[2:]:
        value = bound.keywords.get(key, parameter.default)
        if parameter.kind != parameter.POSITIONAL_ONLY and _is_number(value):
            declared[PREFIX + key], changed[PREFIX + key] = _setting(parameter, value, name), value
    values = {"name": name, "function": bound, "cautions": Cautions(file, line)}
    return declare(GeneratorAlgorithm, declared, values)(**changed)


def _is_number(value: Any) -> bool:
    largest = _LARGEST_WHOLE if isinstance(value, Integral) else _LARGEST_REAL
    return isinstance(value, Real) and not isinstance(value, bool) and -largest <= float(value) <= largest


def _setting(parameter: inspect.Parameter, value: Any, owner: str) -> Number:
    default = parameter.default if _is_number(parameter.default) else value
    whole = all(isinstance(number, Integral) for number in (default, value))
    whole &= parameter.annotation not in (float, "float")
    default, high = float(default), _LARGEST_REAL
    if whole:
        default = int(default)
        high = min(max(limits.MAX_WHOLE_ARGUMENT, 100 * abs(default), abs(int(value))), _LARGEST_WHOLE)
    hint = f"An argument of {owner}. Its default is {default}."
    return Number(label=parameter.name, help=hint, default=default, low=-high, high=high, whole=whole)
