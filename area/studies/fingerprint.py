"""A digest of the code that decides a run's outcome.

The package's version would not do: it changes when no result does, and stays put in an edited clone.
"""

import ast
import hashlib
from functools import cache
from importlib import metadata
from pathlib import Path

_ROOT = Path(__file__).parents[2]
_EVERY_RUN = ("area.runs.driver", "area.problems.registry", "area.studies.run")
# Imports every algorithm, and a change in one should not discard the runs of the others.
_NOT_FOLLOWED = "area.algorithms.registry"
_LIBRARIES = ("numpy", "numba", "scipy", "moocore")


@cache
def fingerprint(*modules: str) -> str:
    """Covers `modules`, the problems, all that they import from this package, and the numerical libraries."""
    digest = hashlib.sha256(repr([metadata.version(name) for name in _LIBRARIES]).encode())
    for module in sorted(reached(*modules, *_EVERY_RUN)):
        digest.update(f"{module}\n{_source(module)}".encode())
    return digest.hexdigest()[:16]


def reached(*modules: str) -> set[str]:
    found: set[str] = set()
    waiting = list(modules)
    while waiting:
        module = waiting.pop()
        if module not in found and module != _NOT_FOLLOWED and _source(module) is not None:
            found.add(module)
            waiting.extend(_imports(module))
    return found


@cache
def _source(module: str) -> str | None:
    if not module.startswith("area."):
        return None
    stem = _ROOT.joinpath(*module.split("."))
    for path in (stem.with_suffix(".py"), stem / "__init__.py"):
        # Matching the name exactly keeps the class AREA from passing for the package area on macOS and Windows.
        if path.is_file() and module == module.lower():
            return path.read_text(encoding="utf-8")
    return None


@cache
def _imports(module: str) -> tuple[str, ...]:
    names: list[str] = []
    for node in ast.walk(ast.parse(_source(module) or "")):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module:
            names += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
    return tuple(names)
