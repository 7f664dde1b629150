"""Files in a comparison: what was read from them, and how they fit a problem or each other."""

import hashlib
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from area import limits
from area.arrays import Floats
from area.errors import AreaError, quoted
from area.files.expectations import built_in_name
from area.files.reading import Choices, Expected, FileRun, Reading, Table, read_table, read_together
from area.files.reading.formats import is_saved_run
from area.files.reading.playing import track_of_log
from area.files.reading.roles import matching_order
from area.files.reading.together import matching_note
from area.files.saved_runs import SUFFIX, read_recording
from area.problems.problem import Problem
from area.runs.tracks import Track, TrackedContender, track_of
from area.wording import listed

_UNLIKE = "These files are not runs of the same kind on one problem. Add them as separate contenders."


@dataclass(frozen=True)
class Objectives:
    """The objectives that a comparison is held in, and whose they are."""

    names: tuple[str, ...]
    maximise: tuple[bool, ...]
    owner: str

    @staticmethod
    def of(problem: Problem) -> "Objectives":
        return Objectives(tuple(problem.objective_names), tuple(problem.maximise), problem.name)


@dataclass(frozen=True, eq=False)
class Source:
    """One file: a table, or else a saved run's problem and track."""

    name: str
    digest: str
    table: Table | None = None
    problem: Problem | None = None
    track: Track | None = None
    stopped: str | None = None


def read_source(content: bytes, name: str) -> Source:
    digest = hashlib.sha256(content).hexdigest()
    if name.casefold().endswith(SUFFIX) or is_saved_run(content):
        recording = read_recording(content, name)
        stopped = recording.stopped and f"Stopped {recording.stopped}."
        return Source(name, digest, problem=recording.plan.problem, track=track_of(recording), stopped=stopped)
    table = read_table(content, name)
    return Source(name, digest, table=table, stopped=table.stopped)


