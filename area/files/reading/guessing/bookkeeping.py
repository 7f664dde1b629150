"""The columns around the objectives: variables, constraints, time, and those that tell sets apart."""

import re
from dataclasses import replace
from itertools import pairwise

import moocore
import numpy as np

from area.arrays import Floats
from area.errors import quoted
from area.files.reading.feasibility import constraint_values, violated
from area.files.reading.guessing.probe import FRONT_SHARE, Probe, first_set, is_whole, nondominated_share
from area.files.reading.names import (
    alike_but_for_case,
    differ_clause,
    folded,
    is_anonymous,
    role_of_labels,
    role_of_name,
)
from area.files.reading.roles import CONSTRAINTS, SETS, SNAPSHOTS, TIMES, Basis, ColumnRole, Role, Roles
from area.files.reading.sets import times_of
from area.files.reading.table import Column, Table
from area.wording import counted, listed

_MOST_COMPARED_SETS = 12
_VALIDITY = re.compile(r"(is_?)?valid|constraints?_(met|ok|satisfied)")
_STEP = re.compile(r"step|epoch|cycle|snapshot|checkpoint|gens|generations|iters|iterations")


def bookkeeping_roles(table: Table) -> Roles:
    """A column of which nothing is known is ignored on a guess. Objectives are sought among those."""
    is_trials = any(folded(name).startswith(("values", "params_")) for name in table.names)
    roles = Roles(tuple(_by_name(column, is_trials) for column in table.columns)).changed(*table.stated)
    for step in (_agreeing_constraints, _labels, _numbered_runs, _blocks, _namesakes):
        roles = roles.changed(*step(table, roles))
    return roles


def is_open(column: ColumnRole) -> bool:
    return column.role is Role.IGNORED and column.basis is Basis.GUESSED


def _by_name(column: Column, is_trials: bool) -> ColumnRole:
    """The role that a column's name means, if its cells bear it out."""
    name, count = column.name, len(column.numbers)
    role = Role.TRIAL if is_trials and folded(name) == "number" else role_of_name(name)
    if role is None and (guessed := _by_content(column)):
        return guessed
    if role is None or (role is Role.PROBLEM and not column.labels and not is_whole(column.numbers)):
        return ColumnRole(name, Role.IGNORED, Basis.GUESSED)
    if role in TIMES and not (times_of(column) >= 0).any():
        role = Role.IGNORED
    elif role is Role.TRIAL and not is_trials and 1 < column.kinds <= count / 2:
        return ColumnRole(name, Role.RUN, Basis.GUESSED, f"Guessed that {quoted(name)} tells runs apart.")
    elif (role is Role.RUN or (role is Role.PROBLEM and not column.labels)) and column.kinds == count:
        role = Role.IGNORED  # it numbers the points
    elif role in CONSTRAINTS:
        role = _constraint_role(column, role)
        if role in (Role.AT_MOST_ZERO, Role.ZERO) and violated(column, role).all():
            doubt = (
                f"Every row violates {quoted(name)}. If it is met at 0 and above, give it the role slack; "
                "if it is no constraint, the role ignored."
            )
            return ColumnRole(name, role, Basis.GUESSED, doubt)
    return ColumnRole(name, role)


def _by_content(column: Column) -> ColumnRole | None:
    """Names that mean a role only with the right cells."""
    key, labels = folded(column.name), {label.casefold() for label in column.labels[:3]}
    is_verdict = "infeasible" in labels and labels <= {"feasible", "infeasible"}
    if is_verdict or (_VALIDITY.fullmatch(key) and np.isin(constraint_values(column), (0, 1)).all()):
        return ColumnRole(column.name, Role.FEASIBLE, Basis.GUESSED)
    if _STEP.fullmatch(key) and counts_up(column):
        doubt = f"Guessed that {quoted(column.name)} counts generations."
        return ColumnRole(column.name, Role.GENERATION, Basis.GUESSED, doubt)
    return None


def counts_up(column: Column) -> bool:
    """Whether it numbers groups of rows that stand together."""
    numbers = column.numbers
    rises = numbers[0] >= 0 and numbers[-1] > numbers[0] and (np.diff(numbers) >= 0).all()
    return bool(rises and is_whole(numbers) and column.kinds <= len(numbers) / 2)


