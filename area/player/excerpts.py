"""A run cut down to fit in a file: some of its generations, with coordinates to about four digits."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from area.algorithms.generation import Generation
from area.arrays import Floats
from area.errors import AreaError
from area.player.explanation import explanation_data
from area.player.packing import pack
from area.player.playback import explore_data
from area.player.standalone import embedded_size
from area.runs.curves import CurveScorer
from area.runs.explaining.findings import Examination
from area.runs.plan import Plan
from area.runs.recording import Recorder, Recording, check_recordable
from area.runs.stepping import steps
from area.work.cancelling import Progress

# So many of the 52 bits of a coordinate are kept.
_BITS = 12
# What a member's variable or objective takes in a file, with its share of the archive and the children.
_BYTES_PER_VALUE = 4.5
# Generations that follow each other share many of their solutions.
_NEW_IN_A_WHOLE_RUN = 0.7
# Of all members together. Longer lists would take more room than the solutions.
_MOST_NEIGHBOURS = 20_000
_USUAL_SIZE, _FEWEST_FRAMES, _MOST_FRAMES = 100, 3, 220


class _Candidates(NamedTuple):
    found: list[Generation]  # they lie closer early on, when most happens
    needed: set[int]
    phases: set[int] | None  # the generations that start one, unless they are too many
    turns: list[tuple[int, str | None]]  # every phase, with the evaluations before it


@dataclass(frozen=True)
class Excerpt:
    """Of at most `room` bytes in a file, unless its ends and what it must hold take more.

    It must hold the `generations`, and the first generation that has used `evaluations`.
    """

    plan: Plan
    room: float
    generations: Collection[int] = ()
    evaluations: int = 0

    @property
    def size(self) -> float:
        """An estimate of its bytes, which needs no run."""
        whole = 1 + self.plan.evaluations / (self.plan.algorithm.pop_size or _USUAL_SIZE)
        return (_NEW_IN_A_WHOLE_RUN * whole if whole <= self._frames else self._frames) * self._frame_bytes

    @property
    def _frame_bytes(self) -> float:
        problem = self.plan.problem
        return _BYTES_PER_VALUE * (self.plan.algorithm.pop_size or _USUAL_SIZE) * (problem.n_var + problem.n_obj)

    @property
    def _frames(self) -> int:
        return int(np.clip(self.room / self._frame_bytes, _FEWEST_FRAMES, _MOST_FRAMES))

    def data(self, progress: Progress, box: Floats | None = None, is_explained: bool = False) -> dict[str, Any]:
        """For the Explore view. Without a true front, HV is measured in the box of the front `box`."""
        check_recordable(self.plan)
        whole = Recorder(self.plan, lambda _: progress(0), chronicles=True).record() if is_explained else None
        dates = [finding.generation for finding in Examination(whole).findings] if whole else []
        wanted = {*self.generations, *dates, *(date - 1 for date in dates)}
        found, needed, phases, turns = self._candidates(wanted, progress)
        count, scorer = self._frames, None if box is None else CurveScorer(self.plan.problem, box)
        while True:
            recording = _thinned(self.plan, found, needed, phases, count)
            data = _reduced(recording, explore_data(recording, scorer=scorer))
            excess = embedded_size(pack(data)) / self.room
            if excess <= 1 or count <= _FEWEST_FRAMES:
                break
            count = max(int(min(count, len(recording.generations)) / excess) - 1, _FEWEST_FRAMES)
        data["run"]["turns"] = turns
        if whole:
            data["explanation"] = rounded(explanation_data(whole, shown=recording.generations))
        return data

    def _candidates(self, wanted: set[int], progress: Progress) -> _Candidates:
        plan, count = self.plan, self._frames
        is_short = plan.evaluations < count * (plan.algorithm.pop_size or 1)
        found, needed, spread, before = [], {0}, 0, 0
        phases: set[int] = set()
        turns: list[tuple[int, str | None]] = []
        for search in steps(plan):
            progress(search.evaluations / plan.evaluations)
            is_due = search.evaluations >= plan.evaluations * (spread / count) ** 2
            spread += is_due
            is_place = before < self.evaluations <= search.evaluations
            if is_place or search.index in wanted or search.remaining == 0:
                needed.add(search.index)
            if search.index == 0 or (search.starts_phase and turns[0][1]):
                turns.append((before, search.snapshot().phase))
            before = search.evaluations
            if search.starts_phase and len(phases) <= count:
                phases.add(search.index)
            if is_short or is_due or search.index in needed or search.index in phases:
                found.append(search.snapshot())
        if (latest := max(self.generations, default=0)) > search.index:
            raise AreaError(f"The run ends with generation {search.index:,}, so it has no generation {latest:,}.")
        return _Candidates(found, needed, phases if len(phases) <= count else None, turns)


def _thinned(
    plan: Plan, found: Sequence[Generation], needed: set[int], phases: set[int] | None, count: int
) -> Recording:
    has_phases = phases is not None and (len(found) <= count or len(phases) + _FEWEST_FRAMES <= count)
    kept = needed | (phases if phases and has_phases else set())
    others = [each.index for each in found if each.index not in kept]
    places = np.linspace(0, len(others) - 1, np.clip(count - len(kept), 0, len(others)))
    kept |= {others[round(place)] for place in places}
    return Recording(plan, tuple(each for each in found if each.index in kept), has_phases)


def _reduced(recording: Recording, data: dict[str, Any]) -> dict[str, Any]:
    kept, total = len(recording.generations), recording.generations[-1].index + 1
    held = "" if recording.is_whole else f" {kept:,} of {total:,} generations, with"
    data["run"]["ending"]["note"] = f"This file holds{held} coordinates to about 4 digits."
    for frame in data["run"]["frames"]:
        if frame["neighbours"] is not None and frame["neighbours"].size > _MOST_NEIGHBOURS:
            frame["neighbours"] = None
    return rounded(data) | {"curves": data["curves"]}


def rounded(data: dict[str, Any]) -> dict[str, Any]:
    """With zeros for the last bits of every array of floats."""
    made: dict[int, Any] = {}  # so that an array that is used twice stays one array

    def visit(value: Any) -> Any:
        if isinstance(value, dict):
            return {name: visit(part) for name, part in value.items()}
        if isinstance(value, list | tuple):
            return [visit(part) for part in value]
        if not isinstance(value, np.ndarray) or value.dtype.kind != "f":
            return value
        if id(value) not in made:
            fraction, exponent = np.frexp(value)
            made[id(value)] = np.ldexp(np.round(np.ldexp(fraction, _BITS + 1)), exponent - _BITS - 1)
        return made[id(value)]

    return {name: visit(part) for name, part in data.items()}
