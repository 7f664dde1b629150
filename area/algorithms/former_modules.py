"""A pickled result names the module of its algorithm. Up to release 0.2.0, those were all in this folder."""

import sys
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import Any

_MOVED = {
    "rivals": ("g_nsga2", "moead", "moead_awa", "nsga2", "nsga3", "r_nsga2", "rvea", "spear", "wv_moea_p"),
    "own": ("generator", "pymoo_adapter"),
}


def keep_former_modules() -> None:
    """Each former name stands for the module in its new place, which is imported only when a pickle asks."""
    for package, names in _MOVED.items():
        for name in names:
            former = ModuleType(f"area.algorithms.{name}")
            vars(former)["__getattr__"] = partial(_moved, f"area.algorithms.{package}.{name}")
            sys.modules[former.__name__] = former


def _moved(module: str, name: str) -> Any:
    if name.startswith("__"):  # tools that look through all modules must not import pymoo
        raise AttributeError(name)
    return getattr(import_module(module), name)
