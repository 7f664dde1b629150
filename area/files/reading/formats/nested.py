"""From lists, dicts and arrays within each other, as JSON, printed values and archives hold them, to a table."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from area import limits
from area.errors import AreaError
from area.files.reading.formats.encoding import composed
from area.files.reading.formats.fields import by_key, field_columns, is_sequence, matrix_columns, stacked
from area.files.reading.names import folded, preference, role_of_group, role_of_labels, role_of_name
from area.files.reading.roles import CONSTRAINTS, SETS, TIMES, Basis, Role
from area.files.reading.table import BLOCK, Column, Table, check_shape, table_of, word_column
from area.wording import listed

_KEY = "key"
_DEEPEST = 12


def nested_table(name: str, value: Any) -> Table:
    notes: list[str] = []
    columns = _Unfolding(notes).columns(value, "", 0)
    table = table_of(name, [column for column in columns if not column.added])
    for column in columns:
        if column.added and column.kinds > 1:
            role = role_of_labels(column.labels) if column.labels else Role.RUN
            table = table.adding(column, role, Basis.GUESSED if column.labels else Basis.STATED)
    return _with_directions(table, value).noting(*dict.fromkeys(notes))


def tells_apart(name: str) -> bool:
    """Whether a single value of this name belongs to the table beside it, as a generation does and a duration not."""
    return role_of_name(name) in (*SETS, *TIMES)


def _with_directions(table: Table, value: Any) -> Table:
    ways = value.get("directions") if isinstance(value, Mapping) else None
    objectives = [column.name for column in table.columns if role_of_group(column.part_of) is Role.OBJECTIVE]
    if not is_sequence(ways) or len(ways) != len(objectives):
        return table
    pairs = zip(objectives, ways, strict=True)
    return replace(table, maximised=tuple(name for name, way in pairs if "max" in str(way).casefold()))


def _is_table(value: Any) -> bool:
    if isinstance(value, Mapping):
        return any(map(_is_table, value.values())) or sum(map(is_sequence, value.values())) > 1
    if isinstance(value, np.ndarray):
        return value.size > 0 and (value.ndim > 1 or bool(value.dtype.names))
    return is_sequence(value) and len(value) > 0 and isinstance(value[0], Mapping | list | np.ndarray)


def _holds_columns(record: Mapping[str, Any]) -> bool:
    """{"f1": [...], "f2": [...]} does, but in {"x": [...], "f": [...]} the lists are parts of one solution."""
    lengths = [len(value) for value in record.values() if is_sequence(value)]
    is_solution = any(is_sequence(v) and preference(key) < preference("y") for key, v in record.items())
    return len(lengths) > 1 and len(set(lengths)) < len(lengths) and not is_solution


class _Unfolding:
    """Each method gives the columns of a part. `name` is the key that it stands under."""

    def __init__(self, notes: list[str]) -> None:
        self.notes = notes

    def columns(self, value: Any, name: str, depth: int) -> list[Column]:
        if depth > _DEEPEST:
            raise AreaError("Its brackets are nested too deeply. Save a list with one point in each item.")
        if isinstance(value, Mapping):
            return self._of_mapping(value, name, depth)
        if not is_sequence(value) or len(value) == 0:
            return []
        if isinstance(value, np.ndarray) and value.dtype.names:
            return [column for field in value.dtype.names for column in field_columns(field, value[field])]
        if isinstance(value, np.ndarray) and value.ndim == 3:
            blocks = Column(BLOCK, np.repeat(np.arange(1.0, len(value) + 1), value.shape[1]), added=True)
            return [*matrix_columns(name, value.reshape(len(blocks.numbers), value.shape[2])), blocks]
        first: Any = next((item for item in value if not is_sequence(item) or len(item)), [])
        if isinstance(first, Mapping):
            return self._of_records(value, depth)
        if not is_sequence(first):
            return matrix_columns(name, [value])
        if not _is_table(first):
            return matrix_columns(name, value)
        if not all(map(is_sequence, value)):
            raise AreaError("It mixes tables with other values in one list. Give each the same form.")
        if len(first) == 2 and all(map(is_sequence, first)) and len(first[0]) != len(first[1]):
            self.notes.append(
                "Of two lists in an item, the first is read as the variables and the second as the objectives."
            )
            return self._of_records([dict(zip("xf", item, strict=False)) for item in value], depth)
        return self._blocks(value, lambda item: self.columns(item, name, depth + 1))

    def _of_records(self, records: Sequence[Any], depth: int) -> list[Column]:
        if not all(isinstance(record, Mapping) for record in records):
            raise AreaError("It mixes records with other values in one list. Give each point the same form.")
        first = max(records[:100], key=lambda record: sum(map(_is_table, record.values())))
        if _holds_columns(first) or any(
            _is_table(v) and role_of_group(k) is not Role.VARIABLE for k, v in first.items()
        ):
            return self._blocks(records, lambda record: self._of_mapping(record, "", depth))
        return [column for key, values in by_key(records).items() for column in field_columns(key, values)]

    def _blocks(self, items: Sequence[Any], columns_of: Callable[[Any], list[Column]]) -> list[Column]:
        if len(items) > limits.MAX_FILE_SETS:
            raise AreaError(f"It lists {len(items):,} tables; the limit is {limits.MAX_FILE_SETS:,}. Save fewer.")
        parts = list(map(columns_of, items))
        return stacked(parts, Column(BLOCK, np.arange(1.0, len(parts) + 1)) if len(parts) > 1 else None)

    def _of_mapping(self, mapping: Mapping[str, Any], name: str, depth: int) -> list[Column]:
        if is_sequence(mapping.get("columns")) and is_sequence(mapping.get("data")):  # pandas' split
            return matrix_columns("", mapping["data"], [str(label) for label in mapping["columns"]])
        if "schema" in mapping and "data" in mapping:  # pandas' table
            return self.columns(mapping["data"], name, depth + 1)
        if mapping and all(isinstance(value, Mapping) for value in mapping.values()) and _is_grid(mapping):
            return self._of_grid(mapping, depth)
        tables = {key: value for key, value in mapping.items() if _is_table(value)}
        vectors = {key: value for key, value in mapping.items() if is_sequence(value) and key not in tables}
        if _holds_columns(vectors) and not any(role_of_group(key) is Role.OBJECTIVE for key in tables):
            lengths = [len(value) for value in vectors.values()]
            count = max(lengths, key=lambda length: (lengths.count(length), length))
            self._passed_over([key for key, value in vectors.items() if len(value) != count])
            columns = [c for key, value in vectors.items() if len(value) == count for c in field_columns(key, value)]
            beside = {key: value for key, value in tables.items() if not isinstance(value, Mapping)}
        elif tables:
            chosen, columns = self._of_tables(tables, name, depth)
            beside = {key: value for key, value in (tables | vectors).items() if key not in chosen}
        else:
            return self._of_records([mapping], depth)
        return columns + self._beside(mapping, beside, columns, depth) if columns else []

    def _of_grid(self, grid: Mapping[str, Mapping[str, Any]], depth: int) -> list[Column]:
        """pandas writes a table by column or by row, with its index as the keys."""
        inner = list(dict.fromkeys(key for cells in grid.values() for key in cells))
        check_shape(max(len(inner), len(grid)), min(len(inner), len(grid)))
        by_column, by_row = (all(key.isdecimal() for key in keys) for keys in (inner, grid))
        if by_column == by_row:
            by_column = len(inner) >= len(grid)
            self.notes.append(f"Read its {'outer' if by_column else 'inner'} keys as the names of the columns.")
        if by_column:
            return [c for key, cells in grid.items() for c in field_columns(key, [cells.get(row) for row in inner])]
        return self._of_records(list(grid.values()), depth)

    def _of_tables(self, tables: Mapping[str, Any], name: str, depth: int) -> tuple[list[str], list[Column]]:
        """The one that is named as the objectives, or else all that are alike, each under its key."""
        if named := [key for key in tables if role_of_group(key) is Role.OBJECTIVE]:
            key = min(named, key=preference)
            return [key], self.columns(tables[key], key, depth + 1)
        keys = [key for key in tables if role_of_group(key) is None] or list(tables)
        parts = {key: self.columns(tables[key], name, depth + 1) for key in keys}
        parts = {key: part for key, part in parts.items() if sum(c.numeric and not c.added for c in part) > 1}
        if not parts:
            return [], []
        if len({tuple(column.name for column in part if not column.added) for part in parts.values()}) > 1:
            raise AreaError(
                f"It holds several unlike tables: {listed(list(parts))}. Name the objectives F, or save them alone."
            )
        labels = word_column(_KEY, [composed(key) or "(blank)" for key in parts])
        return list(parts), stacked(list(parts.values()), labels)

    def _beside(
        self, mapping: Mapping[str, Any], arrays: Mapping[str, Any], columns: list[Column], depth: int
    ) -> list[Column]:
        """Variables and constraints with as many rows as `columns`, and single values that say what those are."""
        count, found, unused = len(columns[0].numbers), list[Column](), []
        for key, value in arrays.items():
            role = role_of_group(key) or role_of_name(key)
            if role in (Role.VARIABLE, *CONSTRAINTS, *SETS, *TIMES) and len(value):
                parts = self.columns(value, key, depth + 1) if _is_table(value) else field_columns(key, value)
                parts = [part for part in parts if not part.added]
                if parts and len(parts[0].numbers) != count:  # perhaps one value for each block
                    parts = _by_block(parts, columns)
                found += parts
                unused += [key] * (not parts)
            elif _is_table(value) and not isinstance(value, Mapping):
                unused.append(key)
        self._passed_over(unused)
        taken = {folded(column.name) for column in columns}
        for key, value in mapping.items():
            if isinstance(value, str | int | float) and tells_apart(key) and folded(key) not in taken:
                found += field_columns(key, [value] * count)
        return found

    def _passed_over(self, keys: Sequence[str]) -> None:
        if keys:
            self.notes.append(f"Did not read {listed(keys)}.")


def _is_grid(mapping: Mapping[str, Mapping[str, Any]]) -> bool:
    first = next(iter(mapping.values()))
    cells = (cell for inner in islice(mapping.values(), 50) for cell in islice(inner.values(), 50))
    return not any(map(_is_table, cells)) and (not _holds_columns(first) or all(map(str.isdecimal, first)))


def _by_block(parts: list[Column], columns: Sequence[Column]) -> list[Column]:
    blocks = next((column for column in columns if column.added and not column.labels), None)
    if blocks is None or len(parts) > 1 or len(parts[0].numbers) != blocks.numbers.max():
        return []
    rows, (part,) = blocks.numbers.astype(np.int64) - 1, parts
    return [replace(part, numbers=part.numbers[rows], words=None if part.words is None else part.words[rows])]
