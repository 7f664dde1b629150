"""From a table and the roles of its columns to fronts."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from area import limits
from area.arrays import Floats, Indices, Mask
from area.errors import AreaError, quoted
from area.files.reading.feasibility import feasible_rows, rule_of
from area.files.reading.roles import SETS, SNAPSHOTS, Basis, Role, Roles
from area.files.reading.sets import Clock, split_rows
from area.files.reading.table import BLOCK, Column, Origin, Table, naming_file
from area.wording import counted, listed


@dataclass(frozen=True, eq=False)
class Front:
    """A set of points read from a file.

    F: one point a row, with the signs of the file. It is read-only, and empty for a run with no feasible point.
    objective_names, maximise: the name of each column of F, and whether it is maximised.
    """

    name: str
    F: Floats
    objective_names: tuple[str, ...] = ()
    maximise: tuple[bool, ...] = ()
    # What a verdict on it needs to know of its file.
    _premises: tuple[str, ...] = ()
    _negated: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"<Front {self.name}: {counted(len(self.F), 'point')}, {self.F.shape[1]} objectives>"


@dataclass(frozen=True, eq=False)
class Log:
    """The whole of a run whose front is known at several moments: these rows of a table."""

    objectives: tuple[Column, ...]
    feasible: Mask
    clock: Clock
    rows: Indices

    @property
    def largest(self) -> int:
        """The most rows of any one moment."""
        return int(np.unique(self.clock.times[self.rows], return_counts=True)[1].max())

    @property
    def moments(self) -> int:
        return len(np.unique(self.clock.times[self.rows]))


@dataclass(frozen=True, eq=False)
class FileRun:
    """`problem` is empty unless the file names one. `evaluations` is what the run spent, if the file tells.

    `label` tells it from the contender's other runs, if anything does.
    """

    problem: str
    contender: str
    front: Front
    log: Log | None
    evaluations: int | None = None
    label: str = ""


@dataclass(frozen=True, eq=False)
class Reading:
    """The runs in a file, how they were read, and everything that its user should be told."""

    name: str
    roles: Roles
    runs: tuple[FileRun, ...]
    notes: tuple[str, ...]
    premises: tuple[str, ...] = ()  # those of the table, which no role shows
    origin: Origin | None = None
    caveats: tuple[str, ...] = ()

    @property
    def fronts(self) -> list[Front]:
        return [run.front for runs in self.contenders().values() for run in runs]

    @property
    def problems(self) -> list[str]:
        return list(dict.fromkeys(run.problem for run in self.runs if run.problem))

    def contenders(self, problem: str | None = None) -> dict[str, list[FileRun]]:
        """The runs of each on one problem, or on all. Those that name no problem are taken to be on any."""
        groups: dict[str, list[FileRun]] = {}
        for run in self.runs:
            if problem is None or run.problem in (problem, ""):
                groups.setdefault(run.contender, []).append(run)
        return groups


def extract_fronts(table: Table, roles: Roles) -> Reading:
    """Values keep the sign that they have in the file."""
    with naming_file(table.name):
        objectives = _objective_columns(table, roles)
        feasible, unknown = feasible_rows(table, roles)
        clock = Clock.of(table, roles)
        sets = _sets(table, roles, clock)
        held = _objectives_by_problem(table, roles, objectives)

    runs, emptied = [], []
    finite, final = np.zeros(len(table), bool), np.zeros(len(table), bool)
    for (problem, contender, label, name), rows in sets:
        columns = held.get(problem, objectives)
        last = rows if clock is None else clock.last(rows)
        F = values_at(columns, last)
        final[last], finite[last] = True, _is_finite(F)
        if not finite[last].any() and feasible[last].any():
            emptied.append(name)
            continue
        F = F if (kept := finite[last] & feasible[last]).all() else F[kept]
        F.setflags(write=False)
        names = tuple(column.name for column in columns)
        front = Front(name, F, names, tuple(name in roles.directions.maximised for name in names))
        log = Log(columns, feasible, clock, rows) if clock is not None and np.ptp(clock.times[rows]) else None
        if origin := table.origin:
            problem = (
                origin.problem if problem.casefold() == origin.problem.casefold() else _joined(origin.problem, problem)
            )
            label = _joined(origin.run, label)
        runs.append(FileRun(problem, contender, front, log, table.evaluations or _spent(clock, rows), label))
    if not runs:
        raise AreaError(f"{table.name}: Every row has a blank, NaN or infinite objective. Choose other columns.")

    notes = [*table.notes, *roles.doubts, *_left_out(table, roles, final, finite, feasible, unknown)]
    if emptied:
        notes.append(f"No point is left of {counted(len(emptied), 'set')}: {listed(emptied)}.")
    is_confirmed = roles.of(roles.objectives[0]).basis is Basis.GIVEN
    premises = (*(() if is_confirmed else table.premises), *(table.origin.premises if table.origin else ()))
    is_one_run = table.origin and table.origin.run
    if is_one_run and BLOCK in roles.names(Role.RUN) and roles.of(BLOCK).basis is not Basis.GIVEN:
        premises += ("the blocks of rows are runs",)
    return Reading(table.name, roles, tuple(runs), (*notes, *_log_notes(runs)), premises, table.origin, table.caveats)


def _joined(*labels: str) -> str:
    return ", ".join(filter(None, labels))


def _spent(clock: Clock | None, rows: Indices) -> int | None:
    """A count that does not rise is of each generation alone, and tells no total for sure."""
    if clock is None or clock.evaluations is None:
        return None
    counts = clock.evaluations[rows]
    rises = counts[clock.times[rows].argmax()] == counts.max() > counts.min()
    return int(counts.max()) if rises or clock.role is Role.EVALUATIONS else None


def values_at(columns: Sequence[Column], rows: Indices) -> Floats:
    """`rows` are distinct and ascending."""
    whole = len(rows) == len(columns[0].numbers)
    return np.ascontiguousarray(np.array([c.numbers if whole else c.numbers[rows] for c in columns]).T)


def _is_finite(F: Floats) -> Mask:
    finite = np.isfinite(F)
    return np.ones(len(F), bool) if finite.all() else np.asarray(finite.all(axis=1))  # by row is far slower


def _objective_columns(table: Table, roles: Roles) -> tuple[Column, ...]:
    columns = tuple(table.named[name] for name in roles.objectives)
    if not 2 <= len(columns) <= limits.MAX_OBJECTIVES:
        raise AreaError(
            f"A front needs 2 to {limits.MAX_OBJECTIVES} objectives, not {len(columns)}. With one point a row, "
            f"choose the objective columns among {listed(table.names, 8)}."
        )
    for column in columns:
        if column.fault:
            raise AreaError(column.fault)
        if len(column.word_rows):
            row = column.word_rows[0]
            raise AreaError(
                f"{table.place(row)} has {quoted(column.cell(row))} in {quoted(column.name)}, which is not a number. "
                "Correct it, or choose other objective columns."
            )
    return columns


def _sets(table: Table, roles: Roles, clock: Clock | None) -> list[tuple[tuple[str, str, str, str], Indices]]:
    """The rows of each run, under its problem, its contender, its own label and its full name."""
    problems, contenders, runs = ([table.named[name] for name in roles.names(role)] for role in SETS)
    groups = [table.named[name] for name in roles.names(Role.PROBLEM, Role.CONTENDER)]
    sets = []
    for rows in split_rows([*groups, *runs], len(table)):
        name = _joined(_label(groups, rows[0]) or table.name, _label(runs, rows[0]))
        owners = (
            _label(problems, rows[0]),
            _label(contenders, rows[0]) or table.name,
            _joined(*(run.cell(rows[0]) for run in runs)),
        )
        parts = [rows] if clock is None else clock.runs(rows)
        for number, part in enumerate(parts, start=1):
            sets.append(((*owners, name if len(parts) == 1 else f"{name}, log {number}"), part))
    return sets


def _objectives_by_problem(table: Table, roles: Roles, objectives: Sequence[Column]) -> dict[str, tuple[Column, ...]]:
    """Where problems differ in their number of objectives, those with fewer leave columns blank."""
    problems = [table.named[name] for name in roles.names(Role.PROBLEM)]
    held = {}
    for rows in split_rows(problems, len(table)) if problems else ():
        filled = tuple(column for column in objectives if not np.isnan(column.numbers[rows]).all())
        if len(filled) > 1:
            held[_label(problems, rows[0])] = filled
    return held


def _label(columns: Sequence[Column], row: int) -> str:
    def part(column: Column) -> str:
        if column.words is not None and column.words[row]:
            return column.cell(row)
        return f"{'set' if column.added else column.name} {column.cell(row) or '(blank)'}"

    return ", ".join(map(part, columns))


def _left_out(table: Table, roles: Roles, final: Mask, finite: Mask, feasible: Mask, unknown: Mask) -> list[str]:
    """Notes on the rows of the fronts. Those of earlier snapshots are not scored anyway."""
    notes, total = [], np.count_nonzero(final)
    if lines := table.lines[final & ~finite & feasible].tolist():
        notes.append(
            f"Left out {counted(len(lines), 'row')} of {total:,} with a blank, NaN or infinite objective "
            f"({table.unit} {listed(lines)})."
        )
    if lines := table.lines[final & ~feasible].tolist():
        notes.append(
            f"Left out {counted(len(lines), 'infeasible solution')} of {total:,} ({table.unit} {listed(lines)}), "
            f"taking as feasible those where {rule_of(roles)}."
        )
    if lines := table.lines[finite & feasible & unknown].tolist():
        notes.append(
            f"Kept {counted(len(lines), 'row')} with a blank constraint as feasible ({table.unit} {listed(lines)})."
        )
    return notes


def _log_notes(runs: Sequence[FileRun]) -> list[str]:
    logs = [run.log for run in runs if run.log is not None and run.log.clock.role in SNAPSHOTS]
    if not logs:
        return []
    by = quoted(logs[0].clock.column.name)
    if len(runs) == 1:
        return [f"It logs one run in {counted(logs[0].moments, 'snapshot')}, by {by}. Its front is the last."]
    return [f"It logs {counted(len(logs), 'run')} in snapshots, by {by}. The front of each is its last."]
