"""What Platypus's `save_json` says of an algorithm's problem, and how it prints a solution."""

import operator
import re
from dataclasses import replace
from typing import Any

import numpy as np

from area.errors import AreaError, quoted
from area.files.reading.formats.comments import ONE_OBJECTIVE
from area.files.reading.formats.nested import nested_table
from area.files.reading.roles import Role
from area.files.reading.table import Column, Table

_SOLUTION = re.compile(r"Solution\[([^|\n]*)\|([^|\n]*)\|([^|\]\n]*)\]")
_CONSTRAINT = re.compile(r"\s*([<>=!]=?)\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*")
_COMPARISONS = {"<": operator.lt, "<=": operator.le, "==": operator.eq, "!=": operator.ne, ">=": operator.ge}
_COMPARISONS[">"] = operator.gt


def as_records(text: str) -> str:
    """`text`, with each printed solution spelled as a dict."""
    return _SOLUTION.sub(r"{'variables': [\1], 'objectives': [\2], 'violation': \3}", text)


def platypus_table(name: str, value: Any) -> Table | None:
    """None unless `value` is a saved algorithm. A bare list of solutions tells neither directions nor bounds."""
    problem = value.get("problem") if isinstance(value, dict) and "result" in value else None
    if not isinstance(problem, dict) or not all(
        isinstance(problem.get(k), list) for k in ("directions", "constraints")
    ):
        return None
    if len(problem["directions"]) == 1:
        raise AreaError(ONE_OBJECTIVE)
    table = nested_table(name, value["result"])
    objectives, constraints = ([c for c in table.columns if c.part_of == key] for key in ("objectives", "constraints"))
    ways = zip(objectives, problem["directions"], strict=False)
    table = replace(table, maximised=tuple(column.name for column, way in ways if way in ("MAXIMIZE", 1)))
    if not constraints:
        return table
    feasible = np.ones(len(table), bool)
    for column, rule in zip(constraints, problem["constraints"], strict=False):
        match = _CONSTRAINT.fullmatch(str(rule))
        if match is None or match[1] not in _COMPARISONS:
            raise AreaError(f"Its constraint {quoted(rule)} is no comparison such as <=0. Save the feasible solutions.")
        feasible &= _COMPARISONS[match[1]](column.numbers, float(match[2]))
    table = table.stating(Role.IGNORED, [column.name for column in constraints])
    return table.adding(Column("feasible", feasible.astype(np.float64)), Role.FEASIBLE)
