"""Writing files so that nothing is lost and users' text stays text."""

import csv
import io
import math
import os
import secrets
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from area.errors import AreaError

Rows = Iterable[Sequence[object]]

STOPPED_COLUMN = "stopped"
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def spreadsheet_text(text: str) -> str:
    """`text`, with an apostrophe in front if a spreadsheet would take it for a formula."""
    return f"'{text}" if text.startswith(_FORMULA_STARTS) else text


def csv_text(header: Sequence[str], rows: Rows) -> str:
    """A CSV table. Floats keep every digit."""
    lines: list[str] = []
    # The writer quotes a cell for those line breaks alone that it would itself end a row with.
    writer = csv.writer(SimpleNamespace(write=lines.append), lineterminator="\r\n")
    for row in (header, *rows):
        writer.writerow([spreadsheet_text(cell) if isinstance(cell, str) else cell for cell in row])
    return "".join(line.removesuffix("\r\n") + "\n" for line in lines)


def csv_bytes(text: str) -> bytes:
    """Without a byte-order mark, Excel would misread a name such as Größe."""
    return text.encode("ascii" if text.isascii() else "utf-8-sig", "replace")


def marked_stopped(header: Sequence[str], rows: Rows, stopped: str | None) -> tuple[Sequence[str], Rows]:
    """A table travels without the page that said its run was stopped, so it gets a last column with that sentence."""
    return ((*header, STOPPED_COLUMN), ([*row, stopped] for row in rows)) if stopped else (header, rows)


def excel_bytes(header: Sequence[str], rows: Rows, sheet: str, hidden: Mapping[str, Rows] | None = None) -> bytes:
    """A workbook of one table, and `hidden` sheets by title. Numbers keep the 16 digits that Excel stores."""
    # Slow to import, and needed only here.
    from openpyxl import Workbook
    from openpyxl.styles import Font

    workbook = Workbook()
    table = workbook.active
    table.title, table.freeze_panes = sheet, "A2"
    _fill(table, (header, *rows))
    for title, hidden_rows in (hidden or {}).items():
        _fill(workbook.create_sheet(title), hidden_rows)
        workbook[title].sheet_state = "hidden"
    for cell in table[1]:
        cell.font = Font(bold=True)
        table.column_dimensions[cell.column_letter].width = max(14, len(str(cell.value)) + 2)
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def _fill(sheet: Any, rows: Rows) -> None:
    """Text is never a formula."""
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    for row, values in enumerate(rows, start=1):
        for column, value in enumerate(values, start=1):
            if isinstance(value, str) or (isinstance(value, float) and not math.isfinite(value)):
                sheet.cell(row, column, ILLEGAL_CHARACTERS_RE.sub("\ufffd", str(value))).data_type = "s"
            else:
                sheet.cell(row, column, value)


def check_writable(path: Path) -> None:
    """Refuse a path that cannot be written, before any work is spent on its content."""
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on an overlong name)
        raise AreaError(f"{path} is a folder. Name a file.")
    if not os.path.isdir(path.parent):  # noqa: PTH112
        raise AreaError(f"The folder {path.parent} does not exist. Create it, or name another file.")
    if not os.access(path if os.access(path, os.F_OK) else path.parent, os.W_OK):
        raise AreaError(f"You have no permission to write {path}. Name another file.")
    # Permissions say nothing of a read-only disk, an overlong name or a link into a missing folder.
    try:
        if not is_stream(path):
            trial = _partial_beside(path.resolve())
            trial.touch()
            trial.unlink()
    except (OSError, RuntimeError) as error:
        raise AreaError(f"Could not write {path}: {getattr(error, 'strerror', error)}. Name another file.") from None


def write_atomically(path: Path, content: bytes, is_durable: bool = False) -> None:
    """Replace `path` in one step, so that an interruption leaves the old file whole.

    If `is_durable`, that holds for a power cut too, at the cost of waiting for the disk.
    """
    partial = None
    try:
        if is_stream(path):
            path.write_bytes(content)
            return
        target = path.resolve()
        partial = _partial_beside(target)
        with partial.open("wb") as file:
            file.write(content)
            if is_durable:
                file.flush()
                os.fsync(file.fileno())
        partial.replace(target)
    except OSError as error:
        raise AreaError(f"Could not write {path}: {error.strerror}.") from None
    finally:
        if partial is not None:
            with suppress(OSError):  # the folder may be gone
                partial.unlink()


def is_stream(path: Path) -> bool:
    """A pipe or a device is written to, not replaced."""
    return path.exists() and not path.is_file()


def _partial_beside(target: Path) -> Path:
    return target.with_name(f".{secrets.token_hex(8)}.partial")
