"""The fast way through thousands of small files: once one is read, those laid out like it need only be parsed."""

import csv
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from area.files.reading.formats import read_table
from area.files.reading.formats.bulk import FEWEST_BYTES
from area.files.reading.formats.cells import is_compound
from area.files.reading.formats.numerals import parse_cells
from area.files.reading.formats.rows import SUMMARIES
from area.files.reading.table import Column, Table

_MOST_MODELS = 4  # for each header
_PRINTABLE = bytes(range(32, 127)) + b"\t\r\n"
_LABEL = re.compile(r"[A-Za-z][\w+/.-]*( [A-Za-z][\w+/.-]*)*")
# A fraction shows that the first row is no header such as 0,1,2. Unless it has three digits, it proves the mark too.
_FRACTION = {mark: re.compile(rf"-?(0\{mark}\d+|\d+\{mark}(\d\d?|\d{{4,}}))([eE][-+]?\d+)?") for mark in ".,"}


class _Model(NamedTuple):
    table: Table
    delimiter: str
    mark: str


class AlikeReader:
    """Gives what `read_table` does. It takes the short way only for full rows of plain numbers and labels."""

    def __init__(self) -> None:
        self._models: dict[bytes, list[_Model]] = defaultdict(list)

    def read(self, data: bytes, name: str) -> Table:
        header, _, body = data.partition(b"\n")
        for key, rows in ((header, body), (b"", data)) if header and len(data) < FEWEST_BYTES else ():
            for model in self._models.get(key, ()):
                if columns := _parsed(rows, model):
                    lines = np.arange(len(columns[0].numbers)) + model.table.lines[0]
                    return replace(model.table, name=name, columns=columns, lines=lines)
        table = read_table(data, name)
        is_plain = not (table.notes or table.premises or table.stated) and table.lines[0] == 1 + table.has_header
        key, rows = (header, body) if table.has_header else (b"", data)
        if is_plain and len(data) < FEWEST_BYTES and len(self._models[key]) < _MOST_MODELS:
            models = (_Model(table, delimiter, mark) for delimiter, mark in product(";\t, ", ".,") if delimiter != mark)
            self._models[key] += [model for model in models if _are_equal(_parsed(rows, model), table.columns)][:1]
        return table


def _parsed(body: bytes, model: _Model) -> tuple[Column, ...] | None:
    delimiter, mark = model.delimiter, model.mark
    foreign = set(b".,;|\t").difference(f"{delimiter}{mark}".encode())
    if body.translate(None, _PRINTABLE) or any(byte in body for byte in foreign) or body.count(b'"') % 2:
        return None
    lines = [line.rstrip(delimiter) for line in body.decode().splitlines()]
    rows = list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    if len(rows) != len(lines) or set(map(len, rows)) != {len(model.table.columns)}:
        return None
    if not any(_FRACTION[mark].fullmatch(cell) for row in rows[:1] for cell in row):
        return None
    columns = []
    for like, cells in zip(model.table.columns, zip(*rows, strict=True), strict=True):
        column = Column(like.name, *parse_cells(cells, mark))
        if like.words is None and (column.words is not None or not np.isfinite(column.numbers).all()):
            return None
        if like.words is not None and (len(column.word_rows) < len(rows) or not all(map(_is_label, column.labels))):
            return None
        columns.append(column)
    return tuple(columns)


def _is_label(word: str) -> bool:
    return bool(_LABEL.fullmatch(word)) and word.casefold() not in SUMMARIES and not is_compound(word)


def _are_equal(parsed: Sequence[Column] | None, columns: Sequence[Column]) -> bool:
    return parsed is not None and all(
        np.array_equal(own.numbers, other.numbers, equal_nan=True) and own.labels == other.labels
        for own, other in zip(parsed, columns, strict=True)
    )
