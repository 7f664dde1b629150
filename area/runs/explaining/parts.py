"""The missing parts of a front: which belong together, where they are, and when each was lost."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from area.arrays import Indices, Mask
from area.runs.explaining.chronicle import Chronicle
from area.runs.explaining.front_map import FrontMap
from area.runs.explaining.symptoms import LEAST_SHARE
from area.wording import figure

SAME_TIME = 5  # generations
# A part that has been empty for longer is lost though solutions head there again: if they do in at most half of the
# generations left, and then hold on average at most this share of the cells that were once held.
_WEAK = 0.25
# A range of one objective names a part if this share of the cells in that range belong to it.
_TELLING = 0.7


@dataclass(frozen=True, eq=False)
class Loss:
    """From `row` of the chronicle on, only `returns` generations headed for `cells`. Without a row, none ever did."""

    cells: Mask
    row: int | None
    returns: int = 0


def losses(front: FrontMap, missing: Mask, chronicle: Chronicle) -> list[Loss]:
    """The largest first. Parts that went at about the same time are one loss."""
    occupied, generations = chronicle.occupied_cells(len(missing)), chronicle.generations

    def time_of(loss: Loss) -> float:
        return -np.inf if loss.row is None else float(generations[loss.row])

    groups: list[tuple[float, Mask]] = []
    for loss in sorted((_loss(part, occupied, generations) for part in _parts(front, missing)), key=time_of):
        if groups and time_of(loss) <= groups[-1][0] + SAME_TIME:
            groups[-1] = groups[-1][0], groups[-1][1] | loss.cells
        else:
            groups.append((time_of(loss), loss.cells))
    largest, *others = sorted((cells for _, cells in groups), key=np.count_nonzero, reverse=True)
    told = [largest if largest.mean() >= LEAST_SHARE else missing]
    told += [cells for cells in others if cells.mean() >= 2 * LEAST_SHARE]
    return [_loss(cells, occupied, generations) for cells in told]


def is_mostly_held(front: FrontMap, cells: Mask, occupied: Mask) -> bool:
    """Whether half of `cells` are within reach of one that is occupied in any of these rows of a chronicle."""
    return bool(front.around(occupied.max(axis=0))[cells].mean() >= 0.5)


def place_words(front: FrontMap, cells: Mask, names: Sequence[str]) -> str:
    """As in " (f2 from 0.63 to 0.86)". Empty if no one objective tells where the cells are."""
    inside, everywhere = front.objectives(cells), front.objectives(np.ones_like(cells))
    low, high = inside.min(axis=0), inside.max(axis=0)
    in_range = ((everywhere >= low) & (everywhere <= high)).sum(axis=0)
    k = int(in_range.argmin())
    ends = figure(low[k], 2), figure(high[k], 2)
    is_telling = len(inside) >= _TELLING * in_range[k] and ends[0] != ends[1]
    return f" ({names[k]} from {ends[0]} to {ends[1]})" if is_telling else ""


def _parts(front: FrontMap, cells: Mask) -> Iterator[Mask]:
    """Cells within reach of each other are one part."""
    left = cells.copy()
    while left.any():
        part, grown = np.zeros_like(left), np.arange(len(left)) == left.argmax()
        while (grown != part).any():
            part, grown = grown, front.around(grown) & left
        left &= ~part
        yield part


def _loss(cells: Mask, occupied: Mask, generations: Indices) -> Loss:
    held = occupied[:, cells].sum(axis=1)
    if not held.any():
        return Loss(cells, None)
    spans = np.diff(generations, prepend=-1)
    visited, weighted = ((each * spans)[::-1].cumsum()[::-1] for each in (held > 0, held))  # from each row on
    left = spans[::-1].cumsum()[::-1]
    next_visit = np.minimum.accumulate(np.where(held > 0, generations, np.inf)[::-1])[::-1]
    is_weak = (weighted <= _WEAK * np.maximum.accumulate(held) * visited) & (2 * visited <= left)
    is_final = (np.roll(held, 1) > 0) & (next_visit - generations > SAME_TIME) & is_weak
    row = int(is_final[1:].argmax()) + 1
    return Loss(cells, row, int(visited[row]))
