"""The run that was on screen before a setting changed, and what that change was."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from area.arrays import Floats
from area.dashboard.explore.shown_run import RunCurves, ShownRun
from area.dashboard.run_settings import RunSettings
from area.runs.curves import CurveScorer
from area.runs.plan import Plan
from area.runs.setting_words import change_words, name_words, value_words
from area.runs.slider_stops import SLIDERS, slider_stops
from area.scoring.curves import by_indicator
from area.settings import settings_of


@dataclass(frozen=True, eq=False)
class Former:
    settings: RunSettings
    plan: Plan
    course: RunCurves


@dataclass(frozen=True, eq=False)
class Ghost:
    """`former`, beside the run of `settings`."""

    former: Former
    settings: RunSettings
    plan: Plan

    @cached_property
    def difference(self) -> str:
        """As in "K 10 → 0". It is empty if the runs are the same, or have no axes in common."""
        if self.former.settings.problem != self.settings.problem:
            return ""
        before, after = self.former.plan, self.plan
        words = self._of_algorithms()
        was, now = ([change_words(change) for change in plan.changes] for plan in (before, after))
        moments = {change.generation for change in after.changes}
        words += [text for text in now if text not in was]
        words += [
            f"without {text}"
            for change, text in zip(before.changes, was, strict=True)
            if change.generation not in moments
        ]
        numbers = {"budget": (before.evaluations, after.evaluations), "seed": (before.seed, after.seed)}
        words += [f"{name} {old:,} → {new:,}" for name, (old, new) in numbers.items() if old != new]
        text = ", ".join(words)
        return text.replace(text[0], text[0].upper(), 1) if text.startswith(("without ", "budget ", "seed ")) else text

    def curves(self, run: ShownRun | None) -> dict[str, Any] | None:
        """Without a true front, the former run is measured in the box of `run`, and so only once that has ended."""
        course = self.former.course
        if course.curves:
            return {"stops": course.stops, "curves": course.curves}
        if run is None:
            return None
        return {"stops": course.stops, "curves": _rescored(course.fronts, run.scorer())}

    def _of_algorithms(self) -> list[str]:
        before, after = self.former.plan.algorithm, self.plan.algorithm
        if before.name != after.name:
            return [f"{before.name} → {after.name}"]
        if type(before) is not type(after):
            return [f"{after.name}, as edited"]
        words = []
        for name in settings_of(after):
            old, new = getattr(before, name), getattr(after, name)
            # What only follows from another setting, as K from N, goes without saying.
            if old != new and getattr(self.former.settings.algorithm, name) != getattr(self.settings.algorithm, name):
                label = name_words(after, name)
                words.append(f"{label} {value_words(before, name, old)} → {value_words(after, name, new)}")
        return words


def lone_difference(first: RunSettings, second: RunSettings) -> str | None:
    """The slider in which alone they differ, if there is one."""
    before, after = first.to_query(), second.to_query()
    names = [name for name in before | after if before.get(name) != after.get(name)]
    return names[0] if len(names) == 1 and names[0] in SLIDERS else None


def is_one_step(name: str, before: Plan, after: Plan) -> bool:
    low, high = sorted(getattr(plan.algorithm, name) for plan in (before, after))
    return not any(low < stop < high for stop in slider_stops(name, after.algorithm, after.problem.n_obj))


def _rescored(fronts: tuple[Floats, ...], scorer: CurveScorer) -> dict[str, Floats]:
    return by_indicator(scorer.names, [scorer.scores(front) for front in fronts])
