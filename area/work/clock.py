"""The processor time that a thread has worked."""

import threading
import time
from collections.abc import Callable

_READINGS = 8


class _Pauses(threading.local):
    depth = 0
    since = seconds = 0.0


_pauses = _Pauses()


def work_seconds() -> float:
    return time.thread_time() - _pauses.seconds


def pause() -> None:
    """Until `resume`, this thread's time is not counted."""
    if _pauses.depth == 0:
        _pauses.since = time.thread_time()
    _pauses.depth += 1


def resume() -> None:
    if _pauses.depth == 1:
        _pauses.seconds += time.thread_time() - _pauses.since
    _pauses.depth = max(_pauses.depth - 1, 0)


def stopwatch() -> Callable[[], float]:
    """A clock for timing a millisecond of work.

    Processor time leaves out other threads, but on Windows it ticks every 15.6 ms. There the wall clock stands in.
    """
    ticks = len({time.thread_time() for _ in range(_READINGS)})
    return time.thread_time if ticks > _READINGS // 2 else time.perf_counter
