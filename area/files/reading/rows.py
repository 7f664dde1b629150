"""Rows of text cells, from a text file or a worksheet, to a table."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, islice

import numpy as np
from numpy.typing import NDArray

from area.arrays import Floats
from area.errors import AreaError, quoted
from area.files.reading.layout import NO_TABLE, Layout, Row, find_layout
from area.files.reading.numerals import decimal_marks, parse_cells
from area.files.reading.table import BLOCK, Column, Table, check_shape, column_names
from area.wording import counted, distinct, listed

# The layout and the decimal mark are judged on the first rows, up to this many rows and cells.
SAMPLE_ROWS = 300
SAMPLE_CELLS = 20_000
# Cells are turned into numbers this many at a time, so that the text of all is never held at once.
_CHUNK_CELLS = 100_000
_SUMMARIES = {"total", "totals", "sum", "mean", "average"}

Part = tuple[Floats, NDArray[np.object_] | None]


@dataclass
class _Body:
    """Where the data rows stand, and what lies between them."""

    lines: list[int] = field(default_factory=list)
    after_mark: list[int] = field(default_factory=list)
    after_blank: list[int] = field(default_factory=list)
    empty_lines: list[int] = field(default_factory=list)
    summary_lines: list[int] = field(default_factory=list)


def tabulate(name: str, rows: Iterator[Row], unit: str, delimiter: str | None, header: Sequence[str] = ()) -> Table:
    """A blank line is a row without cells. `header` is used if it fits and the rows hold none."""
    head = _head(rows)
    sample = [row for row in head if "".join(row.cells).strip()]
    layout = find_layout(sample, unit, delimited=delimiter is not None)
    cells = ((f"{unit} {row.line}", cell) for row in sample if row.line >= layout.first_line for cell in row.cells)
    marks, mark_notes = decimal_marks(cells, comma_likely=delimiter == ";")

    body = _Body()
    data = _data_rows(_without_summary(chain(head, rows), body), layout, unit, body)
    parts: list[list[Part]] = []
    while chunk := list(islice(data, max(_CHUNK_CELLS // layout.width, 1))):
        check_shape(len(body.lines), layout.width)
        parts.append([parse_cells(column, marks) for column in zip(*chunk, strict=True)])
    if not parts:
        raise AreaError(NO_TABLE)

    header = layout.header or (header if len(header) == layout.width else ())
    names = column_names(header, layout.width)
    columns = tuple(joined_column(label, [part[k] for part in parts]) for k, label in enumerate(names))
    notes = [*layout.notes, *mark_notes]
    for kind, lines in (("empty row", body.empty_lines), ("total or mean row", body.summary_lines)):
        if lines:
            notes.append(f"Skipped {counted(len(lines), kind)} ({unit} {listed(lines)}).")
    table = Table(name, columns, np.array(body.lines), unit, bool(header), tuple(notes))
    # Under a header or between commas, a blank line may be mere spacing.
    return _with_blocks(table, body, blanks_split=not layout.header, certain=delimiter in (None, "\t"))


def joined_column(name: str, parts: Sequence[Part]) -> Column:
    numbers = np.concatenate([numbers for numbers, _ in parts])
    if all(words is None for _, words in parts):
        return Column(name, numbers)
    return Column(name, numbers, np.concatenate([np.full(len(n), None) if w is None else w for n, w in parts]))


def _head(rows: Iterator[Row]) -> list[Row]:
    head: list[Row] = []
    filled = cells = 0
    for row in rows:
        if row.cells or (head and head[-1].cells) or row.marked:
            head.append(row)
        filled += bool("".join(row.cells).strip())
        cells += len(row.cells)
        if filled >= SAMPLE_ROWS or (cells >= SAMPLE_CELLS and filled >= 10):
            break
    return head


def _without_summary(rows: Iterable[Row], body: _Body) -> Iterator[Row]:
    """Drop closing rows labelled Total or Mean. A label that repeats, or has data after it, is a name."""
    held: list[Row] = []
    labels: set[str] = set()
    for row in rows:
        label = row.cells[0].strip().casefold() if row.cells else ""
        if label in _SUMMARIES and label not in labels and body.lines:
            labels.add(label)
            held.append(row)
        elif row.cells or not held:
            yield from held
            held.clear()
            yield row
    body.summary_lines.extend(row.line for row in held)


def _data_rows(rows: Iterable[Row], layout: Layout, unit: str, body: _Body) -> Iterator[list[str]]:
    width = layout.width
    marked = blank = False
    for line, cells, after_comment in rows:
        if line < layout.first_line:
            continue
        marked |= after_comment
        if not cells:
            blank = True
        elif not cells[0].strip() and not "".join(cells).strip():
            body.empty_lines.append(line)
        elif cells[:width] == layout.header:  # files joined end to end
            marked = True
        else:
            if len(cells) != width:
                cells = _trimmed(cells, width, f"{unit.capitalize()} {line}")
            if body.lines and (marked or blank):
                (body.after_mark if marked else body.after_blank).append(len(body.lines))
            marked = blank = False
            body.lines.append(line)
            yield cells


def _trimmed(cells: list[str], width: int, place: str) -> list[str]:
    if len(cells) < width or "".join(cells[width:]).strip():
        raise AreaError(
            f"{place} has {counted(len(cells), 'value')}, but the table has {width} columns: "
            f"{quoted(' '.join(cells))}. Correct or remove it."
        )
    return cells[:width]


def _with_blocks(table: Table, body: _Body, blanks_split: bool, certain: bool) -> Table:
    double_spaced = len(body.after_blank) == len(table) - 1
    blanks = [] if double_spaced else body.after_blank
    starts = sorted([*body.after_mark, *blanks])
    if not starts:
        return table
    name = distinct([*table.names, BLOCK])[-1]
    numbers = 1 + np.searchsorted(starts, np.arange(len(table)), side="right")
    blocks = Column(name, numbers.astype(np.float64), added=True)
    table = replace(table, columns=(*table.columns, blocks))
    if body.after_mark or (blanks_split and certain):
        return replace(table, sets=(name,))
    where = f"A blank {table.unit} comes before {table.unit} {listed(table.lines[blanks].tolist())}."
    if blanks_split:
        note = f"{where} Each starts a new set; to read one set, choose no set column."
        return replace(table, sets=(name,), notes=(*table.notes, note))
    return replace(table, notes=(*table.notes, f"{where} To start a new set there, choose the set column {name!r}."))
