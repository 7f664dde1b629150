"""Which work goes first. A job calls its pacing at each checkpoint, and sleeps there while others need the time."""

import time
from functools import cache
from threading import Lock
from typing import Any

from area.work.job import Job
from area.work.pool import core_count

_URGENT_SECONDS = 2.0  # for so long a new job holds up all background work
_LULL_SECONDS = 0.4
_TURN_SECONDS = 0.05
# However busy short work keeps the server, it puts a turn off by no more than this.
_LONGEST_DELAY_SECONDS = 1.0

_last_demand = 0.0


def note_demand() -> None:
    """Someone is waiting for a picture."""
    global _last_demand
    _last_demand = time.monotonic()


def foreground(job: Job[Any]) -> None:
    if job.age < _URGENT_SECONDS:
        note_demand()


def background(job: Job[Any]) -> None:
    while job.reason is None and time.monotonic() - _last_demand < _LULL_SECONDS:
        time.sleep(_LULL_SECONDS / 4)


class Turns:
    """The time until which `cores` are spoken for. Work books what it has used, so nothing is held or released."""

    def __init__(self, cores: int) -> None:
        self._cores = cores
        self._booked_until = 0.0
        self._lock = Lock()

    def book(self, seconds: float, now: float, is_short: bool) -> float:
        """Returns how long the work must pause."""
        with self._lock:
            until = max(self._booked_until, now - seconds) + seconds / self._cores
            if is_short:
                self._booked_until = max(self._booked_until, min(until, now + _LONGEST_DELAY_SECONDS))
                return 0.0
            self._booked_until = until
            return max(until - now, 0.0)


@cache
def _turns() -> Turns:
    return Turns(max(core_count() // 2, 1))


def book_short_work(seconds: float) -> None:
    """For work that was done in another process."""
    _turns().book(seconds, time.monotonic(), is_short=True)


class TakingTurns:
    """The pacing of one job on a shared server. It goes first for `short_seconds`, and then takes turns."""

    def __init__(self, short_seconds: float) -> None:
        self._short_seconds = short_seconds
        self._turns = _turns()
        self._booked = 0.0

    def __call__(self, job: Job[Any]) -> None:
        used = job.seconds_used
        if used - self._booked >= _TURN_SECONDS:
            seconds, self._booked = used - self._booked, used
            time.sleep(self._turns.book(seconds, time.monotonic(), is_short=used < self._short_seconds))
