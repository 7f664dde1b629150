"""Ending early: by Ctrl-C, at a job scheduler's request, or because the terminal has closed."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


class Terminated(KeyboardInterrupt):
    """A signal, which then takes the same way out as Ctrl-C."""

    def __init__(self, number: int) -> None:
        super().__init__()
        self.number = number


def exit_status(interrupt: KeyboardInterrupt) -> int:
    """What a shell reports of a process that the signal ended."""
    return 128 + (interrupt.number if isinstance(interrupt, Terminated) else signal.SIGINT)


@contextmanager
def interruptible() -> Iterator[Callable[[], None]]:
    """In the block, the first of these signals raises Terminated.

    It gives a function to call before the results are written. From then on no signal interrupts, as a closing
    terminal sends more than one.
    """
    is_armed = True

    def terminate(number: int, _frame: object) -> None:
        if is_armed:
            disarm()
            raise Terminated(number)

    def disarm() -> None:
        nonlocal is_armed
        is_armed = False

    usual: dict[int, Any] = {}
    if threading.current_thread() is threading.main_thread():  # no other gets signals
        # Under `nohup`, SIGHUP is ignored, and stays so.
        usual = {
            number: signal.signal(number, terminate)
            for number in _SIGNALS
            if signal.getsignal(number) != signal.SIG_IGN
        }
    try:
        yield disarm
    finally:
        for number, handler in usual.items():
            signal.signal(number, handler)
