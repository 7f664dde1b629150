"""Carrying a study out: which runs come from the store, which are made, and how far it has got."""

import time
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from threading import Lock

import numpy as np

from area.runs.curves import true_frame
from area.studies.definition import Slot, Study
from area.studies.execution import Checkpoint, Outcomes, Placement, in_this_thread
from area.studies.results import Collector, Results
from area.studies.run import RunFronts, score_table
from area.studies.store import Store
from area.studies.store_format import identity
from area.studies.store_notes import store_notes
from area.studies.tasks import Finished, Outcome, Task, scored, task_for
from area.work.cancelling import Progress


@dataclass(frozen=True)
class Status:
    """`done` counts the `reused`, the `imported` and the `failed` runs too."""

    done: int
    total: int
    reused: int
    failed: int
    seconds_left: float | None
    imported: int = 0

    @property
    def made(self) -> int:
        return self.done - self.reused - self.imported - self.failed


class StudyRunner:
    """One execution of a study. Any thread may ask for `status` and `results`, also after `run` has raised."""

    def __init__(self, study: Study, store: Store | None = None, placement: Placement | None = None) -> None:
        self.study = study
        self._store = store or Store(None)
        self._placement = placement or Placement()
        self._collector = Collector(study)
        self._working = Lock()
        self._done = self._reused = self._imported = self._failed = 0
        self._pending = np.zeros(study.shape, dtype=bool)
        for slot, _ in study.labelled_slots():
            self._pending[slot] = True
        self._pace = _Pace()
        self._in_this_process = {
            cell for cell in study.plans if not self._placement.can_take(task_for(study, Slot(*cell, 0)))
        }

    @property
    def notes(self) -> list[str]:
        """What to tell the user before starting."""
        notes = store_notes(self._store, map(self.study.plan, self.study.slots()), self.study.curves)
        notes += self.study.adjustments
        unknown = {cell for cell, plan in self.study.plans.items() if identity(plan) is None}
        if self._store.folder is not None and unknown:
            notes.append(f"Not stored for next time, as their Python code may change: {self._named(unknown)}.")
        if self._in_this_process:
            notes.append(
                f"Run one at a time, as they cannot be sent to a worker: {self._named(self._in_this_process)}."
            )
        return notes

    def run(self, progress: Progress = lambda share: None) -> Results:
        """Make the missing runs. If `progress` raises, those under way are given up, and the finished ones stay."""
        with self._working:
            if self.study.plans:
                self._store.prepare()
            self._work(lambda: progress(self._done / self.study.size))
        return self.results()

    def load_stored(self, progress: Progress = lambda share: None) -> Results:
        """Score the imported and the stored runs, and make none. A later call, or `run`, carries on from there."""
        with self._working:
            self._load(lambda: progress(self._done / self.study.size))
        return self.results()

    def status(self) -> Status:
        return Status(
            self._done, self.study.size, self._reused, self._failed, self._pace.seconds_left(), self._imported
        )

    def results(self) -> Results:
        """The results so far. Problems without a true front get their curves at the end."""
        return self._collector.snapshot(pooled_curves=not self._working.locked())

    def _import(self, checkpoint: Checkpoint) -> None:
        study = self.study
        for (row, column), cell in study.imported_cells.items():
            frame = true_frame(study.cases[row].problem) if row < len(study.cases) else None
            frame = frame.with_preference(study.minimised_preference(row)) if frame else None
            for run, F in enumerate(cell.fronts):
                if self._pending[slot := Slot(row, column, run)]:
                    checkpoint()
                    self._imported += 1
                    scores = score_table(frame, [F], study.indicators) if frame else None
                    self._record(slot, Finished(RunFronts((F,)), scores))

    def _load(self, checkpoint: Checkpoint) -> None:
        self._import(checkpoint)
        for slot in filter(self._pending.__getitem__, self.study.slots()):
            checkpoint()
            task = task_for(self.study, slot)
            if (run := self._store.load(task.plan, task.curve)) is not None:
                self._reused += 1
                self._record(slot, scored(task, run))

    def _work(self, checkpoint: Checkpoint) -> None:
        self._load(checkpoint)
        for cell, plan in self.study.plans.items():
            self._pace.expect(plan.evaluations * int(self._pending[cell].sum()))
        with closing(self._missing_outcomes(checkpoint)) as outcomes:
            for task, outcome in outcomes:
                self._record(task.slot, outcome)
                self._pace.advance(task.plan.evaluations)
                if not isinstance(outcome, str):
                    self._store.save(task.plan, outcome.run)

    def _missing_outcomes(self, checkpoint: Checkpoint) -> Outcomes:
        sent = sum(int(self._pending[cell].sum()) for cell in self.study.plans if cell not in self._in_this_process)
        yield from self._placement.perform(self._missing(in_this_process=False), sent, checkpoint)
        yield from in_this_thread(self._missing(in_this_process=True), checkpoint)

    def _missing(self, in_this_process: bool) -> Iterator[Task]:
        for slot in self.study.slots():
            if self._pending[slot] and (slot[:2] in self._in_this_process) == in_this_process:
                yield task_for(self.study, slot)

    def _record(self, slot: Slot, outcome: Outcome) -> None:
        self._collector.add(slot, outcome)
        self._pending[slot] = False
        self._failed += isinstance(outcome, str)
        self._done += 1

    def _named(self, cells: set[tuple[int, int]]) -> str:
        """A contender is named alone where the same holds for it on several problems, and on all."""
        cases, names = self.study.cases, []
        for row, column in sorted(cells):
            everywhere = len(cases) > 1 and all((other, column) in cells for other in range(len(cases)))
            names.append(self.study.contenders[column].label + ("" if everywhere else f" on {cases[row].label}"))
        return ", ".join(dict.fromkeys(names))


class _Pace:
    """Evaluations a second, counted from the first finished run, which also paid for starting up."""

    def __init__(self) -> None:
        self._left = self._timed = 0
        self._since: float | None = None

    def expect(self, evaluations: int) -> None:
        self._left += evaluations

    def advance(self, evaluations: int) -> None:
        self._left -= evaluations
        if self._since is None:
            self._since = time.monotonic()
        else:
            self._timed += evaluations

    def seconds_left(self) -> float | None:
        if self._since is None or self._timed == 0:
            return None
        return (time.monotonic() - self._since) * self._left / self._timed
