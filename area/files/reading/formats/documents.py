"""Text made of brackets: JSON, JSON Lines, and what programs print."""

import json
import re
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from area import limits
from area.files.reading.formats.cells import with_compound_cells
from area.files.reading.formats.encoding import composed
from area.files.reading.formats.lines import COMMENT
from area.files.reading.formats.nested import nested_table, tells_apart
from area.files.reading.formats.platypus import as_records, platypus_table
from area.files.reading.formats.printed import Item, parse_lines
from area.files.reading.formats.text import read_text
from area.files.reading.table import BLOCK, Table, check_cells

_HEAD_BYTES = 20_000
_STARTS_AS_DOCUMENT = re.compile(
    r"""\s*(\{\s*["'}]|\[\s*([\[({"'\]]|$|[\w.]+\()|[\[(]\s*[-+−.]?\d[^,\])]*($|,\s*\S))"""
)
_LIST = re.compile(r"[\[(]\s*([\[(]|[\w.]+\(|[-+−]?\.?\d[\d.eE+-]*[\s,|]+[-+−]?\.?\d)")
_ROW = re.compile(r"""\s*"?[(\[](?=.*\d)[^()\[\]{}"':]*[)\]]"?,?\s*""")
_MATRIX = re.compile(rb"\s*(?:\w+\s*=\s*)?\[([^\[\]()]*)\];?\s*")
# Digits become 0, what else can be part of a word or a string a, and the rest spaces.
_CLASSES = bytes(
    ord("0" if c in "0123456789.+-" else "a" if c.isalpha() or c in "_\"'" else " ") for c in map(chr, range(256))
)


def read_document(text: bytes, name: str) -> Table | None:
    """None if the text is rather a plain table."""
    if not any(bracket in text[:_HEAD_BYTES] for bracket in b"[](){}"):
        return None
    head = text[:_HEAD_BYTES].decode(errors="ignore").splitlines()
    lines = [line for line in head if line.strip() and not COMMENT.match(line)]
    whole = lines if len(text) <= _HEAD_BYTES else lines[:-1]
    enclosed = [line for line in whole if re.search(r"[\[\](){}]", line)]
    if len(enclosed) >= max(len(whole) / 2, 2) and all(map(_ROW.fullmatch, enclosed)):
        return read_text(text.translate(None, b'[]()"'), name)  # a table, but for the brackets around its rows
    if not _is_document(lines):
        return None
    if (matrix := _MATRIX.fullmatch(text)) and re.search(
        rb"\d[,\s]+[-+.]?\d.*[;\n]\s*[-+.]?\d", matrix[1][:_HEAD_BYTES]
    ):
        return read_text(matrix[1].replace(b";", b"\n") + b"\n", name)  # as MATLAB and Julia write one
    _check_numbers(text)
    value, notes = _parsed(text.decode())
    table = platypus_table(name, value) or nested_table(name, value)
    return with_compound_cells(table).noting(*notes)


def _is_document(lines: list[str]) -> bool:
    """A list may also be a cell, of a table that has quotation marks around it or delimiters in its header."""
    if not lines or _STARTS_AS_DOCUMENT.match(" ".join(lines[:2]) if lines[0].strip() == "{" else lines[0]):
        return bool(lines) and not re.match(r"\s*\[\d+,\]", lines[0])  # R's row numbers
    listing = [line for line in lines if _LIST.search(re.sub(r'"[^"]*("|$)', "", line))]
    if not listing:
        return False
    plain = [line for line in lines if not re.search(r"[\[\]()]", line)]
    outside = re.sub(r"[\[(][^\[\]()]*([\])],?$|[\])]|$)", "", listing[0])
    has_header = lines[0] not in listing and any(mark in lines[0] and mark in outside for mark in ",;\t|")
    rows_of_numbers = sum(len(re.findall(r"\d\.\d|\d[ ,;\t]+-?\d", line)) > 0 for line in plain)
    is_wrapped = listing[0].count("[") > listing[0].count("]")
    return not has_header and (is_wrapped or rows_of_numbers <= len(listing) / 2 or listing[0].count("[") > 1)


def _check_numbers(text: bytes) -> None:
    """Count them without parsing."""
    count, step = 0, 2**22
    for start in range(0, len(text) if len(text) > 2 * limits.MAX_FILE_CELLS else 0, step):
        check_cells(count := count + text[start : start + step + 1].translate(_CLASSES).count(b" 0"))


def _parsed(text: str) -> tuple[Any, list[str]]:
    with suppress(ValueError, RecursionError):
        return json.loads(text), []
    with suppress(ValueError, RecursionError):
        if text.lstrip().startswith("{"):
            return [json.loads(line) for line in text.split("\n") if line.strip()], []
    return _gathered(parse_lines(as_records(composed(text))))


def _gathered(lines: Iterable[list[Item]]) -> tuple[Any, list[str]]:
    """One value of all that was printed. A name that comes again starts the next record."""
    records: list[dict[str, Any]] = []
    heading: dict[str, Any] = {}
    notes, paragraphs, after_blank = list[str](), [0], False
    for items in lines:
        lists = [item for item in items if isinstance(item.value, list | dict)]
        scalars = {label: value for label, value in items if not isinstance(value, list | dict)}
        if not lists:
            heading |= {label: value for label, value in scalars.items() if tells_apart(label)}
            after_blank |= not items
            continue
        fields = {label: value for label, value in scalars.items() if tells_apart(label)} | _fields(lists, notes)
        if "" in fields and records and len(records[-1]) == 1 and not heading:  # a title, and no name
            records[-1] = {"": next(iter(records[-1].values()))}
        if records and not fields.keys() & records[-1].keys():
            records[-1] |= fields
        else:
            paragraphs.append(paragraphs[-1] + (after_blank or not records))
            records.append(heading | fields)
        after_blank = False
    if len(records) == 1 and records[0].keys() == {""}:
        return records[0][""], notes
    if 1 < paragraphs[-1] < len(records) and not heading:
        records = [record | {BLOCK: number} for record, number in zip(records, paragraphs[1:], strict=True)]
    return records[0] if len(records) == 1 else records, notes[:1]


def _fields(lists: list[Item], notes: list[str]) -> dict[str, Any]:
    """The lists of one line, by name."""
    labels, values = zip(*lists, strict=True)
    if len(lists) == 1:
        (label,), (value,) = labels, values
        if isinstance(value, dict) and not label:
            return value
        return {label: value}
    if len(set(labels)) == len(labels) and all(labels):
        return dict(lists)
    if len(lists) == 2:
        notes.append("Of two lists on a line, the first is read as the variables and the second as the objectives.")
        return dict(zip(("x", "f"), values, strict=True))
    return {"": list(values)}
