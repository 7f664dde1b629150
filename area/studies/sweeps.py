"""Sweeps: contenders generated from the values of a setting."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from math import prod
from typing import Any

from area import limits
from area.errors import AreaError, quoted, unknown_name
from area.settings import Choice, Number, Setting, settings_of
from area.studies.definition import Contender, Level

# The paper's symbols, which may stand for the settings' names.
SYMBOLS = {
    "N": "pop_size",
    "T": "neighbours",
    "f_r": "update_frequency",
    "K": "swaps",
    "archive": "archive_factor",
    "p_r": "mating_probability",
}
_SYMBOL_OF = {name: symbol for symbol, name in SYMBOLS.items()}
_COUNTED_IN_MEMBERS = ("neighbours", "swaps")
_PERCENT = Number(label="Share", help="A percentage.", low=0, high=1_000)


def setting_name(name: str) -> str:
    """The setting that a user calls `name`."""
    by_folded = {symbol.casefold(): setting for symbol, setting in SYMBOLS.items()}
    plain = str(name).strip().replace("-", "_").casefold()
    return by_folded.get(plain, plain)


def read_sweep(texts: Iterable[str]) -> dict[str, list[str]]:
    """Sweeps as flags and links hold them: K=0,5,10."""
    sweep: dict[str, list[str]] = {}
    for text in texts:
        name, equals, values = text.partition("=")
        if not equals:
            raise AreaError(f"Write a sweep as SETTING=VALUE,VALUE without spaces, not {quoted(text)}.")
        sweep.setdefault(name, []).extend(filter(str.strip, values.split(",")))
    return sweep


def swept(contenders: Sequence[Contender], sweep: Mapping[str, Iterable[Any]]) -> tuple[Contender, ...]:
    """One contender for each combination of values. A contender without such a setting stays as it is."""
    if not isinstance(sweep, Mapping):
        raise AreaError(f"A sweep maps a setting to its values, such as K = [0, 5, 10], not {quoted(sweep)}.")
    grid = [(setting_name(name), _values(name, values)) for name, values in sweep.items()]
    if len(contenders) * prod(len(values) for _, values in grid) > limits.MAX_CONTENDERS:
        raise AreaError(f"A study can have at most {limits.MAX_CONTENDERS:,} contenders. Sweep fewer values.")
    known = dict.fromkeys(name for contender in contenders for name in settings_of(contender.algorithm))
    for name, values in grid:
        if name not in known:
            raise unknown_name("setting to sweep", name, known)
        contenders = [variant for contender in contenders for variant in _variants(contender, name, values)]
    return tuple(contenders)


def varied(contender: Contender, name: str, value: Any) -> Contender:
    """`contender` with one setting changed, and named for it. A value may be text, or a percentage."""
    declared = settings_of(contender.algorithm)
    if name not in declared:
        raise unknown_name(f"{contender.algorithm.name} setting", name, declared)
    symbol = _SYMBOL_OF.get(name, name)
    shares = {other: share for other, share in contender.shares.items() if other != name}
    shown = value.strip() if isinstance(value, str) else str(value)
    level: float | str = shown
    if shown.endswith("%") and name in _COUNTED_IN_MEMBERS:
        changes, shares[name] = {}, _share(symbol, shown)
    elif name == "mating":
        changes = _mating_scheme(shown, declared)
    else:
        changes = {name: _checked(declared[name], symbol, value)}
        level = changes[name] if isinstance(declared[name], Number) else shown
        if name == "mating_probability":
            changes["mating"] = "fixed"  # or the probability would be ignored
    return Contender(
        f"{contender.label} {symbol}={shown}",
        replace(contender.algorithm, **changes),
        shares,
        Level(contender.label, symbol, level),
    )


def _variants(contender: Contender, name: str, values: Sequence[Any]) -> list[Contender]:
    if name not in settings_of(contender.algorithm):
        return [contender]
    return [varied(contender, name, value) for value in values]


def _values(name: str, values: Iterable[Any]) -> list[Any]:
    listed = list(values) if isinstance(values, Iterable) and not isinstance(values, str | Mapping) else []
    if not listed:
        raise AreaError(f"The sweep over {quoted(name)} needs a list of values, not {quoted(values)}.")
    return listed


def _share(symbol: str, percentage: str) -> float:
    return float(_PERCENT.parse(f"The percentage for {symbol}", percentage[:-1])) / 100


def _checked(setting: Setting, symbol: str, value: Any) -> Any:
    if not isinstance(value, str):
        return setting.check(symbol, value)
    if value.strip().endswith("%") and isinstance(setting, Number) and not setting.whole:
        return setting.check(symbol, _share(symbol, value.strip()))
    return setting.parse(symbol, value)


def _mating_scheme(scheme: str, declared: Mapping[str, Setting]) -> dict[str, Any]:
    """The schemes of Table 4: adaptive, ZLMP, or a fixed probability."""
    if scheme.casefold() == "zlmp":
        return {"mating": "adaptive", "mating_floor": 0}
    mating = declared["mating"]
    if isinstance(mating, Choice) and scheme.casefold() in mating.options:
        return {"mating": scheme}
    try:
        return {"mating": "fixed", "mating_probability": declared["mating_probability"].parse("mating", scheme)}
    except AreaError:
        raise AreaError(f"mating must be adaptive, ZLMP or a probability from 0 to 1, not {quoted(scheme)}.") from None
