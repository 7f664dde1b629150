"""The trial of a change of settings over several seeds, as a job behind the page."""

from dataclasses import replace
from functools import partial
from typing import Any

from area.algorithms.spec import AlgorithmSpec
from area.dashboard.cache import cached
from area.dashboard.compare.link import CompareSettings
from area.dashboard.explore.ghost import Ghost
from area.dashboard.explore.shown_run import ShownRun
from area.dashboard.share.mode import is_shared
from area.dashboard.tabs import page_job, this_tab, visitors_budget
from area.errors import AreaError
from area.runs.seed_trial import SEEDS, SeedRun, refused_trial, seed_run, trial_outcome
from area.work.budget import Budget
from area.work.cancelling import Reason, part_of
from area.work.job import Job

# Unasked, a trial gives up as soon as its processor time shows that it would take longer.
_UNASKED_SECONDS = 3.0


class Trial:
    """It is made for two runs with the same problem and seed, and unless a finding asks for more, the same budget."""

    def __init__(self, ghost: Ghost) -> None:
        self._ghost = ghost
        self._job: Job[dict[str, Any]] | None = None
        self._has_own_code = ghost.settings.has_own_code or ghost.former.settings.has_own_code
        self._needs_a_click = is_shared() or self._has_own_code
        self._is_asked = False

    def start(self, run: ShownRun, is_asked: bool = False) -> None:
        """`run` is the one on screen. Unasked, it starts only once, and never on the user's code."""
        if is_asked or not (self._needs_a_click or self._live_job):
            self.abandon()
            budget = visitors_budget() if is_asked else Budget(_UNASKED_SECONDS)
            self._job, self._is_asked = page_job(partial(self._work, run), budget=budget, is_background=True), is_asked
            this_tab().start(self._job, self._has_own_code)

    def abandon(self) -> None:
        if self._job:
            self._job.abandon()

    @property
    def _live_job(self) -> Job[dict[str, Any]] | None:
        return None if self._job is None or self._job.reason is Reason.ABANDONED else self._job

    def data(self) -> dict[str, Any]:
        job = self._live_job
        state = {"seeds": SEEDS, "link": self._link(), "share": job.share if job else 0.0}
        if job is None or not job.is_done:
            return state | {"state": "offered" if job is None and self._needs_a_click else "running"}
        if job.reason is Reason.OVER_BUDGET and not self._is_asked:
            return state | {"state": "offered"}
        try:
            return state | {"state": "done"} | job.result()
        except AreaError as error:
            return state | {"state": "done"} | refused_trial(error)

    def _link(self) -> str | None:
        """Compare's contenders cannot change in mid-run, differ in budget, or be the code from before an edit."""
        before, after = self._ghost.former.settings, self._ghost.settings
        is_edit = before.algorithm.name == after.algorithm.name and type(before.algorithm) is not type(after.algorithm)
        is_uneven = self._ghost.former.plan.evaluations != self._ghost.plan.evaluations
        if before.changes or after.changes or is_edit or is_uneven:
            return None
        pair = AlgorithmSpec(before.algorithm), AlgorithmSpec(after.algorithm)
        return CompareSettings(after.problem, pair, after.evaluations, after.seed, SEEDS).to_url()

    def _work(self, shown: ShownRun, job: Job[Any]) -> dict[str, Any]:
        ghost, problem, scorer = self._ghost, shown.plan.problem, shown.scorer()
        # Without a true front, the curves are measured in the box of the run on screen.
        box = ghost.settings if problem.pareto_front() is None else None
        sides: tuple[list[SeedRun], list[SeedRun]] = [], []
        for seed in range(ghost.plan.seed, ghost.plan.seed + SEEDS):
            for side, plan in zip(sides, (ghost.former.plan, ghost.plan), strict=True):
                key = "seed", ghost.settings.problem, plan.algorithm, plan.changes, plan.evaluations, seed, box
                progress = part_of(job.progress, sum(map(len, sides)), 2 * SEEDS)
                side.append(cached(key, partial(seed_run, replace(plan, seed=seed), scorer, progress), _size))
        return trial_outcome(problem, *sides, job.checkpoint)


def _size(run: SeedRun) -> int:
    return run.front.nbytes + 2_000
