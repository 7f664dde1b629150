"""The fronts that an indicator is given. A DataFrame is read as `compare` reads it, and must hold one front."""

import warnings
from collections.abc import Mapping, Sequence
from typing import Any

from area import limits
from area.errors import AreaError, AreaWarning
from area.files.given_fronts import table_of_frame
from area.files.given_points import GivenFront, given_front, needs_reading
from area.files.reading import Basis, Choices, Expected, Member, Reading, Role, Roles, Table, read_together
from area.files.reading.advice import for_indicators, worded_by
from area.files.reading.names import is_generic
from area.files.reading.together import shared_roles
from area.problems.checks import Flags, checked_flags
from area.wording import counted, listed

_CALLER = 4  # the stack level of a public indicator's caller


def given_fronts(values: Mapping[str, Any], maximise: Flags | None) -> tuple[list[GivenFront], tuple[bool, ...]]:
    """`values` are by the name of their argument. With them comes what is maximised."""
    fronts: dict[str, GivenFront] = {}
    frames = {argument: value for argument, value in values.items() if _is_read(value)}
    for argument in reversed([argument for argument in values if argument not in frames]):
        fronts[argument] = given_front(values[argument], argument, next((f.F.shape[1] for f in fronts.values()), None))
    with worded_by(for_indicators):
        read, notes = _read(frames, next(iter(fronts.values()), None), tells_directions=maximise is None)
    fronts |= read
    first, *others = (fronts[argument] for argument in values)
    for other in others:
        if other.F.shape[1] != first.F.shape[1]:
            raise AreaError(f"F has {first.F.shape[1]} objectives, and the front {other.F.shape[1]}. Select the same.")
    notes += (
        f"{argument} has no feasible point, so it gets the worst score."
        for argument, front in fronts.items()
        if front.tells_feasibility and len(front.F) == 0
    )
    for note in notes:
        warnings.warn(for_indicators(note), AreaWarning, _CALLER)
    ordered = [first, *(other.ordered_like(first) for other in others)]
    return ordered, _directions(maximise, ordered)


def _is_read(value: Any) -> bool:
    """One without names or rows is an array, and so is one with more objectives than a file may have."""
    if not needs_reading(value) or len(value) == 0:
        return False
    names = [column for column in value.columns if isinstance(column, str)]
    is_wide = len(names) > limits.MAX_OBJECTIVES and all(map(is_generic, names)) and len({n[0] for n in names}) == 1
    return (bool(names) and not is_wide) or any(value.index.names)


def _read(
    frames: Mapping[str, Any], other: GivenFront | None, tells_directions: bool
) -> tuple[dict[str, GivenFront], list[str]]:
    if not frames:
        return {}, []
    n_obj = None if other is None else other.F.shape[1]
    named = other is not None and other.names and Expected("the other front", other.names, (False,) * len(other.names))
    tables = [table_of_frame(frame, argument) for argument, frame in frames.items()]
    has_names = named and all(set(named.names) <= set(table.names) for table in tables)
    expected = named if named and has_names else None
    members = [Member(table, Choices(), is_reference=table.name == "front") for table in tables]
    members = [
        Member(each.table, _choices(each.table, roles, n_obj), each.is_reference)
        for each, roles in zip(members, shared_roles(members, expected), strict=True)
    ]
    readings = read_together(members, expected)
    notes = [
        f"{reading.name}: {note}"
        for reading in readings
        for note in reading.notes
        if tells_directions or note not in reading.roles.directions.doubts
    ]
    return {reading.name: _only_front(reading, n_obj) for reading in readings}, notes


def _choices(table: Table, roles: Roles, n_obj: int | None) -> Choices:
    """A frame with just as many columns as are needed was cut to its objectives, unless it says otherwise."""
    is_stated = bool(roles.objectives) and roles.of(roles.objectives[0]).basis is Basis.STATED
    has_bookkeeping = len(roles.names(Role.OBJECTIVE, Role.VARIABLE, Role.IGNORED)) < len(roles.columns)
    is_cut = len(table.own_names) == (n_obj or len(roles.objectives)) and not (is_stated and has_bookkeeping)
    is_whole_series = is_stated and len(roles.objectives) == len(table.own_names)
    return Choices(objectives=table.own_names) if is_cut and not is_whole_series else Choices()


def _only_front(reading: Reading, n_obj: int | None) -> GivenFront:
    front, *others = fronts = reading.fronts
    if others:
        raise AreaError(
            f"{reading.name} holds {counted(len(fronts), 'front')}: {listed([each.name for each in fronts])}. "
            "Select the rows of one, or score them all with area.compare."
        )
    names = front.objective_names
    if n_obj not in (None, len(names)):
        raise AreaError(
            f"{reading.name} must have {n_obj} columns, but has {len(names)}: {listed(names)}. "
            "Select the objectives, as in table[['cost', 'mass']]."
        )
    return GivenFront(front.F, names, front.maximise, True)


def _directions(maximise: Flags | None, fronts: Sequence[GivenFront]) -> tuple[bool, ...]:
    """What `maximise` says; left out, what the fronts say of themselves."""
    names = next((front.names for front in fronts if front.names), ())
    names = names or tuple(f"f{k + 1}" for k in range(fronts[0].F.shape[1]))
    if maximise is not None:
        return checked_flags(maximise, "maximise", "objective", names)
    # A file that marks no objective has not said that all are minimised.
    stated = {front.maximise for front in fronts if any(front.maximise)}
    if len(stated) > 1:
        raise AreaError("F and the front disagree on which objectives are maximised. Pass maximise=.")
    return stated.pop() if stated else (False,) * len(names)
