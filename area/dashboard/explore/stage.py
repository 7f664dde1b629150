"""The Explore page's player, and the answers to what it asks of Python."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from area.dashboard.components.player import show_player
from area.dashboard.components.requests import Request, serve_requests
from area.errors import AreaError
from area.files.gif import gif_from_frames
from area.player.standalone import standalone_html
from area.problems.stored import StoredProblem
from area.runs.plan import Plan
from area.runs.stepping import Progress
from area.runs.tracing import Trace, trace
from area.teaching.steps.generation import steps_data
from area.wording import counted

_ANSWERS, _PLAYER = "explore.answers", "explore-player"


def show_stage(plan: Plan, payload: bytes, whole: bytes | None, on_action: Callable[[dict[str, Any]], None]) -> None:
    """`payload` is the player's data. `whole` is the packed recording of `plan`, once the run has ended."""
    show_player(payload, _PLAYER, on_action_change=lambda: on_action(st.session_state[_PLAYER]["action"]))
    serve_requests(partial(st.session_state.setdefault(_ANSWERS, Answers()).answer, plan, whole))


class Answers:
    """One browser tab's. Steps and frames both travel in batches, so it keeps them between requests."""

    def __init__(self) -> None:
        self._trace: Trace | None = None
        self._frames: list[str] = []

    def answer(self, plan: Plan, payload: bytes | None, request: Request, progress: Progress) -> dict[str, Any]:
        match request["kind"]:
            case "html":
                if payload is None:
                    raise AreaError("The run is still going on. Stop it, or wait for its end.")
                title = f"{plan.algorithm.name} on {plan.problem.name}, seed {plan.seed}"
                title += f", with {counted(len(plan.changes), 'change')} in mid-run" if plan.changes else ""
                return {"file": standalone_html(payload, title, request["options"]).encode()}
            case "frames":
                self._frames[request["first"] :] = request["frames"]
                return {}
            case "gif":
                content = gif_from_frames(self._frames, request["milliseconds"], progress)
                self._frames = []
                return {"file": content}
        return steps_data(self._traced(plan, request["generation"], progress), request["step"])

    def _traced(self, plan: Plan, generation: int, progress: Progress) -> Trace:
        if isinstance(plan.problem, StoredProblem):
            raise AreaError(
                "Steps come from running the problem again, and this saved run holds the results of "
                f"{plan.problem.name} but not its Python code. Choose a built-in problem, or type this one as formulas."
            )
        if self._trace is None or self._trace.plan is not plan or self._trace.index != generation:
            self._trace = trace(plan, generation, progress)
        return self._trace
