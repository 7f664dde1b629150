"""Reading a TOML file that a person has typed."""

import codecs
import re
import tomllib
import unicodedata
from collections.abc import Callable
from pathlib import Path
from typing import Any

from area import limits
from area.errors import AreaError, quoted

# By Unicode category.
_CURES = {
    "Zs": "Replace it with an ordinary space, or delete it.",
    "Cf": "It is invisible: delete it, or type the line again.",
    **dict.fromkeys(("Pd", "Sm", "Po", "Ps", "Pe"), "Replace it with the plain sign of the keyboard."),
    **dict.fromkeys(("Pi", "Pf"), "Names go in straight double quotes."),
}
_USUAL_CURES = {
    "Cannot overwrite": "A key can be given only once. If a new table such as [[slide]] starts here, add that line.",
    "Unescaped": "Write a backslash as \\\\.",
    **dict.fromkeys(
        ("Illegal character '\\n'", "Unterminated string"),
        'Close the quotes, or put text of several lines between """ and """.',
    ),
}


def toml_bytes(path: Path) -> bytes:
    """Of a file that is too large, just enough to tell so."""
    try:
        with path.open("rb") as file:
            return file.read(limits.MAX_TOML_BYTES + 1)
    except OSError as error:
        raise AreaError(f"Could not read {path}: {error.strerror}.") from None


def read_toml(
    content: bytes, name: str, kind: str, version: int, place_after: Callable[[list[str]], str] = lambda _: ""
) -> dict[str, Any]:
    """The values of a `kind` of file, without its version. `place_after(lines)` says where a mistake is, in words."""
    text = _decoded(content, name, kind)
    try:
        values = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        lines, place = text.split("\n"), re.search(r"line (\d+), column (\d+)", str(error))
        lines = lines[: int(place[1])] if place else lines
        cure = _cure(lines[-1][int(place[2]) - 1 :] if place else "", str(error))
        raise AreaError(f"{name} is not valid TOML{place_after(lines)}: {error}. {cure}") from None
    return without_version(values, name, version)


def without_version(values: dict[str, Any], name: str, version: int) -> dict[str, Any]:
    if str(stated := values.get("version", version)) != str(version):
        raise AreaError(
            f"{name} has version {quoted(stated)}, and this release reads {version}. Upgrade area-explorer."
        )
    return {key: value for key, value in values.items() if key != "version"}


def _cure(found: str, error: str) -> str:
    """Word processors and web pages leave characters that look like TOML's own, or like nothing."""
    if found.startswith("```"):
        return "Delete the lines of backticks, which belong to Markdown."
    character = found[:1]
    kind = "" if character.isascii() else unicodedata.category(character)
    if kind not in _CURES:
        usual = (cure for start, cure in _USUAL_CURES.items() if error.startswith(start))
        return next(usual, "Names go in straight double quotes.")
    name = unicodedata.name(character, "character").lower()
    return f"There is a {name} (U+{ord(character):04X}) there. {_CURES[kind]}"


def _decoded(content: bytes, name: str, kind: str) -> str:
    if len(content) > limits.MAX_TOML_BYTES:
        raise AreaError(f"{name} is larger than 1 MB, so it is not a {kind} file.")
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return "\n".join(content.decode("utf-16" if is_utf16 else "utf-8-sig").splitlines())
    except UnicodeDecodeError:
        raise AreaError(f"{name} is not UTF-8 text. Save it as UTF-8.") from None
