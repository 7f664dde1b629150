"""Giving every column its role: from the user's choices, else from what the file states, else by a guess."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from area.errors import AreaError, quoted
from area.files.reading.guessing.bookkeeping import bookkeeping_roles, confirm_times
from area.files.reading.guessing.directions import guess_directions
from area.files.reading.guessing.objectives import guess_objectives
from area.files.reading.guessing.probe import Probe
from area.files.reading.names import role_of_name
from area.files.reading.roles import SETS, Basis, Choices, ColumnRole, Directions, Expected, Keys, Role, Roles
from area.files.reading.table import Table, naming_file

_NO_CHOICES = Choices()


def assign_roles(table: Table, choices: Choices = _NO_CHOICES, expected: Expected | None = None) -> Roles:
    """For a table by itself. `together.py` reads those that are compared."""
    roles = assign_columns(table, choices, expected)
    if choices.maximise is not None:
        return replace(roles, directions=chosen_directions(table, roles, choices.maximise))
    return replace(roles, directions=guess_directions(Probe.of(table, roles), roles.objectives, expected))


def assign_columns(table: Table, choices: Choices, expected: Expected | None) -> Roles:
    """All but the directions. Choices are laid over what is read without them, so none changes another part.

    Where the file gives no hint, no column is an objective.
    """
    with naming_file(table.name), np.errstate(all="ignore"):  # any cell may be infinite
        roles = bookkeeping_roles(table)
        probe = Probe.of(table, roles)
        given = _given(table, choices, roles)
        guess = guess_objectives(probe, roles.changed(*(c for c in given if c.role is not Role.OBJECTIVE)), expected)
        if choices.objectives is not None:
            guess = [_unchosen(column, roles) for column in guess]
        roles = _in_order(roles.changed(*guess).changed(*given), [*guess, *given])
        if expected is not None and choices.objectives is None:
            roles = roles.ordered_like(expected.names)
        return confirm_times(table, roles)


def chosen_directions(table: Table, roles: Roles, maximise: Keys) -> Directions:
    objectives = replace(table, columns=tuple(table.named[name] for name in roles.objectives))
    with naming_file(table.name):
        return Directions(_names(objectives, maximise) if roles.objectives else (), Basis.GIVEN)


def _given(table: Table, choices: Choices, roles: Roles) -> list[ColumnRole]:
    pairs = [(name, Role.OBJECTIVE) for name in _names(table, () if choices.objectives is None else choices.objectives)]
    sets = None if choices.sets is None else _names(table, choices.sets)
    pairs += [(name, _set_role(roles.of(name))) for name in sets or ()]
    pairs += [(name, role) for key, role in choices.roles for name in _names(table, [key])]
    if len(chosen := dict(pairs)) < len(pairs):
        raise AreaError("A column is chosen twice. Give each one role.")
    if sets is not None:
        # Fronts of different problems are merged only where no set at all is wanted.
        replaced = roles.names(Role.CONTENDER, Role.RUN) if sets else roles.names(*SETS)
        pairs += [(name, Role.IGNORED) for name in replaced if name not in chosen]
    return [ColumnRole(name, role, Basis.GIVEN) for name, role in pairs]


def _set_role(column: ColumnRole) -> Role:
    if column.role in SETS:
        return column.role
    return Role.RUN if role_of_name(column.name) is Role.RUN else Role.CONTENDER


def _unchosen(guessed: ColumnRole, roles: Roles) -> ColumnRole:
    """A column's role once the user has chosen the objectives. Doubts about those are settled."""
    if guessed.role is not Role.OBJECTIVE:
        return guessed
    before = roles.of(guessed.name)
    return (
        ColumnRole(guessed.name, Role.IGNORED, Basis.GIVEN) if before.role in (Role.OBJECTIVE, Role.IGNORED) else before
    )


def _in_order(roles: Roles, ordered: Sequence[ColumnRole]) -> Roles:
    """With the objectives first, as they come in `ordered`."""
    places = {column.name: place for place, column in enumerate(ordered) if column.role is Role.OBJECTIVE}
    columns = sorted(roles.columns, key=lambda c: places[c.name] if c.role is Role.OBJECTIVE else len(ordered))
    return replace(roles, columns=tuple(columns))


def _names(table: Table, keys: Keys) -> tuple[str, ...]:
    """The name of a column of lists stands for its parts."""
    if isinstance(keys, str) or not hasattr(keys, "__iter__"):
        raise AreaError(f"Give columns as a list of names or positions, not {quoted(keys)}.")
    names = []
    for key in keys:
        parts = [c.name for c in table.columns if c.part_of and c.part_of.casefold() == str(key).strip().casefold()]
        names += parts or [table.column(key).name]
    return tuple(names)
