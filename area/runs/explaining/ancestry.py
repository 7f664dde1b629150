"""Where solutions came from: the pedigree of those that had children or are still there."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from area.algorithms.generation import Generation
from area.algorithms.registry import is_built_in
from area.arrays import Floats, Indices, Mask
from area.errors import AreaError
from area.runs.explaining.chronicle import NOBODY, living
from area.runs.explaining.looking_back import has_parents_up_to, repeated
from area.runs.recording import Recording
from area.solutions import Solutions, joined
from area.work.cancelling import Progress

_FEWEST_PRUNED = 5_000


@dataclass(frozen=True, eq=False)
class Pedigree:
    """One solution a row, in the order of birth. `parents` are the `born` of three, the first of which it takes after.

    A solution's line goes back from first parent to first parent. `designs` has the variables of all on a living line.
    """

    born: Indices
    generation: Indices
    parents: Indices
    F: Floats
    designs: dict[int, Floats]
    living: Indices  # the `born` of the last population and archive

    def ancestors(self, born: Indices) -> Mask:
        """The rows of those solutions, and of all that they descend from."""
        parent_rows = np.where(self.parents == NOBODY, len(self.born), self.born.searchsorted(self.parents))
        is_found = np.zeros(len(self.born) + 1, bool)
        is_found[-1] = True
        rows = self.born.searchsorted(born)
        while len(rows := np.unique(rows[~is_found[rows]])):
            is_found[rows] = True
            rows = parent_rows[rows].ravel()
        return is_found[:-1]

    def line(self, born: int) -> Indices:
        """The rows of its line, from a member of the first population to itself."""
        rows = []
        while born != NOBODY:
            rows.append(row := int(self.born.searchsorted(born)))
            born = int(self.parents[row, 0])
        return np.array(rows[::-1])


def pedigree_of(recording: Recording, index: int, born: int, progress: Progress | None = None) -> Pedigree:
    """Of solution `born`, and of those living in generation `index`. A thinned recording is run again for it."""
    plan, last = recording.plan, recording.generations[-1]
    if has_parents_up_to(recording, index):
        return _pedigree(recording.generations[: index + 1], born)
    if not is_built_in(plan.algorithm) and all(each._parents is None for each in recording.generations):
        raise AreaError(f"The parents are unknown, as this run of {plan.algorithm.name} does not tell them.")
    if index == last.index and last._parents is None and recording.stopped and not plan.is_repeatable:
        raise AreaError("The parents are unknown, as the run was stopped in the middle of this generation.")
    try:
        return _pedigree(repeated(recording, 0, index, progress), born)
    except AreaError as error:
        raise AreaError(f"The parents are unknown, as they come from running this again. {error}") from error


def _pedigree(generations: Iterable[Generation], wanted: int) -> Pedigree:
    parts: list[tuple[Indices, Indices, Indices, Floats]] = []
    lines: dict[int, tuple[int, Floats]] = {}  # the first parent and the variables, by `born`
    most_lines = _FEWEST_PRUNED
    for generation in generations:
        alive = np.append(living(generation).born, wanted)
        newcomers, parents = _newcomers(generation)
        # A child can breed and be replaced within its generation.
        matters = np.isin(newcomers.born, np.append(alive, parents)) | (generation.index == 0)
        newcomers, parents = newcomers[matters], parents[matters]
        parts.append((newcomers.born, np.full(len(newcomers), generation.index), parents, newcomers.F))
        lines |= zip(newcomers.born.tolist(), zip(parents[:, 0].tolist(), map(np.array, newcomers.X)))  # noqa: B905
        if len(lines) > most_lines:
            lines = _leading_to(alive.tolist(), lines)
            most_lines = max(2 * len(lines), _FEWEST_PRUNED)
    if wanted not in lines:
        raise AreaError("This solution is not born yet in this generation.")
    born, index, parents, F = map(np.concatenate, zip(*parts, strict=True))
    if not ((parents == NOBODY) | (np.isin(parents, born) & (parents < born[:, None]))).all():
        raise AreaError("The parents in this saved run are damaged. Save the run again.")
    return Pedigree(born, index, parents, F, {born: x for born, (_, x) in lines.items()}, alive[:-1])


def _newcomers(generation: Generation) -> tuple[Solutions, Indices]:
    if generation.index == 0:
        everyone = joined(living(generation), generation.front)
        first = everyone[np.unique(everyone.born, return_index=True)[1]]
        return first, np.full((len(first), 3), NOBODY)
    assert generation._parents is not None
    return generation.offspring, generation._parents


def _leading_to(ends: list[int], lines: dict[int, tuple[int, Floats]]) -> dict[int, tuple[int, Floats]]:
    kept: dict[int, tuple[int, Floats]] = {}
    for born in ends:
        while born in lines and born not in kept:
            kept[born] = lines[born]
            born = lines[born][0]
    return kept
