"""The doubtful guesses that a verdict on some files rests on, as clauses that can follow "If"."""

import re
from collections.abc import Iterator, Sequence

from area.files.reading.feasibility import RULES
from area.files.reading.fronts import Reading
from area.files.reading.names import is_generic, same_names
from area.files.reading.roles import Basis, ColumnRole, Role, Roles, plain
from area.files.reading.summary import series_text
from area.files.reading.table import BLOCK
from area.wording import joined_words, listed

_MEANINGS = {
    Role.RUN: "tells runs apart",
    Role.CONTENDER: "tells contenders apart",
    Role.PROBLEM: "tells problems apart",
    Role.GENERATION: "counts generations",
    Role.EVALUATIONS: "counts evaluations",
    Role.TRIAL: "numbers trials",
    Role.IGNORED: "can be ignored",
}
_DIRECTION = re.compile(r" (is|are) (minimised|maximised|negated)$")
_MOST_NAMES = 8


def premises_of(readings: Sequence[Reading], problem_names: Sequence[str] = ()) -> list[str]:
    """The objectives come first. No order of the files changes them."""
    roles = list({id(reading.roles): reading.roles for reading in readings}.values())
    stages = [
        {clause for each in roles for clause in _of_objectives(each)},
        set(_of_matching(roles, problem_names)),
        {clause for each in roles for clause in _of_directions(each)},
        {_of_column(column) for each in roles for column in each.columns if _is_doubtful(column)} - {""},
        {clause for reading in readings for clause in reading.premises},
    ]
    clauses: dict[str, str] = {}
    for clause in (clause for stage in stages for clause in sorted(stage)):
        clauses.setdefault(clause.casefold(), clause)  # files may spell the same columns in other letter cases
    return list(clauses.values())


def matching_notes(readings: Sequence[Reading], problem_name: str = "", problem_names: Sequence[str] = ()) -> list[str]:
    kinds = {reading.roles.objectives: reading.name for reading in readings}
    owners = [(problem_name, problem_names), *((name, names) for names, name in kinds.items())]
    owner, others = next((each for each in owners if not all(map(is_generic, each[1]))), ("", ()))
    notes = ((name, _matching_note(names, others, owner)) for names, name in kinds.items())
    return [f"{name}: {note}" for name, note in notes if note]


def _matching_note(names: Sequence[str], others: Sequence[str], owner: str) -> str | None:
    """What to tell where objectives with other names are matched by position."""
    if len(names) != len(others) or same_names(names, others) or any(all(map(is_generic, n)) for n in (names, others)):
        return None
    return f"Its objectives {listed(names, 15)} are matched by position with {listed(others, 15)} of {owner}."


def is_about_direction(premise: str) -> bool:
    return bool(_DIRECTION.search(premise))


def _is_doubtful(column: ColumnRole) -> bool:
    return bool(column.premise or (column.doubt and column.basis is Basis.GUESSED))


def _of_objectives(roles: Roles) -> Iterator[str]:
    if any(_is_doubtful(roles.of(name)) for name in roles.objectives):
        yield f"{_names(roles.objectives)} are the objectives"


def _of_matching(roles: Sequence[Roles], problem_names: Sequence[str]) -> Iterator[str]:
    """Objectives with other names are matched by position."""
    guessed = [each.objectives for each in roles if each.of(each.objectives[0]).basis is not Basis.GIVEN]
    everyones = [*([tuple(problem_names)] if problem_names else []), *sorted(each.objectives for each in roles)]
    named = {tuple(map(plain, names)): names for names in reversed(everyones) if not all(map(is_generic, names))}
    *others, first = named.values() or [()]
    for names in others:
        if len(names) == len(first) and guessed:
            yield f"{_names(names)} stand for {_names(first)}"


def _of_directions(roles: Roles) -> Iterator[str]:
    directions, ways = roles.directions, dict[str, list[str]]()
    for name in directions.doubted:
        way = "negated" if name in directions.negated else "maximised" if name in directions.maximised else "minimised"
        ways.setdefault(way, []).append(name)
    return (f"{_names(names)} {'is' if len(names) == 1 else 'are'} {way}" for way, names in ways.items())


def _of_column(column: ColumnRole) -> str:
    if column.premise or column.role in (Role.OBJECTIVE, Role.VARIABLE):
        return column.premise
    if column.role in RULES:
        return f"feasible rows are those where {_names([column.name])} is {RULES[column.role]}"
    if column.name == BLOCK:
        return "the blocks of rows are " + ("one set" if column.role is Role.IGNORED else f"{column.role.value}s")
    return f"{_names([column.name])} {_MEANINGS[column.role]}"


def _names(names: Sequence[str]) -> str:
    """
    >>> _names(["cost", "mass", "radius"]), _names([f"column {k}" for k in (7, 8, 9, 10)])
    ('cost, mass and radius', 'column 7 to column 10')
    """
    shown = series_text(names, _MOST_NAMES)
    return joined_words(parts) if len(parts := shown.split(", ")) == len(names) else shown
