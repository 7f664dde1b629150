"""A set of evaluated solutions."""

from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from area.arrays import Floats, Indices, Mask, frozen

_ARRAYS = attrgetter("X", "F", "violation", "born")


@dataclass(frozen=True, eq=False, slots=True)
class Solutions:
    """Solutions, one a row.

    X: the variables. F: the objectives.
    violation: 0 if feasible; infinite where an objective is NaN or infinite.
    born: how many evaluations came before this one, which identifies a solution within its run.
    """

    X: Floats
    F: Floats
    violation: Floats
    born: Indices

    def __repr__(self) -> str:
        infeasible = np.count_nonzero(self.violation)
        remark = f", {infeasible:,} infeasible" if infeasible else ""
        return f"<Solutions: X {self.X.shape}, F {self.F.shape}{remark}>"

    def __len__(self) -> int:
        return len(self.F)

    def __getitem__(self, rows: Indices | Mask | slice) -> "Solutions":
        if isinstance(rows, np.ndarray) and rows.dtype.kind == "i":  # `take` is several times faster
            return Solutions(self.X.take(rows, 0), self.F.take(rows, 0), self.violation[rows], self.born[rows])
        return Solutions(self.X[rows], self.F[rows], self.violation[rows], self.born[rows])


def joined(*parts: Solutions) -> Solutions:
    return Solutions(*map(np.concatenate, zip(*map(_ARRAYS, parts), strict=True)))


def defined(solutions: Solutions) -> Solutions:
    """The solutions whose objectives are all finite."""
    finite = solutions.violation < np.inf
    return solutions if finite.all() else solutions[finite]


def best_values(solutions: Solutions) -> Floats:
    """The least value of each objective. Infinite if no solution is defined."""
    return defined(solutions).F.min(axis=0, initial=np.inf)


def read_only(solutions: Solutions) -> Solutions:
    """A copy that nothing can change."""
    return Solutions(frozen(solutions.X), frozen(solutions.F), frozen(solutions.violation), frozen(solutions.born))
