"""A search's reference directions, and what each generation did to them."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from area.algorithms.generation import Removal, RemovalReason
from area.arrays import Floats, Indices, Mask, frozen
from area.wording import counted, joined_words

# A direction that turns by less has only been rounded anew.
_LEAST_MOVE = 1e-9


@dataclass(frozen=True)
class ChangeWords:
    """Why an algorithm changes its directions, as in "Added 5 `noun`s `added`, and removed 3 `removed`"."""

    noun: str = "reference"
    added: str = ""
    removed: str = ""
    moved: str = ""
    reason: RemovalReason = "rule"


@dataclass(frozen=True, eq=False)
class DirectionSet:
    """`keys` say which directions of two sets are the same one. Without them, those are the same that are equal."""

    rows: Floats
    keys: Indices | None

    @cached_property
    def places(self) -> dict[Hashable, int]:
        """The row of each direction. One that is there twice counts twice."""
        keys = [row.tobytes() for row in self.rows] if self.keys is None else self.keys.tolist()
        seen: Counter[Hashable] = Counter()
        places: dict[Hashable, int] = {}
        for row, key in enumerate(keys):
            places[key, seen[key]] = row
            seen[key] += 1
        return places

    def absent_from(self, other: "DirectionSet") -> Mask:
        return np.array([key not in other.places for key in self.places])


class DirectionHistory:
    """The first set, that of the generation before, and today's. They are compared only when someone looks."""

    def __init__(self) -> None:
        self.current: DirectionSet | None = None
        self._first: DirectionSet | None = None
        self._former: DirectionSet | None = None
        self._changed_before = False
        self._added_since_first: Mask | None = None

    def set(self, rows: Floats, keys: Indices | None) -> None:
        now = self.current
        if now is None or not (np.array_equal(rows, now.rows) and np.array_equal(keys, now.keys)):  # type: ignore[arg-type]
            self.current = DirectionSet(frozen(rows), None if keys is None else keys.copy())
            self._first, self._added_since_first = self._first or self.current, None

    def begin_generation(self) -> None:
        self._changed_before, self._former = self._has_changed, self.current

    @property
    def _has_changed(self) -> bool:
        return self._former is not None and self._former is not self.current

    @property
    def starts_changing(self) -> bool:
        return self._has_changed and not self._changed_before

    @property
    def added_since_first(self) -> Mask:
        assert self.current and self._first
        if self._added_since_first is None:
            self._added_since_first = frozen(self.current.absent_from(self._first))
        return self._added_since_first

    def changes(self, words: ChangeWords) -> dict[str, Any]:
        """The fields of a Generation that tell of them."""
        now, before = self.current, self._former
        if now is None or before is None or now is before:
            return {}
        is_new, is_gone = now.absent_from(before), before.absent_from(now)
        stayed = [before.places[key] for key in now.places if key in before.places]
        moved = np.count_nonzero(np.abs(now.rows[~is_new] - before.rows[stayed]).max(axis=1) > _LEAST_MOVE)
        added, removed = frozen(now.rows[is_new]), frozen(before.rows[is_gone])
        return {
            "added": tuple(added),
            "removed": tuple(Removal(point, words.reason, 0) for point in removed),
            "_change": _in_words(words, len(added), len(removed), int(moved)),
        }


def _in_words(words: ChangeWords, added: int, removed: int, moved: int) -> str:
    """
    >>> _in_words(ChangeWords("vector", "in the gaps", "for crowding"), 1, 2, 0)
    'added 1 vector in the gaps and removed 2 for crowding'
    """
    parts: list[str] = []
    for verb, count, why in (
        ("added", added, words.added),
        ("removed", removed, words.removed),
        ("moved", moved, words.moved),
    ):
        if count:
            parts.append(f"{verb} {f'{count:,}' if parts else counted(count, words.noun)} {why}".strip())
    return joined_words(parts) if parts else ""
