"""Preparing the server's process, and loading the engine while the browser starts."""

import ctypes
import gc
import platform
import sys
import threading
import time
from functools import cache
from importlib import import_module

from area.dashboard.streamlit_internals import is_listening

# Two threads that import parts of one library at once can deadlock, so pages wait for this.
imports_done = threading.Event()
imports_done.set()

_POLL_SECONDS = 0.05
_USUAL_SWITCH_SECONDS = sys.getswitchinterval()
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8  # from malloc.h


@cache
def tune_heap() -> None:
    """Let each run use the memory that the last one freed.

    glibc would give each thread a heap of its own, where freed memory lies idle, and would return large blocks to
    the system, which is slow to hand them out again.
    """
    if platform.libc_ver()[0] == "glibc":
        for option, value in {_M_ARENA_MAX: 1, _M_MMAP_THRESHOLD: 2**25, _M_TRIM_THRESHOLD: 2**26}.items():
            ctypes.CDLL(None).mallopt(option, value)


def warm_up() -> None:
    """Import, and load or compile, what the first picture needs, in a thread."""
    tune_heap()
    imports_done.clear()
    threading.Thread(target=_load, daemon=True).start()


def _wait_until_listening() -> None:
    """The browser is opened only then, and can start on another core while the engine loads."""
    while not is_listening():
        time.sleep(_POLL_SECONDS)


def _load() -> None:
    try:
        try:
            _wait_until_listening()
            # Each of the browser's hundred requests waits several times for this thread to let go of the interpreter.
            sys.setswitchinterval(_USUAL_SWITCH_SECONDS / 10)
            import_module("area.dashboard.explore.page")
            from area.compiling.numba_internals import finish_importing
            from area.dashboard.precompile import load_kernels

            finish_importing()
        finally:
            imports_done.set()
        load_kernels()
    finally:
        sys.setswitchinterval(_USUAL_SWITCH_SECONDS)
        # numba leaves a large, lasting heap. Without this, each full collection would stall a rerun to scan it.
        gc.freeze()
        gc.enable()
