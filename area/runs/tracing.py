"""One generation of a run, replayed by the engine itself, with every decision that it reported."""

from dataclasses import dataclass
from typing import TypeVar

from area.algorithms.generation import Generation
from area.arrays import Indices
from area.errors import AreaError
from area.runs.plan import Plan
from area.work.cancelling import Progress

Event = TypeVar("Event")


@dataclass(frozen=True, eq=False)
class Trace:
    plan: Plan
    before: Generation | None  # None for generation 0
    after: Generation
    parents: Indices | None  # as `Search.parents` gives them
    events: tuple[object, ...]

    def event(self, kind: type[Event]) -> Event | None:
        return next((event for event in self.events if isinstance(event, kind)), None)


def trace(plan: Plan, index: int, progress: Progress | None = None) -> Trace:
    """Run `plan` again up to generation `index`, and watch that one."""
    events: list[object] = []
    search, before = plan.start(events=events if index == 0 else None), None
    while search.index < index and search.remaining > 0:
        if search.index == index - 1:
            search.events, before = events, search.snapshot()
        search.advance()
        if progress is not None:
            progress(search.index / index)
    if search.index != index:
        raise AreaError(f"This run has no generation {index:,}. Choose one from 0 to its last.")
    return Trace(plan, before, search.snapshot(), search.parents() if index else None, tuple(events))
