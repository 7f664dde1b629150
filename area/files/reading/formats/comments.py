"""What the comments of a text say of its columns and its blocks of rows."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from area.errors import AreaError
from area.files.reading.formats.moea_framework import with_result_header
from area.files.reading.formats.numerals import EITHER_MARK, parse_cells
from area.files.reading.names import role_of_name
from area.files.reading.roles import SNAPSHOTS, ColumnRole, Role
from area.files.reading.table import Column, Table

ONE_OBJECTIVE = "It says that it has one objective, but a front needs 2 or more. Give a file of such a problem."
# Such as //NFE=100, # Generation 3, or one part of % instance = 1, name = f01.
_PROPERTY = re.compile(r"[#/%\s=-]*+(?P<key>[A-Za-z][\w ]{0,30}?)(\s*[=:]\s*|\s+#?(?=\d))(?P<value>[^\s=:]+)[\s=:-]*")
_LISTS_COLUMNS = re.compile(r"\d (are the )?objective|of objectives *=", re.IGNORECASE)
_LISTED = {"objective": Role.OBJECTIVE, "constraint": Role.AT_LEAST_ZERO, "var": Role.VARIABLE}
_MINIMISES = re.compile(r"% *function eval.*\||# *of objectives *=")  # COCO, and Deb's NSGA-II
_COUNTS_ONE = re.compile(
    r"(^|[,;|])[#%/ ]*+(((number ?)?of ?)?objectives *[=:] *1|(last )?1 (are the )?objectives?( values)?)"
    r"\s*+($|[,;|](?!\s*\d+\s*([,;]|$)))"
    r"|^%.*noise-free fitness - Fopt",  # COCO's logs of one objective
    re.IGNORECASE,
)
# Counts of evaluations as close as this are the ends of several runs, and not the course of one.
_ALIKE = 0.95


def check_several_objectives(comments: Iterable[str]) -> None:
    if any(_COUNTS_ONE.search(text[:300]) for text in islice(comments, 100)):
        raise AreaError(ONE_OBJECTIVE)


def with_comments(table: Table, comments: Mapping[int, str]) -> Table:
    """`comments` are by their line, in order."""
    if not comments:
        return table
    preamble = [text for line, text in comments.items() if line < table.lines[0]]
    listed = None if table.has_header else _with_listed_columns(table, preamble)
    table = listed or with_result_header(table, preamble)
    table = _with_properties(table, comments)
    closes = [
        line > table.lines[-1] for line, text in comments.items() if text.strip() == "#" and line > table.lines[0]
    ]
    if closes and not any(closes) and any(stated.role is Role.EVALUATIONS for stated in table.stated):
        return table.noting("Its last snapshot lacks the # that closes the others, so it may have been cut short.")
    return table


def _with_listed_columns(table: Table, preamble: Sequence[str]) -> Table | None:
    """A comment may list the columns in order.

    COCO writes `% function evaluation | 2 objectives | 5 variables`, and Deb's NSGA-II
    `# of objectives = 2, # of constraints = 0, # of real_var = 5, constr_violation, rank`.
    """
    line = next((text for text in reversed(preamble) if _LISTS_COLUMNS.search(text)), "")
    names, roles = table.own_names, list[Role]()
    for part in re.split("[|,;]", line[:1_000]):
        if count := re.search(r"\b\d{1,6}\b", part):
            role = next((role for stem, role in _LISTED.items() if stem in part.casefold()), Role.IGNORED)
            roles += [role] * min(int(count[0]), len(names) + 1)
        else:
            named = role_of_name(part.strip("#%/ \t"))
            roles.append(Role.TRIAL if named is Role.EVALUATIONS else named or Role.IGNORED)
        if len(roles) == len(names) and roles.count(Role.OBJECTIVE) > 1:
            table = replace(table, stated=(*table.stated, *map(ColumnRole, names, roles)))
            objectives = tuple(name for name, role in zip(names, roles, strict=True) if role is Role.OBJECTIVE)
            return replace(table, maximised=(), negated=objectives) if _MINIMISES.match(line) else table
    return None


def _with_properties(table: Table, comments: Mapping[int, str]) -> Table:
    """A property that each block has, before or after its rows, becomes a column."""
    found: dict[str, dict[int, str]] = defaultdict(dict)
    rows = np.searchsorted(table.lines, np.fromiter(comments, np.int64)).tolist()
    for row, text in zip(rows, comments.values(), strict=True):
        for match in filter(None, map(_PROPERTY.fullmatch, text[:200].split(","))):
            found[match["key"]][row] = match["value"]
    for key, values in found.items():
        role = role_of_name(key)
        if role in (*SNAPSHOTS, Role.PROBLEM, Role.CONTENDER, Role.RUN) and len(set(values.values())) > 1:
            column = _property_column(key, values, len(table))
            if column is not None and role is not None and _tells_apart(column, role, table):
                table = table.adding(column, role)
    return table


def _property_column(key: str, values: Mapping[int, str], count: int) -> Column | None:
    """`values` are by the row that follows the comment."""
    rows = np.fromiter(values, np.int64)
    if rows[0] == 0:
        places = np.searchsorted(rows, np.arange(count), side="right") - 1
    elif rows[-1] == count:
        places = np.searchsorted(rows, np.arange(count), side="right")
    else:
        return None
    numbers, words = parse_cells(list(values.values()), EITHER_MARK)
    return Column(key, numbers[places], None if words is None else words[places])


def _tells_apart(column: Column, role: Role, table: Table) -> bool:
    if role not in SNAPSHOTS:
        return True
    # A log of trials already has its time, and such a comment gives their total.
    if column.labels or any(stated.role is Role.TRIAL for stated in table.stated):
        return False
    rises = (column.numbers[1:] > column.numbers[:-1]).any()
    return bool(rises and (role is Role.GENERATION or column.numbers.min() < _ALIKE * column.numbers.max()))
