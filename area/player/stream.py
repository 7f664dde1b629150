"""A run as the player gets it while work on it goes on: a first picture, and then the parts that it lacks."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from area.algorithms.generation import Generation
from area.player.playback import curve_data, framed_fronts, problem_data, run_data
from area.plots.framing import HeldRanges
from area.runs.curves import CurveScorer, feasible_objectives
from area.runs.plan import Plan
from area.runs.recording import Recording
from area.runs.sampler import Policy

# Of recording, so that neither the first picture nor playback waits for a long message.
_FIRST_BYTES, _PART_BYTES = 2**20, 2**23
_SCORING_SECONDS = 0.05


class RunStream:
    """With a true front, what is scored on the way holds at the end: `lasting_scorer` has it."""

    def __init__(self, plan: Plan, source: Policy[Generation]) -> None:
        self._plan, self._source = plan, source
        self._ending: tuple[Recording, dict[str, Any]] | None = None
        self.lasting_scorer = self._scorer = None if plan.problem.pareto_front() is None else CurveScorer(plan.problem)
        self._axes = HeldRanges(plan.problem.pareto_front(), plan.problem.maximise)

    def end(self, recording: Recording, outline: dict[str, Any]) -> None:
        self._ending = recording, outline

    def first(self) -> dict[str, Any] | None:
        if not (generations := self._source.kept):
            return None
        sent = self._fitting(generations, _FIRST_BYTES)
        outline = self._outline(generations, len(sent), seconds=0)
        return {
            "view": "explore",
            "problem": problem_data(self._plan.problem, []) | {"ranges": outline["ranges"]},
            "run": self._run_data(sent),
            "curves": outline["curves"],
            "live": {"budget": self._plan.evaluations},
        }

    def part(self, held: int) -> dict[str, Any]:
        """What follows generation `held`.

        A recording thins itself, so `kept` names all the generations that the player is to have then.
        """
        ending = self._ending
        generations = ending[0].generations if ending else self._source.kept
        had = sum(generation.index <= held for generation in generations)
        sent = self._fitting(generations[had:], _PART_BYTES)
        count = had + len(sent)
        is_last = ending is not None and count == len(generations)
        return {
            "run": self._run_data(sent) if sent else None,
            "kept": np.array([generation.index for generation in generations[:count]]),
            "isEmpty": not sent,
            "isLast": is_last,
            **(ending[1] if ending and is_last else self._outline(generations, count, _SCORING_SECONDS)),
        }

    def _outline(self, generations: Sequence[Generation], count: int, seconds: float) -> dict[str, Any]:
        """The axes for now, and the curves of the first `count` generations."""
        newest = generations[-1]
        has_moved = self._axes.follow(framed_fronts(generations), newest.evaluations)
        if self._scorer is None or (self.lasting_scorer is None and (has_moved or self._scorer.lacks_reference)):
            self._scorer = CurveScorer(self._plan.problem, feasible_objectives(newest.front))
        curves = self._scorer.so_far(generations[:count], seconds)
        return {
            "ranges": self._axes.ranges.tolist(),
            "curves": curve_data(self._plan.problem, curves, is_final=False),
            "ending": None,
        }

    def _run_data(self, generations: Sequence[Generation]) -> dict[str, Any]:
        return run_data(Recording(self._plan, tuple(generations))) | {"ending": None}

    def _fitting(self, generations: Sequence[Generation], room: int) -> Sequence[Generation]:
        """The first of `generations`, and as many more as there is room for."""
        each = Recording(self._plan, tuple(generations[:1])).nbytes
        return generations[: 1 + room // max(each, 1)]


class EndedRunStream:
    """A run that is over, and not yet scored. Its picture leaves out the variables too, which are most of its bytes.

    `data` is that of `explore_data`, with blank curves.
    """

    def __init__(self, data: dict[str, Any], budget: int) -> None:
        self._data, self._budget = data, budget
        self._outline: dict[str, Any] | None = None
        self._is_rest_sent = False

    @property
    def is_rest_due(self) -> bool:
        return self._outline is not None and not self._is_rest_sent

    def end(self, _recording: Recording, outline: dict[str, Any]) -> None:
        self._outline = outline

    def first(self) -> dict[str, Any]:
        run = self._data["run"]
        run = run | {"solutions": run["solutions"] | {"X": None}}
        return self._data | {"run": run, "live": {"budget": self._budget, "hasAllGenerations": True}}

    def part(self, _held: object) -> dict[str, Any]:
        if (outline := self._outline) is None:
            return {"isEmpty": True}
        self._is_rest_sent = True
        return {"isEmpty": False, "X": self._data["run"]["solutions"]["X"], "curves": outline["curves"]}


def outline_of(data: dict[str, Any]) -> dict[str, Any]:
    """Of `explore_data`, what only the end of a run settles."""
    return {"ranges": data["problem"]["ranges"], "curves": data["curves"], "ending": data["run"]["ending"]}
