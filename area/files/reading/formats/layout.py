"""Finding the table among the first rows of a file: its width, its header, and the titles above it."""

import operator
import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from area.errors import AreaError, quoted
from area.files.reading.formats.cells import is_compound, is_unit
from area.files.reading.formats.numerals import EITHER_MARK, decimal_marks, is_number, is_word, number
from area.files.reading.names import is_generic
from area.files.reading.table import NO_TABLE, check_shape
from area.wording import counted, listed

_DIRECTION = re.compile(r"\s*(min|max)(imi[sz]e)?\s*", re.IGNORECASE)


class Row(NamedTuple):
    """A line of a file. A blank one has no cells, and nor has a comment."""

    line: int
    cells: list[str]
    comment: str = ""


@dataclass(frozen=True)
class Layout:
    """names: of the columns, where more than the row `header` goes into them.
    marks: the decimal marks.
    plain: the columns that seem to hold only numbers.
    """

    width: int
    header: list[str]
    first_line: int
    notes: list[str]
    names: Sequence[str] = ()
    marks: str = EITHER_MARK
    plain: tuple[int, ...] = ()
    premises: tuple[str, ...] = ()


def find_layout(sample: Sequence[Row], unit: str, delimiter: str | None) -> Layout:
    """`sample` holds the first rows that are not blank. A `delimiter` of None stands for any whitespace."""
    layout = _find_table(_simplified(sample), unit, delimited=delimiter is not None)
    data = [row for row in sample if row.line >= layout.first_line]
    cells = ((f"{unit} {row.line}", cell) for row in data for cell in row.cells)
    marks, notes = decimal_marks(cells, comma_likely=delimiter == ";")
    columns = zip(*(row.cells[: layout.width] for row in data if _fits(row, layout.width)), strict=True)
    plain = tuple(k for k, column in enumerate(columns) if not any(map(is_word, column)))
    return replace(layout, notes=[*layout.notes, *notes], marks=marks, plain=plain)


def _simplified(sample: Sequence[Row]) -> Sequence[Row]:
    """With a number in place of each cell such as `12 kg` or `[1, 2]`, in the columns that are full of them."""
    check_shape(1, max((len(row.cells) for row in sample), default=0))
    places = {(row.line, k) for row in sample for k, cell in enumerate(row.cells) if is_compound(cell)}
    columns = {k for k, count in Counter(k for _, k in places).items() if count > (len(sample) > 2)}
    return [
        Row(line, ["1.5" if k in columns and (line, k) in places else cell for k, cell in enumerate(cells)])
        for line, cells, _ in sample
    ]


def _find_table(sample: Sequence[Row], unit: str, delimited: bool) -> Layout:
    """`delimited` is false where spaces separate the cells, so that any sentence looks like a row."""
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
        return _under_header(headers, sample, width, unit)

    first = next((row for row in above if _is_faulty_data(row, width, numeric)), first_clean)
    titles = [row for row in above if row.line < first.line]
    if delimited and titles and _is_list_of_names(titles[-1].cells):
        raise AreaError(
            f"The header in {unit} {titles[-1].line} has {counted(len(titles[-1].cells), 'name')}, but {unit} "
            f"{first.line} has {len(first.cells)} values. Name every column, and look for unquoted decimal commas."
        )
    if first is full[0] and len(full) > 1:
        return with_numbered_header(first, full[1:], Layout(width, [], first.line, _title_notes(titles, unit)), unit)
    return Layout(width, [], first.line, _title_notes(titles, unit))


def _under_header(headers: Sequence[Row], sample: Sequence[Row], width: int, unit: str) -> Layout:
    """Several rows may be able to name the columns. The others are titles, units or directions."""
    directions = [row for row in headers[1:] if all(_DIRECTION.fullmatch(c) for c in row.cells if c.strip())]
    named = [headers[0], *(row for row in headers[1:] if row not in directions and not _holds_units(row))]
    named = [row for k, row in enumerate(named) if not any(_holds_kinds(row, above) for above in named[:k])]
    header = max(reversed(named), key=lambda row: len(_filled(row)))
    cells = names = _padded(header.cells, width)
    used, last = [header], headers[-1].line
    below = next((row for row in sample if row.line > header.line and _fits(row, width)), None)
    if below is not None and _is_second_level(cells, below.cells[:width]):
        names = [f"{top}_{sub}" if sub.strip() else top for top, sub in zip(cells, below.cells, strict=False)]
        used, last = [header, below], max(last, below.line)
    elif directions:
        ways = (cell.strip().casefold() for cell in _padded(directions[0].cells, width))
        names = [name + (" (max)" if way.startswith("max") else "") for name, way in zip(names, ways, strict=True)]
        used.append(directions[0])
    titles = [row for row in sample if row.line <= last and row not in used]
    is_doubtful = any(_is_rival(row, header, width) for row in named if row not in used)
    premises = (f"{unit} {header.line} names the columns",) if is_doubtful else ()
    return Layout(width, cells, last + 1, _title_notes(titles, unit), names, premises=premises)


