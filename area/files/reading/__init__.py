"""The one reader of fronts: bytes to a `Table`, the `Roles` of its columns, and the fronts that they give."""

import os
import warnings
from collections.abc import Sequence
from dataclasses import replace

from area.errors import AreaError, AreaWarning
from area.files.reading.feasibility import rule_of
from area.files.reading.formats import open_table, read_table
from area.files.reading.fronts import FileRun, Front, Reading, extract_fronts
from area.files.reading.guessing import assign_roles
from area.files.reading.premises import premises_of
from area.files.reading.roles import Basis, Choices, Expected, Role, Roles
from area.files.reading.table import Table
from area.files.reading.together import Member, read_together
from area.wording import counted, listed

__all__ = [
    "Basis",
    "Choices",
    "Expected",
    "FileRun",
    "Front",
    "Member",
    "Reading",
    "Role",
    "Roles",
    "Table",
    "assign_roles",
    "extract_fronts",
    "open_table",
    "read_fronts",
    "read_table",
    "read_together",
]


def read_fronts(
    path: str | os.PathLike[str],
    *,
    objectives: Sequence[str | int] | None = None,
    sets: Sequence[str | int] | None = None,
) -> list[Front]:
    """The fronts in a file of results, each with `.name`, `.F`, `.objective_names` and `.maximise`.

    Values keep their sign. Infeasible rows are left out, and the front of a log is its last snapshot.
    Rows left out and doubtful guesses give an AreaWarning.

    Args:
        path: A text, JSON, Excel, NumPy, Parquet or MATLAB file, or a saved run. Its content decides the format.
        objectives: The columns of F, by name or by position from 1. Left out, they are guessed.
        sets: The columns that tell one front from another. Left out, they are guessed.

    Examples:
        >>> area.minimize("ZDT1", evaluations=5_000).to_frame().to_csv("front.csv", index=False)
        >>> area.read_fronts("front.csv")[0].objective_names
        ('f1', 'f2')
    """
    table = open_table(path)
    reading = extract_fronts(table, assign_roles(table, Choices(objectives=objectives, sets=sets)))
    if not any(len(front.F) for front in reading.fronts):
        raise AreaError(
            f"{table.name}: Every solution violates a constraint, taking as feasible those where "
            f"{rule_of(reading.roles)}. Run the algorithm for longer, or rename a column that is no constraint."
        )
    notes = [*reading.notes, *reading.caveats]
    if len(problems := reading.problems) > 1:
        notes.append(f"Its fronts are of {counted(len(problems), 'problem')}: {listed(problems)}. Score each apart.")
    for note in notes:
        warnings.warn(f"{table.name}: {note}", AreaWarning, stacklevel=2)
    premises = tuple(premises_of([reading]))
    return [replace(front, _premises=premises, _negated=table.negated) for front in reading.fronts]
