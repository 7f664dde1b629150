"""Progress on standard error."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from tqdm import tqdm

from area.cli.output import tell
from area.work.cancelling import Progress

# The pause between a log's lines doubles from the first to the second.
_LOG_SECONDS = 1.0, 60.0


@contextmanager
def progress_bar(label: str, evaluations: int | None = None) -> Iterator[Progress]:
    """Shown only on a terminal, and erased at the end. With a number of `evaluations`, it counts them."""
    total, count = evaluations or 1000, " {n:,}/{total:,} evaluations," if evaluations else ""
    layout = "{desc} {percentage:3.0f}%|{bar}|" + count + " {elapsed}<{remaining}"
    with tqdm(desc=label, total=total, bar_format=layout, leave=False, disable=None, miniters=1) as bar:
        yield lambda share: bar.update(round(total * share) - bar.n)


@contextmanager
def progress_log(label: str, evaluations: int) -> Iterator[Progress]:
    """A line now and then, for a slow run whose output goes to a file."""
    pause, longest = _LOG_SECONDS
    due: float | None = None

    def report(share: float) -> None:
        nonlocal due, pause
        now = time.monotonic()
        if due is None:  # counting from the first evaluation leaves out compiling
            due = now + pause
        elif now >= due:
            tell(f"{label}: {round(share * evaluations):,} of {evaluations:,} evaluations.")
            pause = min(2 * pause, longest)
            due = now + pause

    yield report
