"""Cells that hold more than a bare number: one with its unit, a list of them, or a formula never computed."""

import re
from dataclasses import replace

import numpy as np

from area.errors import AreaError, quoted
from area.files.reading.formats.fields import field_columns
from area.files.reading.formats.numerals import decimal_marks, is_number, is_word, parse_cells
from area.files.reading.formats.printed import parse_value
from area.files.reading.names import role_of_labels, role_of_name
from area.files.reading.roles import ColumnRole, Role
from area.files.reading.table import Column, Table, check_shape
from area.wording import distinct, listed

# Stands in a worksheet's cell for a formula whose value the file does not hold.
UNCOMPUTED = "=…"

_CURRENCY = r"[$€£¥₹]|US\$|EUR|USD|GBP|CHF|JPY|CNY"
_UNIT = (
    rf"{_CURRENCY}|[kM][$€]|%|‰|°[CF]?|[nµμumckMGT]?(?:g|m|s|N|Nm|Pa|W|Wh|J|V|Hz|B|iB|l|L)|t|h|hrs?|min|sec|K|dB|bar|psi"
    r"|rpm|lbs?|ft|in|deg|rad|ppm|(?i:seconds|minutes|hours|days|years|euros?|dollars|tonnes|percent)"
)
_KNOWN_UNIT = re.compile(rf"(?:{_UNIT})\^?[23²³]?(?:[/·*]\w{{1,5}}\^?[23²³]?)?")
_QUANTITY = re.compile(
    rf"(?P<sign>[-−]?)(?P<before>{_CURRENCY})?\s*"
    r"(?P<number>[-+−]?[\d.,]*\d(?:[ \xa0\u202f'’]\d{3})*[\d.,]*(?:[eE][-+]?\d+)?)"
    r"(?P<gap>\s*)(?P<after>[^\d\s.,:+-][^\s,;]{0,11})?"
)
_LIST = re.compile(r"[\w.]*(?:\[.*\d.*\]|\(.*\d.*[,\]].*\)|\(\d[\d.e+-]* +[\d. e+-]+\)|\{.*\d.*\})", re.DOTALL)
_R_LABEL = re.compile(r"\[(,\d+|\d+,)\]")
_KEYED = re.compile(r"(?P<key>[^\W\d][\w .-]{0,30})[:=] *(?P<value>[^\s,;]*)")
_LONGEST_QUANTITY = 60
_SAMPLED_CELLS = 50


def is_unit(cell: str) -> bool:
    """Whether a cell under a header gives a unit or a type, and no name."""
    text = cell.strip()
    return bool(_KNOWN_UNIT.fullmatch(text) or re.fullmatch(r"[(\[].*[)\]]|:?-+:?|(float|int)\d*|double|real", text))


def is_compound(cell: str) -> bool:
    text = cell.strip()
    if text == UNCOMPUTED:
        return True
    if text[:1].isdecimal() and text[-1].isdecimal() and " " not in text:  # a quick way out for most cells
        return False
    return (text.endswith(("]", ")", "}")) and _list(text) is not None) or _quantity(text) is not None


def with_compound_cells(table: Table, comma_likely: bool = False) -> Table:
    """Units are taken off. The parts of lists follow as further columns, so that all others keep their position."""
    columns, parts, notes = list(table.columns), list[Column](), list[str]()
    for place, column in enumerate(columns):
        if not len(column.word_rows) or column.words is None or column.added:
            continue
        if UNCOMPUTED in column.labels:
            fault = (
                f"{quoted(column.name)} holds formulas that were never computed, so the file lacks their values. "
                "Open it in Excel or LibreOffice and save it again, or choose other objective columns."
            )
            columns[place] = replace(column, fault=fault)
        elif remarks := _remarks(table, place):
            table = replace(table, stated=(*table.stated, *remarks))
        elif np.mean([is_compound(label) for label in column.labels[:_SAMPLED_CELLS]]) <= 0.5:
            continue
        elif _quantity(column.labels[0]):
            columns[place], found = _without_units(column, comma_likely)
            notes += found
        else:
            parts += _parts(column)
            table = table.stating(Role.IGNORED, [column.name])
            check_shape(len(table), len(columns) + len(parts))
    names = distinct([*table.names, *(part.name for part in parts)])[len(columns) :]
    columns += (replace(part, name=name) for part, name in zip(parts, names, strict=True))
    return replace(table, columns=tuple(columns)).noting(*notes)


