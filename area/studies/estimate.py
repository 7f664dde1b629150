"""How long a study will take, judged from the first generations of each of its cells."""

import statistics
import time
import timeit
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import pairwise
from threading import Lock

import numpy as np
from cachetools import LRUCache, cached

from area.runs.plan import Plan
from area.runs.stepping import steps
from area.scoring.frame import raw_frame
from area.studies.definition import Study
from area.studies.run import CURVE_POINTS, score_table
from area.studies.store import Store, run_key
from area.work.cancelling import Progress
from area.work.clock import stopwatch

_PROBE_SECONDS = 0.05
_PROBE_GENERATIONS = (3, 60)  # the fewest and the most
_PROBE_POINTS = 200  # the largest front whose scoring is timed
_REFERENCE_POINTS = 1_000
WORKER_START_SECONDS = 2.0


@dataclass(frozen=True)
class Estimate:
    """The `runs` still to make, and the time they take on one core. Stored runs are scored again, on one core."""

    runs: int
    core_seconds: float
    rescoring_seconds: float = 0.0

    def seconds(self, workers: int) -> float:
        workers = min(workers, self.runs)
        making = self.core_seconds if workers <= 1 else WORKER_START_SECONDS + self.core_seconds / workers
        return self.rescoring_seconds + making

    def best_workers(self, cores: int) -> int:
        """1 for a study that would be over before workers had started."""
        return min((1, cores), key=self.seconds)


def estimate(studies: Iterable[Study], store: Store | None = None, progress: Progress | None = None) -> Estimate:
    """With a store, a run that several studies share is made once. `progress` follows each study's cells."""
    store = store or Store(None)
    counted: set[str | None] = set()
    runs, total, rescoring = 0, 0.0, 0.0
    for study in studies:
        seconds: dict[tuple[int, int], float] = {}
        for slot in study.slots():
            plan, cell = study.plan(slot), slot[:2]
            if progress is not None:
                progress(len(seconds) / len(study.plans))
            scoring = _scoring_seconds(study, plan)
            key = None if store.folder is None else run_key(plan)
            if key is not None and (key in counted or store.holds(plan, study.curves)):
                rescoring += scoring
                continue
            counted.add(key)
            if cell not in seconds:
                seconds[cell] = run_seconds(plan)
            runs, total = runs + 1, total + seconds[cell] + scoring
    return Estimate(runs, total, rescoring)


def run_seconds(plan: Plan) -> float:
    key = run_key(replace(plan, seed=0))
    if key is None:
        return _probe(plan, time.perf_counter)  # a user's function may wait for another program
    return _remembered_probe(key, plan)


@cached(LRUCache(4_096), key=lambda key, _: key, lock=Lock())
def _remembered_probe(_key: str, plan: Plan) -> float:
    return _probe(plan, stopwatch())


def _scoring_seconds(study: Study, plan: Plan) -> float:
    """With curves and many objectives, the hypervolumes of a run cost more than the run."""
    size = plan.algorithm.pop_size or _PROBE_POINTS
    timed = min(size, _PROBE_POINTS)
    return (
        _scoring_probe(plan.problem.n_obj, timed, study.indicators)
        * size
        / timed
        * (CURVE_POINTS if study.curves else 1)
    )


@lru_cache(maxsize=256)
def _scoring_probe(n_obj: int, size: int, indicators: tuple[str, ...]) -> float:
    """The time to score `size` points of a simplex. The first try may import a library."""
    front = np.random.default_rng(0).dirichlet(np.ones(n_obj), _REFERENCE_POINTS)
    scoring = partial(score_table, raw_frame(front), [front[:size]], indicators)
    return min(timeit.repeat(scoring, timer=stopwatch(), repeat=2, number=1))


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
