"""Tables in text: their delimiter, and their rows."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice, takewhile
from typing import NamedTuple

import numpy as np

from area.errors import AreaError
from area.files.reading.formats.bulk import read_bulk
from area.files.reading.formats.cells import is_compound
from area.files.reading.formats.comments import check_several_objectives, with_comments
from area.files.reading.formats.layout import Layout, Row, find_layout
from area.files.reading.formats.lines import Lines
from area.files.reading.formats.numerals import is_number
from area.files.reading.formats.rows import SAMPLE_ROWS, Body, read_rows, sample_of, tabulate
from area.files.reading.names import is_generic, role_of_group, role_of_name
from area.files.reading.table import Table, check_shape

_SAMPLE_CHARACTERS = 2_000
_DELIMITER_CHARACTERS = 30_000
_END = "\x00"
_PADDED_NUMBER = re.compile(rb"\.\d+0\b|\.\d+e[-+]0[0-4]\b")


class ParsedText(NamedTuple):
    layout: Layout
    delimiter: str | None
    body: Body


Parser = Callable[[Lines], ParsedText]


def parse_text(lines: Lines) -> ParsedText:
    delimiter = _delimiter(_first_lines(lines))

    def rows() -> Iterator[Row]:
        return _spaced_rows(lines) if delimiter is None else _delimited_rows(lines, delimiter)

    layout = find_layout(sample_of(rows()), "line", delimiter)
    check_shape(int(np.count_nonzero(lines.filled(layout.first_line))), layout.width)
    return ParsedText(layout, delimiter, read_bulk(lines, layout, delimiter) or read_rows(rows(), layout, "line"))


def read_text(text: bytes, name: str, parse: Parser = parse_text) -> Table:
    """`text` is as `as_utf8` gives it."""
    lines = Lines.of(text)
    check_several_objectives(lines.comments.values())
    layout, delimiter, body = parse(lines)
    preamble = [lines.comments[line] for line in takewhile(lambda line: line < body.lines[0], lines.comments)]
    if not layout.header and len(header := _commented_header(preamble, lines, delimiter)) == layout.width:
        layout = replace(layout, names=header)
    return with_comments(tabulate(name, body, layout, "line", delimiter), lines.comments)


def _numbered(lines: Lines) -> Iterator[tuple[int, str]]:
    # Unlike a StringIO, this does not hold the text again at four bytes a character.
    for number, line in enumerate(io.BytesIO(lines.text), start=1):
        yield number, line[:-1].decode()


def _first_lines(lines: Lines) -> list[str]:
    sample, size = [], 0
    filled = (line for number, line in _numbered(lines) if number not in lines.comments and line.strip())
    for line in islice(filled, SAMPLE_ROWS):
        sample.append(line[:_SAMPLE_CHARACTERS])
        if (size := size + len(sample[-1])) > _DELIMITER_CHARACTERS:
            break
    return sample


def _delimiter(lines: Sequence[str]) -> str | None:
    """The delimiter that leaves most rows with two numbers or more. None stands for any whitespace."""
    splits = {delimiter: [_cells(line, delimiter) for line in lines] for delimiter in (";", "|", "\t", ",", None)}
    data = {key: [row for row in rows if sum(map(_is_value, row)) > 1] for key, rows in splits.items()}
    most = max(map(len, data.values()))
    if most == 0:
        return max(splits, key=lambda key: sum(len(row) > 1 and any(map(_is_value, row)) for row in splits[key]))
    for delimiter in (";", "|"):
        if len(data[delimiter]) > most / 2:
            return delimiter
    if len(data["\t"]) > most / 2 and not _tabs_only_align(data["\t"], data[None]):
        return "\t"
    # 0,5 1,5 splits either way, but only one way leaves every digit in a number.
    return max((",", None), key=lambda key: sum(_digits(cell) for row in data[key] for cell in row if _is_value(cell)))


def _is_value(cell: str) -> bool:
    return is_number(cell) or is_compound(cell)


def _tabs_only_align(by_tab: list[list[str]], by_space: list[list[str]]) -> bool:
    if len({len(row) for row in by_space}) != 1 or not all(is_number(cell) for row in by_space for cell in row):
        return False
    runs_together = any(len(cell.split()) > 1 and not is_number(cell) for row in by_tab for cell in row)
    return runs_together or len(by_tab) < len(by_space) or len({len(row) for row in by_tab}) > 1


def _digits(cell: str) -> int:
    return sum(map(str.isdigit, cell))


def _cells(line: str, delimiter: str | None) -> list[str]:
    if delimiter is not None:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    line = line.partition(" #")[0] if " # " in line else line
    if '"' in line:
        return [cell.strip('"') for cell in re.findall(r'"[^"]*"|\S+', line)]
    return line.split()


def _spaced_rows(lines: Lines) -> Iterator[Row]:
    for number, line in _numbered(lines):
        yield Row(number, [], line) if number in lines.comments else Row(number, _cells(line, None))


def _delimited_rows(lines: Lines, delimiter: str) -> Iterator[Row]:
    """A quoted cell may span lines. One that is never closed swallows the end mark, which gives it away."""
    blanks = " " if delimiter == "\t" else " \t"
    kept = (line + "\n" if line.strip(blanks) and k not in lines.comments else "" for k, line in _numbered(lines))
    reader = csv.reader(chain(kept, [_END]), delimiter=delimiter, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            if cells and cells[-1].endswith(_END):
                if cells == [_END]:
                    return
                break
            yield Row(start, cells, lines.comments.get(start, ""))
            start = reader.line_num + 1
    except csv.Error:
        pass
    raise AreaError(f"Line {start} has a quotation mark that is never closed, or an overlong cell. Correct it.")


def _commented_header(preamble: Sequence[str], lines: Lines, delimiter: str | None) -> list[str]:
    """The names in a last comment such as `# f1 f2`, which is how NumPy writes a header."""
    if not preamble or len(preamble[-1]) > 100_000:
        return []
    line = preamble[-1].rstrip(delimiter)
    if all(text.startswith("sep=") for text in preamble[:-1]) and _is_no_comment(line, lines, delimiter):
        return _cells(line, delimiter)
    if re.search("[=:]", line):
        return []
    names = _cells(line.lstrip("#%/ "), delimiter)
    is_prose = delimiter is None and sum(bool(re.search(r"[\d_]", name)) for name in names) < 2
    return [] if is_prose or any(map(is_number, names)) else names


def _is_no_comment(line: str, lines: Lines, delimiter: str | None) -> bool:
    """Whether the mark is part of the first name, as in `% yield,cost`.

    The bytes cannot always tell. But NumPy and printf, which mark a header, mostly write 0.50 or 5.0e-01 for 0.5.
    """
    if delimiter not in (",", ";") or f"{delimiter} " in line or _PADDED_NUMBER.search(lines.text, 0, 10_000):
        return False
    first, *others = _cells(line, delimiter)
    is_usual = is_generic(first) or role_of_name(first) or role_of_group(first)
    return not (is_usual or re.search("[=:]", first) or any(map(is_number, others)))
