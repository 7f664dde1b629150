"""All that we use of numba beyond its documented interface. Where a name has moved, a start is only slower."""

import os
import warnings
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache
from typing import Any

import numba
from numba import types

from area.compiling.cache_folder import temporary_cache_folder
from area.errors import AreaWarning

_MOVED = (ImportError, AttributeError, TypeError)


def known_options(options: Mapping[str, Any]) -> dict[str, Any]:
    """Those of the undocumented options of `njit` that this numba has. They only save time."""
    try:
        from numba.core.cpu import CPUTargetOptions
    except ImportError:
        return {}
    return {name: value for name, value in options.items() if hasattr(CPUTargetOptions, name)}


def cache_on_disk(compiled: Any, function: Callable[..., Any], fingerprint: Callable[[], str]) -> None:
    """Have the machine code of `function` kept for as long as `fingerprint` gives the same text."""
    try:
        compiled._cache.load_overload  # noqa: B018 (a cache that numba does not look for would be lost unnoticed)
        compiled._cache = _cache_class()(function, fingerprint)
    except _MOVED:
        _warn_of_no_cache()


def cached_cfunc(function: Callable[..., Any], form: Any, fingerprint: Callable[[], str], **options: Any) -> Any:
    """`numba.cfunc`, which would compile before it could be given a cache."""
    try:
        from numba.core.ccallback import CFunc

        compiled = CFunc(function, (form.args, form.return_type), locals={}, options=options)
    except _MOVED:
        _warn_of_no_cache()
        return numba.cfunc(form, **options)(function)
    cache_on_disk(compiled, function, fingerprint)
    compiled.compile()
    return compiled


def compiled_from(value: Any) -> list[Any] | None:
    """The Python function and the options of a kernel or an intrinsic. None for anything else."""
    if type(value).__module__.partition(".")[0] != "numba" or not hasattr(value, "__wrapped__"):
        return None
    return [value.__wrapped__, getattr(value, "targetoptions", None)]


def ignore_literals(dispatcher: Any) -> None:
    """numba would compile one more copy of a kernel for each constant, such as 0, that another passes to it."""
    with suppress(AttributeError):
        template, plain = dispatcher.get_call_template, types.unliteral
        dispatcher.get_call_template = lambda args, keywords: template(tuple(map(plain, args)), keywords)


def finish_importing() -> None:
    """numba puts off half of its imports, and SciPy's, until its first kernel."""
    with suppress(*_MOVED):
        from numba.core.registry import cpu_target

        cpu_target.target_context.refresh()


def listen(kind: str, on_start: Callable[[], None], on_end: Callable[[str], None]) -> None:
    """`kind` is "compile", or "compiler_lock", which covers loading too. `on_end` gets the kernel's module."""
    with suppress(*_MOVED, ValueError):
        from numba.core import event

        class Listener(event.Listener):
            def on_start(self, _: Any) -> None:
                on_start()

            def on_end(self, happening: Any) -> None:
                data = getattr(happening, "data", None) or {}
                on_end(getattr(data.get("dispatcher"), "__module__", ""))

        event.register(f"numba:{kind}", Listener())


@cache
def _cache_class() -> Any:
    from numba.core.caching import FunctionCache

    usual_key = FunctionCache._index_key

    class KernelCache(FunctionCache):
        def __init__(self, function: Callable[..., Any], fingerprint: Callable[[], str]) -> None:
            try:
                super().__init__(function)
            except RuntimeError:  # numba found no folder that it can write
                numba.config.CACHE_DIR = os.environ["NUMBA_CACHE_DIR"] = str(temporary_cache_folder())
                super().__init__(function)
            self._fingerprint = fingerprint

        def _index_key(self, *arguments: Any) -> Any:
            # Asked at the first call, when the names that the kernel uses have all been defined.
            return usual_key(self, *arguments), self._fingerprint()

    return KernelCache


@cache
def _warn_of_no_cache() -> None:
    warnings.warn(
        f"With numba {numba.__version__} the engine cannot be cached, so every start compiles it again. "
        "Upgrade area-explorer, or install an earlier numba.",
        AreaWarning,
        stacklevel=2,
    )
