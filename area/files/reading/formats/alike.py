"""The fast way through thousands of small texts: once the layout of one is found, those like it need only be parsed."""

import csv
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from area.files.reading.formats.bulk import FEWEST_BYTES
from area.files.reading.formats.cells import is_compound
from area.files.reading.formats.layout import Layout, Row, with_numbered_header
from area.files.reading.formats.lines import Lines
from area.files.reading.formats.numerals import Part, parse_cells
from area.files.reading.formats.rows import SUMMARIES, Body, sample_of
from area.files.reading.formats.text import ParsedText, parse_text

_MOST_MODELS = 4  # for each header
_PROVING_ROWS = 30  # as many as any sample has
_PRINTABLE = bytes(range(32, 127)) + b"\t\n"
_LABEL = re.compile(r"[A-Za-z][\w+/.-]*( [A-Za-z][\w+/.-]*)*")
# With three digits after it, a mark may separate thousands.
_FRACTION = {mark: re.compile(rf"-?(0\{mark}\d+|\d+\{mark}(\d\d?|\d{{4,}}))([eE][-+]?\d+)?") for mark in ".,"}


class _Model(NamedTuple):
    """`layout` is None without a header, as the first row may then be one such as 0,1,2."""

    layout: Layout | None
    delimiter: str | None
    mark: str
    has_labels: tuple[bool, ...]


class AlikeParser:
    """Gives what `parse_text` does. It takes the short way only for full rows of plain numbers and labels."""

    def __init__(self) -> None:
        self._models: dict[bytes, list[_Model]] = defaultdict(list)

    def __call__(self, lines: Lines) -> ParsedText:
        numbers = (np.flatnonzero(lines.filled(1)) + 1).tolist() if len(lines.text) < FEWEST_BYTES else []
        if not numbers:
            return parse_text(lines)
        texts = [b"", *lines.text.split(b"\n")]  # by line number
        for header in (texts[numbers[0]], b""):
            for model in self._models.get(header, ()):
                if parsed := _parsed_like(model, lines, texts, numbers):
                    return parsed
        parsed = parse_text(lines)
        self._learn(parsed, lines, texts, numbers)
        return parsed

    def _learn(self, parsed: ParsedText, lines: Lines, texts: Sequence[bytes], numbers: Sequence[int]) -> None:
        layout, has_header = parsed.layout, bool(parsed.layout.header)
        models = self._models[texts[numbers[0]] if has_header else b""]
        # Under names that repeat, the next row may be a second level of the header.
        names_differ = len(set(layout.names)) == len(layout.names)
        is_simple = layout.first_line == numbers[0] + 1 and names_differ and not layout.notes
        is_ambiguous = parsed.delimiter is None and layout.marks == ","  # the next file's 0,5 100,5 splits two ways
        if len(models) < _MOST_MODELS and (is_simple or not has_header) and not is_ambiguous:
            has_labels = tuple(words is not None for _, words in parsed.body.parts)
            model = _Model(layout if has_header else None, parsed.delimiter, layout.marks[0], has_labels)
            if model not in models and _parsed_like(model, lines, texts, numbers):
                models.append(model)


def _parsed_like(model: _Model, lines: Lines, texts: Sequence[bytes], numbers: Sequence[int]) -> ParsedText | None:
    """`numbers` are those of the lines that hold cells."""
    first, layout = numbers[0], model.layout
    numbers = numbers[1:] if layout else numbers
    if model.delimiter == "\t" and (np.diff(lines.starts)[lines.blank] > 1).any():  # an empty row, and no blank line
        return None
    rows = _rows(b"\n".join([texts[number] for number in numbers]), model)
    if not rows or len(rows) != len(numbers) or not (parts := _parts(rows, model)):
        return None
    if layout:
        layout = replace(layout, first_line=first + 1)
    else:
        layout = Layout(len(parts), [], first, [])
        if len(rows) > 1 and rows[0][0].strip() in ("0", "1"):
            top, *rest = sample_of(map(Row, numbers, rows))
            layout = with_numbered_header(top, rest, layout, "line")
    start = int(layout.first_line > numbers[0])
    parts = [(values[start:], None if words is None else words[start:]) for values, words in parts]
    body = Body(parts, np.array(numbers[start:]), lines.comments, np.flatnonzero(lines.blank) + 1)
    return ParsedText(layout, model.delimiter, body)


def _rows(text: bytes, model: _Model) -> list[list[str]] | None:
    delimiter, mark = model.delimiter or " ", model.mark
    foreign = set(b".,;|\t").difference(f"{delimiter}{mark}".encode())
    if text.translate(None, _PRINTABLE) or any(byte in text for byte in foreign) or text.count(b'"') % 2:
        return None
    lines = [line.rstrip(delimiter) for line in text.decode().splitlines()]
    rows = list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    if set(map(len, rows)) != {len(model.has_labels)}:
        return None
    is_in_doubt = (mark == "," or delimiter == ";") and mark.encode() in text
    cells = (cell for row in rows[:_PROVING_ROWS] for cell in row)
    return None if is_in_doubt and not any(map(_FRACTION[mark].fullmatch, cells)) else rows


def _parts(rows: Sequence[Sequence[str]], model: _Model) -> list[Part] | None:
    parts: list[Part] = []
    for has_labels, cells in zip(model.has_labels, zip(*rows, strict=True), strict=True):
        if has_labels:
            values, words = parse_cells(cells, model.mark)
            if words is None or not all(word and _is_label(word) for word in set(words.tolist())):
                return None
        else:
            plain = [cell.replace(",", ".") for cell in cells] if model.mark == "," else cells
            try:
                values, words = np.fromiter(map(float, plain), np.float64, len(cells)), None
            except ValueError:
                return None
            if "_" in "".join(cells) or not np.isfinite(values).all():
                return None
        parts.append((values, words))
    return parts


def _is_label(word: str) -> bool:
    return bool(_LABEL.fullmatch(word)) and word.casefold() not in SUMMARIES and not is_compound(word)
