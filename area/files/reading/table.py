"""A parsed file, before anyone has said which columns are objectives."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral

import numpy as np
from numpy.typing import NDArray

from area import limits
from area.arrays import Floats, Indices
from area.errors import AreaError, quoted
from area.wording import distinct, listed

# Columns that the reader adds: the number of each run of rows between separators, and the worksheet.
BLOCK = "block"
SHEET = "sheet"


@dataclass(frozen=True, eq=False)
class Column:
    """`numbers` is NaN where a cell is blank or text. `words` holds the text cells, and None elsewhere."""

    name: str
    numbers: Floats
    words: NDArray[np.object_] | None = None
    added: bool = False

    @cached_property
    def word_rows(self) -> Indices:
        return np.empty(0, np.int64) if self.words is None else np.flatnonzero(self.words.astype(bool))

    @cached_property
    def numeric(self) -> bool:
        """A stray word leaves a column numeric, so that it is reported and the column not passed over."""
        return int(np.count_nonzero(~np.isnan(self.numbers))) >= max(len(self.word_rows), 1)

    def cell(self, row: int) -> str:
        if self.words is not None and self.words[row]:
            return str(self.words[row])
        number = float(self.numbers[row])
        return "" if np.isnan(number) else repr(number).removesuffix(".0")

    def codes(self) -> Indices:
        """One integer a row, equal where the cells are equal."""
        codes = np.unique(self.numbers, return_inverse=True)[1]
        if self.words is not None:
            seen: dict[str, int] = {}
            codes[self.word_rows] = [-1 - seen.setdefault(word, len(seen)) for word in self.words[self.word_rows]]
        return codes


@dataclass(frozen=True, eq=False)
class Table:
    """Columns with distinct names.

    lines: where each row stands in the file, counted in `unit`s from 1.
    has_header: whether the names come from the file.
    objectives, sets: the columns that the format itself declares as such.
    """

    name: str
    columns: tuple[Column, ...]
    lines: Indices
    unit: str = "row"
    has_header: bool = False
    notes: tuple[str, ...] = ()
    objectives: tuple[str, ...] = ()
    sets: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    @property
    def numeric_names(self) -> list[str]:
        """The columns that can be objectives."""
        return [column.name for column in self.columns if column.numeric and not column.added]

    def column(self, key: str | int) -> Column:
        """A column by name, in any letter case, or by position from 1."""
        text = str(key).strip()
        if not isinstance(key, Integral):
            for fold in (str, str.casefold):
                for column in self.columns:
                    if fold(column.name) == fold(text):
                        return column
        if text.isdecimal() and len(text) < 10 and 1 <= int(text) <= len(self.columns):
            return self.columns[int(text) - 1]
        raise AreaError(
            f"There is no column {quoted(key)}. Give a position from 1 to {len(self.columns)}, "
            f"or one of {listed(self.names, 12)}."
        )

    def preview(self, rows: int = 8) -> dict[str, list[str]]:
        """The first rows as plain text, by column."""
        return {column.name: [column.cell(row) for row in range(min(rows, len(self)))] for column in self.columns}


def matrix_table(name: str, values: Floats, header: Sequence[str] = (), notes: Sequence[str] = ()) -> Table:
    check_shape(*values.shape)
    names = column_names(header, values.shape[1])
    columns = tuple(Column(label, values[:, k]) for k, label in enumerate(names))
    return Table(name, columns, np.arange(1, len(values) + 1), has_header=bool(header), notes=tuple(notes))


def column_names(header: Sequence[str], width: int) -> list[str]:
    padded = [*header, *[""] * width][:width]
    return distinct(" ".join(name.split()) or f"column {k}" for k, name in enumerate(padded, start=1))


def check_shape(rows: int, columns: int) -> None:
    if columns > limits.MAX_FILE_COLUMNS:
        raise AreaError(f"It has {columns:,} columns; the limit is {limits.MAX_FILE_COLUMNS:,}. Put one point a row.")
    if rows * columns > limits.MAX_FILE_CELLS:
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
