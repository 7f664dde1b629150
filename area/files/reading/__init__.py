"""The one reader of fronts: bytes to a `Table`, a guessed `Selection` of its columns, and the fronts in it."""

import os
import warnings
from collections.abc import Sequence
from pathlib import Path

from area import limits
from area.errors import AreaError, AreaWarning, quoted
from area.files.reading.binary import read_npy, read_workbook
from area.files.reading.guessing import select
from area.files.reading.matlab import read_mat
from area.files.reading.selection import Front, Reading, Selection, extract_fronts
from area.files.reading.table import Table, naming_file
from area.files.reading.text import read_text

__all__ = [
    "Front",
    "Reading",
    "Selection",
    "Table",
    "extract_fronts",
    "open_table",
    "read_fronts",
    "read_table",
    "select",
]

_READERS = {b"\x93NUMPY": read_npy, b"PK\x03\x04": read_workbook, b"MATLAB 5.0": read_mat, b"MATLAB 7.3": read_mat}
_REFUSED = {
    b"\xd0\xcf\x11\xe0": "It is an old or password-protected Excel file. Save it as plain .xlsx or CSV.",
    b"\x1f\x8b": "It is compressed with gzip. Unpack it first.",
    b"\xfd7zXZ": "It is compressed with xz. Unpack it first.",
}


def read_fronts(
    path: str | os.PathLike[str],
    *,
    objectives: Sequence[str | int] | None = None,
    sets: Sequence[str | int] | None = None,
) -> list[Front]:
    """The fronts in a text, .xlsx, .npy or .mat file, each with `.name` and `.F`. Values keep their sign.

    `objectives` are the columns of F, and `sets` the columns that tell one front from another: by name, or by
    position from 1. Left out, they are guessed. Rows left out and doubtful guesses give an AreaWarning.
    """
    table = open_table(path)
    reading = extract_fronts(table, select(table, objectives=objectives, sets=sets, maximise=()))
    for note in reading.notes:
        warnings.warn(f"{table.name}: {note}", AreaWarning, stacklevel=2)
    return reading.fronts


def open_table(path: str | os.PathLike[str], name: str | None = None) -> Table:
    if not isinstance(path, str | os.PathLike):
        raise AreaError(f"Give the path of a file, not {quoted(path)}.")
    file = Path(path)
    try:
        with naming_file(file.name):
            _check_size(file.stat().st_size)
        with file.open("rb") as stream:
            data = stream.read(limits.MAX_FILE_BYTES + 1)  # a pipe has no size to check beforehand
    except OSError as error:
        raise AreaError(f"Could not read {file}: {error.strerror}. Check the path.") from None
    return read_table(data, name or file.name)


def read_table(data: bytes, name: str) -> Table:
    """Parse a file. Its content decides the format, whatever the extension says."""
    with naming_file(name):
        _check_size(len(data))
        for signature, refusal in _REFUSED.items():
            if data.startswith(signature):
                raise AreaError(refusal)
        reader = next((reader for signature, reader in _READERS.items() if data.startswith(signature)), read_text)
        return reader(data, name)


def _check_size(size: int) -> None:
    if size > limits.MAX_FILE_BYTES:
        raise AreaError(
            f"It is larger than the limit of {limits.MAX_FILE_BYTES // 2**20} MB. "
            "Keep only the objective columns, or only the nondominated points."
        )
