"""Numbers as people and programs spell them."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from area.arrays import Floats
from area.errors import AreaError, quoted
from area.files.reading.formats.encoding import composed

# The numbers and the words of a column, as `Column` holds them.
Part = tuple[Floats, NDArray[np.object_] | None]
# The decimal marks in use: ".", "," or both.
EITHER_MARK = ".,"

_MISSING = {"", "-", "--", "?", "na", "n/a", "<na>", "null", "none", "missing", "-nan(ind)"}
_MISSING |= {"#n/a", "#num!", "#div/0!", "#value!", "#ref!", "#name?", "#nv", "#zahl!", "#wert!"}
_RESPELLED = str.maketrans(
    {"−": "-", "–": "-", "D": "e", "d": "e", "∞": "inf", "．": ".", "－": "-", "\u200b": None, "\ufeff": None}
)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?P<group>[.,'’ \xa0\u202f])\d{3}(?:(?P=group)\d{3})*(?P<tail>[.,]\d*)?")
_ONE_GROUP = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")


def number(cell: str, marks: str = EITHER_MARK) -> float | None:
    """The value of a cell: NaN if it marks a missing value, and None if it is text."""
    if "_" not in cell and (marks != "," or "." not in cell):
        try:
            return float(cell)
        except ValueError:
            pass
    if is_missing(cell):
        return math.nan
    if ":" in cell:  # a quick way out for a column of times
        return None
    text = cell.strip().translate(_RESPELLED)
    grouped = _GROUPED.fullmatch(text)
    if grouped and not (grouped["group"] in marks and _ONE_GROUP.fullmatch(text)):
        text = text.replace(grouped["group"], "")
    if "_" in text or ("," in text and "," not in marks):  # Python would read the label 1_2 as 12
        return None
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return None


def is_missing(cell: str) -> bool:
    return cell.strip().casefold() in _MISSING


def is_number(cell: str) -> bool:
    value = number(cell)
    return value is not None and (not math.isnan(value) or not is_missing(cell))


def is_word(cell: str) -> bool:
    return number(cell) is None


def decimal_marks(cells: Iterable[tuple[str, str]], comma_likely: bool) -> tuple[str, list[str]]:
    """The decimal marks of a file, and notes, from (place, cell) pairs. 1,234 alone proves nothing."""
    proven: set[str] = set()
    doubtful: dict[str, str] = {}
    for place, cell in cells:
        text = cell.strip().translate(_RESPELLED)
        mark = next((character for character in reversed(text) if character in EITHER_MARK), None)
        if mark is None or not is_number(text):
            continue
        if _ONE_GROUP.fullmatch(text):
            doubtful.setdefault(mark, f"{quoted(text)} in {place}")
        else:
            proven.add(mark if text.count(mark) == 1 else EITHER_MARK.replace(mark, ""))
    if len(proven) == 1:
        mark = proven.pop()
        grouped = [where for other, where in doubtful.items() if other != mark]
        return mark, [f"{where} is read as thousands, since other numbers show the decimal mark." for where in grouped]
    if "," in doubtful and not proven and (not comma_likely or "." in doubtful):
        raise AreaError(
            f"{doubtful[',']} may have a decimal comma or a thousands separator. "
            "Save the file with decimal points and no thousands separators."
        )
    if doubtful and (proven or comma_likely):
        return EITHER_MARK, [f"{next(iter(doubtful.values()))} is read as a decimal fraction, not as thousands."]
    return EITHER_MARK if proven or comma_likely else ".", []


def parse_cells(cells: Sequence[str], marks: str) -> Part:
    joined = "".join(cells)
    if "_" not in joined and not (marks == "," and "." in joined):
        plain = [cell.replace(",", ".") for cell in cells] if "," in marks else cells
        with suppress(ValueError):
            return np.fromiter(map(float, plain), np.float64, len(cells)), None
    values = {cell: number(cell, marks) for cell in set(cells)}
    words = {cell: composed(cell.strip()) for cell, value in values.items() if value is None}
    numbers = np.array([values[cell] for cell in cells], np.float64)
    return numbers, np.array([words.get(cell) for cell in cells], object) if words else None
