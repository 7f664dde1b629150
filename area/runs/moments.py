"""The policies that keep only a run's front, and perhaps its references, at some moments."""

import numpy as np
from numpy.typing import ArrayLike

from area.algorithms.generation import Generation
from area.algorithms.search import Search
from area.runs.aims import Aims, aims_from
from area.runs.sampler import Policy
from area.runs.tracks import Moment, frame_room, moment_of

# Early moments are closer, or a long run would hardly move at first: at most so many gaps of a run that ended there.
_EARLY_GAP = 20


class _Fronts(Policy[Moment]):
    def sample_of(self, generation: Generation) -> Moment:
        return moment_of(generation.index, generation.evaluations, generation.front, aims_from(vars(generation)))

    def _keep(self, search: Search, times: int = 1, aims: Aims | None = None) -> None:
        self.kept += (moment_of(search.index, search.evaluations, search.shown(search.front()), aims),) * times


class AtMarks(_Fronts):
    """One moment for each of `marks`: the first generation that has used so many evaluations, or else the last."""

    def __init__(self, marks: ArrayLike) -> None:
        self._marks = np.array(marks)

    def offer(self, search: Search) -> bool:
        reached = np.inf if search.remaining <= 0 else search.evaluations
        if due := int(self._marks.searchsorted(reached, "right")) - len(self.kept):
            self._keep(search, due)
        return due > 0


class Spread(_Fronts):
    """As many moments as a track has room for, spread over the `budget`."""

    def __init__(self, budget: int) -> None:
        self._budget = budget
        self._due = self._largest = 0

    def offer(self, search: Search) -> bool:
        used = search.evaluations
        if search.remaining > 0 and used < self._due:
            return False
        self._keep(search, aims=aims_from(search.reference_details()))
        self._largest = max(self._largest, self.kept[-1].size)
        room = frame_room(self._largest)
        gap = -(-self._budget // room)
        self._due = min((used // gap + 1) * gap, used + used * _EARLY_GAP // room)
        return True
