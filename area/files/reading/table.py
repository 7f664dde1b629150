"""A parsed file, before its columns have their roles."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Integral
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from area import limits
from area.arrays import Floats, Indices
from area.errors import AreaError, quoted
from area.files.reading.roles import Basis, ColumnRole, Role, plain
from area.wording import distinct, listed

# The column that the reader adds to number the runs of rows between separators.
BLOCK = "block"
NO_TABLE = "It holds no table of numbers. Put one point a row, with one column for each of 2 or more objectives."


@dataclass(frozen=True, eq=False)
class Column:
    """`numbers` is NaN where a cell is blank or text. `words` holds the text cells, and None elsewhere.

    added: whether it tells where a row stands, such as in which block or sheet, and is no column of the file.
    part_of: the column or field of lists that it was taken from.
    fault: why its cells, though meant as numbers, cannot be used, and the cure.
    """

    name: str
    numbers: Floats
    words: NDArray[np.object_] | None = None
    added: bool = False
    part_of: str = ""
    fault: str = ""

    @cached_property
    def word_rows(self) -> Indices:
        return np.empty(0, np.int64) if self.words is None else np.flatnonzero(self.words.astype(bool))

    @cached_property
    def numeric(self) -> bool:
        """A stray word leaves a column numeric, so that it is reported and the column not passed over."""
        count = len(self.numbers) - int(np.count_nonzero(np.isnan(self.numbers)))
        return bool(self.fault) or count >= max(len(self.word_rows), 1)

    @cached_property
    def labels(self) -> list[str]:
        """The distinct words, in order of first appearance."""
        return [] if self.words is None else list(filter(None, dict.fromkeys(self.words.tolist())))

    def cell(self, row: int) -> str:
        if self.words is not None and self.words[row]:
            return str(self.words[row])
        number = float(self.numbers[row])
        return "" if np.isnan(number) else repr(number).removesuffix(".0")

    @cached_property
    def codes(self) -> Indices:
        """One small natural number a row, equal where the cells are equal."""
        if self.words is None:
            counts = 0 <= self.numbers.min() <= self.numbers.max() <= len(self.numbers)
            if counts and ((codes := self.numbers.astype(np.int64)) == self.numbers).all():
                return codes  # no sorting is needed
            return np.searchsorted(np.unique(self.numbers), self.numbers)
        places = {label: place for place, label in enumerate(self.labels)}
        words = np.fromiter(map(places.get, self.words[self.word_rows].tolist()), np.int64)
        if len(words) == len(self.numbers):
            return words
        codes = np.unique(self.numbers, return_inverse=True)[1] + len(places)
        codes[self.word_rows] = words
        return codes

    @cached_property
    def kinds(self) -> int:
        """How many different cells it has."""
        return int(np.count_nonzero(np.bincount(self.codes)))

    def valued(self, value_of: Callable[[str], float]) -> Floats:
        """The numbers, with each word replaced by its value."""
        if not self.labels:
            return self.numbers
        values = self.numbers.copy()
        values[self.word_rows] = np.array(list(map(value_of, self.labels)))[self.codes[self.word_rows]]
        return values


class Origin(NamedTuple):
    """What a file's path says of it, in a folder of results. Any part may be empty.

    `premises` are the doubts about the grouping, as clauses.
    """

    contender: str = ""
    problem: str = ""
    run: str = ""
    premises: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Table:
    """Columns with distinct names.

    lines: where each row stands in the file, counted in `unit`s from 1.
    has_header: whether the names come from the file.
    stated: the roles that the format itself gives.
    maximised: the objectives to maximise, if the format tells.
    negated: the objectives that the format would hold negated, should they be ones to maximise.
    evaluations: what its run spent, if the format tells and no column does.
    premises: clauses such as "line 1 names the columns". The verdict begins with them until the user confirms.
    caveats: lines that stand beside any verdict on it.
    stopped: a sentence, if the file says that its run was stopped early.
    """

    name: str
    columns: tuple[Column, ...]
    lines: Indices
    unit: str = "row"
    has_header: bool = False
    notes: tuple[str, ...] = ()
    stated: tuple[ColumnRole, ...] = ()
    maximised: tuple[str, ...] | None = None
    negated: tuple[str, ...] = ()
    evaluations: int | None = None
    premises: tuple[str, ...] = ()
    caveats: tuple[str, ...] = ()
    stopped: str | None = None
    origin: Origin | None = None

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def path_problem(self) -> str:
        """The problem that its path in a folder names, if any."""
        return self.origin.problem if self.origin else ""

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    @property
    def own_names(self) -> list[str]:
        return [column.name for column in self.columns if not column.added]

    @cached_property
    def named(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns}

    @property
    def numeric_names(self) -> list[str]:
        """The columns that can be objectives."""
        return [column.name for column in self.columns if column.numeric and not column.added]

    def column(self, key: str | int) -> Column:
        """A column by name, in any letter case, or by position from 1."""
        text = str(key).strip()
        if not isinstance(key, Integral):
            for fold in (str, str.casefold, plain):
                for column in self.columns:
                    if fold(column.name) == fold(text):
                        return column
        if text.isdecimal() and len(text) < 10 and 1 <= int(text) <= len(self.columns):
            return self.columns[int(text) - 1]
        raise AreaError(
            f"There is no column {quoted(key)}. Give a position from 1 to {len(self.columns)}, "
            f"or one of {listed(self.names, 12)}."
        )

    def has_column(self, key: str | int) -> bool:
        text = plain(str(key))
        return text.isdecimal() or any(text in (plain(c.name), plain(c.part_of)) for c in self.columns)

    def place(self, row: int) -> str:
        return f"{self.unit.capitalize()} {self.lines[row]}"

    def noting(self, *notes: str) -> "Table":
        return replace(self, notes=(*self.notes, *notes))

    def assuming(self, *premises: str) -> "Table":
        return replace(self, premises=(*self.premises, *premises))

    def stating(self, role: Role, names: Sequence[str]) -> "Table":
        return replace(self, stated=(*self.stated, *(ColumnRole(name, role) for name in names)))

    def adding(self, column: Column, role: Role, basis: Basis = Basis.STATED, doubt: str = "") -> "Table":
        """With one more column, which tells where each row stands."""
        column = replace(column, name=distinct([*self.names, column.name])[-1], added=True)
        stated = (*self.stated, ColumnRole(column.name, role, basis, doubt))
        return replace(self, columns=(*self.columns, column), stated=stated)

    def preview(self, rows: int = 8) -> dict[str, list[str]]:
        """The first rows as plain text, by column."""
        return {column.name: [column.cell(row) for row in range(min(rows, len(self)))] for column in self.columns}


def table_of(name: str, columns: Sequence[Column]) -> Table:
    """Columns without a name are named by their position."""
    if not columns or not len(columns[0].numbers):
        raise AreaError(NO_TABLE)
    count, header = len(columns[0].numbers), [column.name for column in columns]
    check_shape(count, len(columns))
    named = (replace(c, name=label) for c, label in zip(columns, column_names(header, len(header)), strict=True))
    return Table(name, tuple(named), np.arange(1, count + 1), has_header=any(header))


def matrix_table(name: str, values: Floats, header: Sequence[str] = ()) -> Table:
    check_shape(*values.shape)
    return table_of(name, [Column(header[k] if header else "", cells) for k, cells in enumerate(values.T)])


def word_column(name: str, words: Sequence[str] | NDArray[np.object_]) -> Column:
    return Column(name, np.full(len(words), np.nan), np.asarray(words, object))


def column_names(header: Sequence[str], width: int) -> list[str]:
    padded = [*header, *[""] * width][:width]
    return distinct(" ".join(name.split()) or f"column {k}" for k, name in enumerate(padded, start=1))


def check_shape(rows: int, columns: int) -> None:
    if columns > limits.MAX_FILE_COLUMNS:
        raise AreaError(f"It has {columns:,} columns; the limit is {limits.MAX_FILE_COLUMNS:,}. Put one point a row.")
    check_cells(rows * columns)


def check_cells(count: int) -> None:
    if count > limits.MAX_FILE_CELLS:
        raise AreaError(f"It has more than {limits.MAX_FILE_CELLS:,} cells. Keep only the objective columns.")


def check_unpacked(size: int) -> None:
    if size > limits.MAX_UNPACKED_BYTES:
        raise AreaError(f"It unpacks to more than {limits.MAX_UNPACKED_BYTES // 2**20} MB. Save only the objectives.")


@contextmanager
def naming_file(name: str) -> Iterator[None]:
    """Start each refusal with the name of the file."""
    try:
        yield
    except AreaError as error:
        raise AreaError(f"{name}: {error}") from None


@contextmanager
def refusing_damage(kind: str) -> Iterator[None]:
    """Turn whatever a format's library raises on a damaged file into a refusal."""
    try:
        yield
    except AreaError:
        raise
    except Exception as error:
        raise AreaError(
            f"It cannot be read as {kind} ({quoted(str(error), 90)}). Save it again, or export the points as CSV."
        ) from None
