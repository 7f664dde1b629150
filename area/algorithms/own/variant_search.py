"""One run of a variant of AREA: calling the user's rules, and checking what they return."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from types import FrameType
from typing import Any

import numpy as np

from area.algorithms.area.framework import AreaSearch
from area.algorithms.area.settings import AREA
from area.algorithms.own import Cautions, CodeError, place_of, unwrapped, users_line
from area.algorithms.own.stray_draws import DrawWatch
from area.algorithms.search import Setup
from area.arrays import Floats, Indices
from area.errors import AreaError, fault_text, quoted
from area.wording import counted

ARGUMENTS = {
    "add": ("members", "archive", "k", "rng"),
    "remove": ("members", "targets", "k", "rng"),
    "mating": ("members", "archive"),
}


def rule_name(rule: Callable[..., Any] | None) -> str:
    return "AREA's" if rule is None else getattr(unwrapped(rule), "__name__", type(rule).__name__).strip("<>")


class VariantSearch(AreaSearch):
    """A snapshot calls no rule, so that watching a run does not change it, and a rule that fails loses nothing."""

    def __init__(self, settings: AREA, rules: dict[str, Callable[..., Any]], cautions: Cautions, setup: Setup) -> None:
        self._rules, self._cautions = rules, cautions
        self._watches = {role: DrawWatch(setup.is_python, unwrapped(rule)) for role, rule in rules.items()}
        self.add, self.remove = (partial(self._chosen, role) if role in rules else None for role in ("add", "remove"))
        super().__init__(settings, setup)
        self._chances = self._new_chances()

    def own_rules(self) -> dict[str, str]:
        return {role: rule_name(rule) for role, rule in self._rules.items()}

    def retune(self, settings: AREA) -> None:
        super().retune(settings)
        self._chances = self._new_chances()

    def step(self) -> None:
        super().step()
        self._chances = self._new_chances()

    def _select_references(self) -> None:
        super()._select_references()
        if self.matched or self.adaptation is not None:  # the population is another
            self._chances = self._new_chances()

    def _mating_probabilities(self) -> Floats:
        return self._chances

    def _new_chances(self) -> Floats:
        if "mating" not in self._rules or self.settings.mating == "fixed":
            return super()._mating_probabilities()
        members, archive = self.normalise(self.population).T, self.normalise(self.archive).T
        chances: Floats = self._call("mating", partial(_probabilities, len(members)), members, archive)
        return chances

    def _chosen(self, role: str, members: Floats, others: Floats, count: int) -> Indices:
        if count == 0:  # a rule that ends in [-k:] would then take every row
            return np.empty(0, np.int64)
        check = partial(_row_numbers, ARGUMENTS[role][1], others.shape[1], count)
        rows: Indices = self._call(role, check, members.T, others.T, count, self.rng)
        return rows

    def _call(self, role: str, check: Callable[[Any], Any], first: Floats, second: Floats, *more: Any) -> Any:
        rule, watch = self._rules[role], self._watches[role]
        place = list(place_of(rule))
        try:
            with watch.watching(), _noting_the_return(rule, place):
                returned = rule(first.copy(), second.copy(), *more)
            checked = check(returned)
        except (Exception, SystemExit) as fault:
            file, line = users_line(fault, str(place[0])) or place
            where = f"{file}, line {line}: The {role} rule of {self.settings.name}"
            raise CodeError(f"{where} failed in generation {self.index:,}. {fault_text(fault)}") from fault
        if watch.sources:
            cure = "Draw from the argument rng instead." if more else "A mating rule cannot draw."
            self._cautions.add(watch.caution(self.settings.name, cure))
        return checked


@contextmanager
def _noting_the_return(rule: Callable[..., Any], place: list[Any]) -> Iterator[None]:
    """Put in `place` the line at which `rule` returns. A debugger or a profiler is left alone, and keeps the `def`."""
    code = getattr(unwrapped(rule), "__code__", None)

    def note(frame: FrameType, event: str, _value: Any) -> None:
        if event == "return" and frame.f_code is code:
            place[1] = frame.f_lineno

    if code is None or sys.getprofile() is not None:
        yield
        return
    sys.setprofile(note)
    try:
        yield
    finally:
        sys.setprofile(None)


def _as_array(returned: Any) -> np.ndarray:
    with suppress(ValueError):  # rows of unequal length
        return np.array(returned)
    return np.array(None)


def _row_numbers(table: str, size: int, count: int, returned: Any) -> Indices:
    rows, wanted = _as_array(returned), f"Return {counted(count, 'different row number')} of {table}, 0 to {size - 1}."
    if rows.ndim == 0 and rows.dtype.kind in "iu" and count == 1:
        rows = rows.reshape(1)
    if rows.ndim == 2:
        raise AreaError(f"It returned a table of shape {rows.shape}, where the rows' numbers are wanted. {wanted}")
    if rows.ndim == 1 and rows.dtype.kind == "b":
        raise AreaError(f"It returned True and False; np.flatnonzero turns those into row numbers. {wanted}")
    if rows.ndim != 1 or (len(rows) and rows.dtype.kind not in "iu"):
        raise AreaError(f"It returned {quoted(returned)}, which is no list of integers. {wanted}")
    if len(rows) != count:
        raise AreaError(f"It returned {counted(len(rows), 'row')}, but k is {count}. {wanted}")
    if (outside := rows[(rows < 0) | (rows >= size)]).size:
        raise AreaError(f"It returned row {outside[0]}. {wanted}")
    if (uses := np.bincount(rows.astype(np.int64))).max() > 1:
        raise AreaError(f"It returned row {uses.argmax()} more than once. {wanted}")
    return rows.astype(np.int64)


def _probabilities(size: int, returned: Any) -> Floats:
    chances, wanted = _as_array(returned), f"Return {size:,} probabilities from 0 to 1, one for each member."
    if chances.dtype.kind not in "biuf" or chances.ndim == 0:
        raise AreaError(f"It returned {quoted(returned)}. {wanted}")
    if chances.shape != (size,):
        raise AreaError(f"It returned an array of shape {chances.shape}. {wanted}")
    if not (is_valid := (chances >= 0) & (chances <= 1)).all():
        raise AreaError(f"It returned {chances[is_valid.argmin()]} for row {is_valid.argmin()}. {wanted}")
    return chances.astype(np.float64)
