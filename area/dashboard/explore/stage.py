"""What the Explore page's player may ask Python to make: the steps of a generation, generations that were left out, a
solution's ancestors, and files.
"""

from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from area.dashboard.components.channel import Message, Reply, file_reply
from area.dashboard.explore.html_export import run_html, sliders_html
from area.dashboard.explore.shown_run import ShownRun
from area.dashboard.learn.slide_links import page_link
from area.dashboard.run_settings import RunSettings
from area.dashboard.waiting import with_progress
from area.errors import AreaError
from area.files.gif import gif_from_frames
from area.player.explanation import ancestors_data
from area.player.playback import run_data
from area.problems.stored import StoredProblem
from area.runs.curves import feasible_objectives
from area.runs.explaining.chronicle import births_of
from area.runs.explaining.looking_back import NotTheSameRun, replayed
from area.runs.plan import Plan
from area.runs.recording import Recording
from area.runs.tracing import Trace, trace
from area.scoring.curves import by_indicator
from area.teaching.steps.generation import steps_data
from area.work.cancelling import Progress

PLAYER = "explore-player"
_ANSWERS = "explore.answers"
# A replay brings up to so many generations on either side, as the next steps would each need another.
_MOST_AROUND, _REPLAYED_VALUES = 32, 100_000
_LABELS = {
    "steps": "Replaying the run",
    "generations": "Replaying the run",
    "ancestors": "Tracing its ancestors",
    "frames": "Taking the frames",
    "gif": "Writing the GIF file",
    "html": "Writing the HTML file",
    "sliders": "Running every stop of the sliders",
}


def make_for_player(plan: Plan, run: ShownRun | None, settings: RunSettings | None, message: Message) -> Reply | None:
    """`run` is that of `plan`, once it has ended. An opened file has no `settings`.

    None if the message asks for something else.
    """
    if message["kind"] == "link":
        if settings is None:
            raise AreaError("A slide holds only a link, and so no file. Start a run with this one's settings first.")
        return {"link": page_link(settings)}
    if (label := _LABELS.get(message["kind"])) is None:
        return None
    answers = st.session_state.setdefault(_ANSWERS, Answers())
    runs_own_code = message["kind"] in ("steps", "generations", "ancestors", "sliders") and not plan.is_repeatable
    return with_progress(label, partial(answers.answer, plan, run, settings, message), "progress-player", runs_own_code)


class Answers:
    """One browser tab's. Steps and frames both travel in batches, so it keeps them between messages."""

    def __init__(self) -> None:
        self._trace: Trace | None = None
        self._frames: list[str] = []

    def answer(
        self, plan: Plan, run: ShownRun | None, settings: RunSettings | None, message: Message, progress: Progress
    ) -> dict[str, Any]:
        match message["kind"]:
            case "html":
                return file_reply(run_html(_ended(run), message["options"], message["leftOut"], progress).encode())
            case "sliders":
                page = sliders_html(_ended(run), settings, message["options"], message["generation"], progress)
                return file_reply(page.encode())
            case "generations":
                return _left_out(_ended(run), message["generation"], message["before"], message["after"], progress)
            case "ancestors":
                recording = _ended(run).whole_recording(progress)
                return ancestors_data(recording, message["generation"], message["born"], progress)
            case "frames":
                self._frames[message["first"] :] = message["frames"]
                return {}
            case "gif":
                content = gif_from_frames(self._frames, message["milliseconds"], progress)
                self._frames = []
                return file_reply(content)
        return steps_data(self._traced(plan, message["generation"], progress), message["step"], message.get("born"))

    def _traced(self, plan: Plan, generation: int, progress: Progress) -> Trace:
        if isinstance(plan.problem, StoredProblem):
            raise AreaError(
                "Steps come from running the problem again, and this saved run holds the results of "
                f"{plan.problem.name} but not its Python code. Choose a built-in problem, or type this one as formulas."
            )
        if self._trace is None or self._trace.plan is not plan or self._trace.after.index != generation:
            self._trace = trace(plan, generation, progress)
        return self._trace


def _ended(run: ShownRun | None) -> ShownRun:
    if run is None:
        raise AreaError("The run is still going on. Stop it, or wait for its end.")
    return run


def _left_out(run: ShownRun, wanted: int, before: int, after: int, progress: Progress) -> Reply:
    """Generation `wanted`, and those around it that lie between the two that the player has.

    The player can tell by the `outcome` of generation `before` whether this is the run on its screen.
    """
    plan = run.plan
    reach = min(_MOST_AROUND, _REPLAYED_VALUES // ((plan.algorithm.pop_size or 1) * plan.problem.n_var))
    around = range(max(wanted - reach, before + 1), min(wanted + reach + 1, after))
    known, *generations = replayed(plan, {before, *around}, around[-1], progress)
    if len(generations) < len(around):
        raise NotTheSameRun
    scorer = run.scorer()
    scores = [scorer.scores(feasible_objectives(generation.front)) for generation in generations]
    return {
        "run": run_data(Recording(plan, tuple(generations))),
        "scores": by_indicator(scorer.names, scores),
        "births": np.concatenate(list(map(births_of, generations))),
        "outcome": known.population.F,
    }
