"""Compare's export Fronts: run, contender, the objectives, and then columns of remarks, of which the last is a mark.

One that needs no remarks has no mark either, and is a table like any other.
"""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from area.errors import AreaError
from area.files.reading.roles import Role
from area.files.reading.table import Column, Table, word_column

FORMAT_COLUMN, ASSUMED, CAUTIONS = "format", "assuming that", "cautions"
BETWEEN_CAUTIONS = " • "
_VERSION = 1
_MARK = re.compile(r"area-fronts (\d{1,9}) with (\d{1,2}) objectives")
_REMARKS = {"feasible": Role.FEASIBLE, "evaluations": Role.EVALUATIONS, "problem": Role.PROBLEM}


def format_mark(n_obj: int) -> str:
    return f"area-fronts {_VERSION} with {n_obj} objectives"


def with_fronts_export(table: Table) -> Table:
    """One whose columns were moved or removed is a table like any other."""
    *columns, last = (column for column in table.columns if not column.added)
    if len(last.labels) != 1 or not (mark := _MARK.fullmatch(last.labels[0])):
        return table
    if int(mark[1]) > _VERSION:
        raise AreaError(
            f"It has version {mark[1]} of the format; this release reads {_VERSION}. Upgrade area-explorer."
        )
    end = 2 + int(mark[2])
    # A name that an objective has taken gets a number after it.
    remarks = {re.sub(r" \(\d+\)$", "", column.name): column for column in columns[end:]}
    if table.names[:2] != ["run", "contender"] or next(iter(remarks), None) != "feasible":
        return table
    objectives, assumed, cautions = table.names[2:end], _texts(remarks, ASSUMED), _texts(remarks, CAUTIONS)
    remarks = {name: column for name, column in remarks.items() if name not in (ASSUMED, CAUTIONS)}
    kept = (columns[0], _as_names(columns[1]), *columns[2:end], *remarks.values())
    caveats = tuple(line for text in cautions for line in text.split(BETWEEN_CAUTIONS))
    maximised = tuple(name for name in objectives if unicodedata.normalize("NFKC", name).endswith("(max)"))
    table = replace(table, columns=kept, stated=(), maximised=maximised, caveats=caveats).assuming(*assumed)
    for name, column in remarks.items():
        table = table.stating(_REMARKS.get(name, Role.IGNORED), [column.name])
    return table.stating(Role.RUN, ["run"]).stating(Role.CONTENDER, ["contender"]).stating(Role.OBJECTIVE, objectives)


def _texts(remarks: Mapping[str, Column], name: str) -> list[str]:
    return _as_names(remarks[name]).labels if name in remarks else []


def _as_names(column: Column) -> Column:
    """As they were, also if they read as numbers or start like a formula."""
    _, first, places = np.unique(column.codes, return_index=True, return_inverse=True)
    names = [re.sub(r"^'(?=[=+@-])", "", column.cell(row)) for row in first]
    return word_column(column.name, np.array(names, object)[places])
