"""The problem as a user's generator function sees it, and the account of what it has evaluated."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from area import limits
from area.algorithms.own.ledger import UNKNOWN, Ledger
from area.algorithms.own.stray_draws import DrawWatch
from area.algorithms.search import Search, Setup
from area.arrays import Floats, Mask, as_floats, frozen
from area.errors import AreaError
from area.solutions import Solutions, joined


@dataclass(frozen=True, eq=False)
class BlackBox:
    """All that an algorithm may know. `evaluate` gives objectives to minimise, and `violation` is free after it."""

    lower: Floats = field(repr=False)
    upper: Floats = field(repr=False)
    integers: Mask = field(repr=False)
    n_var: int
    n_obj: int
    budget: int
    evaluate: Callable[[ArrayLike], Floats] = field(repr=False)
    violation: Callable[[ArrayLike], Floats] = field(repr=False)


class Overdrawn(BaseException):
    """Ends an algorithm that goes on evaluating past the budget. `except Exception` in its code lets it through."""


class Account:
    """Pays for an algorithm's evaluations from a search's budget, and checks what it yields against them.

    A point that the budget cannot pay for is not evaluated. It gets values worse than all others, so that the
    algorithm can end its last generation and choose the survivors itself.
    """

    def __init__(self, search: Search, setup: Setup, watch: DrawWatch) -> None:
        self._search, self._watch, self._coding = search, watch, setup.coding
        self._ledger, self._none = Ledger(), search.offspring
        self._batches: list[Solutions] = []
        self._worst: Floats | None = None
        self.unpaid = 0
        self.asked_violation = False
        self.failure: BaseException | None = None  # of the objective, which is not the algorithm's to catch
        box = frozen(setup.lower), frozen(setup.upper), frozen(self._coding.integers)
        self.problem = BlackBox(*box, len(setup.lower), search.n_obj, search.budget, self.evaluate, self.violation)

    def take_offspring(self) -> Solutions:
        """What was evaluated since the last call."""
        batches, self._batches = self._batches, []
        return joined(self._none, *batches)

    def evaluate(self, X: ArrayLike) -> Floats:
        if self.failure is not None or self.unpaid > limits.MAX_UNPAID_POINTS:
            raise Overdrawn
        points = self._points(X, "problem.evaluate got")
        affordable = points[: self._search.remaining]
        F = self._paid(affordable) if len(affordable) else self._none.F
        if unpaid := len(points) - len(affordable):
            self.unpaid += unpaid
            F = np.vstack([F, np.tile(self._worse_than_all(), (unpaid, 1))])
            rounded = self._coding.rounded(points[-unpaid:])
            # A repeat of a paid point must not change what `violation` says of that.
            self._ledger.add(rounded, F[-unpaid:], self._ledger.violation(self._ledger.find(rounded)))
        return F[0] if np.ndim(X) == 1 else F

    def violation(self, X: ArrayLike) -> Floats:
        self.asked_violation = True
        born = self._ledger.find(self._coding.rounded(self._points(X, "problem.violation got")))
        if (born == UNKNOWN).any():
            raise AreaError(f"problem.violation got a point, in row {born.argmin()}, that was not evaluated yet.")
        violation = self._ledger.violation(born)
        return violation[0] if np.ndim(X) == 1 else violation

    def checked(
        self, yielded_X: Any, yielded_F: Any, names: tuple[str, str] = ("X", "F"), fewest: int = 1
    ) -> Solutions:
        """Yielded solutions. Unpaid points are among them, with a `born` beyond the budget."""
        x, f = names
        X, F = as_floats(yielded_X, f"The yielded {x}"), as_floats(yielded_F, f"The yielded {f}")
        if X.size == F.size == fewest == 0:
            return self._none
        n_var, n_obj = self.problem.n_var, self.problem.n_obj
        if X.ndim != 2 or len(X) == 0 or (X.shape[1], F.shape) != (n_var, (len(X), n_obj)):
            raise AreaError(
                f"It yielded {x} of shape {X.shape} and {f} of shape {F.shape}. They must be (k, {n_var}) and "
                f"(k, {n_obj}), with a row for each of k ≥ {fewest} members."
            )
        X = self._points(X, "It yielded")
        rounded = self._coding.rounded(X)
        born = self._ledger.find(rounded, F)
        if (born == UNKNOWN).any():
            row = born.argmin()
            if self._ledger.find(rounded[[row]])[0] == UNKNOWN:
                raise AreaError(
                    f"Row {row} of the yielded {x} was never evaluated. Evaluate a point after changing it."
                )
            raise AreaError(
                f"Row {row} of the yielded {f} is not what problem.evaluate gave for that row of {x}. "
                f"Keep {x} and {f} in the same order, and scale only a copy of {f}."
            )
        return Solutions(X, F, self._ledger.violation(born), born)

    def _paid(self, X: Floats) -> Floats:
        try:
            with self._watch.paused():
                batch = self._search.evaluate(X)
        except BaseException as failure:
            self.failure = failure
            raise
        # NaN is neither better nor worse than anything, so it would survive most selections.
        F = np.where(np.isinf(batch.violation)[:, None], np.inf, batch.F)
        self._ledger.add(self._coding.rounded(X), F, batch.violation)
        self._batches.append(batch)
        return F

    def _worse_than_all(self) -> Floats:
        """Only a little worse, so as not to upset an algorithm that scales its objectives."""
        if self._worst is None:
            known = joined(getattr(self._search, "population", self._none), *self._batches)
            F = known.F[np.isfinite(known.violation)]
            worst = F.max(axis=0) + 0.01 * np.ptp(F, axis=0) if len(F) else np.full(F.shape[1], np.inf)
            self._worst = np.nextafter(worst, np.inf)
        return self._worst

    def _points(self, X: ArrayLike, what: str) -> Floats:
        points, box = as_floats(X, "X"), self.problem
        if points.ndim not in (1, 2) or points.shape[-1] != box.n_var:
            raise AreaError(f"{what} X of shape {points.shape}. It must be (k, {box.n_var}), with one point a row.")
        points = np.atleast_2d(points)
        inside = (box.lower <= points) & (points <= box.upper)
        if not inside.all():
            row, column = np.argwhere(~inside)[0]
            raise AreaError(
                f"{what} a point out of bounds: X[{row}, {column}] is {points[row, column]}, not from "
                f"{box.lower[column]:g} to {box.upper[column]:g}. Use X.clip(problem.lower, problem.upper), and "
                "look for the cause of any NaN."
            )
        # An integer's bound may itself round to a number outside.
        return points if self._coding.is_plain else points.clip(*self._coding.bounds)
