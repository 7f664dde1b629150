"""Reading the files of one comparison. Those with the same columns share their roles, and all share the directions."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

from area.errors import AreaError
from area.files.reading.fronts import Reading, extract_fronts
from area.files.reading.guessing import assign_columns
from area.files.reading.names import is_generic
from area.files.reading.roles import Choices, Expected, Role, Roles, matching_order
from area.files.reading.sharing import agreed, columns_key, doubtfulness, fingerprint
from area.files.reading.signs import with_directions
from area.files.reading.table import Table
from area.wording import listed

# Of more tables than this with one layout, a sample is guessed on: a small one if they hold no bookkeeping.
_ALL_GUESSED, _SAMPLE, _SMALL_SAMPLE = 12, 24, 3


@dataclass(frozen=True, eq=False)
class Member:
    """A table in a comparison, and what the user says of it.

    `is_forgiving`: the user may have said that when other columns were its objectives.
    """

    table: Table
    choices: Choices
    is_reference: bool = False
    is_forgiving: bool = False

    def choices_among(self, objectives: Sequence[str]) -> Choices:
        if not self.is_forgiving or not self.choices.maximise:
            return self.choices
        return replace(self.choices, maximise=[name for name in self.choices.maximise if name in objectives])


def read_together(members: Sequence[Member], expected: Expected | None = None) -> list[Reading]:
    roles = shared_roles(members, expected)
    return [checked_reading(member.table, own) for member, own in zip(members, roles, strict=True)]


def checked_reading(table: Table, roles: Roles) -> Reading:
    if not roles.objectives:
        raise AreaError(
            f"{table.name}: Nothing tells which of its columns, {listed(table.names)}, are the objectives. "
            "Choose them, as with --objectives."
        )
    return extract_fronts(table, roles)


def shared_roles(members: Sequence[Member], expected: Expected | None = None) -> list[Roles]:
    """The group of tables that says most informs the guesses on the others."""
    members = _with_applicable_roles(members)
    groups: dict[Hashable, list[Member]] = {}
    layouts: dict[Hashable, list[Member]] = {}
    for member in sorted(members, key=lambda member: (member.is_reference, fingerprint(member.table))):
        table = member.table
        layout = tuple(table.names), table.stated, table.maximised, table.negated, member.is_reference
        layouts.setdefault((*layout, repr(member.choices)), []).append(member)
    models: dict[Member, Member] = {}
    for alike in layouts.values():
        sample = _sample(alike, expected)
        groups.setdefault(columns_key(alike[0].table), []).extend(sample)
        models |= dict.fromkeys(alike, sample[0]) | dict(zip(sample, sample, strict=True))

    found = {member: roles for group in groups.values() for member, roles in _of_group(group, expected).items()}
    lead = min(found, key=lambda member: doubtfulness(found[member]))
    if names := found[lead].objectives:
        like = Expected(lead.table.name, names, (False,) * len(names))
        for group in groups.values():
            if len(found[group[0]].objectives) != len(names):
                found |= _of_group(group, like)
    order = _common_order([found[models[member]].objectives for member in members])
    found = {member: roles.ordered_like(order) for member, roles in found.items()}
    tables, choices = [member.table for member in found], [each.choices_among(found[each].objectives) for each in found]
    signed = with_directions(tables, list(found.values()), choices, [m.is_reference for m in found], expected)
    found = dict(zip(found, signed, strict=True))
    return [found[models[member]] for member in members]


def _with_applicable_roles(members: Sequence[Member]) -> list[Member]:
    """A role for a column that only some tables have leaves the others alone."""
    keys = {key for member in members for key, _ in member.choices.roles}
    known = {key for key in keys if any(member.table.has_column(key) for member in members)}

    def applicable(member: Member) -> Member:
        roles = tuple(pair for pair in member.choices.roles if pair[0] not in known or member.table.has_column(pair[0]))
        return replace(member, choices=replace(member.choices, roles=roles))

    return list(map(applicable, members) if keys else members)


def _sample(alike: Sequence[Member], expected: Expected | None) -> list[Member]:
    # Beside a problem that maximises, each file may or may not hold its values negated.
    if len(alike) <= _ALL_GUESSED or (expected is not None and any(expected.maximise)):
        return list(alike)
    first = assign_columns(alike[0].table, alike[0].choices, expected)
    is_simple = len(first.names(Role.OBJECTIVE, Role.VARIABLE)) == len(first.columns)
    return list(alike[:: -(-len(alike) // (_SMALL_SAMPLE if is_simple else _SAMPLE))])


def _of_group(group: Sequence[Member], expected: Expected | None) -> dict[Member, Roles]:
    opinions = [assign_columns(member.table, member.choices, expected) for member in group]
    return dict(zip(group, agreed([member.table for member in group], opinions), strict=True))


def _common_order(objectives: Sequence[tuple[str, ...]]) -> tuple[str, ...]:
    """That of the first table with names. Where that would decide how others are matched by position, the least."""
    named = [names for names in objectives if not all(map(is_generic, names))] or objectives
    alike = [names for names in named if matching_order(names, min(named)) is not None]
    return named[0] if len(alike) == len(objectives) else min(alike, default=named[0])
