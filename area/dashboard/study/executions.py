"""Studies being carried out for the page: where their runs are kept, and which tab may see or stop which."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from threading import Lock

from platformdirs import user_cache_path

from area import limits
from area.algorithms.registry import is_built_in
from area.dashboard.share.mode import is_shared
from area.dashboard.study.building import build_study
from area.dashboard.study.link import StudySettings
from area.dashboard.study.visitor import Visitor, check_time, check_turn, study_budget
from area.errors import AreaError
from area.runs.stepping import Stepper
from area.studies.estimate import Estimate, estimate
from area.studies.execution import Placement
from area.studies.results import Results
from area.studies.runner import StudyRunner
from area.studies.store import Store
from area.work.cancelling import Progress
from area.work.job import Job
from area.work.pacing import TakingTurns

STORE_VARIABLE = "AREA_STORE"
QUICK_SECONDS = 8
_ENDED_KEPT = 4
_TRIAL_GENERATIONS = 3


@dataclass(eq=False)
class Execution:
    """A study with its job, which may not have started. A quick one starts unasked, and ends when its tab moves on.

    Only a shared server has a study that `is_common`: the opening one, which is made once for all.
    """

    settings: StudySettings
    runner: StudyRunner
    job: Job[Results]
    estimate: Estimate
    workers: int
    is_quick: bool
    notes: list[str]
    tab: str = ""
    is_common: bool = False
    loading: Job[Results] | None = None  # reads the stored runs while the study waits to be started

    @property
    def is_running(self) -> bool:
        return self.job.state == "running"

    @property
    def is_loading(self) -> bool:
        return self.loading is not None and not self.loading.is_done

    @property
    def is_changing(self) -> bool:
        return self.is_running or self.is_loading

    @property
    def has_results(self) -> bool:
        """Whether there are any, or some are on their way."""
        return self.job.state != "waiting" or self.is_loading or self.runner.status().done > 0

    def stop_loading(self) -> None:
        if self.loading:
            self.loading.stop()


def prepare(settings: StudySettings, progress: Progress | None = None) -> Execution:
    study = build_study(settings)
    store, notes = _open_store()
    expected = estimate([study], store, progress)
    is_quick = expected.seconds(1) <= QUICK_SECONDS or settings == StudySettings()
    workers = 1 if is_quick else expected.best_workers(Placement().local_workers)
    runner = StudyRunner(study, store, Placement(workers))
    job: Job[Results] = Job(lambda job: runner.run(job.progress))
    return Execution(settings, runner, job, expected, workers, is_quick, notes + runner.notes)


def prepare_shared(settings: StudySettings, visitor: Visitor | None, progress: Progress | None = None) -> Execution:
    """With no `visitor` the study is common. The server's store is not used, as it would tell what others have run."""
    study = build_study(settings)
    store = visitor.store() if visitor else Store(None)
    expected = estimate([study], store, progress)
    check_time(settings, expected.seconds(1))
    runner = StudyRunner(study, store, Placement(1))
    # Runs differ too much in length for their count to give a pace.
    job: Job[Results] = Job(
        lambda job: runner.run(lambda share: job.progress(0)),
        budget=study_budget(settings),
        pacing=TakingTurns(short_seconds=0),
        keeps_partial_result=True,
    )
    if visitor:
        job.claim("visitor", visitor.is_open)
    is_quick = visitor is None or expected.seconds(1) <= QUICK_SECONDS
    return Execution(settings, runner, job, expected, 1, is_quick, runner.notes, is_common=visitor is None)


def try_own_code(settings: StudySettings, progress: Progress) -> None:
    """Raise what the user's code raises in its first generations, so that a faulty edit replaces no study."""
    for (row, column), plan in build_study(settings).plans.items():
        is_own_problem = plan.problem._identity() is None
        if (is_own_problem and column == 0) or (not is_built_in(plan.algorithm) and row == 0):
            for _ in islice(Stepper(plan, progress), _TRIAL_GENERATIONS):
                pass


def store_folder() -> Path:
    return Path(os.environ.get(STORE_VARIABLE) or user_cache_path("area-explorer", appauthor=False) / "runs")


def _open_store() -> tuple[Store, list[str]]:
    store = Store(store_folder())
    try:
        store.prepare()
    except AreaError:
        return Store(None), [
            f"Runs are not kept, as {store.folder} cannot be written. Set {STORE_VARIABLE} to another."
        ]
    if not os.environ.get(STORE_VARIABLE):  # a folder that the user named is no cache
        store.trim(limits.MAX_STUDY_CACHE_BYTES)
    return store, []


class Board:
    """The long studies of all tabs. Each belongs to the tab that started it, and once that is closed, to any.

    On a shared server it never passes to another tab.
    """

    def __init__(self, is_open: Callable[[str], bool]) -> None:
        self._is_open = is_open
        self._executions: list[Execution] = []
        self._common: Execution | None = None
        self._lock = Lock()

    def common(self, make: Callable[[], Execution]) -> Execution:
        """The one execution that all tabs have. It is made again only if it has ended unfinished."""
        if (known := self._common) is None or known.job.state in ("cancelled", "failed"):
            made = make()
            with self._lock:
                if self._common is known:
                    self._common = made
                    made.job.start()
        assert self._common is not None
        return self._common

    def start(self, execution: Execution, tab: str) -> None:
        with self._lock:
            running = [other for other in self._executions if other.is_running]
            if is_shared():
                check_turn(execution.settings, sum(other.tab == tab for other in running), len(running))
            elif len(running) >= limits.MAX_RUNNING_STUDIES:
                raise AreaError(f"{len(running)} studies are running already. Wait for one, or cancel it in its tab.")
            ended = [other for other in self._executions if other not in running]
            self._executions = [*ended[-_ENDED_KEPT:], *running, execution]
            execution.tab = tab
            execution.job.start()

    def claim(self, settings: StudySettings, tab: str) -> Execution | None:
        """The latest execution of `settings` that `tab` may have. A reloaded page is a new tab, and so gets its own."""
        with self._lock:
            for execution in reversed(self._within_reach(tab)):
                if execution.settings == settings:
                    execution.tab = tab
                    return execution
        return None

    def running(self, tab: str) -> list[Execution]:
        """Those that `tab` may have."""
        with self._lock:
            return [execution for execution in self._within_reach(tab) if execution.is_running]

    def _within_reach(self, tab: str) -> list[Execution]:
        return [one for one in self._executions if one.tab == tab or not (is_shared() or self._is_open(one.tab))]
