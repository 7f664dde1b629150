"""Loading `my.py:name`. This runs the file, so a reference must come from a command line, never a browser."""

import inspect
import re
from dataclasses import replace
from functools import partial
from pathlib import Path

from area.algorithms.own import OwnAlgorithm
from area.algorithms.registry import as_algorithm, is_pymoo_algorithm, unmistakable
from area.algorithms.spec import AlgorithmSpec, read_spec
from area.errors import AreaError, quoted
from area.files.problem_files import definitions_in
from area.grammar import read_fields

_REFERENCE = re.compile(r"(?P<file>.+?\.py)(?::(?P<name>[^:=]*))?(?::(?P<settings>.*))?", re.IGNORECASE | re.DOTALL)
_BUILT_IN_WITH_SETTINGS = re.compile(r"[^:]{2,}:[^/\\]*=")


def algorithm_file(reference: str) -> Path | None:
    """The Python file that `reference` names, if any."""
    parts = _REFERENCE.fullmatch(reference)
    return Path(parts["file"]) if parts and not _BUILT_IN_WITH_SETTINGS.match(parts["file"]) else None


def read_algorithm_flag(reference: str) -> AlgorithmSpec:
    """As `read_spec`, but also `FILE.py:NAME:SETTING=VALUE`. Without a name, it is the one called `algorithm`."""
    path, parts = algorithm_file(reference), _REFERENCE.fullmatch(reference)
    if path is None or parts is None:
        return read_spec(reference)
    name, defined = parts["name"] or "algorithm", definitions_in(path)
    found = defined.get(name)
    if isinstance(found, type) or not (callable(found) or _is_algorithm(found)):
        others = ", ".join(key for key, value in defined.items() if _is_algorithm(value))
        raise AreaError(
            f"{path} has no algorithm called {quoted(name)}. Name a generator function, a variant or an instance of "
            f"a pymoo algorithm{f': {others}' if others else ''}."
        )
    algorithm = as_algorithm(found)
    if isinstance(algorithm, OwnAlgorithm) and not algorithm._has_own_name:
        algorithm = replace(algorithm, name=unmistakable(name))
    return read_spec(algorithm).with_fields(read_fields(f"{name}:{parts['settings'] or ''}")[1])


def _is_algorithm(value: object) -> bool:
    is_generator = inspect.isgeneratorfunction(value.func if isinstance(value, partial) else value)
    return is_generator or isinstance(value, OwnAlgorithm) or is_pymoo_algorithm(value)
