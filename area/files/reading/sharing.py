"""One set of roles for tables with the same columns. No order of the tables changes it."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from area.errors import quoted
from area.files.reading.feasibility import violated
from area.files.reading.roles import CONSTRAINTS, Basis, ColumnRole, Role, Roles, plain
from area.files.reading.table import Table

_FINGERPRINT_ROWS = 200


def columns_key(table: Table) -> Hashable:
    """Equal for tables with the same columns, in any order. Without names, their formats must state the same too."""
    stated = tuple(column for column in table.stated if column.name in table.own_names)
    return frozenset(keys_of(table).values()), () if table.has_header else stated


def roles_key(table: Table, roles: Roles) -> Hashable:
    """Equal for tables with the same columns in the same roles. Those of two problems are each guessed apart."""
    maximised = set(compress(roles.objectives, roles.declared))
    keys = keys_of(table)
    own = frozenset((keys[c.name], c.role, c.name in maximised) for c in roles.columns if c.name in keys)
    return columns_key(table), own


def keys_of(table: Table) -> dict[str, str]:
    """What each of the file's own columns goes by in any table with the same columns."""
    keys = {name: plain(name) for name in table.own_names}
    return keys if len(set(keys.values())) == len(keys) else dict(zip(keys, keys, strict=True))


def translation(source: Table, target: Table) -> dict[str, str]:
    """From the names in one table to those of the same columns in another."""
    names = {key: name for name, key in keys_of(target).items()}
    return {name: names[key] for name, key in keys_of(source).items() if key in names}


def fingerprint(table: Table) -> tuple[list[bytes], str]:
    """Sorts tables by what they hold, for wherever one has to come first."""
    return [column.numbers[:_FINGERPRINT_ROWS].tobytes() for column in table.columns], table.name


def doubtfulness(roles: Roles) -> tuple[int, ...]:
    """Of the objectives. Variables that are taken for objectives make those too many, and never too few."""
    if not (names := roles.objectives):
        return (1,)
    first = roles.of(names[0])
    return 0, (first.basis is Basis.GUESSED) * len(names), bool(first.doubt)


def agreed(tables: Sequence[Table], opinions: Sequence[Roles]) -> list[Roles]:
    """`opinions` are what each table says by itself. One whose format states its objectives keeps them."""
    if len(tables) == 1:
        return list(opinions)
    pairs = list(zip(tables, opinions, strict=True))
    leader, lead = min(pairs, key=lambda pair: (doubtfulness(pair[1]), not _states_objectives(pair[0])))
    votes: dict[str, list[tuple[Table, ColumnRole]]] = {}
    for table, roles in pairs:
        keys = keys_of(table)
        for column in roles.columns:
            if column.name in keys:
                votes.setdefault(keys[column.name], []).append((table, column))
    keys = keys_of(leader)
    shared = [
        column if column.role is Role.OBJECTIVE else _elected(votes[keys[column.name]], column)
        for column in lead.columns
        if column.name in keys
    ]
    return [_adopted(table, roles, shared, translation(leader, table)) for table, roles in pairs]


def _states_objectives(table: Table) -> bool:
    return any(column.role is Role.OBJECTIVE for column in table.stated)


def _adopted(table: Table, own: Roles, shared: Sequence[ColumnRole], names: dict[str, str]) -> Roles:
    columns = [replace(column, name=names[column.name]) for column in shared]
    roles = replace(own, columns=(*columns, *(c for c in own.columns if table.named[c.name].added)))
    # Objectives that both know by their names or places stay in this table's order, which `together` then settles.
    if set(roles.objectives) == set(own.objectives):
        return roles.ordered_like(own.objectives)
    return own if _states_objectives(table) else roles


def _elected(votes: Sequence[tuple[Table, ColumnRole]], leaders: ColumnRole) -> ColumnRole:
    """A table that makes nothing of the column has no say. A doubt stands, unless another table is sure of the role."""
    if given := [c for _, c in votes if c.basis is Basis.GIVEN and c.role is not Role.OBJECTIVE]:
        return replace(given[0], name=leaders.name)
    cast = [(t, c) for t, c in votes if c.role is not Role.OBJECTIVE and (c.role is not Role.IGNORED or c.doubt)]
    roles = {column.role for _, column in cast}
    if roles <= set(CONSTRAINTS) and len(roles) > 1:
        roles = {role for role in roles if all(_is_same_rule(role, *vote) for vote in cast)} or roles
    columns = [column for _, column in cast if column.role in roles]
    if not columns:
        return leaders
    elected = min(columns, key=lambda column: not column.doubt)
    if len(roles) == 1:
        elected = next((column for column in columns if column.basis is not Basis.GUESSED), elected)
    elif not elected.doubt:
        doubt = f"The files disagree on what {quoted(leaders.name)} is. Give it a role."
        elected = replace(elected, basis=Basis.GUESSED, doubt=doubt)
    return replace(elected, name=leaders.name)


def _is_same_rule(role: Role, table: Table, own: ColumnRole) -> bool:
    return np.array_equal(violated(table.named[own.name], role), violated(table.named[own.name], own.role))
