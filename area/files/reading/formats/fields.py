"""Columns from values that are already parsed: numbers, words, and lists or dicts of them."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeGuard

import numpy as np

from area.errors import AreaError
from area.files.reading.formats.encoding import composed
from area.files.reading.formats.numerals import Part, parse_cells
from area.files.reading.names import role_of_group, role_of_name
from area.files.reading.roles import CONSTRAINTS
from area.files.reading.table import Column, check_shape
from area.wording import counted, distinct

_DEEPEST = 4
_PLAIN = {float, int, type(None)}


def is_sequence(value: Any) -> TypeGuard[Sequence[Any]]:
    return isinstance(value, list) or (isinstance(value, np.ndarray) and value.ndim > 0)


def field_columns(name: str, values: Any, depth: int = 0) -> list[Column]:
    """One value a row. A field F of several values gives F1, F2, and a field of dicts one column for each key."""
    name = composed(name)
    if isinstance(values, np.ndarray):
        if values.dtype.kind not in "fiubUS" or values.ndim > 2:
            raise not_numbers(values)
        if values.ndim == 2:
            return _numbered(name, [field_columns(name, part)[0] for part in values.T])
        if values.dtype.kind not in "US":
            return [Column(name, values.astype(np.float64))]
        values = [cell.decode(errors="replace") if isinstance(cell, bytes) else cell for cell in values.tolist()]
    kinds = set(map(type, values))
    if kinds <= _PLAIN:
        with suppress(OverflowError):
            return [Column(name, np.array(values, np.float64))]
    if dict in kinds and depth < _DEEPEST:
        inner = by_key([value if isinstance(value, dict) else {} for value in values])
        columns = [c for key in inner for c in field_columns(f"{name}_{key}".lstrip("_"), inner[key], depth + 1)]
        return [replace(column, part_of=name) for column in columns]
    if list in kinds and depth < _DEEPEST:
        rows = [value if isinstance(value, list) else [value] for value in values]
        if not name or role_of_group(name) or role_of_name(name) in CONSTRAINTS or not _is_uneven(rows):
            return _of_lists(name, rows)
    return [Column(name, *parse_cells([_text(value) for value in values], "."))]


def by_key(records: Sequence[Mapping[str, Any]]) -> dict[str, list[Any]]:
    """Each key's value in every record."""
    keys = list(dict.fromkeys(key for record in records for key in record))
    check_shape(len(records), len(keys))
    if len(set(map(composed, keys))) < len(keys):
        return by_key([{composed(key): value for key, value in record.items()} for record in records])
    return {key: [record.get(key) for record in records] for key in keys}


def matrix_columns(name: str, rows: Any, header: Sequence[str] = ()) -> list[Column]:
    """One list a row, of which the first may be a header. Only a name such as F or X is passed on to the columns."""
    if not isinstance(rows, np.ndarray):
        if not all(map(is_sequence, rows)):
            raise AreaError("It mixes lists with other values in one list. Give each point the same form.")
        if len(rows) > 1 and all(isinstance(cell, str) and parse_cells([cell], ".")[1] for cell in rows[0]):
            header, rows = header or rows[0], rows[0 if header else 1 :]
        _check_lengths(rows, header)
    if not len(rows):
        return []
    check_shape(len(rows), len(rows[0]))
    cells = rows.T if isinstance(rows, np.ndarray) else zip(*rows, strict=True)
    fields = [field_columns(header[k] if header else "", values) for k, values in enumerate(cells)]
    columns = [column for field in fields for column in field]
    return _numbered(name, columns) if role_of_group(name) and not header else columns


def stacked(parts: Sequence[Sequence[Column]], labels: Column | None) -> list[Column]:
    """Tables one under another, matched by name. `labels` has a cell for each, and becomes an added column."""
    counts = [len(part[0].numbers) if part else 0 for part in parts]
    keyed = [dict(zip(distinct(column.name for column in part), part, strict=True)) for part in parts]
    like = {key: column for part in keyed for key, column in part.items()}
    check_shape(sum(counts), sum(not column.added for column in like.values()))
    columns = []
    for key, column in like.items():
        pieces = [
            (part[key].numbers, part[key].words) if key in part else (np.full(count, math.nan), None)
            for part, count in zip(keyed, counts, strict=True)
        ]
        numbers, words = joined(pieces)
        fault = next(filter(None, (part[key].fault for part in keyed if key in part)), "")
        columns.append(replace(column, numbers=numbers, words=words, fault=fault))
    if labels is None:
        return columns
    words = None if labels.words is None else np.repeat(labels.words, counts)
    own = [column for column in columns if not column.added]
    outer = Column(labels.name, np.repeat(labels.numbers, counts), words, added=True)
    return [*own, outer, *(column for column in columns if column.added)]


def joined(parts: Sequence[Part]) -> Part:
    numbers = np.concatenate([numbers for numbers, _ in parts])
    if all(words is None for _, words in parts):
        return numbers, None
    return numbers, np.concatenate([np.full(len(n), None) if w is None else w for n, w in parts])


def not_numbers(array: np.ndarray) -> AreaError:
    return AreaError(f"It holds {array.dtype} values of shape {array.shape}. Save real numbers, one point a row.")


def _is_uneven(rows: Sequence[list[Any]]) -> bool:
    """Such lists are no columns side by side. One without a number, as of a trial that failed, does not count."""
    return len({len(row) for row in rows if any(isinstance(v, int | float) and v == v for v in row)}) > 1


def _of_lists(name: str, rows: Sequence[list[Any]]) -> list[Column]:
    """A short list, as of a trial that failed, leaves blanks."""
    if not name:
        _check_lengths(rows, ())
    width = max(map(len, rows))
    check_shape(len(rows), width)
    cells = zip(*(row if len(row) == width else row + [None] * (width - len(row)) for row in rows), strict=True)
    columns = [field_columns(name, values, _DEEPEST)[0] for values in cells]
    return _numbered(name, columns) if name else columns


def _numbered(name: str, columns: Sequence[Column]) -> list[Column]:
    stem = name + ("_" if name[-1:].isdecimal() else "")
    return [replace(column, name=f"{stem}{k}", part_of=name) for k, column in enumerate(columns, start=1)]


def _check_lengths(rows: Sequence[Sequence[Any]], header: Sequence[str]) -> None:
    width = len(header or (rows[0] if len(rows) else ()))
    if odd := next(((k, row) for k, row in enumerate(rows, start=1) if len(row) != width), None):
        raise AreaError(
            f"Row {odd[0]} has {counted(len(odd[1]), 'value')}, but the table has {width} columns. "
            "Correct or remove it."
        )


def _text(value: Any) -> str:
    if value is None:
        return ""
    return "[…]" if isinstance(value, Mapping | list) else str(value)
