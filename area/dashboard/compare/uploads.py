"""A file, a folder or a saved run in a comparison: what was read from it, and how it fits a problem."""

import hashlib
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from area import limits
from area.errors import AreaError, quoted
from area.files.expectations import built_in_name
from area.files.folders import Folder
from area.files.gathering import bearing_on, budgets_of, caveats_of, folder_contenders, notes_of, readings_of
from area.files.reading import FileRun, Reading, Roles, Table, read_table
from area.files.reading.formats import is_saved_run
from area.files.reading.playing import track_of_log
from area.files.reading.roles import matching_order
from area.files.reading.signs import negation_note
from area.files.saved_runs import SUFFIX, read_recording
from area.problems.drawn.problem import is_drawn_name
from area.problems.problem import Problem
from area.runs.tracks import Track, TrackedContender, track_of
from area.scoring.contenders import signs_of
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
    """One file, or a folder: a table, a saved run's problem and track, or the folder's tables."""

    name: str
    digest: str
    table: Table | None = None
    problem: Problem | None = None
    track: Track | None = None
    stopped: str | None = None
    folder: Folder | None = None

    @property
    def tables(self) -> Sequence[Table]:
        return self.folder.tables if self.folder else [] if self.table is None else [self.table]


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
    """A file, several that hold runs of the same thing, or a folder.

    case: which of the problems in it takes part. None is the first.
    chosen: which of the contenders in it take part. None is all.
    negated: the objectives that the user says it holds negated.
    roles, confirmed: of each of its tables, and the premises that the user has confirmed. A `FileSet` fills them in.
    """

    name: str
    sources: tuple[Source, ...]
    case: str | None = None
    chosen: tuple[str, ...] | None = None
    is_reference: bool = False
    negated: tuple[str, ...] = ()
    roles: tuple[Roles, ...] = ()
    confirmed: frozenset[str] = frozenset()

    @cached_property
    def key(self) -> Hashable:
        files = tuple((source.name, source.digest) for source in self.sources)
        kinds = {id(roles): roles for roles in self.roles}  # a folder has thousands of tables, but few kinds of roles
        places = {key: place for place, key in enumerate(kinds)}
        roles = tuple(kinds.values()), tuple(places[id(roles)] for roles in self.roles)
        return self.name, files, roles, self.case, self.chosen, self.is_reference, self.confirmed

    @property
    def file_names(self) -> str:
        """What to call it where it is missing."""
        first, *others = self.sources
        return first.name.replace("/", " ") + (f" and {len(others):,} more" if others else "")

    @property
    def problem(self) -> Problem | None:
        return self.sources[0].problem

    @property
    def folder(self) -> Folder | None:
        return self.sources[0].folder

    @property
    def tables(self) -> list[Table]:
        return [table for source in self.sources for table in source.tables]

    @property
    def refusal(self) -> str | None:
        """Why it cannot be read with these roles. It then has no readings."""
        return self._read if isinstance(self._read, str) else None

    @property
    def readings(self) -> list[Reading]:
        """One for each file, and none for saved runs."""
        return [] if isinstance(self._read, str) else self._read[0]

    @cached_property
    def _read(self) -> tuple[list[Reading], list[str]] | str:
        if len({None if s.problem is None else _kind(s.problem) for s in self.sources}) > 1:
            return _UNLIKE
        try:
            readings, omissions = readings_of(self.tables, self.roles)
        except AreaError as error:
            return str(error)
        is_uneven = not self.folder and len({len(reading.roles.objectives) for reading in readings}) > 1
        return _UNLIKE if is_uneven else (readings, omissions)

    @cached_property
    def cases(self) -> list[str]:
        """The problems that the files name."""
        return list(dict.fromkeys(label for reading in self.readings for label in reading.problems))

    @property
    def shown_case(self) -> str | None:
        return self.case if self.case in self.cases else next(iter(self.cases), None)

    @cached_property
    def shown_readings(self) -> list[Reading]:
        return [reading for reading in self.readings if reading.contenders(self.shown_case)]

    @cached_property
    def runs(self) -> dict[str, list[FileRun]]:
        """Of every contender in the files, on the problem that takes part."""
        if self.folder:
            return folder_contenders(self.shown_readings, self.shown_case)
        groups: dict[str, list[FileRun]] = {}
        for reading in self.readings:
            for name, runs in reading.contenders(self.shown_case).items():
                groups.setdefault(self.name if name == reading.name else name, []).extend(runs)
        return {self.name: next(iter(groups.values()))} if len(groups) == 1 else groups

    @property
    def names(self) -> list[str]:
        """Of the contenders that take part."""
        return [name for name in self.runs if name in (self.chosen or ())] or list(self.runs) or [self.name]

    @property
    def objectives(self) -> Objectives:
        if self.problem is not None:
            return Objectives.of(self.problem)
        front = next(iter(self.runs.values()))[0].front
        return Objectives(front.objective_names, front.maximise, self.name)

    @property
    def notes(self) -> list[str]:
        return [*(self.folder.notes if self.folder else ()), *notes_of(self.shown_readings)]

    @property
    def unread(self) -> list[str]:
        """What of a folder is missing or unreadable."""
        return [
            *(self.folder.omissions if self.folder else ()),
            *(() if isinstance(self._read, str) else self._read[1]),
        ]

    @property
    def omissions(self) -> list[str]:
        left_out = [] if self.is_reference else [name for name in self.runs if name not in self.names]
        unchosen = [f"Left out of {self.name}: {listed(left_out)}."] if left_out else []
        exported = [] if self.is_reference else caveats_of(self.shown_readings)
        return [*unchosen, *exported, *bearing_on(self.shown_case or "", self.unread, self.cases)]

    @property
    def stopped(self) -> list[str]:
        return [f"{source.name}: {source.stopped}" for source in self.sources if source.stopped]

    @property
    def places(self) -> int:
        """How many of the comparison's places it takes."""
        return 0 if self.is_reference else len(self.names)

    def choosing(self, chosen: tuple[str, ...] | None) -> "Upload":
        """With other contenders, and without being read again."""
        changed = replace(self, chosen=chosen)
        vars(changed)["_read"] = self._read
        return changed

    def misfit(self, objectives: Objectives, problem: Problem | None) -> str | None:
        """Why it cannot be compared in these objectives, if it cannot."""
        if self.refusal:
            return self.refusal
        own, wanted = len(self.objectives.names), len(objectives.names)
        if own != wanted:
            return f"{quoted(self.name)} has {own} objectives, and {objectives.owner} has {wanted}."
        if self.problem is not None and problem is not None and _kind(self.problem) != _kind(problem):
            return f"{quoted(self.name)} is a run on {self.problem.name}, which is not this problem."
        label = self.shown_case or ""
        is_named = len(self.cases) > 1 or built_in_name(label) or is_drawn_name(label)
        if is_named and problem is not None and (built_in_name(label) or label).casefold() != problem.name.casefold():
            return f"{quoted(self.name)} shows its results on {quoted(label)}, which is not this problem."
        return None

    def held_in(self, objectives: Objectives) -> tuple[list[TrackedContender], list[str]]:
        """The contenders with the order and the signs of `objectives`, and what to tell of how they are shown."""
        if self.problem is not None:
            tracks = [source.track for source in self.sources if source.track is not None]
            budgets = [track.stops[-1] for track in tracks]
            return [TrackedContender(self.name, [track.front() for track in tracks], tracks, budgets=budgets)], []
        contenders, notes = [], list[str]()
        for name in self.names:
            runs = self.runs[name]
            tracks, remarks = ([], []) if self.is_reference else _tracks(runs)
            notes += [f"{self.name}: {remark}" for remark in remarks]
            fronts = []
            for place, run in enumerate(runs):
                own, n_obj = run.front.objective_names, len(objectives.names)
                order = matching_order(own, objectives.names) or list(range(n_obj))
                signs = signs_of(run.front.maximise, n_obj)[order] * signs_of(objectives.maximise, n_obj)
                notes += negation_note(name, [own[k] for k in order], np.less(signs, 0))
                fronts.append(run.front.F[:, order] * signs)
                tracks[place : place + 1] = [replace(t, F=t.F[:, order] * signs) for t in tracks[place : place + 1]]
            contenders.append(TrackedContender(name, fronts, tracks, budgets=budgets_of(runs)))
        return contenders, list(dict.fromkeys(notes))


def labels_of(uploads: Sequence[Upload]) -> list[list[str]]:
    """Of each upload's contenders. One that has a namesake in another gets its upload's name in front."""
    uses = Counter(name for upload in uploads if not upload.is_reference for name in upload.names)
    return [
        [f"{upload.name}: {name}" if uses[name] > 1 and name != upload.name else name for name in upload.names]
        for upload in uploads
    ]


def _tracks(runs: Sequence[FileRun]) -> tuple[list[Track], list[str]]:
    """A track for each run if all are logs, and what to tell of how they play."""
    logs = [run.log for run in runs if run.log is not None]
    if len(logs) < len(runs):
        return [], ["Only some of its runs are logs, so none is played."] if logs else []
    if max(log.largest for log in logs) > limits.MAX_PLAYED_POINTS:
        return [], [f"It has snapshots of over {limits.MAX_PLAYED_POINTS:,} points, so only its front is shown."]
    played = [track_of_log(log, run.front.maximise) for log, run in zip(logs, runs, strict=True)]
    return [track for track, _ in played], [note for _, note in played if note]


def _kind(problem: Problem) -> Hashable:
    return problem.name, tuple(problem.objective_names), tuple(problem.maximise)
