"""Sweeps: contenders generated from the values of a setting."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from math import prod
from typing import Any

from area import limits
from area.algorithms.own import OwnAlgorithm
from area.algorithms.spec import AlgorithmSpec, plain_name, setting_name
from area.errors import AreaError, quoted, unknown_name
from area.settings import settings_of


def read_sweep(texts: Iterable[str]) -> dict[str, list[str]]:
    """Sweeps as flags and links hold them: K=0,5,10."""
    sweep: dict[str, list[str]] = {}
    for text in texts:
        name, equals, values = text.partition("=")
        if not equals:
            raise AreaError(f"Write a sweep as SETTING=VALUE,VALUE without spaces, not {quoted(text)}.")
        sweep.setdefault(name, []).extend(filter(str.strip, values.split(",")))
    return sweep


def swept(contenders: Sequence[AlgorithmSpec], sweep: Mapping[str, Iterable[Any]]) -> tuple[AlgorithmSpec, ...]:
    """One contender for each combination of values. A contender without such a setting stays as it is.

    The values replace a contender's own, and contenders that differed in nothing else become one.
    """
    if not isinstance(sweep, Mapping):
        raise AreaError(f"A sweep maps a setting to its values, such as K = [0, 5, 10], not {quoted(sweep)}.")
    grid = [(key, _values(key, values)) for key, values in sweep.items()]
    if len(contenders) * prod(len(values) for _, values in grid) > limits.MAX_CONTENDERS:
        raise AreaError(f"A study can have at most {limits.MAX_CONTENDERS:,} contenders. Sweep fewer values.")
    known = [plain_name(name) for contender in contenders for name in settings_of(contender.algorithm)]
    for contender in contenders:
        _check_named_once(contender, sweep)
    for key, values in grid:
        if not any(_has(contender, key) for contender in contenders):
            raise unknown_name("setting to sweep", setting_name(key), known)
        contenders = list(_variants(contenders, key, values))
    return tuple(contenders)


def _check_named_once(contender: AlgorithmSpec, keys: Iterable[str]) -> None:
    """The values under a second name would replace those under the first."""
    named: dict[str, str] = {}
    for key in keys:
        if (first := named.setdefault(contender.setting_called(key), key)) != key and _has(contender, key):
            raise AreaError(f"{quoted(first)} and {quoted(key)} are one setting. Sweep all its values under one name.")


def _variants(contenders: Iterable[AlgorithmSpec], key: str, values: Sequence[Any]) -> Iterator[AlgorithmSpec]:
    made: dict[Hashable, tuple[AlgorithmSpec, str]] = {}  # by its runs: a variant's contender, and its title
    for contender in contenders:
        if not _has(contender, key):
            yield contender
            continue
        for variant in (contender.overridden(key, value) for value in values):
            first, title = made.setdefault(_runs_of(variant), (contender, variant.title))
            if first is contender:
                yield variant
            elif title != variant.title:  # one column cannot keep both names
                both = f"{quoted(first.label)} and {quoted(contender.label)}"
                raise AreaError(f"In a sweep over {key}, {both} are the same. Keep one of them.")


def _runs_of(contender: AlgorithmSpec) -> Hashable:
    """Equal for contenders that make the same runs. A user's function gets a new class each time it is named."""
    algorithm = contender.algorithm
    if isinstance(algorithm, OwnAlgorithm):
        return algorithm.name, frozenset(algorithm._traits().items())
    return algorithm, frozenset(contender.shares)


def _has(contender: AlgorithmSpec, key: str) -> bool:
    return contender.setting_called(key) in settings_of(contender.algorithm)


def _values(key: str, values: Iterable[Any]) -> list[Any]:
    listed = list(values) if isinstance(values, Iterable) and not isinstance(values, str | Mapping) else []
    if not listed:
        raise AreaError(f"The sweep over {quoted(key)} needs a list of values, not {quoted(values)}.")
    return listed
