"""Rows of text cells, from a text file or a worksheet, to a table."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from unicodedata import normalize

import numpy as np

from area.arrays import Indices
from area.errors import AreaError, quoted
from area.files.reading.formats.cells import with_compound_cells
from area.files.reading.formats.encoding import composed
from area.files.reading.formats.fields import joined
from area.files.reading.formats.layout import Layout, Row
from area.files.reading.formats.numerals import Part, parse_cells
from area.files.reading.roles import Basis, Role
from area.files.reading.table import BLOCK, NO_TABLE, Column, Table, check_shape, column_names
from area.wording import counted, listed

# The layout and the decimal mark are judged on the first rows, up to this many rows and cells.
SAMPLE_ROWS = 300
SAMPLE_CELLS = 5_000
SUMMARIES = {"total", "totals", "sum", "mean", "average"}
# Cells are turned into numbers this many at a time, so that the text of all is never held at once.
_CHUNK_CELLS = 100_000


@dataclass(frozen=True)
class Body:
    """The columns of the data rows, the lines of those, and the lines between them.

    dividers: comments, and headers that come again.
    """

    parts: Sequence[Part]
    lines: Indices
    dividers: Mapping[int, str]
    blank_lines: Indices
    empty_lines: Sequence[int] = ()
    summary_lines: Sequence[int] = ()


@dataclass
class _Seen:
    lines: list[int] = field(default_factory=list)
    dividers: dict[int, str] = field(default_factory=dict)
    blank_lines: list[int] = field(default_factory=list)
    empty_lines: list[int] = field(default_factory=list)
    summary_lines: list[int] = field(default_factory=list)


def sample_of(rows: Iterable[Row]) -> list[Row]:
    """The first rows that hold anything."""
    sample: list[Row] = []
    cells = 0
    for row in rows:
        if "".join(row.cells).strip():
            sample.append(row)
            cells += len(row.cells)
        if len(sample) >= SAMPLE_ROWS or (cells >= SAMPLE_CELLS and len(sample) >= 30):
            break
    return sample


def read_rows(rows: Iterable[Row], layout: Layout, unit: str) -> Body:
    seen = _Seen()
    data = _data_rows(_without_summary(rows, seen), layout, unit, seen)
    chunks: list[list[Part]] = []
    while chunk := list(islice(data, max(_CHUNK_CELLS // layout.width, 1))):
        check_shape(len(seen.lines), layout.width)
        chunks.append([parse_cells(column, layout.marks) for column in zip(*chunk, strict=True)])
    if not chunks:
        raise AreaError(NO_TABLE)
    parts = [joined(column) for column in zip(*chunks, strict=True)]
    lines, blank_lines = np.array(seen.lines), np.array(seen.blank_lines, np.int64)
    return Body(parts, lines, seen.dividers, blank_lines, seen.empty_lines, seen.summary_lines)


def tabulate(name: str, body: Body, layout: Layout, unit: str, delimiter: str | None) -> Table:
    header = list(map(composed, layout.names or layout.header))
    names = column_names(header, layout.width)
    notes = list(layout.notes)
    for kind, lines in (("empty row", body.empty_lines), ("total or mean row", body.summary_lines)):
        if lines:
            notes.append(f"Skipped {counted(len(lines), kind)} ({unit} {listed(lines)}).")
    columns = tuple(Column(label, *part) for label, part in zip(names, body.parts, strict=True))
    if delimiter is None and any(column.labels == ["..."] for column in columns):
        raise AreaError("It is a printed table, with rows or columns left out at '...'. Save it whole, as with to_csv.")
    table = Table(name, columns, body.lines, unit, bool(header), tuple(notes), premises=layout.premises)
    # Under a header or between commas, a blank line may be mere spacing.
    table = _with_blocks(table, body, blanks_split=not layout.header, certain=delimiter in (None, "\t"))
    return with_compound_cells(table, comma_likely=delimiter == ";")


def _without_summary(rows: Iterable[Row], seen: _Seen) -> Iterator[Row]:
    """Drop closing rows labelled Total or Mean. A label that repeats, or has data after it, is a name."""
    held: list[Row] = []
    labels: set[str] = set()
    for row in rows:
        label = row.cells[0].strip().casefold() if row.cells else ""
        if label in SUMMARIES and label not in labels and seen.lines:
            labels.add(label)
            held.append(row)
        elif row.cells or not held:
            yield from held
            held.clear()
            yield row
    seen.summary_lines.extend(row.line for row in held)


def _data_rows(rows: Iterable[Row], layout: Layout, unit: str, seen: _Seen) -> Iterator[list[str]]:
    width = layout.width
    # Files joined end to end repeat their header, each in its own form of Unicode.
    headers = [layout.header, *([normalize(form, name) for name in layout.header] for form in ("NFC", "NFD"))]
    for line, cells, comment in rows:
        if line < layout.first_line:
            continue
        if comment or (cells and cells[:width] in headers):
            seen.dividers[line] = comment
        elif not cells:
            seen.blank_lines.append(line)
        elif not cells[0].strip() and not "".join(cells).strip():
            seen.empty_lines.append(line)
        else:
            seen.lines.append(line)
            yield cells if len(cells) == width else _trimmed(cells, width, f"{unit.capitalize()} {line}")


def _trimmed(cells: list[str], width: int, place: str) -> list[str]:
    if len(cells) < width or "".join(cells[width:]).strip():
        raise AreaError(
            f"{place} has {counted(len(cells), 'value')}, but the table has {width} columns: "
            f"{quoted(' '.join(cells))}. Correct or remove it."
        )
    return cells[:width]


def _with_blocks(table: Table, body: Body, blanks_split: bool, certain: bool) -> Table:
    if table.lines[-1] - table.lines[0] < len(table):  # nothing stands between its rows
        return table
    divided = _rows_after(table, np.fromiter(body.dividers, np.int64))
    blanks = np.setdiff1d(_rows_after(table, body.blank_lines), divided)
    if len(blanks) == len(table) - 1:  # double spacing
        blanks = blanks[:0]
    starts = np.zeros(len(table))
    starts[divided] = starts[blanks] = 1
    if not starts.any():
        return table
    blocks = Column(BLOCK, 1 + np.cumsum(starts))
    if len(divided) or (blanks_split and certain):
        return table.adding(blocks, Role.RUN)
    where = f"A blank {table.unit} comes before {table.unit} {listed(table.lines[blanks].tolist())}."
    if blanks_split:
        doubt = f"{where} Each starts a new set; to read one set, choose no set column."
        return table.adding(blocks, Role.RUN, Basis.GUESSED, doubt)
    doubt = f"{where} To start a new set there, choose the set column {BLOCK!r}."
    return table.adding(blocks, Role.IGNORED, Basis.GUESSED, doubt)


def _rows_after(table: Table, lines: Indices) -> Indices:
    """The rows, but for the first, that are next after any of `lines`."""
    rows = np.unique(np.searchsorted(table.lines, lines))
    return rows[(rows > 0) & (rows < len(table))]
