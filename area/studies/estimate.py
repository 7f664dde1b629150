"""How long a study will take, judged from the first generations of each of its cells."""

import statistics
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise

from area.runs.driver import steps
from area.runs.plan import Plan
from area.studies.definition import Study
from area.studies.store import Store, run_key

_PROBE_SECONDS = 0.05
_PROBE_GENERATIONS = (3, 60)  # the fewest and the most
WORKER_START_SECONDS = 2.0

_timed: dict[str, float] = {}


@dataclass(frozen=True)
class Estimate:
    """The `runs` still to make, and the time they take on one core."""

    runs: int
    core_seconds: float

    def seconds(self, workers: int) -> float:
        workers = min(workers, self.runs)
        return self.core_seconds if workers <= 1 else WORKER_START_SECONDS + self.core_seconds / workers

    def best_workers(self, cores: int) -> int:
        """1 for a study that would be over before workers had started."""
        return min((1, cores), key=self.seconds)


def estimate(studies: Iterable[Study], store: Store | None = None) -> Estimate:
    """Stored runs cost nothing, and with a store a run that several studies share is counted once."""
    store = store or Store(None)
    counted: set[str | None] = set()
    runs, total = 0, 0.0
    for study in studies:
        seconds: dict[tuple[int, int], float] = {}
        for slot in study.slots():
            plan, cell = study.plan(slot), slot[:2]
            key = None if store.folder is None else run_key(plan)
            if key is not None and (key in counted or store.holds(plan, study.curves)):
                continue
            counted.add(key)
            if cell not in seconds:
                seconds[cell] = run_seconds(plan)
            runs, total = runs + 1, total + seconds[cell]
    return Estimate(runs, total)


def run_seconds(plan: Plan) -> float:
    key = run_key(replace(plan, seed=0))
    if key is None:
        return _probe(plan, time.perf_counter)  # a user's function may wait for another program
    if key not in _timed:
        _timed[key] = _probe(plan, time.thread_time)
    return _timed[key]


def _probe(plan: Plan, clock: Callable[[], float]) -> float:
    fewest, most = _PROBE_GENERATIONS
    marks = [(0, clock())]
    with suppress(Exception, SystemExit):  # a run that fails is reported when the study makes it
        for search in steps(plan):
            marks.append((search.evaluations, clock()))
            if search.index >= most or (search.index >= fewest and marks[-1][1] - marks[2][1] > _PROBE_SECONDS):
                break
    # The median passes over generations that compiled a kernel.
    costs = [(end - start) / (after - before) for (before, start), (after, end) in pairwise(marks) if after > before]
    return statistics.median(costs) * plan.evaluations if costs else 0.0


def duration_text(seconds: float) -> str:
    """
    >>> duration_text(0.2), duration_text(200), duration_text(9_000)
    ('1 s', '3 min', '2.5 h')
    """
    if seconds < 100:
        return f"{max(1, round(seconds))} s"
    return f"{round(seconds / 60)} min" if seconds < 6_000 else f"{seconds / 3_600:.1f} h"
