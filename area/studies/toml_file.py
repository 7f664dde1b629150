"""Reading a study's TOML file."""

import codecs
import tomllib
from pathlib import Path
from typing import Any

from area.errors import AreaError, quoted, unknown_name

VERSION = 1
MAX_BYTES = 2**20
STUDY_KEYS = ("problems", "algorithms", "sweep", "runs", "first_seed", "evaluations", "indicators")
TABLE_KEYS = ("statistic", "baseline", "holm")
KEYS = ("version", *STUDY_KEYS, *TABLE_KEYS)


def read_study_file(path: Path) -> dict[str, Any]:
    """The arguments of `define_study` and of `summarise` that the file holds."""
    try:
        values = tomllib.loads(_text(path))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise AreaError(f"{path} is not valid TOML: {error}. Names go in straight double quotes.") from None
    if str(version := values.pop("version", VERSION)) != str(VERSION):
        raise AreaError(
            f"{path} has version {quoted(version)}, and this release reads {VERSION}. Upgrade area-explorer."
        )
    for key in values:
        if key not in KEYS:
            raise AreaError(f"{path}: {unknown_name('key', key, KEYS)}")
    if not isinstance(values.get("holm", False), bool):
        raise AreaError(f"{path}: holm must be true or false, without quotes, not {quoted(values['holm'])}.")
    return values


def _text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise AreaError(f"Could not read {path}: {error.strerror}.") from None
    if len(content) > MAX_BYTES:
        raise AreaError(f"{path} is larger than 1 MB, so it is not a study file.")
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return "\n".join(content.decode("utf-16" if is_utf16 else "utf-8-sig").splitlines())
    except UnicodeDecodeError:
        raise AreaError(f"{path} is not UTF-8 text. Save it as UTF-8.") from None
