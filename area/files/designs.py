"""Choosing designs from a final front by ranges, and writing them as a table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from numbers import Real
from typing import TYPE_CHECKING

import numpy as np

from area.arrays import Floats, Mask
from area.errors import AreaError, quoted, unknown_name
from area.files.writing import Rows, csv_bytes, csv_text, excel_bytes, marked_stopped
from area.problems.problem import Problem
from area.runs.result import Result, problem_of

if TYPE_CHECKING:
    import pandas as pd

# The least and the most that a named column may be, both included. None leaves that end open.
Ranges = Mapping[str, tuple[float | None, float | None]]


@dataclass(frozen=True, eq=False)
class Designs:
    """The solutions of a front, one a row: the objectives in their own sign, and then the variables."""

    names: tuple[str, ...]
    integers: tuple[bool, ...]
    values: Floats
    feasible: bool
    maximise: tuple[bool, ...]  # one for each objective
    stopped: str | None = None  # a sentence, if the table is to say that its run was stopped

    @staticmethod
    def of(problem: Problem, result: Result) -> "Designs":
        names, integers = problem.objective_names + problem.variable_names, (False,) * problem.n_obj + problem._integers
        return Designs(names, integers, np.hstack([result.F, result.X]), result.feasible, tuple(problem.maximise))

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, rows: Mask) -> "Designs":
        return replace(self, values=self.values[rows])

    def column(self, name: str) -> Floats:
        if name not in self.names:
            raise unknown_name("objective or variable", name, self.names)
        return self.values[:, self.names.index(name)]

    def within(self, ranges: Ranges) -> Mask:
        """Which rows lie in all of the ranges. It indexes these designs, and the result's X and F too."""
        chosen = np.ones(len(self), dtype=bool)
        for name, ends in ranges.items():
            column, (least, most) = self.column(name), _checked_range(name, *ends)
            chosen &= (least <= column) & (column <= most)
        return chosen

    def csv(self) -> str:
        return csv_text(*self._table())

    def csv_bytes(self) -> bytes:
        return csv_bytes(self.csv())

    def excel_bytes(self) -> bytes:
        """A hidden sheet tells the reader of fronts which columns are objectives, and their directions."""
        from area.files.reading.formats.own import ROLES_SHEET, roles_rows  # the opening picture needs no reader

        return excel_bytes(*self._table(), sheet="Designs", hidden={ROLES_SHEET: roles_rows(self.names, self.maximise)})

    def _table(self) -> tuple[Sequence[str], Rows]:
        rows: list[list[object]] = [
            [int(value) if integer else value for value, integer in zip(row, self.integers, strict=True)]
            for row in self.values.tolist()
        ]
        if self.feasible:
            return marked_stopped(self.names, rows, self.stopped)
        # The table travels without the warning, so it must carry its own.
        return marked_stopped((*self.names, "feasible"), [[*row, "no"] for row in rows], self.stopped)


def result_frame(result: Result) -> "pd.DataFrame":
    import pandas as pd  # slow to import, and needed only here

    problem = problem_of(result)
    designs = Designs.of(problem, result)
    whole = {name: np.int64 for name, integer in zip(designs.names, designs.integers, strict=True) if integer}
    table = pd.DataFrame(designs.values, columns=designs.names).astype(whole)
    if not designs.feasible:
        table.insert(table.shape[1], "feasible", False, allow_duplicates=True)
    table.attrs = {
        "objective_names": problem.objective_names,
        "maximise": problem.maximise,
        "variable_names": problem.variable_names,
    }
    return table


def _checked_range(name: str, least: float | None, most: float | None) -> tuple[float, float]:
    low, high = -np.inf if least is None else least, np.inf if most is None else most
    if not (isinstance(low, Real) and isinstance(high, Real) and low <= high):
        raise AreaError(f"The range of {name} must be two numbers, the smaller first, not {quoted((least, most))}.")
    return float(low), float(high)
