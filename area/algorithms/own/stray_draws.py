"""Noticing that a user's algorithm draws from a global random generator, which the run's seed does not control."""

import inspect
import random
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Lock, active_count, get_ident
from typing import Any, ClassVar

import numpy as np


class DrawWatch:
    """`sources` names the global generators that moved while the algorithm's own code ran."""

    # The generators are shared by all threads, so a stretch that overlaps another run's proves nothing.
    _lock = Lock()
    _open: ClassVar[dict["DrawWatch", bool]] = {}  # whether each has been alone so far

    def __init__(self, objective_may_draw: bool, function: Any = None) -> None:
        self._holds_random = _holds_random(function)
        self._objective_may_draw = objective_may_draw
        self.sources: set[str] = set()
        self._before: dict[str, object] = {}

    @contextmanager
    def watching(self) -> Iterator[None]:
        self._begin()
        try:
            yield
        finally:
            self._end()

    @contextmanager
    def paused(self) -> Iterator[None]:
        """For the objective, whose noise is not the algorithm's doing."""
        if not self._objective_may_draw:  # reading the states costs more than a compiled evaluation
            yield
            return
        self._end()
        try:
            yield
        finally:
            self._begin()

    def caution(self, name: str, cure: str) -> str:
        return f"{name} draws from {' and '.join(sorted(self.sources))}, so the seed does not control its runs. {cure}"

    def _begin(self) -> None:
        with self._lock:
            self._open.update(dict.fromkeys([*self._open, self], not self._open))
        self._before = _states()

    def _end(self) -> None:
        moved = {source for source, state in _states().items() if state != self._before.get(source)}
        if not self._holds_random and active_count() > 1:
            moved.discard("random")  # the threads of a server such as Dask's draw from it too
        with self._lock:
            was_alone = self._open.pop(self, False)
        if was_alone and moved - self.sources and not _is_searching_elsewhere():
            self.sources |= moved


def _holds_random(function: Any) -> bool:
    """Whether the module `random`, or one of its functions, has been imported where `function` can see it."""
    if not inspect.isfunction(function):
        return False
    values = [*function.__globals__.values(), *_enclosed(function)]
    owners = (value.__self__ if inspect.ismethod(value) or inspect.isbuiltin(value) else value for value in values)
    shared = random.random.__self__  # type: ignore[attr-defined]
    return "random" in function.__code__.co_varnames or any(owner is random or owner is shared for owner in owners)


def _enclosed(function: Any) -> Iterator[object]:
    for cell in function.__closure__ or ():
        with suppress(ValueError):  # a variable that has no value yet
            yield cell.cell_contents


def _is_searching_elsewhere() -> bool:
    """Whether another thread is in a run, whose objective may be the one that draws."""
    others = (frame for thread, frame in sys._current_frames().items() if thread != get_ident())
    modules = (frame.f_globals.get("__name__", "") for top in others for frame, _ in traceback.walk_stack(top))
    return any(module.startswith("area.algorithms.") for module in modules)


def _states() -> dict[str, object]:
    numpy_state: Any = np.random.get_state(legacy=False)
    parts = [np.asarray(part).tobytes() if np.ndim(part) else part for part in numpy_state["state"].values()]
    return {"np.random": (parts, numpy_state["has_gauss"]), "random": random.getstate()}
