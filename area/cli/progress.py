"""A progress bar on standard error."""

from collections.abc import Iterator
from contextlib import contextmanager

from tqdm import tqdm

from area.runs.driver import Progress


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    """Shown only on a terminal, and erased at the end."""
    layout = "{desc} {percentage:3.0f}%|{bar}| {elapsed}<{remaining}"
    with tqdm(desc=label, total=1000, bar_format=layout, leave=False, disable=None) as bar:
        yield lambda share: bar.update(int(1000 * share) - bar.n)
