"""What this program writes: saved runs, workbooks of designs, and the player's CSV of one generation."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from area.errors import AreaError, quoted
from area.files.reading.names import folded
from area.files.reading.roles import Basis, ColumnRole, Role
from area.files.reading.table import Column, Table, column_names, matrix_table
from area.files.writing import STOPPED_COLUMN

# A hidden sheet: a row with the format and its version, then each column's name, role and direction.
ROLES_SHEET = "AREA roles"
_FORMAT, _VERSION = "area-roles", 1
_MAXIMISE, _MINIMISE = "maximise", "minimise"
_PLAYER_SETS = {"population", "archive", "offspring", "front"}


def roles_rows(names: Sequence[str], maximise: Sequence[bool]) -> list[list[object]]:
    """The hidden sheet for a table of objectives and then variables."""
    rows: list[list[object]] = [[_FORMAT, _VERSION]]
    rows += (
        [name, Role.OBJECTIVE.value, _MAXIMISE if up else _MINIMISE] for name, up in zip(names, maximise, strict=False)
    )
    return rows + [[name, Role.VARIABLE.value] for name in names[len(maximise) :]]


def with_stored_roles(table: Table, rows: Sequence[Sequence[Any]]) -> Table:
    if not rows or tuple(rows[0][:1]) != (_FORMAT,):
        return table
    (_, version, _), *columns = ((*row, None, None, None)[:3] for row in rows)
    if version != _VERSION:
        raise AreaError(
            f"Its roles have version {quoted(version)}; this release reads {_VERSION}. Upgrade area-explorer."
        )
    names = column_names([str(name) for name, _, _ in columns], len(columns))
    stored = {name: (role, way) for name, (_, role, way) in zip(names, columns, strict=True)}
    objectives = [name for name, (role, _) in stored.items() if role == Role.OBJECTIVE]
    if missing := [name for name in objectives if name not in table.named]:
        return table.noting(f"It no longer has its objective {quoted(missing[0])}, so the roles are guessed.")
    variables = [name for name in table.own_names if name in stored and name not in objectives]
    maximised = tuple(name for name in objectives if stored[name][1] == _MAXIMISE)
    return replace(table, maximised=maximised).stating(Role.OBJECTIVE, objectives).stating(Role.VARIABLE, variables)


def read_saved_run(data: bytes, name: str) -> Table:
    """The run's result, as `area run` writes it."""
    from area.files.saved_runs import read_recording  # loads the engine

    recording = read_recording(data, "It")
    problem, result = recording.plan.problem, recording.result
    table = matrix_table(name, np.hstack([result.F, result.X]), problem.objective_names + problem.variable_names)
    objectives, variables = table.names[: problem.n_obj], table.names[problem.n_obj :]
    table = table.stating(Role.OBJECTIVE, objectives).stating(Role.VARIABLE, variables)
    if not result.feasible:
        table = table.adding(Column("feasible", np.zeros(len(table))), Role.FEASIBLE)
    table = replace(table, evaluations=result.evaluations)
    if recording.stopped:
        table = _stopped(table, f"Stopped {recording.stopped}.")
    return replace(table, maximised=tuple(name for name, up in zip(objectives, problem.maximise, strict=True) if up))


def with_stopped_mark(table: Table) -> Table:
    """Our exports of a stopped run end in a column that says so. It is a remark, and no data."""
    *others, last = table.columns
    if last.name != STOPPED_COLUMN or len(last.labels) != 1 or not last.labels[0].startswith("Stopped "):
        return table
    return _stopped(replace(table, columns=tuple(others)), last.labels[0])


def _stopped(table: Table, sentence: str) -> Table:
    return replace(table, stopped=sentence).noting(sentence)


def with_generation_export(table: Table) -> Table:
    """The sets of one generation are no runs of one thing, and the targets give the objectives away."""
    first = table.columns[0]
    if first.name != "set" or not first.labels or not set(first.labels) <= _PLAYER_SETS:
        return table
    sets = "It holds the sets of one generation, each read as a contender."
    # An objective of the same name would come first, and leave the mark a number after its name.
    marks = [c for c in table.columns if folded(c.name) == "scored" and np.isin(c.numbers, (0, 1)).all()]
    if marks:
        doubt = f"The run's front is only the rows with 1 in {quoted(marks[-1].name)}, but all rows are read."
        stated = [
            ColumnRole(first.name, Role.CONTENDER, Basis.STATED, sets),
            ColumnRole(marks[-1].name, Role.IGNORED, Basis.STATED, doubt),
        ]
    else:
        doubt = f"{sets} The run's front is the archive, if any."
        stated = [ColumnRole(first.name, Role.CONTENDER, Basis.STATED, doubt)]
    table = replace(table, stated=(*table.stated, *stated))
    objectives = [name for name in table.names if f"target_{name}" in table.named]
    return table.stating(Role.OBJECTIVE, objectives)
