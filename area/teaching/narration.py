"""One plain sentence on what a generation did."""

from collections import Counter

import numpy as np

from area.algorithms.generation import Generation, RemovalReason, has_archive
from area.solutions import Solutions
from area.wording import children, counted

_REASONS: dict[RemovalReason, str] = {
    "score": "whose member was nearer to another target (ζ\u00a0>\u00a00)",
    "crowding": "for crowding",
    "rule": "by your rule",
}


def narrate(generation: Generation) -> str:
    sentence = _event(generation)
    if generation.archive.violation.all():
        sentence += " No feasible point has been found."
    if generation.non_finite:
        sentence += f" NaN or infinity at {counted(generation.non_finite, 'point')} so far."
    return sentence


def _event(generation: Generation) -> str:
    if generation.index == 0:
        start = f"The run starts with {counted(len(generation.population), 'random solution')}"
        return f"{start}, each matched to a target on the plane." if generation.phase else f"{start}."
    if generation._change:
        placed = _newborn_in(generation.population, generation)
        return f"It {generation._change}. Children took {counted(placed, 'place')}."
    if generation.added:
        return _reference_update(generation)
    if generation.matched:
        return f"Members were matched to the targets of {generation.phase}; then {_births(generation)}."
    return f"{_births(generation)}."


def _reference_update(generation: Generation) -> str:
    counts = Counter(removal.reason for removal in generation.removed)
    reasons = [f"{counts[reason]:,} {words}" for reason, words in _REASONS.items() if counts[reason]]
    gained = counted(len(generation.added), "target")
    return f"R1 gained {gained} from the archive, and dropped {' and '.join(reasons)}."


def _newborn_in(solutions: Solutions, generation: Generation) -> int:
    first_born = generation.offspring.born.min(initial=generation.evaluations)
    return int(np.count_nonzero(solutions.born >= first_born))


def _births(generation: Generation) -> str:
    count = len(generation.offspring)
    placed, archived = _newborn_in(generation.population, generation), _newborn_in(generation.archive, generation)
    were_born = f"{children(count)} {'was' if count == 1 else 'were'} born"
    births = f"{were_born}, and took {counted(placed, 'place')} in the population"
    return f"{births} and {archived:,} in the archive" if has_archive(generation) else births
