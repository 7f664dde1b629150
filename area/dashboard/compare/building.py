"""From settings and uploads to a scored comparison, packed for the player."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from operator import attrgetter

import numpy as np

from area.arrays import Floats
from area.dashboard.compare.link import MAX_CONTENDERS, CompareSettings
from area.dashboard.compare.running import Entry, Runs
from area.dashboard.compare.uploads import Objectives, Upload
from area.dashboard.study.link import study_of
from area.errors import AreaError, quoted
from area.player.packing import pack
from area.plots.comparison import Lane, comparison_data
from area.problems.problem import Problem
from area.runs.plan import EQUALITY_NOTE
from area.runs.tracks import TrackedContender
from area.scoring.comparison import Comparison, compare
from area.scoring.contenders import Contender
from area.scoring.sentences import FEW_RUNS, ONE_RUN
from area.work.cancelling import Progress


@dataclass(frozen=True, eq=False)
class ShownComparison:
    """`left_out` has a sentence for each contender or file that could not take part.

    `shortfall` says what the runs lack, if they were cut short, and `failure` is what the problem's code raised.
    `stopped` says so of the files too.
    """

    settings: CompareSettings
    title: str
    file_stem: str
    objectives: Objectives
    comparison: Comparison
    payload: bytes
    left_out: tuple[str, ...]
    shortfall: str | None = None
    failure: str | None = None
    stopped: str | None = None

    @property
    def nbytes(self) -> int:
        fronts = [front for contender in self.comparison.contenders for front in contender.fronts]
        return len(self.payload) + sum(F.nbytes for F in (*fronts, self.comparison.whole_reference))


@dataclass
class Gathered:
    """The contenders, and what they are to be scored against. `reference` is an uploaded front, with its name."""

    title: str
    objectives: Objectives
    problem: Problem | None
    reference: tuple[str, Floats] | None = None
    contenders: list[Contender] = field(default_factory=list)
    lanes: list[Lane] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)
    stopped: list[str] = field(default_factory=list)

    def add(self, slot: int, contender: TrackedContender) -> None:
        if slot >= MAX_CONTENDERS:
            name = quoted(contender.name)
            self.left_out.append(f"There is no place for {name} among {MAX_CONTENDERS}. Remove a contender.")
        else:
            self.contenders.append(contender)
            self.lanes.append(Lane(slot, contender.tracks))

    def compared(self, settings: CompareSettings, progress: Progress) -> Comparison:
        problem, reference = self.problem, self.reference
        return compare(
            self.contenders,
            true_front=None if problem is None else problem.pareto_front(),
            reference=None if reference is None else reference[1],
            reference_name=reference[0] if reference else problem.name if problem else "",
            maximise=self.objectives.maximise,
            preference=settings.preference,
            optional=settings.indicators,
            progress=progress,
        )


def objectives_of(problem: Problem | None, uploads: Sequence[Upload]) -> Objectives | None:
    """The problem's, or else the first contender's."""
    if problem is not None:
        return Objectives.of(problem)
    fitting = [upload for upload in uploads if upload.shown_case in (None, case_of(uploads))]
    return next((upload.objectives for upload in sorted(fitting, key=attrgetter("is_reference"))), None)


def case_of(uploads: Sequence[Upload]) -> str | None:
    """Which of the problems that the files name is compared."""
    asked = (upload.case for upload in uploads if upload.case in upload.cases)
    return next(chain(asked, filter(None, (upload.shown_case for upload in uploads))), None)


def build_comparison(
    settings: CompareSettings, uploads: Sequence[Upload], progress: Progress, lone_headline: str = ""
) -> ShownComparison:
    """`lone_headline` stands in for the verdict if there is only one contender."""
    runs = Runs(settings)
    runs.run(_part(progress, 0, running_share(settings)))
    return finished_comparison(settings, uploads, runs, progress, lone_headline)


def running_share(settings: CompareSettings) -> float:
    """How much of the work it is to run the algorithms."""
    return 0.7 if settings.contenders else 0.0


def finished_comparison(
    settings: CompareSettings, uploads: Sequence[Upload], runs: Runs, progress: Progress, lone_headline: str = ""
) -> ShownComparison:
    algorithms = {
        entry.slot: TrackedContender(entry.spec.caption, [track.front() for track in entry.tracks], entry.tracks)
        for entry in runs.entries
    }
    gathered = gathered_with(settings, uploads, algorithms)
    left_out = (*runs.left_out, *gathered.left_out)
    if not gathered.contenders:
        raise AreaError(" ".join(left_out) or "There is nothing to compare. Add an algorithm or a file.")

    running = running_share(settings)
    scored = (running + 2) / 3
    comparison = gathered.compared(settings, _part(progress, running, scored))
    data = comparison_data(
        comparison, gathered.lanes, gathered.objectives.names, settings.preference, _part(progress, scored, 1)
    )
    cautions = [note for note in comparison.notes if note in (ONE_RUN, FEW_RUNS)]
    if settings.contenders and uploads:
        cautions.append("A study takes the algorithms but no file, so its scores may differ.")
    notes = [*(note for entry in runs.entries for note in _adjustments(entry)), *gathered.notes]
    stopped = " ".join(filter(None, [runs.shortfall, *gathered.stopped])) or None
    stem = re.sub(r"[^\w+]+", "-", f"compare {gathered.title}{' stopped' if stopped else ''}")
    data |= {
        "title": gathered.title,
        "fileStem": stem,
        "caution": " ".join(filter(None, [stopped, *cautions])) or None,
        "notes": [*(note for note in comparison.notes if note not in cautions), *dict.fromkeys(notes)],
        "study": f"{study_of(settings).to_url()}&statistic=median" if settings.contenders else None,
    }
    if lone_headline and len(comparison.rows) == 1:
        data["headline"] = lone_headline
    elif stopped:  # a figure carries the headline, but no caution
        data["headline"] = f"When stopped: {data['headline']}"
    return ShownComparison(
        settings,
        gathered.title,
        stem,
        gathered.objectives,
        comparison,
        pack(data),
        left_out,
        runs.shortfall,
        runs.failure,
        stopped,
    )


def gathered_with(
    settings: CompareSettings, uploads: Sequence[Upload], algorithms: Mapping[int, TrackedContender]
) -> Gathered:
    """`algorithms` are by their slots. The files follow them."""
    problem = None if settings.problem is None else settings.problem.make_problem()
    objectives = objectives_of(problem, uploads)
    if objectives is None:
        raise AreaError("There is nothing to compare. Add a file.")
    # Among files, a saved run brings its problem's true front.
    problem = problem or next((u.problem for u in uploads if u.problem and not u.misfit(objectives, None)), None)
    gathered = Gathered(problem.name if problem else case_of(uploads) or "files", objectives, problem)
    for slot, contender in algorithms.items():
        gathered.add(slot, contender)
    _add_uploads(uploads, len(settings.contenders), gathered)
    return gathered


def _adjustments(entry: Entry) -> list[str]:
    return [note if note == EQUALITY_NOTE else f"{entry.spec.caption}: {note}" for note in entry.plan.adjustments]


def _add_uploads(uploads: Sequence[Upload], slot: int, gathered: Gathered) -> None:
    objectives, problem, case = gathered.objectives, gathered.problem, case_of(uploads)
    for upload in uploads:
        if upload.shown_case not in (None, case):
            gathered.left_out.append(f"{quoted(upload.name)} has no results on {quoted(case)}.")
        elif misfit := upload.misfit(objectives, problem):
            gathered.left_out.append(f"{misfit} Change the problem or the columns, or remove it.")
        else:
            contenders, notes = upload.held_in(objectives)
            gathered.notes += notes
            gathered.stopped += upload.stopped
            if upload.is_reference:
                fronts = [front for contender in contenders for front in contender.fronts]
                gathered.reference = upload.name, np.vstack(fronts)
            else:
                for offset, contender in enumerate(contenders):
                    gathered.add(slot + offset, contender)
        slot += upload.places


def _part(progress: Progress, start: float, end: float) -> Callable[[float], None]:
    def report(share: float) -> None:
        progress(start + share * (end - start))

    return report
