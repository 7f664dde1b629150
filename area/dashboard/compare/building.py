"""From settings and uploads to a scored comparison, packed for the player."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from area.algorithms.breeding import breeding_note
from area.arrays import Floats
from area.dashboard.compare.findings import finding_lines
from area.dashboard.compare.fitting import fit
from area.dashboard.compare.link import MAX_CONTENDERS, CompareSettings
from area.dashboard.compare.running import Entry, Runs
from area.dashboard.compare.uploads import Objectives, Upload, labels_of
from area.dashboard.problem_choice import made
from area.dashboard.study.link import study_of
from area.errors import AreaError, quoted
from area.files.expectations import built_in_name, signed_front
from area.files.gathering import without_doubts
from area.files.reading.advice import for_page
from area.player.packing import pack
from area.plots.comparison import Lane, comparison_data
from area.problems.drawn.problem import is_drawn_name
from area.problems.problem import Problem
from area.runs.plan import EQUALITY_NOTE
from area.runs.tracks import TrackedContender
from area.scoring.caveats import unknown_budget
from area.scoring.comparison import Comparison, compare
from area.scoring.contenders import Contender
from area.scoring.sentences import FEW_RUNS, ONE_RUN
from area.wording import distinct, hyphenated, listed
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
    built_in: str = ""  # a built-in or drawn problem, if its true front is the reference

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
    premises: list[str]
    reference: tuple[str, Floats] | None = None
    contenders: list[Contender] = field(default_factory=list)
    lanes: list[Lane] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    caveats: list[str] = field(default_factory=list)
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
            true_front=None if problem is None else signed_front(problem, self.objectives.maximise),
            reference=None if reference is None else reference[1],
            reference_name=reference[0] if reference else problem.name if problem else "",
            maximise=self.objectives.maximise,
            preference=settings.preference,
            optional=settings.indicators,
            premises=self.premises,
            caveats=list(map(for_page, self.caveats)),
            progress=progress,
        )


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
        entry.slot: TrackedContender(
            entry.spec.caption,
            [track.front() for track in entry.tracks],
            entry.tracks,
            budgets=[track.stops[-1] for track in entry.tracks],
        )
        for entry in runs.entries
    }
    gathered = gathered_with(settings, uploads, algorithms)
    left_out = (*runs.left_out, *map(for_page, gathered.left_out))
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
        cautions.append("The study leaves the files out, so its scores may differ.")
    notes = [*(note for entry in runs.entries for note in _adjustments(entry)), *gathered.notes]
    if algorithms and not all(contender.budgets for contender in gathered.contenders):
        notes.append(unknown_budget(entry.plan.evaluations for entry in runs.entries))
    stopped = " ".join(filter(None, [runs.shortfall, *gathered.stopped])) or None
    stem = hyphenated(f"compare {gathered.title}{' stopped' if stopped else ''}")
    data |= {
        "title": gathered.title,
        "fileStem": stem,
        "caution": " ".join(filter(None, [stopped, *cautions])) or None,
        "notes": [*(note for note in comparison.notes if note not in cautions), *dict.fromkeys(map(for_page, notes))],
        "remedies": [] if lone_headline else _remedies(settings, uploads, comparison, runs),
        "findings": finding_lines(
            [each["shortName"] for each in data["contenders"]], gathered.lanes, settings, gathered.problem
        ),
        "study": f"{study_of(settings).to_url()}&statistic=median" if settings.contenders else None,
    }
    if lone_headline and len(comparison.rows) == 1:
        data["headline"] = lone_headline
    elif stopped:  # a figure carries the headline, but no caution
        data["headline"] = f"When stopped: {data['headline']}"
    name = gathered.problem.name if gathered.problem else ""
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
        name if comparison.reference_kind == "true" and (built_in_name(name) or is_drawn_name(name)) else "",
    )


def gathered_with(
    settings: CompareSettings, uploads: Sequence[Upload], algorithms: Mapping[int, TrackedContender]
) -> Gathered:
    """`algorithms` are by their slots. The files follow them."""
    fitted = fit(uploads, made(settings.problem))
    premises = [premise for premise in fitted.premises if premise not in uploads[0].confirmed]
    gathered = Gathered(fitted.title, fitted.objectives, fitted.problem, premises, notes=fitted.notes)
    for slot, contender in algorithms.items():
        gathered.add(slot, contender)
    slot = len(settings.contenders)
    for upload, labels in zip(uploads, labels_of(uploads), strict=True):
        if upload in fitted.misfits:
            gathered.left_out.append(fitted.misfits[upload])
        else:
            _add_upload(upload, labels, slot, gathered)
        slot += upload.places
    if fitted.premises and not premises:
        gathered.notes = without_doubts(gathered.notes, (each for upload in uploads for each in upload.readings))
    gathered.caveats += dropped_files(settings, uploads)
    return gathered


def dropped_files(settings: CompareSettings, uploads: Sequence[Upload]) -> list[str]:
    present = {upload.file_names for upload in uploads}
    names = [name for name in settings.files if name not in present]
    return [f"A link or a reload keeps no files, so this lacks {listed(names, 12)}."] if names else []


def _remedies(
    settings: CompareSettings, uploads: Sequence[Upload], comparison: Comparison, runs: Runs
) -> list[dict[str, str]]:
    """Lines that come with a button. The page acts on their `kind`."""
    remedies = []
    if comparison.premises and len(comparison.rows) > 1:
        text = "The verdict rests on a guess. To correct it, press the table button beside a file."
        remedies.append({"kind": "confirm", "text": text, "label": "The guess is right"})
    if dropped_files(settings, uploads):
        remedies.append({"kind": "forget", "text": "Add the missing files again, or:", "label": "Go on without them"})
    algorithms = dict(zip(distinct(entry.spec.caption for entry in runs.entries), runs.entries, strict=True))
    if algorithms and (
        note := breeding_note({k: e.plan.algorithm for k, e in algorithms.items()}, runs.entries[0].plan.problem)
    ):
        remedies.append({"kind": "alike", "text": note, "label": "Make them alike"})
    return remedies


def _adjustments(entry: Entry) -> list[str]:
    return [note if note == EQUALITY_NOTE else f"{entry.spec.caption}: {note}" for note in entry.plan.adjustments]


def _add_upload(upload: Upload, labels: Sequence[str], slot: int, gathered: Gathered) -> None:
    contenders, notes = upload.held_in(gathered.objectives)
    gathered.notes += notes
    gathered.caveats += upload.omissions
    gathered.stopped += upload.stopped
    if upload.is_reference:
        gathered.reference = upload.name, np.vstack([front for each in contenders for front in each.fronts])
    else:
        for offset, (contender, label) in enumerate(zip(contenders, labels, strict=True)):
            gathered.add(slot + offset, replace(contender, name=label))


def _part(progress: Progress, start: float, end: float) -> Callable[[float], None]:
    def report(share: float) -> None:
        progress(start + share * (end - start))

    return report
