"""How hot loops are compiled: cached on disk, and free of the interpreter lock."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
from numba.extending import is_jitted

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile `function` with numba when it is first called."""
    return _compiled(function, _nrt=True)


def inline_kernel(function: Function) -> Function:
    """A helper for the hottest loops, which is pasted into its callers.

    It counts no references to its arrays, which would cost more than its work, so it cannot allocate or return
    one. Only kernels can call it: leaving out the entry for Python shortens compilation.
    """
    return _compiled(function, _nrt=False, forceinline=True, no_cpython_wrapper=True)


def _compiled(function: Function, **options: bool) -> Function:
    dispatcher = numba.njit(cache=True, nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options)(function)
    _expire_with_imports(dispatcher, function)
    return cast(Function, dispatcher)


def _expire_with_imports(dispatcher: Any, function: Callable[..., Any]) -> None:
    """Make a cached kernel stale when a kernel imported by its module changes.

    numba looks only at the kernel's own file, so after an upgrade a cached caller would go on running the
    old callee. There is no public hook for this.
    """
    with suppress(AttributeError):
        imported = [
            value._cache._cache_file._source_stamp
            for value in function.__globals__.values()
            if is_jitted(value) and value.__module__ != function.__module__
        ]
        index = dispatcher._cache._cache_file
        index._source_stamp = (index._source_stamp, *imported)
