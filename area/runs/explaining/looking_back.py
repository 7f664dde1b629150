"""Getting at the generations that a recording has left out, by running it again."""

from collections.abc import Container, Iterator
from contextlib import suppress
from weakref import WeakKeyDictionary

import numpy as np

from area.algorithms.generation import Generation
from area.errors import AreaError
from area.problems.stored import StoredProblem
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
            "Its settings now give another run: it may come from another release or machine, or from Python "
            "code that does not give the same values every time."
        )


def replayed(plan: Plan, wanted: Container[int], last: int, progress: Progress | None = None) -> Iterator[Generation]:
    """The `wanted` generations up to `last`, as far as the run has them."""
    if isinstance(plan.problem, StoredProblem):
        raise AreaError(f"This saved run holds the results of {plan.problem.name}, but not its Python code.")
    for search in steps(plan):
        if progress:
            progress(search.index / max(last, 1))
        if search.index in wanted:
            yield search.snapshot()
        if search.index >= last:
            return


def repeated(recording: Recording, first: int, last: int, progress: Progress | None = None) -> Iterator[Generation]:
    """Generations `first` to `last`. Raises `NotTheSameRun` if the latest kept one among them comes out otherwise."""
    known, index = latest_kept(recording, last), -1
    wanted = range(min(first, known.index), last + 1)
    for generation in replayed(recording.plan, wanted, last, progress):
        index = generation.index
        if index == known.index and not np.array_equal(generation.population.F, known.population.F, equal_nan=True):
            raise NotTheSameRun
        if index >= first:
            yield generation
    if index < last:
        raise NotTheSameRun


def latest_kept(recording: Recording, index: int) -> Generation:
    return next(generation for generation in reversed(recording.generations) if generation.index <= index)


def generation_by(recording: Recording, index: int, progress: Progress | None = None) -> Generation:
    """Generation `index` if it can be had without the user's code, and else the last before it that was kept."""
    kept = latest_kept(recording, index)
    if kept.index < index and recording.plan.is_repeatable:
        with suppress(NotTheSameRun):
            (kept,) = repeated(recording, index, index, progress)
    return kept


def chronicle_of(recording: Recording, progress: Progress | None = None) -> Chronicle:
    """Of every generation if they can be had without the user's code, and else of those that were kept."""
    if recording.chronicle:
        return recording.chronicle
    if recording not in _chronicles:
        _chronicles[recording] = _new_chronicle(recording, progress)
    return _chronicles[recording]


def has_parents_up_to(recording: Recording, index: int) -> bool:
    """Whether it holds all those generations, with their parents. The files of release 0.2.0 have no parents."""
    first = recording.generations[: index + 1]
    return first[-1].index == index == len(first) - 1 and all(each._parents is not None for each in first[1:])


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

    if plan.is_repeatable and not has_parents_up_to(recording, kept[-1].index):
        with suppress(NotTheSameRun):
            return chronicle(repeated(recording, 0, kept[-1].index, progress))
    return chronicle(recorded())
