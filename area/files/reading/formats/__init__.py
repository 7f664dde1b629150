"""From a file to a `Table`. Its content decides the format, whatever the extension says."""

import io
import os
import re
import zipfile
from pathlib import Path

from area import limits
from area.errors import AreaError, quoted
from area.files.reading.formats.arrays import read_npy, read_npz, read_parquet
from area.files.reading.formats.compressed import unpacked
from area.files.reading.formats.documents import read_document
from area.files.reading.formats.encoding import as_utf8
from area.files.reading.formats.fronts_export import with_fronts_export
from area.files.reading.formats.matlab import read_mat
from area.files.reading.formats.moea_framework import without_encoded_variables
from area.files.reading.formats.own import read_saved_run, with_generation_export, with_stopped_mark
from area.files.reading.formats.text import Parser, parse_text, read_text
from area.files.reading.formats.workbook import read_workbook
from area.files.reading.table import Table, check_unpacked, naming_file, refusing_damage

_SAVED_RUN = re.compile(rb"PK\x03\x04.{26}run\.json", re.DOTALL)
_REFUSED = {
    rb"\xd0\xcf\x11\xe0": "It is an old or password-protected Excel file. Save it as plain .xlsx or CSV.",
    rb"\x1f\x8b|\xfd7zXZ": "It is compressed twice. Unpack it first.",
    rb"BZh\d1AY|\x28\xb5\x2f\xfd|7z\xbc\xaf": "It is compressed, but not with gzip or xz. Unpack it first.",
    rb"\x80[\x02-\x05]": "It is a Python pickle, which could run code. Save the points as CSV, JSON or .npy.",
    rb"\x89HDF": "It is an HDF5 file. Save the points as CSV, .npy or Parquet.",
    rb"SQLite format 3": "It is a database. From Optuna, save study.trials_dataframe() as CSV.",
    rb".{257}ustar[\x00 ]": "It is a tar archive. Unpack it first.",
}


def open_table(path: str | os.PathLike[str], name: str | None = None) -> Table:
    if not isinstance(path, str | os.PathLike):
        raise AreaError(f"Give the path of a file, not {quoted(path)}.")
    file = Path(path)
    try:
        with file.open("rb") as stream, naming_file(name or file.name):
            most = _most_bytes(stream.peek(64))
            _check_size(file.stat().st_size, most)
            data = stream.read(most + 1)  # a pipe has no size to check beforehand
    except OSError as error:
        raise AreaError(f"Could not read {file}: {error.strerror}. Check the path.") from None
    return read_table(data, name or file.name)


def read_table(data: bytes, name: str, parse: Parser = parse_text) -> Table:
    with naming_file(name):
        _check_size(len(data), _most_bytes(data))
        data = unpacked(data)
        for signature, refusal in _REFUSED.items():
            if re.match(signature, data, re.DOTALL):
                raise AreaError(refusal)
        readers = {b"\x93NUMPY": read_npy, b"PK\x03\x04": _read_zip, b"PAR1\x15": read_parquet}
        readers |= {b"MATLAB 5.0": read_mat, b"MATLAB 7.3": read_mat}
        read = next((reader for start, reader in readers.items() if data.startswith(start)), None)
        return with_fronts_export(with_stopped_mark(read(data, name) if read else _read_text(data, name, parse)))


def is_saved_run(data: bytes) -> bool:
    return bool(_SAVED_RUN.match(data))


def _most_bytes(start: bytes) -> int:
    return limits.MAX_SAVED_RUN_BYTES if is_saved_run(start) else limits.MAX_FILE_BYTES


def _check_size(size: int, most: int) -> None:
    if size > most:
        raise AreaError(
            f"It is larger than the limit of {most // 2**20} MB. "
            "Keep only the objective columns, or only the nondominated points."
        )


def _read_zip(data: bytes, name: str) -> Table:
    with refusing_damage("an .xlsx, .npz or saved run"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.namelist()
        if "run.json" in members:
            return read_saved_run(data, name)
        check_unpacked(sum(member.file_size for member in archive.infolist()))
        if "[Content_Types].xml" in members:
            return read_workbook(data, archive, name)
        if members and all(member.endswith(".npy") for member in members):
            return read_npz(archive, name)
    raise AreaError("It is a zip archive, but no .xlsx workbook. Unpack it, or give it as a folder of results.")


def _read_text(data: bytes, name: str, parse: Parser) -> Table:
    text, notes = as_utf8(data)
    text = without_encoded_variables(text)
    table = read_document(text, name)
    return (with_generation_export(read_text(text, name, parse)) if table is None else table).noting(*notes)
