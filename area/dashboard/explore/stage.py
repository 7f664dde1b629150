"""What the Explore page's player may ask Python to make: the steps of a generation, and files."""

from typing import Any

import numpy as np
import streamlit as st

from area.algorithms.registry import is_built_in
from area.dashboard.components.channel import Message, Reply
from area.dashboard.explore.shown_run import ShownRun
from area.dashboard.waiting import with_progress
from area.errors import AreaError
from area.files.gif import gif_from_frames
from area.player.standalone import standalone_html
from area.problems.stored import StoredProblem
from area.runs.plan import Plan
from area.runs.tracing import Trace, trace
from area.teaching.steps.generation import steps_data
from area.work.cancelling import Progress

PLAYER = "explore-player"
_ANSWERS = "explore.answers"
_LABELS = {
    "steps": "Replaying the run",
    "frames": "Taking the frames",
    "gif": "Writing the GIF file",
    "html": "Writing the HTML file",
}


def make_for_player(plan: Plan, run: ShownRun | None, message: Message) -> Reply | None:
    """`run` is that of `plan`, once it has ended. None if the message asks for something else."""
    if (label := _LABELS.get(message["kind"])) is None:
        return None
    answers = st.session_state.setdefault(_ANSWERS, Answers())
    runs_own_code = message["kind"] == "steps" and not (plan.problem._identity() and is_built_in(plan.algorithm))
    return with_progress(
        label, lambda progress: answers.answer(plan, run, message, progress), "progress-player", runs_own_code
    )


class Answers:
    """One browser tab's. Steps and frames both travel in batches, so it keeps them between messages."""

    def __init__(self) -> None:
        self._trace: Trace | None = None
        self._frames: list[str] = []

    def answer(self, plan: Plan, run: ShownRun | None, message: Message, progress: Progress) -> dict[str, Any]:
        match message["kind"]:
            case "html":
                if run is None:
                    raise AreaError("The run is still going on. Stop it, or wait for its end.")
                return _file(standalone_html(run.payload, run.title, message["options"]).encode())
            case "frames":
                self._frames[message["first"] :] = message["frames"]
                return {}
            case "gif":
                content = gif_from_frames(self._frames, message["milliseconds"], progress)
                self._frames = []
                return _file(content)
        return steps_data(self._traced(plan, message["generation"], progress), message["step"])

    def _traced(self, plan: Plan, generation: int, progress: Progress) -> Trace:
        if isinstance(plan.problem, StoredProblem):
            raise AreaError(
                "Steps come from running the problem again, and this saved run holds the results of "
                f"{plan.problem.name} but not its Python code. Choose a built-in problem, or type this one as formulas."
            )
        if self._trace is None or self._trace.plan is not plan or self._trace.after.index != generation:
            self._trace = trace(plan, generation, progress)
        return self._trace


def _file(content: bytes) -> Reply:
    return {"file": np.frombuffer(content, np.uint8)}
