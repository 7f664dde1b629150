"""Reading a study's TOML file."""

from pathlib import Path
from typing import Any

from area.errors import AreaError, quoted, unknown_name
from area.files.toml_text import read_toml, toml_bytes

VERSION = 1
STUDY_KEYS = ("problems", "algorithms", "sweep", "runs", "first_seed", "evaluations", "indicators")
TABLE_KEYS = ("statistic", "baseline", "holm")
KEYS = ("version", *STUDY_KEYS, *TABLE_KEYS)


def read_study_file(path: Path) -> dict[str, Any]:
    """The arguments of `define_study` and of `summarise` that the file holds."""
    values = read_toml(toml_bytes(path), str(path), "study", VERSION)
    for key in values:
        if key not in KEYS:
            raise AreaError(f"{path}: {unknown_name('key', key, KEYS)}")
    if not isinstance(values.get("holm", False), bool):
        raise AreaError(f"{path}: holm must be true or false, without quotes, not {quoted(values['holm'])}.")
    return values
