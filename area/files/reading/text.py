"""Text files: their encoding, their delimiter and their comments."""

import codecs
import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

from area.errors import AreaError
from area.files.reading.layout import Row
from area.files.reading.numerals import is_number
from area.files.reading.rows import SAMPLE_ROWS, tabulate
from area.files.reading.table import Table

# UTF-32's marks begin with UTF-16's, so they come first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_COMMENT = re.compile(r"\s*(?:#(?!N/A|NUM!|DIV/0!|VALUE!|REF!|NAME\?)|//|%|sep=.$)")
_LONGEST_LINE = 500_000
_SAMPLE_CHARACTERS = 2_000
_END = "\x00"


def read_text(data: bytes, name: str) -> Table:
    text, notes = _decoded(data)
    lines = _lines(text)
    head = list(islice((line for line in lines if line.strip()), 5_000))
    delimiter = _delimiter([line[:_SAMPLE_CHARACTERS] for line in head if not _COMMENT.match(line)][:SAMPLE_ROWS])
    preamble = head[: next((k for k, line in enumerate(head) if not _COMMENT.match(line)), 0)]
    rows = _spaced_rows(text) if delimiter is None else _delimited_rows(text, delimiter)
    table = tabulate(name, rows, "line", delimiter, _commented_header(preamble, delimiter))
    return _with_moea_header(replace(table, notes=(*notes, *table.notes)), "\n".join(preamble))


def _decoded(data: bytes) -> tuple[str, list[str]]:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "utf-8")
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if encoding == "utf-8" and max(even, odd) > len(data[:400]) / 4:
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    notes = []
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
        notes = ["It is not UTF-8, and is read as Windows-1252. If names look wrong, save it as UTF-8."]
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")
    if _END in text:
        line = text.count("\n", 0, text.index(_END)) + 1
        raise AreaError(
            f"It is neither text (line {line} has a NUL byte) nor an .xlsx, .npy or .mat file. "
            "Export the points as CSV."
        )
    if not text.strip():
        raise AreaError("It is empty. Choose a file with one point a row.")
    return text.replace("\r\r\n", "\n"), notes


def _lines(text: str) -> Iterator[str]:
    # Unlike a StringIO, this does not hold the text again at four bytes a character.
    for number, line in enumerate(io.TextIOWrapper(io.BytesIO(text.encode()), encoding="utf-8"), start=1):
        if len(line) > _LONGEST_LINE:
            raise AreaError(f"Line {number} has more than {_LONGEST_LINE:,} characters. Put one point a line.")
        yield line.rstrip("\n")


def _delimiter(lines: Sequence[str]) -> str | None:
    """The delimiter that leaves most rows with two numbers or more. None stands for any whitespace."""
    splits = {delimiter: [_cells(line, delimiter) for line in lines] for delimiter in (";", "|", "\t", ",", None)}
    data = {key: [row for row in rows if sum(map(is_number, row)) > 1] for key, rows in splits.items()}
    most = max(map(len, data.values()))
    if most == 0:
        return max(splits, key=lambda key: sum(len(row) > 1 and any(map(is_number, row)) for row in splits[key]))
    for delimiter in (";", "|"):
        if len(data[delimiter]) > most / 2:
            return delimiter
    if len(data["\t"]) > most / 2 and not _tabs_only_align(data["\t"], data[None]):
        return "\t"
    # 0,5 1,5 splits either way, but only one way leaves every digit in a number.
    return max((",", None), key=lambda key: sum(_digits(cell) for row in data[key] for cell in row if is_number(cell)))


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


def _spaced_rows(text: str) -> Iterator[Row]:
    marked = False
    for number, line in enumerate(_lines(text), start=1):
        if _COMMENT.match(line):
            marked = True
        else:
            yield Row(number, _cells(line, None), marked)
            marked = False


def _delimited_rows(text: str, delimiter: str) -> Iterator[Row]:
    """A quoted cell may span lines. One that is never closed swallows the end mark, which gives it away."""
    comments = set()

    def uncommented() -> Iterator[str]:
        for number, line in enumerate(_lines(text), start=1):
            if _COMMENT.match(line):
                comments.add(number)
                line = ""
            yield line + "\n" if line.strip(" ") else ""

    reader = csv.reader(chain(uncommented(), [_END]), delimiter=delimiter, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            if cells and cells[-1].endswith(_END):
                if cells == [_END]:
                    return
                break
            yield Row(start, cells, start in comments)
            start = reader.line_num + 1
    except csv.Error:
        pass
    raise AreaError(f"Line {start} has a quotation mark that is never closed, or an overlong cell. Correct it.")


def _commented_header(preamble: Sequence[str], delimiter: str | None) -> list[str]:
    """The names in a last comment such as `# f1 f2`, which is how NumPy writes a header."""
    if not preamble or len(preamble[-1]) > 100_000 or re.search("[=:]", preamble[-1]):
        return []
    names = _cells(preamble[-1].lstrip("#%/ "), delimiter)
    is_prose = delimiter is None and sum(bool(re.search(r"[\d_]", name)) for name in names) < 2
    return [] if is_prose or any(map(is_number, names)) else names


def _with_moea_header(table: Table, preamble: str) -> Table:
    """MOEA Framework counts the variables, objectives and constraints of a row in its comments."""
    counts = {
        kind: int(count)
        for kind, count in re.findall(r"# *(?:NumberOf)?(Variables|Objectives|Constraints) *= *(\d{1,6})", preamble)
    }
    if "Objectives" not in counts or table.has_header:
        return table
    n_var, n_obj, n_con = (counts.get(kind, 0) for kind in ("Variables", "Objectives", "Constraints"))
    names = [column.name for column in table.columns if not column.added]
    if len(names) in (n_var + n_obj, n_var + n_obj + n_con):
        table = replace(table, objectives=tuple(names[n_var : n_var + n_obj]))
    elif len(names) == n_obj:
        table = replace(table, objectives=tuple(names))
    if re.search(r"Objective\.\d+\.Definition *= *Maximize", preamble):
        note = "Its header says Maximize, but MOEA Framework's fronts hold such values negated, so they are minimised."
        table = replace(table, notes=(*table.notes, note))
    return table
