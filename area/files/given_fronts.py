"""What a program gives as a front, as the reader's `Table`, so that it is read as `area score` reads a file."""

import os
from dataclasses import replace
from itertools import compress
from pathlib import Path
from typing import Any

import numpy as np

from area.errors import AreaError, quoted
from area.files.folders import is_folder
from area.files.given_points import are_individuals, given_front, needs_reading
from area.files.reading import Front, Role, Table, open_table, read_table
from area.files.reading.table import matrix_table, naming_file
from area.files.saved_runs import SUFFIX, load
from area.runs.result import Result
from area.wording import listed


def runs_of(value: Any, label: str) -> list[Any]:
    """The fronts of one contender. A saved run is opened, as it then tells its problem."""
    if isinstance(value, list | tuple) and not value:
        raise AreaError(f"{quoted(label)} has no front. Leave it out.")
    runs = value if _holds_fronts(value) else [value]
    return [load(run) if _is_path(run) and Path(run).suffix == SUFFIX else run for run in runs]


def table_of_front(value: Any, name: str) -> Table | None:
    """None for a run with no feasible point."""
    if _is_path(value):
        if is_folder(Path(value)):
            raise AreaError(f"{value} is a folder of results. Score it with run_study(results=…), or name its files.")
        return open_table(value)
    if needs_reading(value):
        return table_of_frame(value, name)
    front = given_front(value, name)
    if len(front.F) == 0:
        return None
    with naming_file(name):
        table = matrix_table(name, front.F, front.names)
    table = table.stating(Role.OBJECTIVE, table.names)
    maximised = tuple(compress(table.names, front.maximise))
    if isinstance(value, Front):  # a file that marks no objective has not said that all are minimised
        negated = tuple(name for name in table.names if name in value._negated)
        return replace(
            table, maximised=maximised or (() if negated else None), negated=negated, premises=value._premises
        )
    evaluations = value.evaluations if isinstance(value, Result) else None
    return replace(table, maximised=maximised if front.maximise else None, evaluations=evaluations)


def _is_path(value: Any) -> bool:
    return isinstance(value, str | os.PathLike)


def _holds_fronts(value: Any) -> bool:
    """As against points."""
    if not isinstance(value, list | tuple):
        return getattr(value, "ndim", 0) == 3
    first = value[0]
    if are_individuals(first):
        return True
    if isinstance(first, list | tuple):
        return any(map(np.iterable, first))
    return _is_path(first) or hasattr(first, "F") or getattr(first, "ndim", 0) == 2


def table_of_frame(frame: Any, name: str) -> Table:
    """A DataFrame is read as its CSV would be, with whatever its `attrs` still tell."""
    has_header = any(isinstance(column, str) for column in frame.columns)
    table = read_table(frame.to_csv(index=any(frame.index.names), header=has_header).encode(), name)
    objectives, variables = frame.attrs.get("objective_names", ()), frame.attrs.get("variable_names", ())
    maximised = tuple(compress(objectives, frame.attrs.get("maximise", ())))
    if len(objectives) and set(objectives) <= set(table.names):
        table = table.stating(Role.OBJECTIVE, objectives)
        return replace(
            table.stating(Role.VARIABLE, [key for key in variables if key in table.named]), maximised=maximised
        )
    if lost := [objective for objective in maximised if objective not in table.named]:
        table = table.noting(f"It no longer has {listed(lost)}, which was to be maximised.")
    return replace(table, maximised=tuple(objective for objective in maximised if objective not in lost) or None)
