"""Lessons made of the steps of a real run with a handful of points."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from scipy.spatial.distance import pdist

from area.arrays import Floats
from area.runs.tracing import Event, Trace, trace
from area.teaching.lessons.lesson import Example, Question, Variant
from area.teaching.steps.generation import chapters_of
from area.work.cancelling import Progress

SIZE = 6


class Setting(NamedTuple):
    problem: str
    generation: int
    parameters: dict[str, Any]


@dataclass(frozen=True)
class TracedExample:
    example: Example
    trace: Trace

    def event(self, kind: type[Event]) -> Event:
        event = self.trace.event(kind)
        assert event is not None
        return event

    def variant(self, label: str, name: str, question: Question) -> Variant:
        """The chapter `name`, each step of it linked to the same step in Explore."""
        chapters, generation = chapters_of(self.trace), self.trace.after.index
        place = [chapter.name for chapter in chapters].index(name)
        chapter, before = chapters[place], sum(len(earlier.steps) for earlier in chapters[:place])
        shown = [
            chapter.slide(index) | {"explore": self.example.link(generation=generation, step=before + index + 1)}
            for index in range(len(chapter.steps))
        ]
        code = {"title": chapter.title, "pseudocode": chapter.pseudocode}
        return Variant(label, shown, question, self.example.link(), code)


def traced_examples(setting: Setting, seeds: int, progress: Progress) -> list[TracedExample]:
    """The runs of many seeds, of which a lesson takes those whose picture is easiest to read."""
    examples = []
    for seed in range(1, seeds + 1):
        progress(seed / seeds)
        example = Example(setting.problem, **setting.parameters, seed=seed)
        examples.append(TracedExample(example, trace(example.plan, setting.generation)))
    return examples


def spread(points: Floats) -> float:
    """The smallest gap between `points`, as a share of the largest."""
    gaps = pdist(points)
    return float(gaps.min() / (gaps.max() or 1))
