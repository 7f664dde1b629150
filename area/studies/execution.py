"""Where runs are made: in this thread, in joblib's worker processes, or on a Dask cluster."""

import time
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import Any

from area.errors import AreaError, fault_text, quoted
from area.settings import Number, validate
from area.studies.tasks import Outcome, Task, perform, received
from area.wording import shell_line
from area.work.cancelling import Cancelled, Reason
from area.work.joblib_internals import is_holding_up_exit
from area.work.pool import can_be_sent, core_count, temporary_pool

WORKERS = Number(
    label="Workers",
    help="How many runs to make at once on this machine. Left out, one for each core.",
    low=1,
    high=1_024,
    whole=True,
)
CONNECT_SECONDS = 10
_POLL_SECONDS = 0.1
_LOST_SCHEDULER = "The Dask scheduler was lost. Start it again and repeat the study: stored runs are kept."

Checkpoint = Callable[[], object]
Outcomes = Generator[tuple[Task, Outcome], None, None]


@dataclass(frozen=True)
class Placement:
    """One worker means the calling thread. A `scheduler` is the address of a Dask cluster."""

    workers: int | None = WORKERS.field()
    scheduler: str | None = None

    def __post_init__(self) -> None:
        validate(self)
        if self.scheduler is not None and self.workers is not None:
            raise AreaError("Give either workers or a scheduler: a cluster has its own workers.")

    @property
    def local_workers(self) -> int:
        return self.workers or core_count()

    def perform(self, tasks: Iterable[Task], count: int, checkpoint: Checkpoint) -> Outcomes:
        """The outcomes of `count` tasks as they finish. `checkpoint` is called often, and may raise to end them."""
        if count == 0:
            return
        if self.scheduler is not None:
            yield from _on_cluster(iter(tasks), self.scheduler, checkpoint)
        elif (workers := min(self.local_workers, count)) > 1:
            yield from _in_processes(iter(tasks), workers, checkpoint)
        else:
            yield from in_this_thread(tasks, checkpoint)

    def can_take(self, task: Task) -> bool:
        return self.workers == 1 or can_be_sent(task)


def in_this_thread(tasks: Iterable[Task], checkpoint: Checkpoint) -> Outcomes:
    for task in tasks:
        yield task, perform(task, lambda share: checkpoint())


def _in_processes(tasks: Iterator[Task], workers: int, checkpoint: Checkpoint) -> Outcomes:
    """A dying process takes the pool's other runs with it, so each of those is tried again alone."""
    while True:
        flying: dict[Future[Outcome], Task] = {}
        try:
            with temporary_pool(workers) as pool:
                yield from _through(pool, tasks, flying, lambda: 2 * workers, checkpoint)
            return
        except BrokenExecutor:
            for task in flying.values():
                yield from _alone(task, checkpoint)


def _alone(task: Task, checkpoint: Checkpoint) -> Outcomes:
    try:
        with temporary_pool(1) as pool:
            yield from _through(pool, iter([task]), {}, lambda: 1, checkpoint)
    except BrokenExecutor:
        yield task, "The worker process died on this run. Use one worker to see why."


def _on_cluster(tasks: Iterator[Task], address: str, checkpoint: Checkpoint) -> Outcomes:
    """The scheduler itself hands a lost worker's runs to the others."""
    with _client(address) as client, _blaming_other_versions(client):

        @lru_cache(maxsize=1)
        def threads(_second: int) -> int:
            return sum(client.nthreads().values())

        def window() -> int:
            """Follows the cluster's size, so that workers who join later get work too."""
            with suppress(OSError):
                if client.status == "running":
                    return 4 * max(1, threads(int(time.monotonic())))
            raise AreaError(_LOST_SCHEDULER)

        yield from _through(client.get_executor(pure=False), tasks, {}, window, checkpoint)


@contextmanager
def _blaming_other_versions(client: Any) -> Iterator[None]:
    """A cluster with other versions drops the connection or the runs, just as one that was lost."""
    differences = _version_differences(client)
    try:
        yield
    except AreaError:
        if not differences:
            raise
        raise AreaError(
            f"The Dask cluster dropped the runs: {'; '.join(differences)}. Install the same there."
        ) from None


def _version_differences(client: Any) -> list[str]:
    def of(node: dict[str, Any]) -> dict[str, str]:
        packages = node["packages"]
        return {"Python": ".".join(str(packages["python"]).split(".")[:2]), "distributed": packages["distributed"]}

    try:
        versions = client.get_versions(check=False)
        own = of(versions["client"])
        nodes = [
            ("its scheduler", of(versions["scheduler"])),
            *(("a worker", of(w)) for w in versions["workers"].values()),
        ]
    except (OSError, KeyError, TypeError):
        return []
    differing = ((role, name, node[name]) for role, node in nodes for name in own if node[name] != own[name])
    return [f"{role} has {name} {other} and this machine {own[name]}" for role, name, other in dict.fromkeys(differing)]


def _client(address: str) -> Any:
    try:
        from distributed import Client, __version__
    except ImportError:
        raise AreaError("A scheduler needs Dask. Install it with: pip install distributed") from None
    client = Client.__new__(Client)
    try:
        Client.__init__(client, address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        if isinstance(error, TypeError) and isinstance(address, str):  # the scheduler's answer to a call it lacks
            client.status = "closed"  # or it would wait for that scheduler again, when it is collected
            raise AreaError(
                f"The Dask scheduler at {address} has another version than this machine's {__version__}. "
                "Install the same on both."
            ) from None
        raise AreaError(
            f"No Dask scheduler answers at {quoted(address)}. Start one, and give its address as tcp://HOST:PORT."
        ) from None
    try:
        client.wait_for_workers(1, timeout=CONNECT_SECONDS)
    except TimeoutError:
        client.close()
        command = shell_line(["dask", "worker", address])
        raise AreaError(f"The Dask scheduler at {address} has no workers. Start one: {command}") from None
    return client


def _through(
    executor: Executor,
    tasks: Iterator[Task],
    flying: dict[Future[Outcome], Task],
    window: Callable[[], int],
    checkpoint: Checkpoint,
) -> Outcomes:
    """Keep `window()` tasks in `flying`, so that memory does not grow with the study."""
    while True:
        checkpoint()
        if is_holding_up_exit():
            raise Cancelled(Reason.ABANDONED)
        for task in islice(tasks, max(0, window() - len(flying))):
            try:
                flying[executor.submit(perform, task)] = task
            except BrokenExecutor:
                flying[Future()] = task
                raise
        if not flying:
            return
        for future in wait(flying, _POLL_SECONDS, FIRST_COMPLETED).done:
            if future.cancelled():
                raise AreaError(_LOST_SCHEDULER)
            error = future.exception()
            if isinstance(error, BrokenExecutor):
                raise error
            task = flying.pop(future)
            yield task, received(task, future.result()) if error is None else fault_text(error)
