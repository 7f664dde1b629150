"""Sliders for a file: the run at each of a few stops, with its ghost and its trial over seeds, all made beforehand."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from area.algorithms.base import Algorithm
from area.errors import AreaError
from area.player.excerpts import Excerpt
from area.player.standalone import Payloads
from area.runs.curves import CurveScorer
from area.runs.plan import Plan, plan_run
from area.runs.seed_trial import SEEDS, SeedRun, refused_trial, seed_run, trial_outcome
from area.runs.setting_words import name_words, subscripted, value_words
from area.runs.slider_stops import SLIDERS, few_stops, settings_in_effect
from area.settings import settings_of
from area.wording import hyphenated
from area.work.cancelling import Progress, part_of

_BOXES = "this run's last front", "the last front of the run that the sliders start from"


@dataclass(frozen=True)
class StoredSliders:
    """Around the run of `plan`. `asked` is its algorithm as it was given, in which K, say, still follows N.

    `chosen` has the values for each setting. Left out, every slider gets a few.
    """

    plan: Plan
    asked: Algorithm
    chosen: Mapping[str, Sequence[Any]] | None = None

    @cached_property
    def stops(self) -> dict[str, list[Plan]]:
        """The runs of each slider, in order, with `plan` among them. Raises `AreaError` if a chosen one is invalid."""
        plan = self.plan
        effective = settings_in_effect(plan.algorithm, [change.algorithm for change in plan.changes], plan.problem)
        names = [name for name in SLIDERS if name in effective]
        if not names:
            raise AreaError(f"{plan.algorithm.name} has no sliders. Leave them out.")
        for name in (self.chosen or {}).keys() - set(names):
            known = ", ".join(name_words(plan.algorithm, each) for each in names)
            cause = "has no effect on this run" if name in SLIDERS else "has no slider"
            raise AreaError(f"{name_words(plan.algorithm, name)} {cause}. Choose from: {known}.")
        return {name: self._runs_of(name) for name in names if self.chosen is None or name in self.chosen}

    @property
    def others(self) -> list[Plan]:
        return [plan for plans in self.stops.values() for plan in plans if plan is not self.plan]

    @property
    def evaluations(self) -> int:
        return self.plan.evaluations * (SEEDS + (1 + SEEDS) * len(self.others))

    def add_to(
        self, payloads: Payloads, own: Mapping[str, Any], room: float, generation: int, progress: Progress
    ) -> str:
        """Returns their name. Each stop gets `room` bytes, and has the moment of `own`'s `generation`."""
        place = next(frame["evaluations"] for frame in own["run"]["frames"] if frame["index"] == generation)
        return payloads.add(
            {"sliders": self.data(own, Excerpt(self.plan, room, evaluations=place), payloads, progress)}
        )

    def data(
        self, own: Mapping[str, Any], like: Excerpt, payloads: Payloads, progress: Progress
    ) -> list[dict[str, Any]]:
        """`own` is the player's data of `plan`. Each other run joins `payloads`, as an excerpt `like` that one."""
        plan, run, parts = self.plan, own["run"], len(self.others) + 1
        last = run["frames"][-1]["front"]
        box = run["solutions"]["F"][last[run["solutions"]["violation"][last] == 0]]
        scorer = CurveScorer(plan.problem, box)
        course = {
            "stops": [frame["evaluations"] for frame in run["frames"]],
            "curves": {curve["name"]: curve["values"] for curve in own["curves"]},
        }
        before = _seed_runs(plan, scorer, part_of(progress, 0, parts))

        def stop(name: str, other: Plan) -> dict[str, Any]:
            label, words = name_words(plan.algorithm, name), _words(other, name)
            if other is plan:
                return {"words": words, "key": None, "run": None, "ghost": None}
            its_progress = part_of(progress, 1 + self.others.index(other), parts)
            data = replace(like, plan=other).data(lambda _: its_progress(0), box)
            ending, value = data["run"]["ending"], getattr(other.algorithm, name)
            ending["nameMarks"] = hyphenated(f"{name} {value:g} {ending['nameMarks']}")
            for curve in data["curves"]:
                curve["help"] = curve["help"].replace(*_BOXES)
            trial = _trial(other, before, scorer, its_progress)
            ghost = {"difference": f"{label} {_words(plan, name)} → {words}", "course": course, "trial": trial}
            return {"words": words, "key": stop_key(other, name), "run": payloads.add(data), "ghost": ghost}

        declared = settings_of(plan.algorithm)
        return [
            {
                "symbol": subscripted(declared[name].symbol),
                "label": declared[name].label,
                "help": declared[name].help,
                "stops": [stop(name, other) for other in plans],
            }
            for name, plans in self.stops.items()
        ]

    def _runs_of(self, name: str) -> list[Plan]:
        plan, runs = self.plan, {}
        if self.chosen is not None:
            runs = {getattr((other := self._with(name, value)).algorithm, name): other for value in self.chosen[name]}
        else:
            for value in few_stops(name, plan.algorithm, plan.problem.n_obj):
                with suppress(AreaError):  # such as a population that the budget cannot pay for
                    other = self._with(name, value)
                    runs[getattr(other.algorithm, name)] = other
        runs[getattr(plan.algorithm, name)] = plan
        return [runs[value] for value in sorted(runs)]

    def _with(self, name: str, value: Any) -> Plan:
        plan = self.plan
        changes = {change.generation: change.texts for change in plan.changes}
        return plan_run(
            plan.problem, replace(self.asked, **{name: value}), plan.evaluations, plan.seed, changes=changes
        )


def stop_key(plan: Plan, name: str) -> str:
    """For `slider` in a link's fragment, as in swaps.20."""
    return f"{name}.{getattr(plan.algorithm, name):g}"


def _words(plan: Plan, name: str) -> str:
    return value_words(plan.algorithm, name, getattr(plan.algorithm, name))


def _seed_runs(plan: Plan, scorer: CurveScorer, progress: Progress) -> list[SeedRun]:
    return [seed_run(replace(plan, seed=plan.seed + k), scorer, part_of(progress, k, SEEDS)) for k in range(SEEDS)]


def _trial(plan: Plan, before: Sequence[SeedRun], scorer: CurveScorer, progress: Progress) -> dict[str, Any]:
    after = _seed_runs(plan, scorer, progress)
    try:
        outcome = trial_outcome(plan.problem, before, after, lambda: progress(1))
    except AreaError as error:
        outcome = refused_trial(error)
    return {"state": "done", "seeds": SEEDS, "share": 1, "link": None} | outcome
