"""Doing slow work with a progress bar, in a way that a change of settings can abandon."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any, TypeVar

import streamlit as st
from numba.core import event

from area.runs.driver import Progress

Outcome = TypeVar("Outcome")

_QUIET_SECONDS = 0.5  # work that is over by then shows no bar
_POLL_SECONDS = 0.1
_COMPILING_POLL_SECONDS = 1.0  # a browser that redraws the bar takes time from the compiler
_KERNELS_AT_FIRST_START = 40  # roughly; it only scales the bar


class _Abandoned(Exception):
    pass


class _Compilations(event.Listener):
    """Counts this package's kernels as numba compiles them. Loading one from the cache is not compiling."""

    running = 0
    finished = 0

    def on_start(self, compilation: Any) -> None:
        self.running += 1

    def on_end(self, compilation: Any) -> None:
        self.running -= 1
        self.finished += compilation.data["dispatcher"].py_func.__module__.startswith("area.")


_compilations = _Compilations()
event.register("numba:compile", _compilations)


def with_progress(label: str, work: Callable[[Progress], Outcome], key: str = "progress") -> Outcome:
    """Return `work(progress)`, done in a thread. Once the page has moved on, `progress` raises to stop it.

    A second bar on one page needs its own `key`, which starts with "progress".
    """
    future: Future[Outcome] = Future()
    abandoned = threading.Event()
    share = 0.0

    def progress(reached: float) -> None:
        nonlocal share
        share = reached
        if abandoned.is_set():
            raise _Abandoned

    def run() -> None:
        try:
            future.set_result(work(progress))
        except BaseException as failure:
            future.set_exception(failure)

    threading.Thread(target=run, daemon=True).start()
    bar = st.container(key=key).empty()
    try:
        wait([future], _QUIET_SECONDS)
        while not future.done():
            # Streamlit ends a superseded script at its next call, which is this one.
            if _compilations.running:
                compiled = _compilations.finished
                text = f"Compiling the engine, this once: {compiled} kernels done"
                bar.progress(min(compiled / _KERNELS_AT_FIRST_START, 0.95), text)
            else:
                bar.progress(min(share, 1.0), f"{label}: {share:.0%}. Change a setting to abandon it.")
            wait([future], _COMPILING_POLL_SECONDS if _compilations.running else _POLL_SECONDS)
    finally:
        abandoned.set()
    bar.empty()
    return future.result()
