"""A bound on the threads that a user's function can hold. Python cannot end a thread whose function hangs."""

import threading
from typing import Any

from area.work.job import Job

MOST_STUCK = 2


class Lane:
    """Each job gets a thread at once, unless MOST_STUCK cancelled jobs still hold theirs. It then waits for one."""

    def __init__(self) -> None:
        self._running: list[Job[Any]] = []
        self._waiting: list[Job[Any]] = []
        self._lock = threading.Lock()

    def launch(self, job: Job[Any]) -> None:
        with self._lock:
            self._waiting.append(job)
            self._admit()

    def holds_up(self, job: Job[Any]) -> bool:
        return job in self._waiting and not job.is_done

    def _admit(self) -> None:
        self._waiting = [job for job in self._waiting if not job.is_done]
        while self._waiting and sum(job.reason is not None for job in self._running) < MOST_STUCK:
            self._running.append(job := self._waiting.pop(0))
            threading.Thread(target=self._run, args=(job,), name="area-job", daemon=True).start()

    def _run(self, job: Job[Any]) -> None:
        job.run()
        with self._lock:
            self._running.remove(job)
            self._admit()
