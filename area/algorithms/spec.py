"""An algorithm with its settings as users write it, the same in links, flags, study files and the library."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Self

from area.algorithms.base import Algorithm
from area.algorithms.own import PREFIX, OwnAlgorithm, argument_setting
from area.algorithms.registry import algorithm_texts, as_algorithm, find_algorithm
from area.errors import AreaError, quoted, unknown_name
from area.grammar import checked_label, read_fields, write_fields
from area.problems.problem import Problem
from area.settings import Choice, Number, Setting, settings_of

# The paper's symbols, which may stand for the settings' names.
_SYMBOLS = {
    "pop_size": "N",
    "neighbours": "T",
    "update_frequency": "f_r",
    "swaps": "K",
    "archive_factor": "archive",
    "mating_probability": "p_r",
}
# Only for captions, where the full names would be cut short and run together.
_BRIEF = {"crossover_eta": "eta_c", "mutation_eta": "eta_m", "mutation_rate": "p_m"}
_NAMES = {symbol.casefold(): name for name, symbol in _SYMBOLS.items()}
_COUNTED_IN_MEMBERS = ("neighbours", "swaps")
_MATING = {"mating", "mating_floor", "mating_probability"}  # a value for one of these can set another
_PERCENT = Number(label="Share", help="A percentage.", low=0, high=1_000)


class Level(NamedTuple):
    """Where a contender stands in a sweep: on which curve, and at which value of which setting."""

    series: str
    setting: str
    value: float | str


@dataclass(frozen=True)
class AlgorithmSpec:
    """title: the name that the user gave it, if any.
    shares: the settings given as a share of N, which differs between problems.
    written: the changes since the title, as the user wrote them.
    """

    algorithm: Algorithm
    title: str = ""
    shares: tuple[tuple[str, float], ...] = ()
    written: tuple[str, ...] = field(default=(), compare=False)
    level: Level | None = field(default=None, compare=False)

    @property
    def label(self) -> str:
        """What a study calls it, and what its `baseline` refers to."""
        return " ".join([self.title or self.algorithm.name, *self.written])

    @property
    def caption(self) -> str:
        """What a picture calls it. Unlike `label`, this depends only on the settings, which sliders may change."""
        declared = settings_of(self.algorithm)
        words = [
            setting.options[text]
            if isinstance(setting := declared[name], Choice)
            else f"{_BRIEF.get(name) or symbol_of(name)}={text.replace(',', ' ')}"
            for name, text in self._changes().items()
        ]
        return self.title or f"{self.algorithm.name} {', '.join(words)}".strip()

    def to_text(self) -> str:
        """The inverse of `read_spec`."""
        fields = {symbol_of(name): text for name, text in self._changes().items()}
        title = " ".join(self.title.replace(",", " ").replace(";", " ").split())
        return write_fields(self.algorithm.name, fields | ({"label": title} if title else {}))

    def titled(self, title: Any) -> Self:
        return self if title is None else replace(self, title=checked_label(title), written=(), level=None)

    def setting_called(self, key: str) -> str:
        """The setting that a user calls `key`, whether or not this algorithm has it."""
        name = setting_name(key)
        if isinstance(self.algorithm, OwnAlgorithm):
            spellings = (argument_setting(spelling, self.algorithm) for spelling in (str(key).strip(), name))
            return next(filter(None, spellings), str(key))
        return name

    def with_fields(self, fields: Mapping[str, Any]) -> Self:
        """With all that follows the name in a spec: settings, and perhaps a label."""
        spec = self
        for key, value in fields.items():
            spec = spec if key == "label" else spec.varied(key, value)
        return replace(spec, level=None).titled(fields.get("label"))

    def varied(self, key: str, value: Any) -> Self:
        """With one setting changed, by its name or its symbol. A value may be text, or a percentage."""
        declared, name = settings_of(self.algorithm), self.setting_called(key)
        if not declared:
            raise AreaError(f"{self.algorithm.name} has no settings, so {quoted(key)} cannot be set here.")
        if name not in declared:
            raise unknown_name(f"{self.algorithm.name} setting", name, map(plain_name, declared))
        shares = {other: share for other, share in self.shares if other != name}
        shown = value.strip() if isinstance(value, str) else str(value)
        level: float | str = shown
        if shown.endswith("%") and name in _COUNTED_IN_MEMBERS:
            changes, shares[name] = {}, _share(key, shown)
        elif name == "mating" and "mating_probability" in declared:
            changes = _mating_scheme(shown, declared)
        else:
            changes = {name: _checked(declared[name], key, value)}
            level = changes[name] if isinstance(declared[name], Number) else shown
            if name == "mating_probability" and "mating" in declared:
                changes["mating"] = "fixed"  # or the probability would be ignored
        return replace(
            self,
            algorithm=replace(self.algorithm, **changes),
            shares=tuple(shares.items()),
            written=(*self.written, f"{symbol_of(name)}={shown}"),
            level=Level(self.label, symbol_of(name), level),
        )

    def overridden(self, key: str, value: Any) -> Self:
        """Like `varied`, but in place of what was written for that setting, which also leaves the label."""
        name, declared, wanted = self.setting_called(key), settings_of(self.algorithm), self.varied(key, value)
        kept, undone = [], {name}
        for word in self.written:
            other, text = self._setting_in(word), word.partition("=")[2]
            conflicts = {name, other} <= _MATING and wanted.varied(other, text).algorithm != wanted.algorithm
            if other != name and not conflicts:
                kept.append(word)
            else:
                undone |= _mating_scheme(text, declared).keys() - {"mating"} if other == "mating" else {other}
        defaults = {other: declared[other].default for other in undone.difference(map(self._setting_in, kept))}
        title = " ".join(word for word in self.title.split(" ") if self._setting_in(word) != name)
        plain = replace(self, algorithm=replace(self.algorithm, **defaults), title=title, written=tuple(kept))
        return plain.varied(key, value)

    def with_settings(self, values: Mapping[str, Any]) -> Self:
        """Like `varied`, for separate flags, arguments or parameters of a link.

        There `mating_probability` leaves `mating` alone, as a link keeps the value of an idle widget.
        """
        spec = self
        for key, value in values.items():
            varied = spec.varied(key, value)
            if key == "mating_probability" and (mating := getattr(spec.algorithm, "mating", None)):
                varied = varied.varied("mating", mating)
            spec = varied
        return spec

    def for_problem(self, problem: Problem, preference: tuple[float, ...] | None = None) -> Algorithm:
        """With shares of N turned into counts, and with `preference` if it aims for a point and has none."""
        changes: dict[str, Any] = {}
        if preference is not None and getattr(self.algorithm, "preference", ()) is None:
            changes["preference"] = preference
        if self.shares:
            size = self.algorithm._resolve(problem).pop_size or 0
            changes |= {name: round(share * size) for name, share in self.shares}
        return replace(self.algorithm, **changes) if changes else self.algorithm

    def _setting_in(self, word: str) -> str:
        """The setting that a word such as K=5 gives a value to, or "" for any other word."""
        key, equals, _ = word.partition("=")
        return self.setting_called(key) if equals else ""

    def _changes(self) -> dict[str, str]:
        texts = algorithm_texts(self.algorithm) | {name: f"{100 * share:.12g}%" for name, share in self.shares}
        if texts.get("mating", "adaptive") != "fixed":
            texts.pop("mating_probability", None)  # it is idle, and reading it would switch to fixed mating
        return texts


def read_spec(entry: Any) -> AlgorithmSpec:
    """From text such as "AREA:K=5,T=10%", a mapping with a `name`, an algorithm, or None for AREA.

    >>> read_spec("area:swaps=5,T=10%").to_text()
    'AREA:K=5,T=10%'
    """
    if isinstance(entry, AlgorithmSpec):
        return entry
    if not isinstance(entry, str | Mapping):
        algorithm = as_algorithm(entry)
        texts = algorithm_texts(algorithm)
        if algorithm.pop_size and "pop_size" not in settings_of(algorithm):
            texts["pop_size"] = str(algorithm.pop_size)
        return AlgorithmSpec(algorithm, written=tuple(f"{plain_name(key)}={text}" for key, text in texts.items()))
    name, fields = read_fields(entry)
    return AlgorithmSpec(find_algorithm(name)()).with_fields(fields)


def with_independent_steps(spec: AlgorithmSpec) -> AlgorithmSpec:
    """Mutating as in the paper."""
    if getattr(spec.algorithm, "mutation_steps", None) != "even":
        return spec
    return replace(spec, algorithm=spec.varied("mutation_steps", "independent").algorithm)


def get_algorithm(name: str, **settings: Any) -> Algorithm:
    """An algorithm by name. Its `help` explains its settings.

    Args:
        name: In any letter case, with or without hyphens and slashes. Settings may follow, as in "AREA:K=5".
        **settings: By name or symbol. Those left out take their defaults.

    Examples:
        >>> area.get_algorithm("area", swaps=5) == area.get_algorithm("AREA:K=5")
        True
    """
    spec = read_spec(str(name))
    declared = settings_of(spec.algorithm)
    # As in the algorithm's own constructor, a setting's full name takes a value and not text, and None is its default.
    spec = replace(
        spec, algorithm=replace(spec.algorithm, **{key: settings[key] for key in settings if key in declared})
    )
    spec = spec.with_settings({key: value for key, value in settings.items() if key not in declared})
    if spec.shares:
        raise AreaError(f"A share of N needs a problem. Pass {quoted(spec.to_text())} to minimize, or give a count.")
    return spec.algorithm


def setting_name(key: str) -> str:
    """The setting that a user calls `key`."""
    plain = str(key).strip().replace("-", "_").casefold()
    return _NAMES.get(plain, plain)


def symbol_of(name: str) -> str:
    return _SYMBOLS.get(name) or plain_name(name)


def plain_name(name: str) -> str:
    """A setting's name, which for a user's algorithm is that of the argument, unless the grammar needs that word."""
    return name if name == f"{PREFIX}label" else name.removeprefix(PREFIX)


def _share(key: str, percentage: str) -> float:
    return float(_PERCENT.parse(f"The percentage for {key}", percentage[:-1])) / 100


def _checked(setting: Setting, key: str, value: Any) -> Any:
    if not isinstance(value, str):
        return setting.check(key, value)
    if value.strip().endswith("%") and isinstance(setting, Number) and not setting.whole:
        return setting.check(key, _share(key, value.strip()))
    return setting.parse(key, value)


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
        raise AreaError(
            f"mating must be fixed, adaptive, ZLMP or a probability from 0 to 1, not {quoted(scheme)}."
        ) from None
