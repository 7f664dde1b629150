"""Finished runs on disk: one JSON file each, named for everything that decides its outcome."""

import os
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from area.errors import AreaError
from area.files.writing import write_atomically
from area.runs.plan import Plan
from area.studies.catalogue import Catalogue, StoredRun, run_files
from area.studies.run import CURVE_POINTS, RunFronts
from area.studies.store_format import UNREADABLE, file_content, identity, read_run, setting_values, stem_of

DEFAULT_FOLDER = Path("area-runs")


def run_key(plan: Plan) -> str | None:
    described = identity(plan)
    return None if described is None else stem_of(described)


class Store:
    """A folder of runs, which any number of studies and processes may share. With no folder, it keeps nothing."""

    def __init__(self, folder: str | os.PathLike[str] | None) -> None:
        self.folder = None if folder is None else Path(folder).expanduser()
        self._front_counts: dict[Path, int] = {}  # of the files found sound

    @cached_property
    def catalogue(self) -> Catalogue:
        assert self.folder is not None
        return Catalogue(self.folder)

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

    def save(self, plan: Plan, run: RunFronts) -> None:
        if self.folder is not None and (described := identity(plan)) is not None:
            path = self.folder / f"{stem_of(described)}.json"
            write_atomically(path, file_content(plan, described, run))
            self._front_counts[path] = len(run.fronts)
            self.catalogue.damaged.discard(path)

    def load(self, plan: Plan, curve: bool) -> RunFronts | None:
        """None if the run is missing, damaged, or lacks a curve that is wanted: it is then made again."""
        for path in self._paths(plan):
            if (run := self.read(path, plan)) is not None and (not curve or len(run.fronts) == CURVE_POINTS):
                return run if curve else RunFronts(run.fronts[-1:])
        return None

    def holds(self, plan: Plan, curve: bool, check: bool = False) -> bool:
        """A quick `load`. Unless told to `check`, it takes a file's soundness on trust where it can."""
        for path in self._paths(plan):
            if not (curve or check):
                return True
            if path not in self._front_counts:
                self.read(path, plan)
            if self._front_counts.get(path, 0) >= (CURVE_POINTS if curve else 1):
                return True
        return False

    def read(self, path: Path, plan: Plan) -> RunFronts | None:
        try:
            run = read_run(path, plan.problem.n_obj)
        except UNREADABLE as error:
            self.catalogue.note_unreadable(path, error)
            return None
        self._front_counts[path] = len(run.fronts)
        return run

    def relatives(self, plan: Plan) -> list[StoredRun]:
        """The runs that differ from `plan` in settings and revisions at most."""
        described = identity(plan)
        return [] if described is None else self.catalogue.relatives(described, plan.problem)

    def trim(self, most_bytes: int) -> None:
        """Delete the oldest runs, until the rest fit in `most_bytes`. Other files are left alone."""
        runs = []
        for path in map(self.folder.joinpath, run_files(self.folder)) if self.folder else ():
            with suppress(OSError):  # another process may be trimming too
                facts = path.stat()
                runs.append((facts.st_mtime, facts.st_size, path))
        for _, size, path in sorted(runs, reverse=True):
            most_bytes -= size
            if most_bytes < 0:
                with suppress(OSError):
                    path.unlink()

    def _paths(self, plan: Plan) -> Iterator[Path]:
        """The files of this run: under today's name, then under those of a release with other settings or format."""
        if self.folder is None or (described := identity(plan)) is None:
            return
        path = self.folder / f"{stem_of(described)}.json"
        if os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on an overlong name)
            yield path
        wanted = setting_values(plan.algorithm)
        for run in self.catalogue.relatives(described, plan.problem):
            if run.path != path and run.settings == wanted and not run.revised(described["revisions"]):
                yield run.path