def _constraint_role(column: Column, role: Role) -> Role:
    values = constraint_values(column)
    if np.isnan(values).all() and not column.fault:
        return Role.IGNORED
    if role is Role.AT_MOST_ZERO and column.labels and not column.numeric:  # true where it is met
        return Role.FEASIBLE
    # jMetal's violations are negative, but others write a constraint's own value under CV.
    signed = (values < 0).any() and ((values > 0).any() or not (values == 0).any() or "viol" not in folded(column.name))
    return Role.AT_MOST_ZERO if role is Role.ZERO and signed else role


def _agreeing_constraints(table: Table, roles: Roles) -> list[ColumnRole]:
    """Where a column gives the verdict, those that contradict it have another sign or a tolerance."""
    constraints = [roles.of(name) for role in CONSTRAINTS for name in roles.names(role)]
    verdicts = [column for column in constraints if column.role is constraints[0].role]
    if not constraints or verdicts[0].role not in (Role.FEASIBLE, Role.ZERO):
        return []
    feasible = ~np.any([violated(table.named[column.name], column.role) for column in verdicts], axis=0)
    doubt = f"Some constraint columns contradict {quoted(verdicts[0].name)}, which alone decides what is feasible."
    return [
        ColumnRole(column.name, Role.IGNORED, Basis.STATED, doubt)
        for column in constraints[len(verdicts) :]
        if (violated(table.named[column.name], column.role) & feasible).any()
    ]


def _labels(table: Table, roles: Roles) -> list[ColumnRole]:
    """Text that repeats splits the rows if it leads them, or if it reads like ZDT1 or run 3."""
    found = []
    open_names = {column.name for column in roles.columns if is_open(column)}
    may_split = not any(roles.names(Role.CONTENDER)) and not roles.objectives
    for place, column in enumerate(table.columns):
        if column.name not in open_names or len(column.word_rows) < len(table) or column.fault:
            continue
        if not 1 < len(column.labels) <= len(table) / 2:
            continue
        name, role = quoted(column.name), role_of_labels(column.labels)
        if role is not Role.CONTENDER or (may_split and (place == 0 or not table.has_header)):
            may_split &= role is not Role.CONTENDER
            what = "snapshot" if role in SNAPSHOTS else role.value
            found.append(ColumnRole(column.name, role, Basis.GUESSED, f"Guessed that {name} tells {what}s apart."))
        else:
            labels = counted(len(column.labels), "label")
            doubt = f"The {labels} in {name} do not split the rows. If they should, choose it as a set column."
            found.append(ColumnRole(column.name, Role.IGNORED, Basis.GUESSED, doubt))
    return found


def _namesakes(table: Table, roles: Roles) -> list[ColumnRole]:
    """Labels that differ only in case are kept apart, but may be one that was typed in two ways."""
    found = []
    settled = {column.name for column in table.stated}.intersection(table.own_names)  # as in our own export
    for name in roles.names(*SETS):
        if name not in settled and (namesakes := alike_but_for_case(table.named[name].labels)):
            doubt = f"{listed(namesakes)} in {quoted(name)} are kept apart. If they are one, spell them alike."
            found.append(ColumnRole(name, roles.of(name).role, Basis.GUESSED, doubt, differ_clause(namesakes)))
    return found


def _numbered_runs(table: Table, roles: Roles) -> list[ColumnRole]:
    """moocore and others number the sets in a first or last column without a name."""
    names = [name for name in table.numeric_names if is_anonymous(name)]
    if len(names) < 3 or roles.names(Role.OBJECTIVE, Role.RUN, *TIMES):
        return []
    for name in (names[-1], names[0]):
        numbers, others = table.named[name].numbers, [other for other in names if other != name]
        if numbers[0] not in (0, 1) or not 1 <= numbers[-1] - numbers[0] < len(table) / 2:
            continue
        first = Probe(table, np.flatnonzero(numbers == numbers[0])).values(others)
        if not np.isin(np.diff(numbers), (0, 1)).all() or len(first) < 2 or nondominated_share(first) < FRONT_SHARE:
            continue
        if nondominated_share(Probe(table, np.arange(len(table))).values(names)) < FRONT_SHARE:
            doubt = f"Guessed that {quoted(name)} numbers runs. If not, choose the objective columns."
            return [ColumnRole(name, Role.RUN, Basis.GUESSED, doubt)]
    return []


