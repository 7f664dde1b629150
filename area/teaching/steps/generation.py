"""All the steps of one generation, for the player."""

from typing import Any

from area.runs.tracing import Trace
from area.teaching.steps.area.chapters import area_chapters
from area.teaching.steps.rivals.chapters import rival_chapters
from area.teaching.steps.step import Chapter

# Slides are sent in batches of about this many steps × members × objectives, which holds a usual generation whole.
_BATCH_VALUES = 200_000


def chapters_of(trace: Trace) -> list[Chapter]:
    return area_chapters(trace) if trace.after.phase else rival_chapters(trace)


def steps_data(trace: Trace, step: int, born: int | None = None) -> dict[str, Any]:
    """The outline of every step, and the slides of the batch that holds `step`, or else of the nearest batch.

    With `born`, the step is that of this solution's birth, if there is one.
    """
    chapters, outcome = chapters_of(trace), trace.after.population.F
    places = [(chapter, index) for chapter in chapters for index in range(len(chapter.steps))]
    if born is not None and len(trace.after.offspring):
        child = born - trace.after.offspring.born[0]
        step = next((k for k, (chapter, index) in enumerate(places) if chapter.steps[index].child == child), step)
    batch = max(3, _BATCH_VALUES // outcome.size)
    first = min(max(step, 0), len(places) - 1) // batch * batch
    return {
        "generation": trace.after.index,
        "outcome": outcome,
        "chapters": [
            {
                "name": chapter.name,
                "title": chapter.title,
                "pseudocode": chapter.pseudocode,
                "length": len(chapter.steps),
            }
            for chapter in chapters
        ],
        "tour": [number for number, (chapter, index) in enumerate(places) if chapter.steps[index].highlight],
        "step": step,
        "first": first,
        "slides": [chapter.slide(index) for chapter, index in places[first : first + batch]],
    }