def _remarks(table: Table, place: int) -> list[ColumnRole]:
    """Cells such as `rank: 1` repeat as labels do, but give a value. Between spaces, that is the next column."""
    column = table.columns[place]
    cells = [match for match in map(_KEYED.match, column.labels[:_SAMPLED_CELLS]) if match]
    if len(cells) < len(column.labels[:_SAMPLED_CELLS]) or len({cell["key"] for cell in cells}) > 1:
        return []
    if role_of_name(column.name) or any(is_word(cell["value"]) for cell in cells):
        return []
    if role_of_name(cells[0]["key"]) is Role.IGNORED:
        width = 1 if table.has_header or any(cell["value"] for cell in cells) else 2
        return [ColumnRole(name, Role.IGNORED) for name in table.names[place : place + width]]
    # A leading pop=100 may well name a contender, and run=3 a run.
    if place == 0 or not cells[0]["value"] or role_of_labels(column.labels[:_SAMPLED_CELLS]) is not Role.CONTENDER:
        return []
    doubt = (
        f"{quoted(column.name)} holds values such as {quoted(column.labels[0])}, and is ignored. "
        "If they should split the rows, choose it as a set column."
    )
    return [ColumnRole(column.name, Role.IGNORED, doubt=doubt, premise=f"{column.name} can be ignored")]


def _quantity(text: str) -> tuple[str, str] | None:
    """The number and the unit. With no space between them, the unit must be a known one: 3D and 2opt are names."""
    match = _QUANTITY.fullmatch(text) if len(text) <= _LONGEST_QUANTITY else None
    if match is None or not (match["before"] or match["after"]) or not is_number(match["number"]):
        return None
    if match["after"] and not match["gap"] and not _KNOWN_UNIT.fullmatch(match["after"]):
        return None
    return match["sign"] + match["number"], (match["before"] or "") + (match["after"] or "")


def _without_units(column: Column, comma_likely: bool) -> tuple[Column, list[str]]:
    quantities = {label: _quantity(label) for label in column.labels}
    found = {label: quantity for label, quantity in quantities.items() if quantity}
    units = list(dict.fromkeys(unit for _, unit in found.values()))
    name = quoted(column.name)
    if len({unit.removesuffix("s") if len(unit) > 3 else unit for unit in units}) > 1:  # 1 day, 2 days
        fault = (
            f"{name} mixes the units {listed(units)}. Give all its values in one, or choose other objective columns."
        )
        return replace(column, fault=fault) if any(map(is_unit, units)) else column, []
    try:
        marks, notes = decimal_marks(((name, number) for number, _ in found.values()), comma_likely)
    except AreaError as error:
        return replace(column, fault=str(error)), []
    values = dict(zip(found, parse_cells([number for number, _ in found.values()], marks)[0], strict=True))
    numbers = column.valued(lambda label: values.get(label, np.nan))
    assert column.words is not None
    words = None if len(found) == len(quantities) else np.where(np.isnan(numbers), column.words, np.array(None))
    return Column(column.name, numbers, words), [f"Read {name} without its unit, {quoted(units[0])}.", *notes]


def _list(text: str) -> object:
    """The list or dict that a cell spells, or None."""
    if not _LIST.fullmatch(text[:100] + text[100:][-20:]) or _R_LABEL.fullmatch(text):
        return None
    try:
        value = parse_value(text)
    except AreaError:
        return None
    is_name = text[0].isalpha() and not re.match(r"[\w.]+\([\[(]", text)  # such as F[0] or f(1, 2)
    return value if isinstance(value, list | dict) and not is_name else None


def _parts(column: Column) -> list[Column]:
    """A cell that is no list stays as text in the first part, so that it is reported if that is needed."""
    assert column.words is not None
    values = {label: _list(label) or [label] for label in column.labels}
    parts = field_columns(column.name, [values.get(word) for word in column.words.tolist()])
    return [part for part in parts if part.part_of]