def _blocks(table: Table, roles: Roles) -> list[ColumnRole]:
    """Blocks of rows are runs, unless the file's own columns say what they are."""
    blocks = [table.named[name] for name in roles.names(Role.RUN) if table.named[name].added]
    blocks = [column for column in blocks if not column.labels]
    others = [table.named[name] for name in roles.names(*SETS, *SNAPSHOTS) if table.named[name] not in blocks]
    if not blocks or not others:
        return []
    changes = np.any([np.diff(column.codes) != 0 for column in others], axis=0)
    names_runs = any(roles.of(column.name).role is Role.RUN for column in others)
    clocks = [table.named[name] for name in roles.names(*SNAPSHOTS)]

    def is_explained(block: Column) -> bool:
        starts = np.diff(block.codes) != 0
        spans_time = any((np.diff(clock.codes)[~starts] != 0).any() for clock in clocks)
        return names_runs or (not spans_time and bool(changes[starts].all()))

    return [ColumnRole(block.name, Role.IGNORED) for block in blocks if is_explained(block)]


def confirm_times(table: Table, roles: Roles) -> Roles:
    """A count of generations or evaluations makes snapshots only where the rows bear that out."""
    if not 2 <= len(roles.objectives) <= 100:
        return roles
    stated = {column.name for column in table.stated}
    clocks = [roles.of(name) for role in SNAPSHOTS for name in roles.names(role)]
    if not clocks:
        return roles.changed(*_improving_blocks(table, roles))
    if any(clock.basis is Basis.GIVEN or clock.name in stated for clock in clocks):
        return roles
    rows, name = first_set(table, roles), quoted(clocks[0].name)
    times = times_of(table.named[clocks[0].name])[rows]
    sizes = np.unique(times, return_counts=True)[1]
    if len(sizes) == 1:
        return roles
    if sizes.mean() < 1.5 and sizes[-1] == 1:
        doubt = f"Most rows have a {name} of their own, so they are read as trials, and all of them are scored."
        trial = ColumnRole(clocks[-1].name, Role.TRIAL, Basis.GUESSED, doubt)
        return roles.changed(*(ColumnRole(clock.name, Role.IGNORED) for clock in clocks[:-1]), trial)
    points = Probe(table, rows).values(roles.objectives)
    is_regular = (np.diff(times) >= 0).all() and np.ptp(sizes) == 0
    if not is_regular and len(points) and moocore.is_nondominated(points).all():
        doubt = f"No row dominates or repeats another, so {name} is read as when each was found, and all are scored."
        return roles.changed(*(ColumnRole(clock.name, Role.IGNORED, Basis.GUESSED, doubt) for clock in clocks))
    return roles


def _improving_blocks(table: Table, roles: Roles) -> list[ColumnRole]:
    """Runs do not get better one after the other, but snapshots do."""
    sets = roles.names(*SETS)
    if len(sets) != 1 or not (column := table.named[sets[0]]).added or column.labels or column.kinds < 3:
        return []
    codes = np.unique(np.linspace(column.codes.min(), column.codes.max(), _MOST_COMPARED_SETS).round())
    blocks = [Probe(table, np.flatnonzero(column.codes == code)).values(roles.objectives) for code in codes]
    if roles.of(column.name).basis is Basis.GIVEN or not all(map(len, blocks)):
        return []

    def covered(earlier: Floats, later: Floats) -> float:
        return float((later[:, None] <= earlier).all(axis=2).any(axis=0).mean())

    gain = covered(blocks[0], blocks[-1]) - covered(blocks[-1], blocks[0])
    if gain < 0.8 or any(covered(a, b) < covered(b, a) for a, b in pairwise(blocks)):
        return []
    doubt = (
        f"Its {column.kinds:,} sets are read as runs, but each improves on the last. If they are snapshots of one "
        f"run, give {quoted(column.name)} the role of generation."
    )
    return [replace(roles.of(column.name), basis=Basis.GUESSED, doubt=doubt)]
