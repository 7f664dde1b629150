"""When a cached kernel expires: as soon as anything that is compiled into it changes.

numba looks only at the kernel's own file. But the kernels, intrinsics and constants that it reaches in other files are
frozen into its machine code too.
"""

import hashlib
import sys
from collections.abc import Callable, Iterator, Mapping
from enum import Enum
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

from area.compiling.numba_internals import compiled_from

_LIBRARIES = {"numpy", "numba", "llvmlite", "scipy", *sys.stdlib_module_names}


def fingerprint(function: Callable[..., Any], options: Mapping[str, Any]) -> str:
    return hashlib.sha256("\n".join(_described((function, dict(options)), (), set())).encode()).hexdigest()


def _described(value: Any, names: tuple[str, ...], seen: set[Any]) -> Iterator[str]:
    """Lines that are the same in every process. `names` are the attributes that the code at hand may ask for."""
    if (source := compiled_from(value)) is not None:
        parts = source
    elif isinstance(value, CodeType):
        parts = [value.co_code, value.co_names, value.co_varnames, value.co_consts]
    elif isinstance(value, np.ndarray):
        parts = [value.dtype, value.shape, value.tobytes()]
    elif isinstance(value, Enum):
        parts = [value.name, value.value]
    elif isinstance(value, tuple | list):
        parts = [*getattr(value, "_fields", ()), *value]
    elif isinstance(value, dict | frozenset):
        parts = sorted(value.items() if isinstance(value, dict) else value, key=str)
    elif isinstance(value, ModuleType) or (callable(value) and hasattr(value, "__name__")):
        home = value.__name__ if isinstance(value, ModuleType) else getattr(value, "__module__", None) or "builtins"
        visit = value, () if isinstance(value, FunctionType) else names
        yield f"{home} {value.__name__}"
        if home.partition(".")[0] in _LIBRARIES or visit in seen:
            return
        seen.add(visit)
        parts, names = _contents(value, names)
    else:
        yield repr(value)
        return
    yield f"{len(parts)} parts"
    for part in parts:
        yield from _described(part, names, seen)


def _contents(owner: Any, names: tuple[str, ...]) -> tuple[list[Any], tuple[str, ...]]:
    """What a function uses, or what a module or class has under `names`; and the names to look for in those."""
    if not isinstance(owner, FunctionType):
        members = getattr(owner, "__members__", None) or vars(owner)
        return [getattr(owner, "_fields", ()), *(members[name] for name in names if name in members)], names
    names = tuple(_names_in(owner.__code__))
    used = [owner.__globals__[name] for name in names if name in owner.__globals__]
    return [owner.__code__, owner.__defaults__, *(cell.cell_contents for cell in owner.__closure__ or ()), *used], names


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names_in(constant)
