"""A folder of results: its files as tables, each with the algorithm, problem and run that its path gives."""

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from area import limits
from area.errors import AreaError, quoted
from area.files.folders import pattern as patterns
from area.files.folders.grouping import Grouping, grouping_of
from area.files.folders.listing import Listing, is_archive, list_archive, list_folder, listing_of
from area.files.folders.omissions import missing_runs, unreadable
from area.files.folders.paths import holds_constraints, is_jmetal, stem_of
from area.files.folders.selection import results_among
from area.files.reading.formats import read_table
from area.files.reading.formats.alike import AlikeParser
from area.files.reading.names import role_of_name
from area.files.reading.roles import Role
from area.files.reading.table import Origin, Table, naming_file
from area.wording import counted, listed

_UNNAMED = "unnamed problem"


@dataclass(frozen=True, eq=False)
class Folder:
    """`omissions` name the results that are missing or unreadable. `passed_over` are files that are no results."""

    name: str
    tables: tuple[Table, ...]
    omissions: tuple[str, ...]
    passed_over: tuple[str, ...]
    n_vars: Mapping[str, int]

    @property
    def notes(self) -> list[str]:
        files = self.passed_over
        return [f"{self.name}: Passed over {counted(len(files), 'file')}: {listed(files)}."] if files else []


class FolderFiles:
    """Each file is parsed once, and only if it is needed, however often they are grouped anew."""

    def __init__(self, name: str, listing: Listing) -> None:
        self.name, self._listing = name, listing
        self._parsed: dict[str, Table | AreaError] = {}
        self._parser, self._cells = AlikeParser(), 0

    @staticmethod
    def of_archive(content: bytes, name: str) -> "FolderFiles":
        with naming_file(name):
            return FolderFiles(name, list_archive(content))

    def grouped(self, pattern: str | None = None) -> Folder:
        with naming_file(self.name):
            origins = None if pattern is None else self._matching(pattern)
            paths = results_among(list(self._listing)) if origins is None else list(origins)
            if sum(self._listing[path].size for path in paths) > limits.MAX_FOLDER_BYTES:
                raise AreaError(f"Its results hold over {limits.MAX_FOLDER_BYTES // 2**20:,} MB. Take a part of them.")
            outcomes = {path: self._table(path) for path in paths}
            tables = {path: table for path, table in outcomes.items() if isinstance(table, Table)}
            refusals = [str(error) for error in outcomes.values() if isinstance(error, AreaError)]
            if not tables:
                raise AreaError(" ".join(["It holds no results that can be read.", *refusals[:2]]))
        grouping = self._guessed(tables, refused=set(paths) - set(tables)) if origins is None else Grouping(origins)
        if constraints := [path for path in self._listing if path not in outcomes and holds_constraints(path)]:
            premise = f"every solution is feasible, whatever {constraints[0].rpartition('/')[2]} holds"
            grouping = replace(grouping, premises=(*grouping.premises, premise))
        placed, omissions = self._placed(tables, grouping)
        missing = missing_runs([grouping.origins[path] for path in paths if path in grouping.origins])
        passed_over = tuple(
            path for path in self._listing if path not in outcomes and not stem_of(path).startswith("VAR")
        )
        omissions = (*unreadable(refusals), *omissions, *missing)
        return Folder(self.name, placed, omissions, passed_over, grouping.n_vars)

    def _matching(self, pattern: str) -> dict[str, Origin]:
        compiled = patterns.compiled(pattern)
        found = {
            path: origin for path in self._listing if (origin := patterns.matched(compiled, f"{self.name}/{path}"))
        }
        if not found:
            raise AreaError(f"No path fits {quoted(pattern)}. They are like {listed(list(self._listing), 2)}.")
        return {path: origin._replace(contender=origin.contender or self.name) for path, origin in found.items()}

    def _table(self, path: str) -> Table | AreaError:
        if path not in self._parsed:
            try:
                with naming_file(path):
                    if self._listing[path].size > limits.MAX_FILE_BYTES:
                        raise AreaError(f"It is larger than the limit of {limits.MAX_FILE_BYTES // 2**20} MB.")
                    content = self._listing[path].read()
                table = read_table(content, path, self._parser)
            except AreaError as error:
                self._parsed[path] = error
            else:
                is_bare = is_jmetal(path) and not table.has_header and not table.stated
                self._parsed[path] = table.stating(Role.OBJECTIVE, table.numeric_names) if is_bare else table
                self._cells += len(table) * len(table.columns)
        if self._cells > limits.MAX_FOLDER_CELLS:
            raise AreaError(f"Its files have over {limits.MAX_FOLDER_CELLS:,} cells. Keep only the final objectives.")
        return self._parsed[path]

    def _guessed(self, tables: Mapping[str, Table], refused: set[str]) -> Grouping:
        """An unreadable file beside readable ones keeps its place, so that its run is not also called missing."""
        folders = {path.rpartition("/")[0] for path in tables}
        beside = [path for path in refused if path.rpartition("/")[0] in folders and re.search(r"\d", stem_of(path))]
        with_contenders = {path for path, table in tables.items() if _names_only_contenders(table)}
        return grouping_of([*tables, *sorted(beside)], stem_of(self.name), with_contenders)

    def _placed(self, tables: Mapping[str, Table], grouping: Grouping) -> tuple[tuple[Table, ...], tuple[str, ...]]:
        """A file that names no problem where most do is a summary or the like. A second file of one run is a copy."""
        origins = {path: grouping.origins[path] for path in tables if path in grouping.origins}
        named = sum(bool(origin.problem) for origin in origins.values())
        placed, strays, copies, seen = [], [], [], set[Origin]()
        for path, origin in origins.items():
            table = tables[path]
            is_nameless = named and not origin.problem and Role.PROBLEM not in map(role_of_name, table.names)
            origin = origin._replace(problem=_UNNAMED) if is_nameless else origin
            if is_nameless and named > len(origins) / 2:
                strays.append(path)
            elif origin.run and origin in seen:
                copies.append(path)
            else:
                placed.append(replace(table, origin=origin._replace(premises=grouping.premises)))
            seen.add(origin)
        omissions = [f"Left out, as the path names no problem: {listed(strays)}."] if strays else []
        if unnumbered := [path for path in tables if path not in origins]:
            omissions.append(f"Left out, as it has no run number, unlike the files beside it: {listed(unnumbered)}.")
        omissions += [f"Left out, as another file has the same algorithm and run: {listed(copies)}."] if copies else []
        return tuple(placed), tuple(omissions)


