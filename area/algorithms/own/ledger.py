"""Every evaluation of a run, in 24 bytes each, so that what a user's algorithm yields can be checked against it."""

from array import array

import numpy as np

from area.arrays import Floats, Indices

UNKNOWN = -1
_MOST_AT_HAND = 200_000


class Ledger:
    """Rows are found by their digests, and answered with their `born`."""

    def __init__(self) -> None:
        self._points, self._pairs = _Digests(), _Digests()
        self._violations = array("d")

    def add(self, X: Floats, F: Floats, violation: Floats) -> None:
        self._points.add(X)
        self._pairs.add(np.hstack([X, F]))
        self._violations.extend(violation.tolist())

    def find(self, X: Floats, F: Floats | None = None) -> Indices:
        """The evaluation of each row of X, or UNKNOWN. With F, it must have given just these values."""
        return self._points.find(X) if F is None else self._pairs.find(np.hstack([X, F]))

    def violation(self, born: Indices) -> Floats:
        """Infinite for UNKNOWN."""
        return np.array([np.inf if number == UNKNOWN else self._violations[number] for number in born.tolist()])


class _Digests:
    """A dict of all would take ten times the memory, so it holds only those that were used lately."""

    def __init__(self) -> None:
        self._all = array("q")
        self._at_hand: dict[int, int] = {}

    def add(self, rows: Floats) -> None:
        if len(self._at_hand) > _MOST_AT_HAND:
            self._at_hand.clear()
        digests = _digests(rows)
        self._at_hand.update((digest, place) for place, digest in enumerate(digests, len(self._all)))
        self._all.extend(digests)

    def find(self, rows: Floats) -> Indices:
        digests = _digests(rows)
        if missing := [digest for digest in digests if digest not in self._at_hand]:
            # A copy, as the array cannot grow while a profiler, such as Dask's, still holds a view of it.
            places = np.flatnonzero(np.isin(np.array(self._all), missing)).tolist()
            self._at_hand.update((self._all[place], place) for place in places)
        return np.array([self._at_hand.get(digest, UNKNOWN) for digest in digests], dtype=np.int64)


def _digests(rows: Floats) -> list[int]:
    return [hash(row.tobytes()) for row in rows + 0.0]  # adding 0 turns −0 into 0