@dataclass(frozen=True, eq=False)
class Upload:
    """A file, or several that hold runs of the same thing, and how to read them.

    choices, expected: what the user says of the columns, and what the page led the reader to expect.
    case: which of the problems in the file takes part. None is the first.
    chosen: which of the contenders in the file take part. None is all.
    """

    name: str
    sources: tuple[Source, ...]
    choices: Choices = field(default_factory=Choices)
    expected: Expected | None = None
    case: str | None = None
    chosen: tuple[str, ...] | None = None
    is_reference: bool = False

    @property
    def key(self) -> Hashable:
        files = tuple((source.name, source.digest) for source in self.sources)
        return self.name, files, self.choices, self.expected, self.case, self.chosen, self.is_reference

    @property
    def problem(self) -> Problem | None:
        return self.sources[0].problem

    @cached_property
    def readings(self) -> list[Reading]:
        """One for each file, and none for saved runs."""
        if len({None if s.problem is None else _kind(s.problem) for s in self.sources}) > 1:
            raise AreaError(_UNLIKE)
        tables = [source.table for source in self.sources if source.table is not None]
        return read_together(tables, [self.choices] * len(tables), self.expected) if tables else []

    @property
    def cases(self) -> list[str]:
        """The problems that the files name."""
        return list(dict.fromkeys(label for reading in self.readings for label in reading.problems))

    @property
    def shown_case(self) -> str | None:
        return self.case if self.case in self.cases else next(iter(self.cases), None)

    @cached_property
    def runs(self) -> dict[str, list[FileRun]]:
        """Of every contender in the files, on the problem that takes part."""
        groups: dict[str, list[FileRun]] = {}
        for reading in self.readings:
            for name, runs in reading.contenders(self.shown_case).items():
                groups.setdefault(self.name if name == reading.name else name, []).extend(runs)
        if len({run.front.maximise for runs in groups.values() for run in runs}) > 1:
            raise AreaError(_UNLIKE)
        return {self.name: next(iter(groups.values()))} if len(groups) == 1 else groups

    @property
    def objectives(self) -> Objectives:
        if self.problem is not None:
            return Objectives.of(self.problem)
        front = next(iter(self.runs.values()))[0].front
        return Objectives(front.objective_names, front.maximise, self.name)

    @property
    def contenders(self) -> list[TrackedContender]:
        return self._played[0]

    @property
    def notes(self) -> list[str]:
        notes = [f"{reading.name}: {note}" for reading in self.readings for note in reading.notes]
        return [*notes, *self._played[1]]

    @property
    def stopped(self) -> list[str]:
        return [f"{source.name}: {source.stopped}" for source in self.sources if source.stopped]

    @property
    def places(self) -> int:
        """How many of the comparison's places it takes."""
        return 0 if self.is_reference else len(self.contenders)

    @cached_property
    def _played(self) -> tuple[list[TrackedContender], list[str]]:
        if not self.readings:
            tracks = [source.track for source in self.sources if source.track is not None]
            return [TrackedContender(self.name, [track.front() for track in tracks], tracks)], []
        names = [name for name in self.runs if name in (self.chosen or ())] or list(self.runs)
        contenders, notes = [], []
        for name in names:
            tracks, remarks = ([], []) if self.is_reference else _tracks(self.runs[name])
            contenders.append(TrackedContender(name, [run.front.F for run in self.runs[name]], tracks))
            notes += [f"{self.name}: {remark}" for remark in remarks]
        return contenders, list(dict.fromkeys(notes))

    def misfit(self, objectives: Objectives, problem: Problem | None) -> str | None:
        """Why it cannot be compared in these objectives, if it cannot."""
        own, wanted = len(self.objectives.names), len(objectives.names)
        if own != wanted:
            return f"{quoted(self.name)} has {own} objectives, and {objectives.owner} has {wanted}."
        if self.problem is not None and problem is not None and _kind(self.problem) != _kind(problem):
            return f"{quoted(self.name)} is a run on {self.problem.name}, which is not this problem."
        label = self.shown_case
        is_named = label is not None and (len(self.cases) > 1 or built_in_name(label))
        if is_named and problem is not None and str(label).casefold() != problem.name.casefold():
            return f"{quoted(self.name)} shows its results on {quoted(label)}, which is not this problem."
        return None

    def held_in(self, objectives: Objectives) -> tuple[list[TrackedContender], list[str]]:
        """The contenders, with columns matched by name where names agree, and negated where directions differ."""
        own = self.objectives
        order = matching_order(own.names, objectives.names) or list(range(len(own.names)))
        matching = matching_note([own.names[k] for k in order], objectives.names, objectives.owner)
        notes = [*self.notes, f"{self.name}: {matching}"] if matching else self.notes
        flipped = np.array(own.maximise)[order] != objectives.maximise
        if order == sorted(order) and not flipped.any():
            return self.contenders, notes

        def converted(F: Floats) -> Floats:
            return np.where(flipped, -F[:, order], F[:, order])

        contenders = [
            TrackedContender(
                each.name, list(map(converted, each.fronts)), [replace(t, F=converted(t.F)) for t in each.tracks]
            )
            for each in self.contenders
        ]
        negated = [own.names[k] for k, flip in zip(order, flipped, strict=True) if flip]
        note = f"{self.name}: Negated {listed(negated, 15)}, to go the same way as in {objectives.owner}."
        return contenders, [*notes, note] if negated else notes


def _tracks(runs: Sequence[FileRun]) -> tuple[list[Track], list[str]]:
    """A track for each run if all are logs, and what to tell of how they play."""
    logs = [run.log for run in runs if run.log is not None]
    if len(logs) < len(runs):
        return [], ["Only some of its runs are logs, so none is played."] if logs else []
    if max(log.largest for log in logs) > limits.MAX_PLAYED_POINTS:
        return [], [f"It has snapshots of over {limits.MAX_PLAYED_POINTS:,} points, so only its front is shown."]
    played = [track_of_log(log, runs[0].front.maximise) for log in logs]
    return [track for track, _ in played], [note for _, note in played if note]


def _kind(problem: Problem) -> Hashable:
    return problem.name, tuple(problem.objective_names), tuple(problem.maximise)
