"""All that we use of joblib beyond its documented interface: the process pool, loky, that it carries inside.

`joblib.Parallel` shares one pool among all its callers, so cancelling one study would break the others.
"""

import threading
from concurrent.futures import Executor
from typing import Any, cast

from area.errors import AreaError


def process_pool(workers: int, **options: Any) -> Executor:
    try:
        from joblib.externals.loky import ProcessPoolExecutor

        return cast(Executor, ProcessPoolExecutor(workers, **options))
    except (ImportError, TypeError):
        raise AreaError(
            "This version of joblib lacks the pool of worker processes that we use. "
            "Use one worker, or upgrade area-explorer."
        ) from None


def kill_workers(pool: Any) -> None:
    try:
        pool.shutdown(kill_workers=True)
    except TypeError:  # the runs in flight then go on to their end
        pool.shutdown(wait=False)


def is_holding_up_exit() -> bool:
    """loky keeps Python from exiting until the work in flight is over, and no public hook comes before that."""
    return bool(getattr(threading, "_SHUTTING_DOWN", False))