def _filled(row: Row) -> list[str]:
    return [cell.strip() for cell in row.cells if cell.strip()]


def _holds_kinds(row: Row, above: Row) -> bool:
    """Whether it repeats words such as input and output, under a row that tells more columns apart."""
    cells, names = _filled(row), _filled(above)
    return len(set(cells)) < min(len(cells), len(names)) and len(set(names)) == len(names)


def _is_rival(row: Row, header: Row, width: int) -> bool:
    """Whether it could name the columns as well. Names such as f1 and f2 decide, and a title mostly stands apart."""
    numbered, own = (sum(map(is_generic, each.cells)) > 1 for each in (row, header))
    is_as_full = len(set(_filled(row))) >= min(len(set(_filled(header))), max(width - 1, 2))
    return is_as_full and abs(row.line - header.line) == 1 and (numbered or not own)


def _holds_units(row: Row) -> bool:
    cells = _filled(row)
    return sum(map(is_unit, cells)) >= len(cells) / 3


def _is_second_level(top: Sequence[str], below: Sequence[str]) -> bool:
    """pandas writes a header of two levels by repeating the upper names, with a blank under those that stand alone."""
    uses = Counter(top)
    pairs = [(uses[name] > 1, bool(sub.strip())) for name, sub in zip(top, below, strict=True)]
    is_told_apart = len(set(zip(top, below, strict=True))) == len(top)
    are_names = all(is_word(sub) or not sub.strip() or sub.isdecimal() for sub in below)
    is_no_point = (False, False) in pairs or not any(map(is_number, below)) or list(below[:2]) == ["0", "1"]
    return is_told_apart and are_names and is_no_point and (True, True) in pairs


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
    if len(cells) < width and not delimited and not _is_list_of_names(cells, r"[A-Za-z]+_?\d+|\[,\d+\]"):
        return False
    words = sum(is_word(names[k]) for k in numeric)
    are_units = all(is_unit(cell) for cell in cells if cell.strip())
    return (words >= min(2, len(numeric)) or are_units) and not any(is_number(names[k]) for k in numeric)


def _is_faulty_data(row: Row, width: int, numeric: Sequence[int]) -> bool:
    """Whether a row above the first clean one is a point with a fault, and not a title such as `Run 3`."""
    if _fits(row, width) and any(is_number(row.cells[k]) and not row.cells[k].strip().isdecimal() for k in numeric):
        return True
    cells = [row.cells[k] for k in numeric] if _fits(row, width) else row.cells
    numbers, words = sum(map(is_number, cells)), sum(map(is_word, cells))
    return numbers > words or (numbers > 0 and is_number(row.cells[0])) or (words == 0 and is_number(row.cells[-1]))


def _is_list_of_names(cells: Sequence[str], name: str = r"[^\W\d]\w*") -> bool:
    return len(cells) > 1 and all(re.fullmatch(name, cell) for cell in cells)


def with_numbered_header(first: Row, rest: Sequence[Row], layout: Layout, unit: str) -> Layout:
    """pandas heads unnamed columns 0, 1, 2, which also reads as a point."""
    cells = [cell.strip() for cell in first.cells[: layout.width]]
    counting = [str(k) for k in range(layout.width)]
    if cells == ["", *counting[:-1]]:
        return Layout(layout.width, ["index", *[""] * (layout.width - 1)], first.line + 1, layout.notes)
    shown = f"The {', '.join(cells[:3])} in {unit} {first.line}"
    stands_out = not any(cell.strip().isdecimal() for row in rest for cell in row.cells)
    from_one = cells == [*counting[1:], str(layout.width)]
    if cells != counting and not from_one:
        return layout
    # In a front, no point dominates most others, or is dominated by all.
    beats_most = _share(operator.ge, cells, rest) > 0.5
    is_header = not from_one and (
        beats_most or (stands_out and (layout.width > 2 or _share(operator.le, cells, rest) == 1))
    )
    if is_header:
        note = f"{shown} is read as a header. If it is a point, add a header above it."
        return Layout(layout.width, [], first.line + 1, [*layout.notes, note])
    if not from_one or stands_out or (beats_most and len(rest) > 2):
        note = f"{shown} is read as a point. If it is a header, rename the columns."
        return replace(layout, notes=[*layout.notes, note])
    return layout


def _share(compare: Callable[[float, int], bool], cells: Sequence[str], rest: Sequence[Row]) -> float:
    """Of the rows in `rest`, those that compare so with `cells` in every column."""
    pairs = (zip(row.cells, cells, strict=False) for row in rest)
    return sum(all(compare(number(own) or 0, int(cell)) for own, cell in row) for row in pairs) / len(rest)


def _title_notes(titles: Sequence[Row], unit: str) -> list[str]:
    if not titles:
        return []
    where = listed([row.line for row in titles])
    text = quoted(" ".join(titles[0].cells).strip())
    return [f"Skipped {counted(len(titles), unit)} of text above the numbers ({unit} {where}): {text}."]
