"""NumPy arrays and Excel workbooks."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from area.errors import AreaError, quoted
from area.files.reading.layout import NO_TABLE, Row
from area.files.reading.rows import joined_column, tabulate
from area.files.reading.table import (
    BLOCK,
    SHEET,
    Column,
    Table,
    check_shape,
    check_unpacked,
    column_names,
    matrix_table,
    refusing_damage,
)
from area.wording import distinct, listed


def read_npy(data: bytes, name: str) -> Table:
    """A table of points, or a stack of such tables with one set each."""
    with refusing_damage("an array of numbers"):
        array = np.load(io.BytesIO(data), allow_pickle=False)
    if array.dtype.names and array.ndim == 1 and array.size:
        return _record_table(name, array)
    if array.dtype.kind not in "fiu" or array.ndim not in (1, 2, 3) or array.size == 0:
        raise _not_numbers(array)
    check_shape(array.size // array.shape[-1], array.shape[-1])
    table = matrix_table(name, array.reshape(-1, array.shape[-1]).astype(np.float64))
    if array.ndim < 3:
        return table
    blocks = Column(BLOCK, np.repeat(np.arange(1.0, len(array) + 1), array.shape[1]), added=True)
    return replace(table, columns=(*table.columns, blocks), sets=(BLOCK,))


def _record_table(name: str, records: NDArray[Any]) -> Table:
    """A field of several values, such as F, gives the columns F1, F2 and so on."""
    fields = {field: records[field] for field in records.dtype.names or ()}
    check_shape(len(records), sum(values[0:1].size for values in fields.values()))
    header, cells = [], []
    for field, values in fields.items():
        if values.dtype.kind not in "fiubUS" or values.ndim > 2:
            raise _not_numbers(values)
        header += [field] if values.ndim == 1 else [f"{field}{k + 1}" for k in range(values.shape[1])]
        cells += [values] if values.ndim == 1 else list(values.T)
    columns = tuple(map(_record_column, column_names(header, len(header)), cells))
    return Table(name, columns, np.arange(1, len(records) + 1), has_header=True)


def _record_column(name: str, values: NDArray[Any]) -> Column:
    if values.dtype.kind in "fiu":
        return Column(name, values.astype(np.float64))
    words = [cell.decode(errors="replace") if isinstance(cell, bytes) else str(cell) for cell in values.tolist()]
    return Column(name, np.full(len(values), np.nan), np.array(words, object))


def _not_numbers(array: NDArray[Any]) -> AreaError:
    return AreaError(f"It holds {array.dtype} values of shape {array.shape}. Save real numbers, one point a row.")


def read_workbook(data: bytes, name: str) -> Table:
    """The first sheet that holds a table, and every other with the same columns."""
    import openpyxl  # slow to import

    tables: dict[str, Table] = {}
    with refusing_damage("an .xlsx workbook"), warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions, which are not read
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_unpacked(sum(member.file_size for member in archive.infolist()))
            _check_is_workbook(archive.namelist())
        workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        sheets = [sheet for sheet in workbook.worksheets if sheet.sheet_state == "visible"]
        for sheet in sheets:
            try:
                tables[sheet.title] = tabulate(name, _sheet_rows(sheet), "row", "\t")
            except AreaError as error:
                if str(error) != NO_TABLE:
                    raise AreaError(f"Sheet {quoted(sheet.title)}: {error}") from None
    tables = {title: table for title, table in tables.items() if len(table.numeric_names) > 1}
    if not tables:
        raise AreaError(NO_TABLE)
    first = next(iter(tables.values()))
    alike = {title: table for title, table in tables.items() if _own_names(table) == _own_names(first)}
    table = _stacked(alike) if len(alike) > 1 else first
    if others := [sheet.title for sheet in workbook.worksheets if sheet.title not in alike]:
        note = f"Read sheet {listed(list(alike))}, and not {listed(others)}. To read another, save it by itself."
        table = replace(table, notes=(*table.notes, note))
    return table


def _check_is_workbook(members: list[str]) -> None:
    if "[Content_Types].xml" in members:
        return
    if "run.json" in members:
        raise AreaError("It is a saved run. Add it on the Compare page, or open it with area.load.")
    if members and all(member.endswith(".npy") for member in members):
        raise AreaError("It is an .npz archive of arrays. Save the objectives by themselves, with numpy.save.")
    raise AreaError("It is a zip archive, but no .xlsx workbook. Unpack it, or export the points as CSV.")


def _sheet_rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs record them wrongly
    rows: list[list[str]] = []
    width = 0
    for values in sheet.iter_rows(values_only=True):
        cells = ["" if value is None else _cell_text(value) for value in values]
        while cells and not cells[-1]:
            cells.pop()
        rows.append(cells)
        width = max(width, len(cells))
        check_shape(len(rows) if cells else 0, width)
    for number, cells in enumerate(rows, start=1):
        yield Row(number, cells + [""] * (width - len(cells)) if cells else [])


def _cell_text(value: object) -> str:
    # With an exponent, a stored 1.234 cannot be taken for thousands.
    return f"{value:.17e}" if isinstance(value, float) else str(value)


def _own_names(table: Table) -> list[str]:
    return [column.name for column in table.columns if not column.added]


def _stacked(sheets: dict[str, Table]) -> Table:
    tables = list(sheets.values())
    names = _own_names(tables[0])
    lines = np.concatenate([table.lines for table in tables])
    check_shape(len(lines), len(names))
    columns = [
        joined_column(name, [(table.columns[k].numbers, table.columns[k].words) for table in tables])
        for k, name in enumerate(names)
    ]
    titles = np.repeat(np.array(list(sheets), object), [len(table) for table in tables])
    sheet = Column(distinct([*names, SHEET])[-1], np.full(len(lines), np.nan), titles, added=True)
    notes = tuple(f"Sheet {quoted(title)}: {note}" for title, table in sheets.items() for note in table.notes)
    return replace(tables[0], columns=(*columns, sheet), lines=lines, notes=notes, sets=(sheet.name,))
