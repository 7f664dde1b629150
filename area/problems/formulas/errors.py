"""A refusal that knows where in a typed problem the fault lies."""

from typing import Literal, NamedTuple

from area.errors import AreaError

Part = Literal["variable", "objective", "constraint"]


class Span(NamedTuple):
    """Characters of a formula, as for a slice."""

    start: int
    end: int


class FormulaError(AreaError):
    """`reason` applies to `row` (from 0) of the `part`s; and to `span` of its formula, where there is one."""

    def __init__(self, reason: str, span: Span | None = None, part: Part | None = None, row: int = 0) -> None:
        self.reason, self.span, self.part, self.row = reason, span, part, row
        places = [f"{part} {row + 1}"] if part else []
        if span is not None:
            places.append(f"character {span.start + 1}")
        super().__init__(f"{', '.join(places).capitalize()}: {reason}" if places else reason)
