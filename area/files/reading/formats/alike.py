"""The fast way through thousands of small files: once one is read, those laid out like it need only be parsed."""

import re
from dataclasses import replace

import numpy as np

from area.arrays import Floats
from area.files.reading.formats import read_table
from area.files.reading.table import Column, Table

_NUMERALS = b"0123456789+-.eE"
_MOST_BYTES = 2**19
# With a point in it, a first row is no header such as 0,1,2.
_FIRST_ROW = re.compile(rb"[-+0-9eE, \t]*\.[-+0-9.eE, \t]*\r?\n")


class AlikeReader:
    """Gives what `read_table` does. It takes the short way only for full rows of plain numbers."""

    def __init__(self) -> None:
        self._models: dict[tuple[bytes, bytes, int], Table] = {}

    def read(self, data: bytes, name: str) -> Table:
        header = b"" if _FIRST_ROW.match(data) else data[: data.find(b"\n") + 1]
        body = data[len(header) :]
        if len(data) > _MOST_BYTES or (parsed := _parsed(body)) is None:
            return read_table(data, name)
        row, values = parsed
        if model := self._models.get((header, row, len(values))):
            columns = tuple(Column(like.name, cells) for like, cells in zip(model.columns, values, strict=True))
            return replace(model, name=name, columns=columns, lines=model.lines[0] + np.arange(values.shape[1]))
        table = read_table(data, name)
        is_plain = not (table.notes or table.premises or table.stated) and table.lines[0] == 1 + bool(header)
        if is_plain and np.array_equal([column.numbers for column in table.columns], values):
            self._models[header, row, len(values)] = table
        return table


def _parsed(body: bytes) -> tuple[bytes, Floats] | None:
    """What stands between the numbers of each row, and the columns."""
    if not _FIRST_ROW.match(body):
        return None
    body = body if body.endswith(b"\n") else body + (b"\r\n" if b"\r" in body else b"\n")
    between = body.translate(None, _NUMERALS)
    row = between[: between.index(b"\n") + 1]
    rows = len(between) // len(row)
    if between != row * rows or not re.fullmatch(rb"(,+| +|\t+)\r?\n", row):
        return None
    cells = body.replace(b",", b" ").split()
    width = len(body[: body.index(b"\n")].replace(b",", b" ").split())
    # Only so can no row have a blank cell, or more cells than another. jMetal ends its rows with a space.
    is_trailing = row.rstrip(b"\r\n") == b" " * width and body.count(row[width - 1 :]) == rows
    if len(cells) != rows * width or not (len(row.rstrip(b"\r\n")) == width - 1 or is_trailing):
        return None
    try:
        return row, np.ascontiguousarray(np.array(list(map(float, cells))).reshape(rows, width).T)
    except ValueError:
        return None
