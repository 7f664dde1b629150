"""What the compiler is doing. Loading a kernel from the cache is not compiling."""

from collections.abc import Callable

from area.compiling.numba_internals import listen


class _Compilations:
    """`finished` counts this package's kernels. Each of `watchers` is called when a compilation begins."""

    def __init__(self) -> None:
        self.running = self.finished = 0
        self.watchers: list[Callable[[], None]] = []
        listen("compile", self._begin, self._end)

    def _begin(self) -> None:
        self.running += 1
        for watcher in tuple(self.watchers):
            watcher()

    def _end(self, module: str) -> None:
        self.running -= 1
        self.finished += module.startswith("area.")


compilations = _Compilations()
