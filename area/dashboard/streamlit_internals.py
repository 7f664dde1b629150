"""All that we use of Streamlit beyond its documented interface. Where a name has moved, the app does without it."""

import sys
from collections.abc import Callable
from dataclasses import replace
from functools import cache, wraps
from pathlib import Path
from typing import Any, TypeVar

import streamlit as st

Function = TypeVar("Function", bound=Callable[..., Any])


def _or_else(fallback: object, loss: str) -> Callable[[Function], Function]:
    def guard(function: Any) -> Any:
        @wraps(function)
        def guarded(*arguments: Any) -> Any:
            try:
                return function(*arguments)
            except (ImportError, AttributeError, TypeError):
                _tell(loss)
                return fallback

        return guarded

    return guard


@cache
def _tell(loss: str) -> None:
    print(f"With Streamlit {st.__version__}, {loss}. Upgrade area-explorer.", file=sys.stderr, flush=True)


def _context() -> Any:
    from streamlit.runtime.scriptrunner import get_script_run_ctx

    return get_script_run_ctx(suppress_warning=True)


@_or_else(None, "work goes on after its tab is closed")
def session_id() -> str | None:
    """Of the tab whose script is running."""
    return context.session_id if (context := _context()) else None


@_or_else(True, "work goes on after its tab is closed")
def is_session_open(session: str) -> bool:
    from streamlit import runtime

    return not runtime.exists() or runtime.get_instance().is_active_session(session)


@_or_else(None, "a very quick change of settings may be undone")
def is_history_navigation() -> bool | None:
    """Whether Back or Forward began this rerun. None if that cannot be told."""
    return context.is_history_navigation if (context := _context()) else None


@cache
@_or_else(None, "a change of settings may be undone, or a click count twice, while a study runs or files are watched")
def drop_widget_values_from_ticks() -> None:
    """A fragment's timer sends the values of all widgets, and Streamlit calls back for each that differs.

    They are old if the tick left while the page was being drawn, and then look like a change back. They are early if it
    overtook a click, which then counts twice. Every real change comes in a request of its own.
    """
    from streamlit.proto.WidgetStates_pb2 import WidgetStates
    from streamlit.runtime.scriptrunner_utils.script_requests import RerunData, ScriptRequests, ScriptRequestType

    request_rerun = ScriptRequests.request_rerun

    def without_tick_values(requests: ScriptRequests, new_data: RerunData) -> bool:
        if new_data.is_auto_rerun:
            # None keeps the values of a request that is waiting. Without one, it would have every tick send again the
            # values that the page last set.
            is_waiting = requests._state is ScriptRequestType.RERUN
            new_data = replace(new_data, widget_states=None if is_waiting else WidgetStates())
        return request_rerun(requests, new_data)

    without_tick_values(ScriptRequests(), RerunData(is_auto_rerun=True))  # if a name has gone, fail here only
    ScriptRequests.request_rerun = without_tick_values  # type: ignore[assignment, method-assign]


@_or_else(None, "a page may now and then go blank after a change of settings")
def leave_containers() -> None:
    """A fragment's rerun leaves its container open. If the page's rerun follows at once, it is drawn inside that."""
    from streamlit.delta_generator_singletons import context_dg_stack, get_default_dg_stack_value

    context_dg_stack.set(get_default_dg_stack_value())


@_or_else(True, "the browser opens a little later")
def is_listening() -> bool:
    from streamlit import runtime

    initial = runtime.RuntimeState.INITIAL
    return runtime.exists() and runtime.get_instance().state != initial


@_or_else(None, "the first page is a little slower")
def skip_repl_check() -> None:
    """Before its first element, Streamlit would look up the file of every module to rule out that this is a REPL."""
    from streamlit import delta_generator

    delta_generator._use_warning_has_been_displayed = True


@cache
def streamlits_plotly() -> str | None:
    """The name of the plotly.js that Streamlit serves for its own charts, if it is where it is expected.

    Unlike a component's script it stays in the browser's cache, and a page then needs only one copy.
    """
    files = Path(st.__file__).parent.glob("static/static/js/PlotlyChart.*.js")
    return next((file.name for file in files if b"window.Plotly=" in file.read_bytes()), None)
