"""The policies that keep only a run's front, and perhaps its references, at some moments."""

import numpy as np
from numpy.typing import ArrayLike

from area.algorithms.generation import Generation
from area.algorithms.search import Search
from area.runs.aims import Aims, aims_from
from area.runs.explaining.symptoms import is_in_last_stretch, symptoms_of
from area.runs.plan import Plan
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
    """As many moments as a track has room for, spread over the budget. The last has the run's symptoms."""

    def __init__(self, plan: Plan) -> None:
        self._plan, self._budget = plan, plan.evaluations
        self._earlier: Generation | None = None
        self._due = self._largest = 0

    def offer(self, search: Search) -> bool:
        used = search.evaluations
        if self._earlier is None and (search.remaining <= 0 or is_in_last_stretch(used, self._budget)):
            self._earlier = search.snapshot()
        if search.remaining > 0 and used < self._due:
            return False
        self._keep(search, aims=aims_from(search.reference_details()))
        if self._earlier and search.remaining <= 0:
            symptoms = symptoms_of(self._plan, self._earlier, search.snapshot())
            self.kept = (*self.kept[:-1], self.kept[-1]._replace(symptoms=symptoms.summary))
        self._largest = max(self._largest, self.kept[-1].size)
        room = frame_room(self._largest)
        gap = -(-self._budget // room)
        self._due = min((used // gap + 1) * gap, used + used * _EARLY_GAP // room)
        return True