def is_folder(path: Path) -> bool:
    return os.path.isdir(path) or is_archive(path)  # noqa: PTH112 (Path.is_dir raises on an overlong name)


def open_folder(path: str | os.PathLike[str], pattern: str | None = None) -> Folder:
    """A path may end in the pattern, as in lab/{algorithm}/run{run}.csv."""
    if not isinstance(path, str | os.PathLike):
        raise AreaError(f"Give the path of a folder or a ZIP archive, not {quoted(path)}.")
    folder = Path(path).expanduser()
    while patterns.has_fields(str(folder)) or ("*" in str(folder) and pattern is not None):
        folder, pattern = folder.parent, "/".join(filter(None, [folder.name, pattern]))
    return open_folders([folder], pattern)


def open_folders(paths: Sequence[Path], pattern: str | None) -> Folder:
    """Several are taken for parts of one, so that their names can tell algorithms or problems apart."""
    names = [path.resolve().name or str(path) for path in paths]
    listings = list(map(_listing, paths, names))
    if len(paths) == 1:
        return FolderFiles(names[0], listings[0]).grouped(pattern)
    labels = map(stem_of, names) if len(set(names)) == len(names) else (path.as_posix().lstrip("./") for path in paths)
    files = (
        (f"{label}/{path}", entry) for label, own in zip(labels, listings, strict=True) for path, entry in own.items()
    )
    return FolderFiles("results", listing_of(files)).grouped(pattern)


def _listing(path: Path, name: str) -> Listing:
    with naming_file(name):
        if not is_archive(path):
            return list_folder(path)
        if path.stat().st_size > limits.MAX_FOLDER_BYTES:
            raise AreaError(f"It is over {limits.MAX_FOLDER_BYTES // 2**20:,} MB. Take a part of it.")
        return list_archive(path.read_bytes())


def _names_only_contenders(table: Table) -> bool:
    roles = {role_of_name(column.name): column for column in table.columns if column.words is not None}
    return Role.CONTENDER in roles and roles[Role.CONTENDER].kinds > 1 and Role.PROBLEM not in roles
