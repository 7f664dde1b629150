"""AREA with some of its rules replaced by the user's functions."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from area.algorithms.area.settings import AREA
from area.algorithms.base import Algorithm
from area.algorithms.own import Cautions, CodeError, OwnAlgorithm, declare, place_of, without_code
from area.algorithms.own.variant_search import ARGUMENTS, VariantSearch, rule_name
from area.algorithms.registry import unmistakable
from area.algorithms.search import Search, Setup
from area.algorithms.spec import get_algorithm
from area.errors import AreaError, quoted
from area.problems.checks import checked_name
from area.problems.problem import Problem
from area.settings import Choice, settings_of

Function = Callable[..., Any]


@dataclass(frozen=True, kw_only=True, repr=False)
class Variant(OwnAlgorithm, AREA):
    """`rules` are the user's functions, by their role. A saved run has only the roles, and None for each function."""

    _summary: ClassVar[str] = "Your own variant of AREA."
    _has_own_name: ClassVar[bool] = True

    rules: tuple[tuple[str, Function | None], ...] = ()

    def _start(self, setup: Setup) -> Search:
        rules = {role: rule for role, rule in self.rules if rule is not None}
        if len(rules) < len(self.rules):
            raise without_code(self.name)
        return VariantSearch(self, rules, self.cautions, setup)

    def _idle_settings(self, problem: Problem) -> set[str]:
        return super()._idle_settings(problem) | ({"mating_floor"} if "mating" in dict(self.rules) else set())

    def _traits(self) -> dict[str, str]:
        names = {role: rule_name(dict(self.rules).get(role)) for role in ARGUMENTS}
        settings = {key: str(getattr(self, key)) for key in settings_of(self)}
        return names | settings | {"_code": repr([id(function) for _, function in self.rules])}

    def __repr__(self) -> str:
        changed = {
            key: value for key, usual in settings_of(AREA).items() if (value := getattr(self, key)) != usual.default
        }
        parts = [
            *(f"{role}={rule_name(rule)}" for role, rule in self.rules if rule),
            *(f"{k}={v!r}" for k, v in changed.items()),
        ]
        return f"{self.name}({', '.join(parts)})"

    def _replaced_rules(self) -> tuple[str, ...]:
        return tuple(role for role, _ in self.rules)


def variant(
    name: str,
    add: Function | None = None,
    remove: Function | None = None,
    mating: Function | None = None,
    **settings: Any,
) -> Algorithm:
    """AREA, with any of three rules replaced by a function of your own. With none replaced it is AREA, bit for bit.

    Each function gets normalised points, one a row, and `rng` is the run's `numpy.random.Generator`.

    Args:
        name: What pictures, tables and links call it.
        add: `add(members, archive, k, rng)` returns the numbers of k rows of the archive. These become members, and
            their projections on the plane become targets.
        remove: `remove(members, targets, k, rng)` returns the numbers of k of the N + k rows, which then go. The k
            that were just added come last.
        mating: `mating(members, archive)` returns each member's probability of mating with a neighbour.
        **settings: AREA's, by name or symbol. They become the variant's defaults.

    Examples:
        >>> def at_random(members, archive, k, rng):
        ...     return rng.choice(len(archive), k, replace=False)
        >>> result = area.minimize("DTLZ5", area.variant("Random", add=at_random, swaps=5), evaluations=3_000)
        >>> result.algorithm.name, result.algorithm.swaps
        ('Random', 5)
    """
    if isinstance(mating, str):  # AREA's setting of that name
        mating, settings = None, settings | {"mating": mating}
    rules = {role: rule for role, rule in zip(ARGUMENTS, (add, remove, mating), strict=True) if rule is not None}
    for role, rule in rules.items():
        _check_rule(role, rule)
    base = get_algorithm(AREA.name, **settings)
    if "mating" in rules and getattr(base, "mating", None) == "fixed":
        raise AreaError("With a fixed mating probability, your mating rule would never be called. Leave one out.")
    name = unmistakable(checked_name(name, "The name of a variant"))
    return variant_of(base, name, rules)._as_default(name)()  # type: ignore[call-arg]


def variant_of(base: Algorithm, name: str, rules: Mapping[str, Function | None]) -> OwnAlgorithm:
    """With the settings of `base`, which is AREA."""
    declared = settings_of(base)
    if "mating" in rules and isinstance(scheme := declared["mating"], Choice):
        declared["mating"] = replace(
            scheme,
            help="Whether your rule gives each member its own chance of mating with a neighbour, or all share one.",
            options={**scheme.options, "adaptive": "Adaptive (your rule)"},
        )
    cautions = Cautions(*(place_of(next(iter(rules.values()))) if rules else (name, 0)))
    kind: Any = declare(Variant, declared, {"name": name, "cautions": cautions, "rules": tuple(rules.items())})
    made: OwnAlgorithm = kind(**{key: getattr(base, key) for key in declared})
    return made


def _check_rule(role: str, rule: object) -> None:
    call = f"{role}({', '.join(ARGUMENTS[role])})"
    if not callable(rule):
        raise AreaError(f"{role} must be a function, which is called as {call}, not {quoted(rule)}.")
    try:
        inspect.signature(rule).bind(*ARGUMENTS[role])
    except ValueError:  # it has no signature to read, and its first call will tell
        return
    except TypeError as error:
        file, line = place_of(rule)
        raise CodeError(f"{file}, line {line}: This rule is called as {call}, which fails: {error}.") from None
