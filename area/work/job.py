"""One piece of long work: its progress, its outcome, and who still wants it."""

import threading
import time
from collections.abc import Callable, Hashable
from concurrent.futures import Future, wait
from typing import Any, Generic, Literal, Self, TypeVar

from area.errors import AreaError
from area.work.budget import Budget
from area.work.cancelling import Cancelled, Reason
from area.work.clock import work_seconds

Outcome = TypeVar("Outcome")
State = Literal["waiting", "running", "finished", "cancelled", "failed"]
# Is called in the job's thread at each checkpoint, and may sleep there to let other work go first.
Pacing = Callable[["Job[Any]"], None]

# A browser tab that has lost its connection may be back within this time.
RECONNECT_SECONDS = 3.0


class Job(Generic[Outcome]):
    """`work` gets the job, and calls its `progress` often. That raises Cancelled when the work is to end.

    When the last who claimed it has left, the job is abandoned, or only stopped if it `keeps_partial_result`.
    """

    def __init__(
        self,
        work: Callable[["Job[Any]"], Outcome],
        *,
        budget: Budget | None = None,
        pacing: Pacing | None = None,
        keeps_partial_result: bool = False,
    ) -> None:
        self.share = 0.0
        self.reason: Reason | None = None  # why it is to end, or has ended, early
        self._work: Callable[[Job[Any]], Outcome] | None = work
        self._budget, self._pacing, self._keeps_partial_result = budget, pacing, keeps_partial_result
        self._future: Future[Outcome] = Future()
        self._claims: dict[Hashable, Callable[[], bool]] = {}
        self._lock = threading.RLock()
        self._is_started = False
        self._began = self._last_wanted = time.monotonic()
        self._seconds_before = 0.0

    def start(self, launch: Callable[["Job[Any]"], None] | None = None) -> Self:
        """Run in a thread, unless it was started before. `launch` may choose the thread, and the moment."""
        with self._lock:
            is_first, self._is_started = not self._is_started, True
        if is_first and launch:
            launch(self)
        elif is_first:
            threading.Thread(target=self.run, name="area-job", daemon=True).start()
        return self

    def run(self) -> Self:
        """Run in this thread. A job runs only once."""
        with self._lock:
            work, self._work, self._is_started = self._work, None, True
        if work is not None:
            self._began, self._seconds_before = time.monotonic(), work_seconds()
            try:
                self._future.set_result(work(self))
            except Cancelled as cancelled:
                # A new one, as its traceback would hold on to all that the work had made.
                self._future.set_exception(Cancelled(*cancelled.args))
            except BaseException as failure:
                self._future.set_exception(failure)
        return self

    def progress(self, share: float) -> None:
        """For the work to call."""
        self.share = share
        self.checkpoint()
        if self.reason is Reason.STOPPED:
            raise Cancelled(Reason.STOPPED)
        self.check_budget(share)

    def checkpoint(self) -> None:
        """For work that wraps up what was found: it raises only if the job is abandoned."""
        if self._pacing:
            self._pacing(self)
        self._check_claims()
        if self.reason is Reason.ABANDONED:
            raise Cancelled(Reason.ABANDONED)

    def check_budget(self, done: float = 0.0) -> None:
        if self._budget and self._budget.is_spent(self.seconds_used, done):
            self.reason = self.reason or Reason.OVER_BUDGET
            raise Cancelled(Reason.OVER_BUDGET, self._budget.explain() if self._budget.explain else None)

    @property
    def seconds_used(self) -> float:
        """Of processor time. Only the job's own thread can tell."""
        return work_seconds() - self._seconds_before

    @property
    def age(self) -> float:
        return time.monotonic() - self._began

    def stop(self) -> None:
        self._cancel(Reason.STOPPED)

    def abandon(self) -> None:
        self._cancel(Reason.ABANDONED)

    def claim(self, owner: Hashable, is_present: Callable[[], bool] = lambda: True) -> bool:
        """Keep the job going while `owner` is present. False if it is too late for that."""
        with self._lock:
            self._claims = self._claims | {owner: is_present}
            return self.reason is None

    def release(self, owner: Hashable) -> None:
        with self._lock:
            if owner in self._claims:
                self._claims = {other: check for other, check in self._claims.items() if other != owner}
                if not self._claims:
                    self._desert()

    @property
    def state(self) -> State:
        if not self.is_done:
            return "running" if self._is_started else "waiting"
        failure = self._future.exception()
        return "finished" if failure is None else "cancelled" if isinstance(failure, Cancelled) else "failed"

    @property
    def is_done(self) -> bool:
        return self._future.done()

    @property
    def failure(self) -> BaseException | None:
        """What ended the work, if it did not finish."""
        return self._future.exception() if self.is_done else None

    def wait(self, seconds: float | None = None) -> bool:
        """Whether the job ended within `seconds`."""
        return bool(wait([self._future], seconds).done)

    def result(self) -> Outcome:
        """Waits for the outcome, and raises what the work raised. Work that was cancelled gives an AreaError."""
        try:
            return self._future.result()
        except Cancelled as cancelled:
            raise AreaError(cancelled.explanation or "It was stopped before it had found anything.") from None

    def _cancel(self, reason: Reason) -> None:
        with self._lock:
            if self.is_done or self.reason is Reason.ABANDONED:
                return
            self.reason = reason
            if self._work is not None and self._is_started:  # it is still waiting for a thread
                self._work = None
                self._future.set_exception(Cancelled(reason))

    def _check_claims(self) -> None:
        claims, now = self._claims, time.monotonic()
        if not claims or any(is_present() for is_present in claims.values()):
            self._last_wanted = now
        elif not self._keeps_partial_result or now - self._last_wanted >= RECONNECT_SECONDS:
            with self._lock:
                if self._claims is claims:  # else someone has only just come
                    self._desert()

    def _desert(self) -> None:
        self._cancel(Reason.STOPPED if self._keeps_partial_result else Reason.ABANDONED)
