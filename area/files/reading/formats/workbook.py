"""Excel workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Collection
from dataclasses import replace
from typing import Any

import numpy as np

from area import limits
from area.errors import AreaError, quoted
from area.files.reading.formats.cells import UNCOMPUTED
from area.files.reading.formats.encoding import composed
from area.files.reading.formats.fields import stacked
from area.files.reading.formats.layout import Row, find_layout
from area.files.reading.formats.own import ROLES_SHEET, with_stored_roles
from area.files.reading.formats.rows import read_rows, sample_of, tabulate
from area.files.reading.names import role_of_labels
from area.files.reading.roles import Basis
from area.files.reading.table import NO_TABLE, Table, check_cells, check_shape, word_column
from area.wording import listed

_SHEET = "sheet"
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")


def read_workbook(data: bytes, archive: zipfile.ZipFile, name: str) -> Table:
    """The first sheet that holds a table, and every other with the same columns."""
    import openpyxl  # slow to import

    has_formulas = _survey(archive)
    tables: dict[str, Table] = {}
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions, which are not read
        workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True) if has_formulas else None
        for sheet in [sheet for sheet in workbook.worksheets if sheet.sheet_state == "visible"]:
            try:
                rows = _sheet_rows(sheet, () if formulas is None else _formula_cells(formulas[sheet.title]))
                layout = find_layout(sample_of(rows), "row", "\t")
                tables[sheet.title] = tabulate(name, read_rows(rows, layout, "row"), layout, "row", "\t")
            except AreaError as error:
                if str(error) != NO_TABLE:
                    raise AreaError(f"Sheet {quoted(sheet.title)}: {error}") from None
        stored = list(workbook[ROLES_SHEET].values) if ROLES_SHEET in workbook.sheetnames else []
    tables = {title: table for title, table in tables.items() if len(table.numeric_names) > 1}
    if not tables:
        raise AreaError(NO_TABLE)
    first = next(iter(tables.values()))
    alike = {title: table for title, table in tables.items() if set(table.own_names) == set(first.own_names)}
    table = _stacked(alike) if len(alike) > 1 else first
    if others := [title for title in workbook.sheetnames if title not in (*alike, ROLES_SHEET)]:
        table = table.noting(
            f"Read sheet {listed(list(alike))}, and not {listed(others)}. To read another, save it by itself."
        )
    return with_stored_roles(table, [[composed(c) if isinstance(c, str) else c for c in row] for row in stored])


def _survey(archive: zipfile.ZipFile) -> bool:
    """Whether there are formulas. Too many cells are refused here, as parsing them would take minutes."""
    has_formulas, cells = False, 0
    for member in archive.namelist():
        if "worksheets/" in member and member.endswith(".xml"):
            with archive.open(member) as stream:
                while part := stream.read(2**22):
                    has_formulas = has_formulas or (b"f>" in part and bool(_FORMULA.search(part)))
                    check_cells(cells := cells + part.count(b"</c>"))
    return has_formulas


def _formula_cells(sheet: Any) -> set[tuple[int, int]]:
    sheet.reset_dimensions()
    rows = enumerate(sheet.iter_rows())
    return {(row, place) for row, cells in rows for place, cell in enumerate(cells) if cell.data_type == "f"}


def _sheet_rows(sheet: Any, formulas: Collection[tuple[int, int]]) -> list[Row]:
    sheet.reset_dimensions()  # some programs record them wrongly
    rows: list[list[str]] = []
    width = 0
    for values in sheet.iter_rows(values_only=True):
        rows.append(["" if value is None else _cell_text(value) for value in values])
        filled = max((place for place, value in enumerate(values, start=1) if value is not None), default=0)
        width = max(width, filled)
        del rows[-1][limits.MAX_FILE_COLUMNS if formulas else filled :]
        check_shape(len(rows) if filled else 0, width)
    # A program that writes formulas cannot compute them, and leaves all of them blank or 0.
    places = [(row, place) for row, place in formulas if place < len(rows[row])]
    if all(rows[row][place] in ("", "0") for row, place in places):
        for row, place in places:
            rows[row][place], width = UNCOMPUTED, max(width, place + 1)
    return [Row(k, (cells + [""] * width)[:width] if any(cells) else []) for k, cells in enumerate(rows, start=1)]


def _cell_text(value: object) -> str:
    # With an exponent, a stored 1.234 cannot be taken for thousands.
    return f"{value:.17e}" if isinstance(value, float) else str(value)


def _stacked(sheets: dict[str, Table]) -> Table:
    tables = list(sheets.values())
    own = [[column for column in table.columns if not column.added] for table in tables]
    *columns, titles = stacked(own, word_column(_SHEET, list(map(composed, sheets))))
    lines = np.concatenate([table.lines for table in tables])
    notes = tuple(f"Sheet {quoted(title)}: {note}" for title, table in sheets.items() for note in table.notes)
    stated = tuple(column for column in tables[0].stated if column.name in tables[0].own_names)
    table = replace(tables[0], columns=tuple(columns), lines=lines, notes=notes, stated=stated)
    return table.adding(titles, role_of_labels(sheets), Basis.GUESSED)
