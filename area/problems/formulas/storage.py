"""A Definition as JSON for files, and as compact text for links. Both start with their version."""

import base64
import json
import zlib
from typing import Any

from area.errors import AreaError
from area.problems.formulas.definition import Definition, Objective, Variable

VERSION = 1
_MOST_BYTES = 8 * 2**20  # above any definition within the limits
_DAMAGED = "The typed problem is damaged or cut short. Copy the whole link or file again."


def to_json(definition: Definition) -> list[Any]:
    variables, objectives = list(map(list, definition.variables)), list(map(list, definition.objectives))
    return [VERSION, definition.name, variables, objectives, list(definition.constraints)]


def from_json(stored: Any) -> Definition:
    match stored:
        case [int(version), *_] if version > VERSION:
            raise AreaError(
                f"The typed problem has version {version}, and this release reads up to {VERSION}. "
                "Upgrade area-explorer."
            )
        case [1, name, list(variables), list(objectives), list(constraints)] if _rows(variables, 4) and _rows(
            objectives, 3
        ):
            return Definition(
                tuple(map(Variable._make, variables)), tuple(map(Objective._make, objectives)), tuple(constraints), name
            )
    raise AreaError(_DAMAGED)


def to_text(definition: Definition) -> str:
    """Letters, digits, - and _ only, so that neither a URL nor a chat program changes it."""
    packed = zlib.compress(json.dumps(to_json(definition), separators=(",", ":"), ensure_ascii=False).encode(), 9)
    return base64.urlsafe_b64encode(packed).decode().rstrip("=")


def from_text(text: str) -> Definition:
    unpacker = zlib.decompressobj()
    try:
        stored = json.loads(unpacker.decompress(base64.urlsafe_b64decode(text + "=="), _MOST_BYTES))
    except (ValueError, zlib.error, RecursionError):
        raise AreaError(_DAMAGED) from None
    if not unpacker.eof:  # the checksum is at the end
        raise AreaError(_DAMAGED)
    return from_json(stored)


def _rows(table: list[Any], width: int) -> bool:
    return all(isinstance(row, list) and len(row) == width for row in table)
