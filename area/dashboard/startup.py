"""Preparing the server's process, and loading the engine while the server and the browser start."""

import ctypes
import gc
import platform
import sys
import threading
from functools import cache
from importlib import import_module

# Two threads that import parts of one library at once can deadlock, so pages wait for this.
imports_done = threading.Event()
imports_done.set()

_USUAL_SWITCH_SECONDS = sys.getswitchinterval()
_M_ARENA_MAX = -8  # from malloc.h


@cache
def share_one_heap() -> None:
    """glibc gives threads heaps of their own. Each run has a new thread, so what the last one freed would lie idle."""
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


def warm_up() -> None:
    """Import, and load or compile, what the first picture needs, in a thread."""
    share_one_heap()
    imports_done.clear()
    threading.Thread(target=_load, daemon=True).start()


def _load() -> None:
    # Each of the browser's hundred requests waits several times for this thread to let go of the interpreter.
    sys.setswitchinterval(_USUAL_SWITCH_SECONDS / 10)
    try:
        try:
            import_module("area.dashboard.explore.page")
            import_module("scipy.spatial")
            from area.dashboard.precompile import load_kernels
        finally:
            imports_done.set()
        load_kernels()
    finally:
        sys.setswitchinterval(_USUAL_SWITCH_SECONDS)
        # numba leaves a large, lasting heap. Without this, each full collection would stall a rerun to scan it.
        gc.freeze()
        gc.enable()
