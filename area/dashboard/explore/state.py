"""What the Explore page holds between reruns: the run, the one before it, and the trial of the two."""

import time
from dataclasses import replace
from typing import Any

import streamlit as st

from area.dashboard.components.channel import Message, News
from area.dashboard.explore.explainer import Explainer
from area.dashboard.explore.ghost import Former, Ghost, is_one_step, lone_difference
from area.dashboard.explore.live_run import LiveRun
from area.dashboard.explore.steering import steering_data, with_change, without_change
from area.dashboard.explore.trial import Trial
from area.dashboard.problem_choice import Drawn
from area.dashboard.run_settings import RunSettings, read_query
from area.dashboard.tabs import this_tab
from area.work.cancelling import Reason

_STATE = "explore.state"
# Quick presses of an arrow key can reach the page as one move of several steps.
_QUICK_PRESS_SECONDS = 1.0


class ExploreState:
    """`latest` is the run of the last settings that were accepted. `ended` stands in while that has no picture."""

    def __init__(self) -> None:
        self.latest: LiveRun | None = None
        self.ended: LiveRun | None = None
        self._former: Former | None = None
        self._ghost: Ghost | None = None
        self._ghost_curves: dict[str, Any] | None = None
        self._trial: Trial | None = None
        self._changed_at = 0.0
        self._attempted: RunSettings | None = None  # those that a finding led to, whose trial is then wanted
        self.explainer = Explainer()

    def follow(self, settings: RunSettings) -> LiveRun:
        """The run of `settings`. If it is a new one, the last is given up."""
        if self.latest is None or self.latest.settings != settings or self.latest.job.reason is Reason.ABANDONED:
            self._replace_latest(LiveRun(settings))
        assert self.latest is not None
        return self.latest

    def run_again(self) -> None:
        if self.latest:
            self._replace_latest(LiveRun(self.latest.settings))

    def leave(self) -> None:
        """A file takes the stage."""
        if self.latest:
            this_tab().release(self.latest.job)
        self.forget_former()

    def forget_former(self) -> None:
        self._former = None
        self._set_ghost(None)

    @property
    def shown(self) -> LiveRun | None:
        latest = self.latest
        if latest is None or latest.payload() is None:
            return self.ended
        # A faulty edit of an algorithm has cost nothing yet, and the last good run is worth more than its remains.
        if self.ended and latest.failure and not (latest.is_watched or latest.failed_at_a_design):
            return self.ended
        self.ended = None
        return latest

    def news(self, shown: LiveRun, is_drawn_ended: bool, question: Message | None) -> News:
        """`is_drawn_ended` says whether the page around the player is that of a run that has ended."""
        news = shown.news(question, is_drawn_ended)
        trial = self._trial if shown is self.latest and shown.run and not shown.is_cut_short else None
        if question and trial and shown.run and news["part"] is None:
            trial.start(shown.run, is_asked=self._attempted == shown.settings)
            self._attempted = None
        ghost = self._ghost_data(shown, trial) if shown is self.latest else None
        is_trying = bool(ghost and ghost["trial"] and ghost["trial"]["state"] == "running")
        news |= self.explainer.news(shown.run, question)
        return news | {
            "isPending": news["isPending"] or is_trying,
            "ghost": ghost,
            "steering": steering_data(shown.plan),
        }

    def act(self, action: dict[str, Any]) -> RunSettings | None:
        """Do what the player asks. Some actions give the settings to go to."""
        shown = self.shown
        match action["kind"]:
            case "change" if shown:
                texts = {str(name): str(value) for name, value in action["values"].items()}
                return with_change(shown.settings, int(action["generation"]), texts)
            case "undo" if shown:
                return without_change(shown.settings, int(action["generation"]))
            case "attempt" if shown:
                texts = {str(name): str(value) for name, value in action["texts"].items()}
                self._attempted = read_query(shown.settings.to_query() | texts)[0]
                return self._attempted
            case "draw" if self.latest and isinstance(drawn := self.latest.settings.problem, Drawn):
                return replace(self.latest.settings, problem=drawn.redrawn(str(action["cells"])))
            case "back" if self._ghost:
                return self._ghost.former.settings
            case "forget":
                self.forget_former()
            case "try" if self._trial and shown and shown.run:
                self._trial.start(shown.run, is_asked=True)
        return None

    def _replace_latest(self, new: LiveRun) -> None:
        if self.latest and self.latest.job.is_done and (old := self.shown):
            old.release()
            self.ended = old
            if old.run and old.settings != new.settings and not self._goes_on_stepping(old, new):
                self._former = Former(old.settings, old.plan, old.run.course)
        if self.latest:
            self.latest.job.abandon()
        self.explainer.abandon()
        self.latest, self._changed_at = new, time.monotonic()
        self._set_ghost(Ghost(self._former, new.settings, new.plan) if self._former else None)
        new.start()

    def _goes_on_stepping(self, old: LiveRun, new: LiveRun) -> bool:
        """Whether one slider is moved on step by step. Its ghost then stays at the value that it started from."""
        former, name = self._former, lone_difference(old.settings, new.settings)
        if new.settings == self._attempted:
            return False
        if former is None or name is None or lone_difference(former.settings, old.settings) != name:
            return False
        if getattr(former.plan.algorithm, name) == getattr(new.plan.algorithm, name):  # it is back at that value
            return False
        return is_one_step(name, old.plan, new.plan) or time.monotonic() - self._changed_at < _QUICK_PRESS_SECONDS

    def _set_ghost(self, ghost: Ghost | None) -> None:
        if self._trial:
            self._trial.abandon()
        self._ghost = ghost if ghost and ghost.difference else None
        self._ghost_curves = self._trial = None
        if ghost and self._ghost:
            before, after = ghost.former.plan, ghost.plan
            is_fair = (before.evaluations, before.seed) == (after.evaluations, after.seed)
            if is_fair or ghost.settings == self._attempted:
                self._trial = Trial(ghost)

    def _ghost_data(self, shown: LiveRun, trial: Trial | None) -> dict[str, Any] | None:
        if (ghost := self._ghost) is None:
            return None
        self._ghost_curves = self._ghost_curves or ghost.curves(shown.run)
        return {"difference": ghost.difference, "course": self._ghost_curves, "trial": trial and trial.data()}


def explore_state() -> ExploreState:
    state: ExploreState = st.session_state.setdefault(_STATE, ExploreState())
    return state
