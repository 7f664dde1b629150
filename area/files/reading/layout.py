"""Finding the table among the first rows of a file: its width, its header, and the titles above it."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from area.errors import AreaError, quoted
from area.files.reading.numerals import is_number, is_word
from area.files.reading.table import check_shape
from area.wording import counted, listed

NO_TABLE = "It holds no table of numbers. Put one point a row, with one column for each of 2 or more objectives."
_UNIT = re.compile(r"\s*([(\[].*[)\]])?\s*")


class Row(NamedTuple):
    """A line of a file. `marked` says that a comment line comes between it and the row before."""

    line: int
    cells: list[str]
    marked: bool = False


@dataclass(frozen=True)
class Layout:
    width: int
    header: list[str]
    first_line: int
    notes: list[str]


def find_layout(sample: Sequence[Row], unit: str, delimited: bool) -> Layout:
    """`delimited` is false where spaces separate the cells, so that any sentence looks like a row."""
    check_shape(1, max((len(row.cells) for row in sample), default=0))
    with_numbers = [row for row in sample if any(map(is_number, row.cells))]
    if not with_numbers:
        raise AreaError(NO_TABLE)
    width = _width(sample, with_numbers)
    full = [row for row in with_numbers if _fits(row, width)]
    numeric = [k for k in range(width) if _is_numeric([row.cells[k] for row in full])]
    if width < 2 or not numeric:
        raise AreaError(NO_TABLE)
    first_whole = max(full, key=lambda row: sum(is_number(row.cells[k]) for k in numeric))
    first_clean = next((row for row in full if all(is_number(row.cells[k]) for k in numeric)), first_whole)
    above = [row for row in sample if row.line < first_clean.line]

    headers = [row for row in above if _names_columns(row.cells, width, numeric, delimited)]
    if headers:
        named = [row for row in headers if not all(map(_UNIT.fullmatch, row.cells))] or headers
        header = max(reversed(named), key=lambda row: sum(bool(cell.strip()) for cell in row.cells))
        titles = [row for row in above if row.line <= headers[-1].line and row is not header]
        return Layout(width, _padded(header.cells, width), headers[-1].line + 1, _title_notes(titles, unit))

    first = next((row for row in above if _is_faulty_data(row, width, numeric)), first_clean)
    titles = [row for row in above if row.line < first.line]
    if delimited and titles and _is_list_of_names(titles[-1].cells):
        raise AreaError(
            f"The header in {unit} {titles[-1].line} has {counted(len(titles[-1].cells), 'name')}, but {unit} "
            f"{first.line} has {len(first.cells)} values. Name every column, and look for unquoted decimal commas."
        )
    if delimited and first is full[0] and len(full) > 1:
        return _with_numbered_header(first, full[1:], Layout(width, [], first.line, _title_notes(titles, unit)), unit)
    return Layout(width, [], first.line, _title_notes(titles, unit))


def _width(sample: Sequence[Row], with_numbers: Sequence[Row]) -> int:
    """The commonest number of cells, less the empty ones that a delimiter at each line's end leaves."""
    data = [row for row in with_numbers if sum(map(is_number, row.cells)) > 1] or with_numbers
    width = Counter(len(row.cells) for row in data).most_common(1)[0][0]
    while not any(len(row.cells) >= width and row.cells[width - 1].strip() for row in sample):
        width -= 1
    return width


def _fits(row: Row, width: int) -> bool:
    return len(row.cells) >= width and not "".join(row.cells[width:]).strip()


def _is_numeric(cells: Sequence[str]) -> bool:
    return sum(map(is_number, cells)) >= max(sum(map(is_word, cells)), 1)


def _padded(header: list[str], width: int) -> list[str]:
    """R leaves the column of row names out of the header."""
    return ["", *header] if len(header) == width - 1 else header[:width]


def _names_columns(cells: list[str], width: int, numeric: Sequence[int], delimited: bool) -> bool:
    names = _padded(cells, width)
    if len(names) != width or "".join(cells[width:]).strip() or (len(cells) < width and len(cells) < 2):
        return False
    if len(cells) < width and not delimited and not _is_list_of_names(cells, r"[A-Za-z]+_?\d+"):
        return False
    words = sum(is_word(names[k]) for k in numeric)
    return words >= min(2, len(numeric)) and not any(is_number(names[k]) for k in numeric)


def _is_faulty_data(row: Row, width: int, numeric: Sequence[int]) -> bool:
    """Whether a row above the first clean one is a point with a fault, and not a title such as `Run 3`."""
    if _fits(row, width) and any(is_number(row.cells[k]) and not row.cells[k].strip().isdecimal() for k in numeric):
        return True
    cells = [row.cells[k] for k in numeric] if _fits(row, width) else row.cells
    numbers, words = sum(map(is_number, cells)), sum(map(is_word, cells))
    return numbers > words or (numbers > 0 and is_number(row.cells[0])) or (words == 0 and is_number(row.cells[-1]))


def _is_list_of_names(cells: Sequence[str], name: str = r"[^\W\d]\w*") -> bool:
    return len(cells) > 1 and all(re.fullmatch(name, cell) for cell in cells)


def _with_numbered_header(first: Row, rest: Sequence[Row], layout: Layout, unit: str) -> Layout:
    """pandas heads unnamed columns 0, 1, 2, which also reads as a point."""
    cells = [cell.strip() for cell in first.cells[: layout.width]]
    counting = [str(k) for k in range(layout.width)]
    if cells == ["", *counting[:-1]]:
        return Layout(layout.width, ["index", *[""] * (layout.width - 1)], first.line + 1, layout.notes)
    if cells != counting or any(cell.strip().isdecimal() for row in rest for cell in row.cells):
        return layout
    if layout.width == 2:
        note = f"The 0, 1 in {unit} {first.line} is read as a point. If it is a header, rename the columns."
        return Layout(layout.width, [], first.line, [*layout.notes, note])
    note = f"The 0, 1, 2 in {unit} {first.line} is read as a header. If it is a point, add a header above it."
    return Layout(layout.width, [], first.line + 1, [*layout.notes, note])


def _title_notes(titles: Sequence[Row], unit: str) -> list[str]:
    if not titles:
        return []
    where = listed([row.line for row in titles])
    text = quoted(" ".join(titles[0].cells).strip())
    return [f"Skipped {counted(len(titles), unit)} of text above the numbers ({unit} {where}): {text}."]
