"""Finished runs on disk: one JSON file each, named for everything that decides its outcome."""

import dataclasses
import hashlib
import json
import os
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

import numpy as np

from area.errors import AreaError
from area.files.writing import write_atomically
from area.runs.plan import Plan
from area.settings import settings_of
from area.studies.fingerprint import fingerprint
from area.studies.run import CURVE_POINTS, Run

FORMAT = "area-study-run"
VERSION = 1
DEFAULT_FOLDER = Path("area-runs")
_RUN_FILES = "[0-9a-f]" * 32 + ".json"


def engine_of(plan: Plan) -> str:
    return fingerprint(*(kind.__module__ for kind in (*type(plan.algorithm).__mro__, type(plan.problem))))


def identity(plan: Plan) -> dict[str, Any] | None:
    """All that decides the run, or None if part of that is code we cannot see, such as a user's function."""
    algorithm, problem = plan.algorithm, plan.problem._identity()
    declared = settings_of(algorithm)
    is_ours = type(algorithm).__module__.startswith("area.")
    if problem is None or not is_ours or len(declared) != len(dataclasses.fields(algorithm)):
        return None
    return {
        "problem": problem,
        "algorithm": algorithm.name,
        "settings": {name: getattr(algorithm, name) for name in declared},
        "evaluations": plan.evaluations,
        "seed": plan.seed,
        "engine": engine_of(plan),
    }


def run_key(plan: Plan) -> str | None:
    described = identity(plan)
    return None if described is None else _digest([VERSION, described])


class Store:
    """A folder of runs, which any number of studies and processes may share. With no folder, it keeps nothing."""

    def __init__(self, folder: str | os.PathLike[str] | None) -> None:
        self.folder = None if folder is None else Path(folder).expanduser()

    def prepare(self) -> None:
        """Refuse a folder that cannot be written, before any run is spent."""
        if self.folder is None:
            return
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise AreaError(f"Could not use {self.folder} as a store: {error.strerror}. Name another folder.") from None
        if not os.access(self.folder, os.W_OK):
            raise AreaError(f"You have no permission to write in {self.folder}. Name another folder for the store.")

    def save(self, plan: Plan, run: Run) -> None:
        if (path := self._path(plan)) is None:
            return
        fronts = [F.tolist() for F in run.fronts]
        content = {
            "format": FORMAT,
            "version": VERSION,
            "package_version": _package_version(),
            **(identity(plan) or {}),
            "checksum": _checksum(path, run),
            "fronts": fronts,
        }
        write_atomically(path, json.dumps(content, separators=(",", ":")).encode())

    def load(self, plan: Plan, curve: bool) -> Run | None:
        """None if the run is missing, damaged, or lacks a curve that is wanted: it is then made again."""
        if (path := self._path(plan)) is None:
            return None
        try:
            content = json.loads(path.read_bytes())
            run = Run(tuple(np.array(F, dtype=float).reshape(-1, plan.problem.n_obj) for F in content["fronts"]))
            is_sound = content["version"] == VERSION and content["checksum"] == _checksum(path, run)
        except (OSError, ValueError, KeyError, TypeError):
            return None
        if not is_sound or (curve and len(run.fronts) != CURVE_POINTS):
            return None
        return run if curve else Run(run.fronts[-1:])

    def holds(self, plan: Plan, curve: bool) -> bool:
        """A quick `load`, which takes a file's soundness on trust where it can."""
        if curve:
            return self.load(plan, curve) is not None
        path = self._path(plan)
        return path is not None and os.path.isfile(path)  # noqa: PTH113 (Path.is_file raises on an overlong name)

    def trim(self, most_bytes: int) -> None:
        """Delete the oldest runs, until the rest fit in `most_bytes`. Other files are left alone."""
        runs = []
        for path in self.folder.glob(_RUN_FILES) if self.folder else ():
            with suppress(OSError):  # another process may be trimming too
                facts = path.stat()
                runs.append((facts.st_mtime, facts.st_size, path))
        for _, size, path in sorted(runs, reverse=True):
            most_bytes -= size
            if most_bytes < 0:
                with suppress(OSError):
                    path.unlink()

    def _path(self, plan: Plan) -> Path | None:
        if self.folder is None or (key := run_key(plan)) is None:
            return None
        return self.folder / f"{key}.json"


def _digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:32]


def _checksum(path: Path, run: Run) -> str:
    """Covers the key too, so that a file renamed to another run's name is not believed."""
    return _digest([path.stem, *(hashlib.sha256(F.astype("<f8").tobytes()).hexdigest() for F in run.fronts)])


@cache
def _package_version() -> str:
    return metadata.version("area-explorer")
