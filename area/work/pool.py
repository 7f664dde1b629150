"""Worker processes, which end with the process that started them, however that ends. joblib is slow to import."""

import os
import pickle
import signal
import sys
import threading
import warnings
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager, suppress
from functools import cache
from multiprocessing import Pipe
from typing import Any

from area.errors import AreaWarning
from area.work.joblib_internals import kill_workers, process_pool

_IDLE_SECONDS = 30
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def core_count() -> int:
    import joblib  # unlike `os`, it knows a container's quota

    return int(joblib.cpu_count())


def can_be_sent(work: object) -> bool:
    """False for what cannot leave this process, as it holds a lock or an open file, say."""
    from joblib import wrap_non_picklable_objects

    try:
        pickle.dumps(wrap_non_picklable_objects(work, keep_wrapper=False))
    except Exception:
        return False
    return True


def worker_pool(workers: int, idle_seconds: float = _IDLE_SECONDS) -> Executor:
    return process_pool(workers, timeout=idle_seconds, initializer=_prepare, initargs=_lifeline()[:1], env=_ONE_THREAD)


@contextmanager
def temporary_pool(workers: int) -> Iterator[Executor]:
    """Whatever its workers are doing at the end of the block is given up."""
    pool = worker_pool(workers)
    try:
        yield pool
    finally:
        kill_workers(pool)


@cache
def _lifeline() -> tuple[Any, Any]:
    """A pipe that nothing is written to. Its reading end sees the end of this process, even after SIGKILL."""
    return Pipe(duplex=False)


def _prepare(lifeline: Any) -> None:
    """Ctrl-C, standard output and our warnings are the parent's."""
    warnings.simplefilter("ignore", AreaWarning)
    sys.stdout = sys.stderr
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, args=(lifeline,), daemon=True).start()


def _end_with_parent(lifeline: Any) -> None:
    with suppress(EOFError, OSError):
        lifeline.recv_bytes()
    os._exit(1)
