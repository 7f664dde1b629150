"""From a table and a choice of its columns to fronts."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from area import limits
from area.arrays import Floats, Indices, frozen
from area.errors import AreaError, quoted
from area.files.reading.table import Column, Table, naming_file
from area.wording import counted, listed

# A set column with such a name tells runs of one contender apart. Any other tells contenders apart.
RUN_NAME = re.compile(
    r"(run|seed|random.?seed|set|block|rep|repeat|replicate|replication|repetition|execution)[ _.]?(id|no|number)?"
    r"( \(\d+\))?",
    re.IGNORECASE,
)


@dataclass(frozen=True, eq=False)
class Front:
    """A set of points read from a file. F holds one point a row, and is read-only."""

    name: str
    F: Floats

    def __repr__(self) -> str:
        return f"<Front {self.name}: {counted(len(self.F), 'point')}, {self.F.shape[1]} objectives>"


@dataclass(frozen=True)
class Selection:
    """Column names: the objectives in order, those of them to maximise, and those that tell sets apart."""

    objectives: tuple[str, ...]
    maximised: tuple[str, ...] = ()
    sets: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def maximise(self) -> tuple[bool, ...]:
        return tuple(name in self.maximised for name in self.objectives)

    def ordered_like(self, other: "Selection") -> "Selection":
        """With the objectives in `other`'s order, if both have the same names."""
        return replace(self, objectives=other.objectives) if set(self.objectives) == set(other.objectives) else self


@dataclass(frozen=True)
class Reading:
    """The runs of each contender in a file, and everything that its user should be told."""

    groups: dict[str, list[Front]]
    notes: tuple[str, ...]

    @property
    def fronts(self) -> list[Front]:
        return [front for fronts in self.groups.values() for front in fronts]


def extract_fronts(table: Table, selection: Selection) -> Reading:
    """Values keep the sign that they have in the file."""
    with naming_file(table.name):
        F = _objective_values(table, selection)
        finite = np.asarray(np.isfinite(F).all(axis=1))
        if not finite.any():
            raise AreaError("Every row has a blank, NaN or infinite objective. Choose other columns.")
        set_columns = [table.column(name) for name in selection.sets]
        sets = split_rows(set_columns, len(table))

    run_columns = [column for column in set_columns if RUN_NAME.fullmatch(column.name)]
    group_columns = [column for column in set_columns if column not in run_columns]
    groups: dict[str, list[Front]] = {}
    emptied = []
    for rows in sets:
        group = ", ".join(_label(column, rows[0]) for column in group_columns) or table.name
        name = ", ".join([group, *(_label(column, rows[0]) for column in run_columns)])
        if finite[rows].any():
            groups.setdefault(group, []).append(Front(name, frozen(F[rows[finite[rows]]])))
        else:
            emptied.append(name)

    notes = [*table.notes, *selection.notes]
    if lines := table.lines[~finite].tolist():
        notes.append(
            f"Left out {counted(len(lines), 'row')} of {len(table):,} with a blank, NaN or infinite objective "
            f"({table.unit} {listed(lines)})."
        )
    if emptied:
        notes.append(f"No point is left of {counted(len(emptied), 'set')}: {listed(emptied)}.")
    return Reading(groups, tuple(notes))


def split_rows(columns: Sequence[Column], count: int) -> list[Indices]:
    """The rows of each set, in order of first appearance."""
    key = np.zeros(count, np.int64)
    for column in columns:
        codes = column.codes()
        key = np.unique(key * (np.ptp(codes) + 1) + codes - codes.min(), return_inverse=True)[1]
    if key.max() >= limits.MAX_FILE_SETS:
        raise AreaError(
            f"It splits into {key.max() + 1:,} sets; the limit is {limits.MAX_FILE_SETS:,}. Choose other set columns."
        )
    order = np.argsort(key, kind="stable")
    return sorted(np.split(order, np.flatnonzero(np.diff(key[order])) + 1), key=lambda rows: rows[0])


def _objective_values(table: Table, selection: Selection) -> Floats:
    columns = [table.column(name) for name in selection.objectives]
    if not 2 <= len(columns) <= limits.MAX_OBJECTIVES:
        raise AreaError(
            f"A front needs 2 to {limits.MAX_OBJECTIVES} objectives, not {len(columns)}. With one point a row, "
            f"choose the objective columns among {listed(table.names, 8)}."
        )
    if len({*selection.objectives, *selection.sets}) < len(selection.objectives) + len(selection.sets):
        raise AreaError("A column is chosen twice. Choose each once, as an objective or as a set column.")
    for column in columns:
        if len(column.word_rows):
            row = column.word_rows[0]
            raise AreaError(
                f"{table.unit.capitalize()} {table.lines[row]} has {quoted(column.cell(row))} in "
                f"{quoted(column.name)}, which is not a number. Correct it, or choose other objective columns."
            )
    return np.column_stack([column.numbers for column in columns])


def _label(column: Column, row: int) -> str:
    cell = column.cell(row)
    if column.words is not None and column.words[row]:
        return cell
    return f"{'set' if column.added else column.name} {cell or '(blank)'}"
