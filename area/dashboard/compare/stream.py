"""A comparison whose runs go on, as the player gets it: panels without scores, then the fronts that it lacks."""

import time
from collections.abc import Sequence
from typing import Any

import numpy as np

from area.arrays import Floats
from area.dashboard.compare.building import gathered_with
from area.dashboard.compare.link import CompareSettings
from area.dashboard.compare.running import Entry, Runs
from area.dashboard.compare.uploads import Upload
from area.errors import AreaError
from area.plots.comparison import comparison_data
from area.plots.framing import HeldRanges
from area.plots.references import aims_data
from area.runs.tracks import Moment, Track, TrackedContender
from area.scoring.comparison import Comparison
from area.scoring.contenders import signs_of
from area.scoring.curves import by_indicator, quick_scorer

_CURVES = ("IGD", "HV")
_SCORING_SECONDS = 0.1  # for each answer


class ComparisonStream:
    """What the player holds is the epoch, and then how many frames it has of each algorithm.

    An epoch begins each time that the panels are laid out. That is once, with a true or a given front. A pooled front
    moves, and then the axes and the curves follow it.
    """

    def __init__(self, settings: CompareSettings, uploads: Sequence[Upload], runs: Runs) -> None:
        self._settings, self._uploads, self._runs = settings, uploads, runs
        self._entries = runs.entries
        self._problem = self._entries[0].plan.problem
        self._is_pooled = self._problem.pareto_front() is None and not any(upload.is_reference for upload in uploads)
        self._axes = HeldRanges(None, self._problem.maximise)
        self._comparison: Comparison | None = None
        self._layout: dict[str, Any] = {}
        self._epoch = 0

    def first(self) -> dict[str, Any] | None:
        if (layout := self._lay_out()) is None:
            return None
        live = {"epoch": self._epoch, "budget": self._entries[0].plan.evaluations, "frames": self._frames(None)}
        return layout | {"live": live}

    def part(self, held: Sequence[int]) -> dict[str, Any]:
        epoch, *counts = map(int, held)
        layout = self._lay_out()
        is_anew = epoch != self._epoch
        frames = self._frames(None if is_anew else counts)
        is_empty = not any(each["stops"] for each in frames)
        return {"epoch": self._epoch, "layout": layout if is_anew else None, "frames": frames, "isEmpty": is_empty}

    def _lay_out(self) -> dict[str, Any] | None:
        """The Compare view's data, with empty panels. None while no point is feasible."""
        latest = [_feasible(self._moments(entry)[-1:], self._problem.n_obj) for entry in self._entries]
        if not any(map(len, latest)):
            return self._layout or None
        has_moved = self._is_pooled and self._axes.follow(latest, self._runs.edge)
        if has_moved or not self._layout:
            # Only the frame is of use here, and a known front makes it whatever is scored: one point will do.
            token = max(latest, key=len)
            fronts = latest if self._is_pooled else [front[: int(front is token)] for front in latest]
            try:
                self._layout = self._laid_out(fronts)
            except AreaError:  # the finished comparison will say it, if it still holds
                return self._layout or None
            self._epoch += 1
        return self._layout

    def _frames(self, counts: Sequence[int] | None) -> list[dict[str, Any]]:
        """For each algorithm, the frames after the `counts` that the player has, as many as there is time to score."""
        comparison = self._comparison
        assert comparison is not None
        counts = counts or [0] * len(self._entries)
        waiting = [
            (moment.stop, place, moment)
            for place, (entry, count) in enumerate(zip(self._entries, counts, strict=True))
            for moment in self._moments(entry)[count:]
        ]
        score, signs = quick_scorer(comparison.frame, _CURVES), signs_of(comparison.maximise, self._problem.n_obj)
        new: list[list[tuple[Moment, list[float]]]] = [[] for _ in self._entries]
        deadline = time.monotonic() + _SCORING_SECONDS
        for _, place, moment in sorted(waiting, key=lambda item: item[:2]):
            if time.monotonic() > deadline and (new[place] or counts[place]):
                break
            new[place].append((moment, score(signs * moment.front)))
        return [self._frames_data(scored, comparison) for scored in new]

    def _moments(self, entry: Entry) -> list[Moment]:
        """A run from the cache keeps pace with the others."""
        return [moment for moment in entry.first if moment.stop <= self._runs.edge]

    def _laid_out(self, fronts: Sequence[Floats]) -> dict[str, Any]:
        settings, n_obj = self._settings, self._problem.n_obj
        blank = Track((0,), (0,), (np.arange(0),), np.empty((0, n_obj)), np.empty(0, bool))
        algorithms = {
            entry.slot: TrackedContender(entry.spec.caption, [front], [blank])
            for entry, front in zip(self._entries, fronts, strict=True)
        }
        gathered = gathered_with(settings, self._uploads, algorithms)
        comparison = gathered.compared(settings, lambda share: None)
        data = comparison_data(comparison, gathered.lanes, gathered.objectives.names, settings.preference)
        known = HeldRanges(comparison.whole_reference, comparison.maximise)
        data["problem"]["ranges"] = (self._axes if self._is_pooled else known).ranges.tolist()
        if self._is_pooled:
            data["reference"]["label"] += ", as it was a while ago"
        for contender in data["contenders"]:
            contender |= {"scores": {}, "best": [], "nearestShare": 0}
        self._comparison = comparison
        data["fileStem"] = "compare-unfinished"
        return data | {
            "title": gathered.title,
            "attainment": None,
            "coverage": None,
            "headline": "",
            "margin": "",
            "caveats": [],
        }

    def _frames_data(self, scored: list[tuple[Moment, list[float]]], comparison: Comparison) -> dict[str, Any]:
        moments = [moment for moment, _ in scored]
        F = np.vstack([np.empty((0, self._problem.n_obj)), *(moment.F for moment in moments)])
        feasible = np.concatenate([np.empty(0, bool), *(moment.feasible for moment in moments)])
        counted = feasible.copy()
        counted[feasible] = comparison.in_region(F[feasible])
        return {
            "stops": [moment.stop for moment in moments],
            "generations": [moment.generation for moment in moments],
            "sizes": [len(moment.F) for moment in moments],
            "aims": [aims_data(moment.aims) for moment in moments],
            "F": F,
            "feasible": feasible,
            "scored": counted,
            "curves": by_indicator(_CURVES, [scores for _, scores in scored]),
        }


def _feasible(moments: Sequence[Moment], n_obj: int) -> Floats:
    return np.vstack([np.empty((0, n_obj)), *(moment.front for moment in moments)])
