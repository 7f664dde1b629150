"""A step, and the chapter it belongs to."""

from collections.abc import Callable
from typing import NamedTuple

from area.teaching.slides import Slide


class Step(NamedTuple):
    """Its slide is drawn on demand, as a large population has thousands of steps."""

    kind: str
    lines: tuple[int, ...]  # of the chapter's pseudocode, which are lit
    draw: Callable[[], Slide]
    highlight: bool = True  # whether the short tour stops here
    child: int | None = None  # the row of the offspring whose parents it shows


class Chapter(NamedTuple):
    name: str
    title: str
    pseudocode: tuple[str, ...]
    steps: list[Step]

    def slide(self, index: int) -> Slide:
        step = self.steps[index]
        return step.draw() | {"kind": step.kind, "lines": step.lines}
