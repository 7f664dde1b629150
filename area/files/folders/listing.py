"""The files of a folder or a ZIP archive, by their paths within it. A path is only a label: nothing is extracted."""

import io
import os
import re
import unicodedata
import zipfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

from area import limits
from area.errors import AreaError, quoted
from area.files.reading.table import refusing_damage
from area.wording import distinct

_ZIP = b"PK\x03\x04"
_HIDDEN = re.compile(r"\.(?!\.?$)|__MACOSX$|__pycache__$|Thumbs\.db$|desktop\.ini$|~\$")


class Entry(NamedTuple):
    size: int
    read: Callable[[], bytes]


Listing = Mapping[str, Entry]


def is_archive(source: bytes | Path) -> bool:
    """Whether it is a ZIP of files, and not a workbook, an .npz or a saved run."""
    if (not source.startswith(_ZIP)) if isinstance(source, bytes) else not os.path.isfile(source):  # noqa: PTH113
        return False
    try:
        with zipfile.ZipFile(io.BytesIO(source) if isinstance(source, bytes) else source) as archive:
            names = archive.namelist()
    except (OSError, ValueError, NotImplementedError, zipfile.BadZipFile):  # the reader of single files says why
        return False
    is_npz = all(name.endswith(".npy") and "/" not in name for name in names)
    return not (is_npz or "run.json" in names or "[Content_Types].xml" in names)


def list_folder(folder: Path) -> Listing:
    """A single file is a folder of one."""
    try:
        if folder.is_file():
            return listing_of([(folder.name, Entry(folder.stat().st_size, partial(_content, folder)))])
        return listing_of(_walk(str(folder), "", set()))
    except OSError as error:
        raise AreaError(f"Could not read {error.filename}: {error.strerror}. Check the path.") from None


def list_archive(source: bytes) -> Listing:
    with refusing_damage("a ZIP archive"):
        archive = zipfile.ZipFile(io.BytesIO(source))
    members = (member for member in archive.infolist() if not member.is_dir())
    return listing_of((each.filename, Entry(each.file_size, partial(_unpacked, archive, each))) for each in members)


def listing_of(files: Iterable[tuple[str, Entry]]) -> Listing:
    """Hidden files are left out. It refuses what is past a limit before any file is read."""
    kept = []
    for path, entry in files:
        parts = [part for part in re.split(r"[/\\]", unicodedata.normalize("NFC", path)) if part not in ("", ".")]
        if not parts or any(map(_HIDDEN.match, parts)):
            continue
        if len(parts) > limits.MAX_FOLDER_DEPTH:
            raise AreaError(
                f"{quoted(path)} is over {limits.MAX_FOLDER_DEPTH} levels deep. Choose a folder further in."
            )
        # A name that is no valid text could not be shown.
        kept.append(("/".join(parts).encode(errors="replace").decode()[: limits.MAX_PATH_LENGTH], entry))
        if len(kept) > limits.MAX_FOLDER_FILES:
            raise AreaError(f"It has more than {limits.MAX_FOLDER_FILES:,} files. Choose a folder further in.")
    kept.sort(key=lambda file: natural_order(file[0]))
    return dict(zip(distinct(path for path, _ in kept), (entry for _, entry in kept), strict=True))


def natural_order(text: str) -> tuple[list[str | int], str]:
    """With run2 before run10."""
    parts = re.split(r"([0-9]{1,18})", text.casefold())
    return [int(part) if place % 2 else part for place, part in enumerate(parts)], text


def _walk(folder: str, prefix: str, above: set[str]) -> Iterator[tuple[str, Entry]]:
    """Links are followed, unless they lead back to a folder `above`."""
    if (real := os.path.realpath(folder)) in above:
        return
    with os.scandir(folder) as entries:
        found = [entry for entry in entries if not _HIDDEN.match(entry.name)]
    for entry in found:
        if entry.is_dir():
            yield from _walk(entry.path, f"{prefix}{entry.name}/", above | {real})
        elif entry.is_file() or entry.is_symlink():  # a broken link is reported when it is read
            yield prefix + entry.name, Entry(entry.stat().st_size if entry.is_file() else 0, partial(_content, entry))


def _content(file: os.DirEntry[str] | Path) -> bytes:
    if not file.is_file():
        raise AreaError("It links to no file.")
    try:
        with open(file, "rb") as stream:  # noqa: PTH123 (a Path for each is slow)
            return stream.read()
    except OSError as error:
        raise AreaError(f"{error.strerror}.") from None


def _unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # others are unpacked without bound
        raise AreaError("It is packed by an unusual method. Unpack the archive, and choose the folder.")
    with refusing_damage("part of a ZIP archive"), archive.open(member) as stream:
        return stream.read(member.file_size)
