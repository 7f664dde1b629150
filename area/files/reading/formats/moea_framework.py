"""What the header of MOEA Framework's and Borg's files says of their columns, directions and constraints."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import takewhile

import numpy as np

from area.arrays import Floats, Mask
from area.errors import AreaError, quoted
from area.files.reading.roles import Role
from area.files.reading.table import Column, Table
from area.wording import counted

_COUNT = re.compile(r"\b(?:NumberOf)?(Variables|Objectives|Constraints) *[=:] *(\d{1,6})\b", re.IGNORECASE)
_DEFINITION = re.compile(r"^[# ]*(Objective|Constraint)\.(\d{1,6})\.Definition *= *(.*\S)", re.MULTILINE)
_CALL = re.compile(r"(?:org\.moeaframework\.[\w.]+\.)?(\w*)\(?(.*)")
_NUMBER = r"[-+]?(?:\d++\.?\d*+(?:[eE][-+]?\d+)?|Infinity|NaN)"
_VERSION_5 = re.compile(r"^# *NumberOfObjectives *=|^# *Objective\.\d+\.Definition", re.MULTILINE)
_OLDER = re.compile(r"^# *Objectives *= *\d+\W*$|^//NFE=", re.MULTILINE)
_HEAD_BYTES = 2**19
_EPSILON = 1e-10
# The number of bounds, and whether a value is within them, each widened by epsilon. The other kinds are opposites.
_WITHIN: dict[str, tuple[int, Callable[[Floats, float, float], Mask]]] = {
    "Equal": (1, lambda value, low, high: (low <= value) & (value <= high)),
    "Between": (2, lambda value, low, high: (low <= value) & (value <= high)),
    "LessThanOrEqual": (1, lambda value, _, high: value <= high),
    "GreaterThanOrEqual": (1, lambda value, low, _: value >= low),
}
_OPPOSITES = {
    "NotEqual": "Equal",
    "Outside": "Between",
    "GreaterThan": "LessThanOrEqual",
    "LessThan": "GreaterThanOrEqual",
}


def without_encoded_variables(text: bytes) -> bytes:
    """Permutations and subsets, such as 0,2,1 or {1,4}, would be taken for cells or points. They become dashes."""
    head = text[:_HEAD_BYTES].decode(errors="ignore") if text.startswith(b"#") else ""
    n_var, n_obj, _ = _counts("".join(takewhile(lambda line: line.startswith("#"), head.splitlines(keepends=True))))
    if not n_var or not n_obj:
        return text
    variables = rf"(?m)^(?![#/])(?:(?:\\.|[^\s\\])++ ){{{n_var}}}(?=(?:{_NUMBER}\s){{{n_obj}}})"
    if not any(re.search(r"[^-+.\deE ]", cells) for cells in re.findall(variables, head)):
        return text
    return re.sub(variables.encode(), b"- " * n_var, text)


def with_result_header(table: Table, preamble: Sequence[str]) -> Table:
    header = "\n".join(preamble)
    definitions = {(kind, int(number)): text for kind, number, text in _DEFINITION.findall(header)}
    if table.has_header and not definitions:
        return table
    names, is_new = [c.name for c in table.columns if not c.added and not c.part_of], bool(_VERSION_5.search(header))
    n_var, n_obj, n_con = _counts(header)
    # The first objective's place, by the width of a row. Either of the other parts may be left out.
    starts = {n_var + n_obj: n_var} | ({n_obj + n_con: 0} if is_new else {}) | {n_obj: 0, n_var + n_obj + n_con: n_var}
    if not n_obj or (start := starts.get(len(names))) is None:
        if definitions:
            raise AreaError(
                f"Its header counts {counted(n_var, 'variable')}, {counted(n_obj, 'objective')} and "
                f"{counted(n_con, 'constraint')}, but a row has {len(names)} values. Correct or remove the header."
            )
        return replace(table, maximised=(), negated=tuple(names)) if _OLDER.search(header) else table
    objectives, constraints = names[start : start + n_obj], names[start + n_obj :]
    table = table.stating(Role.VARIABLE, names[:start]).stating(Role.OBJECTIVE, objectives)
    if constraints and not start and n_var == n_con:
        table = table.assuming("its rows hold objectives and constraints, and no variables")
    if is_new:
        ways = {name: definitions.get(("Objective", k), "Minimize") for k, name in enumerate(objectives, start=1)}
        table = _with_directions(table, ways, is_reference=n_var > 0 and len(names) == n_obj)
    elif _OLDER.search(header):
        table = replace(table, maximised=(), negated=tuple(objectives))
    return _with_constraints(table, {name: definitions.get(("Constraint", k)) for k, name in enumerate(constraints, 1)})


def _counts(header: str) -> tuple[int, int, int]:
    counts = {kind.casefold(): int(count) for kind, count in _COUNT.findall(header)}
    return counts.get("variables", 0), counts.get("objectives", 0), counts.get("constraints", 0)


def _parsed(definition: str) -> tuple[str, list[float]]:
    """The class and the numbers of one such as `LessThan("mass",2.0,1.0E-10)`."""
    match = _CALL.match(definition)
    assert match is not None
    arguments = match[2].rpartition('"')[2].partition(")")[0].split(",")
    return match[1], [float(each) for each in arguments if re.fullmatch(_NUMBER, each.strip())]


def _with_directions(table: Table, ways: Mapping[str, str], is_reference: bool) -> Table:
    """Its writer keeps the sign. The fronts that come with it hold only objectives, and date from before Maximize."""
    kinds = {name: _parsed(way)[0] for name, way in ways.items()}
    unknown = [ways[name] for name, kind in kinds.items() if kind not in ("Minimize", "Maximize")]
    table = table.assuming(*(f"its objective {quoted(way)} is minimised" for way in dict.fromkeys(unknown)))
    rising = tuple(name for name, kind in kinds.items() if kind == "Maximize")
    if not is_reference or not rising:
        return replace(table, maximised=rising)
    if not all((table.named[name].numbers < 0).any() for name in rising):  # some of those fronts have the true sign
        table = table.assuming("it holds its objectives to maximise negated")
    note = "Its header says Maximize, but MOEA Framework's fronts hold such values negated, so they are minimised."
    return replace(table, maximised=(), negated=rising).noting(note)


def _with_constraints(table: Table, rules: Mapping[str, str | None]) -> Table:
    """Without a definition, any value but 0 is a violation."""
    if not any(rules.values()):
        return table.stating(Role.ZERO, list(rules))
    feasible = np.ones(len(table))
    for name, rule in rules.items():
        column = table.named[name]
        if len(column.word_rows):
            row = column.word_rows[0]
            raise AreaError(f"{table.place(row)} has {quoted(column.cell(row))} for a constraint's value. Correct it.")
        if (met := _met(rule or "Equal(0.0)", column.numbers)) is None:
            table = table.assuming(f"every solution meets its constraint {quoted(rule)}")
            continue
        blank = np.isnan(column.numbers)
        feasible[blank & (feasible == 1)] = np.nan
        feasible[~blank & ~met] = 0
    return table.stating(Role.IGNORED, list(rules)).adding(Column("feasible", feasible), Role.FEASIBLE)


def _met(rule: str, values: Floats) -> Mask | None:
    """None if the rule is not one of MOEA Framework's own."""
    kind, numbers = _parsed(rule)
    count, within = _WITHIN.get(_OPPOSITES.get(kind, kind), (0, None))
    if within is None or len(numbers) not in (count, count + 1):
        return None
    epsilon = (*numbers, _EPSILON)[count]
    return within(values, numbers[0] - epsilon, numbers[count - 1] + epsilon) ^ (kind in _OPPOSITES)
