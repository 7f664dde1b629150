"""A run that has ended, ready for the screen: computed from settings, or opened from a file."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from secrets import token_hex
from typing import Any

from area.arrays import Floats
from area.dashboard.share.sizes import recording_room
from area.files.saved_runs import recording_bytes
from area.player.packing import pack
from area.player.playback import explore_data
from area.player.stream import outline_of
from area.runs.curves import CurveScorer, feasible_objectives
from area.runs.plan import Plan
from area.runs.recording import Recorder, Recording
from area.runs.result import Result
from area.wording import hyphenated
from area.work.cancelling import Progress

_COURSE_FRONTS = 64
_COURSE_VALUES = 500_000


@dataclass(frozen=True, eq=False)
class RunCurves:
    """Enough of a run to draw its curves beside another's: at each of `stops`, either `curves` or `fronts`.

    Without a true front each run has an HV box of its own, so that the fronts have to be scored again.
    """

    stops: list[int]
    curves: dict[str, Floats]
    fronts: tuple[Floats, ...]


@dataclass(frozen=True, eq=False)
class ShownRun:
    """`stopped` is as in "after 45 of 2,000 evaluations", or None for a whole run."""

    plan: Plan
    title: str
    file_stem: str
    stopped: str | None
    payload: bytes  # for the player
    outline: dict[str, Any]  # for a player that has had the generations already
    course: RunCurves
    result: Result
    recording: Recording | None  # None where it was dropped to save memory, as `plan` gives it again
    token: str = field(default_factory=partial(token_hex, 8))  # to cache things about it by

    @property
    def nbytes(self) -> int:
        arrays = self.result.X, *self.course.fronts
        return (
            len(self.payload) + sum(each.nbytes for each in arrays) + (self.recording.nbytes if self.recording else 0)
        )

    def saved(self) -> bytes:
        return recording_bytes(self.recording or Recorder(self.plan, chronicles=True).record())

    def whole_recording(self, progress: Progress, chronicles: bool = False) -> Recording:
        """The one that the player was given, made again if it was dropped."""
        return self.recording or Recorder(self.plan, progress, recording_room(), chronicles).record()

    def scorer(self) -> CurveScorer:
        """What measures another run's fronts as this run's curves are measured."""
        return CurveScorer(self.plan.problem, self.course.fronts[-1] if self.course.fronts else None)


def shown_run(
    recording: Recording,
    checkpoint: Callable[[], object],
    scorer: CurveScorer | None = None,
    keeps_recording: bool = True,
    on_picture: Callable[[dict[str, Any]], object] | None = None,
) -> ShownRun:
    data = explore_data(recording, checkpoint, scorer, on_picture)
    course = _course(recording, {curve["name"]: curve["values"] for curve in data["curves"]})
    kept = recording if keeps_recording else None
    plan = recording.plan
    stem = hyphenated(f"{plan.algorithm.name} {plan.problem.name} seed {plan.seed} {recording.name_marks}")
    return ShownRun(
        plan, recording.title, stem, recording.stopped, pack(data), outline_of(data), course, recording.result, kept
    )


def _course(recording: Recording, curves: dict[str, Floats]) -> RunCurves:
    generations = recording.generations
    if recording.plan.problem.pareto_front() is not None:
        return RunCurves([generation.evaluations for generation in generations], curves, ())
    count = max(min(_COURSE_FRONTS, _COURSE_VALUES // max(generations[-1].front.F.size, 1)), 2)
    sample = [*generations[: -1 : 1 + len(generations) // count], generations[-1]]
    fronts = tuple(feasible_objectives(generation.front) for generation in sample)
    return RunCurves([generation.evaluations for generation in sample], {}, fronts)
