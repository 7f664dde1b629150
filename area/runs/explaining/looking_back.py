"""Getting at the generations that a recording has left out, by running it again."""

from collections.abc import Iterator
from weakref import WeakKeyDictionary

import numpy as np

from area.algorithms.generation import Generation
from area.errors import AreaError
from area.runs.curves import feasible_objectives
from area.runs.explaining.chronicle import Chronicle, Chronicler
from area.runs.plan import Plan
from area.runs.recording import Recording
from area.runs.stepping import steps
from area.work.cancelling import Progress

_chronicles: WeakKeyDictionary[Recording, Chronicle] = WeakKeyDictionary()


class NotTheSameRun(AreaError):
    def __init__(self) -> None:
        super().__init__(
            "Running this again gives another run. It may come from another release or machine, or from Python "
            "code that does not give the same values every time."
        )


def replayed(plan: Plan, first: int, last: int, progress: Progress | None = None) -> Iterator[Generation]:
    """Generations `first` to `last`, as far as the run has them."""
    for search in steps(plan):
        if progress:
            progress(search.index / max(last, 1))
        if search.index >= first:
            yield search.snapshot()
        if search.index >= last:
            return


def replayed_up_to(plan: Plan, known: Generation, progress: Progress | None = None) -> Iterator[Generation]:
    """Every generation up to `known`. Raises `NotTheSameRun` at the end if that comes out otherwise."""
    generation = None
    for generation in replayed(plan, 0, known.index, progress):
        yield generation
    if generation is None or not np.array_equal(generation.population.F, known.population.F, equal_nan=True):
        raise NotTheSameRun


def chronicle_of(recording: Recording, progress: Progress | None = None) -> Chronicle:
    """Of every generation if they can be had without the user's code, and else of those that were kept."""
    if recording.chronicle:
        return recording.chronicle
    if recording not in _chronicles:
        _chronicles[recording] = _new_chronicle(recording, progress)
    return _chronicles[recording]


def knows_parents(recording: Recording) -> bool:
    """Files of releases before 0.3 do not, nor do users' algorithms."""
    return all(generation._parents is not None for generation in recording.generations[1:])


def _new_chronicle(recording: Recording, progress: Progress | None) -> Chronicle:
    plan, kept = recording.plan, recording.generations

    def chronicle(generations: Iterator[Generation]) -> Chronicle:
        chronicler = Chronicler(plan, lambda: kept, feasible_objectives(kept[-1].front))
        for generation in generations:
            chronicler.note(generation)
        return chronicler.chronicle()

    def recorded() -> Iterator[Generation]:
        for done, generation in enumerate(kept):
            if progress:
                progress(done / len(kept))
            yield generation

    if plan.is_repeatable and not (recording.is_whole and knows_parents(recording)):
        try:
            return chronicle(replayed_up_to(plan, kept[-1], progress))
        except NotTheSameRun:
            pass
    return chronicle(recorded())
