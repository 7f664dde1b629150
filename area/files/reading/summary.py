"""How a file was read, in one line."""

import re
from collections.abc import Sequence

from area.files.reading.feasibility import RULES
from area.files.reading.fronts import Reading
from area.files.reading.roles import SNAPSHOTS, Basis, Role, Roles
from area.wording import counted

ROLE_NAMES = {
    Role.OBJECTIVE: "objective",
    Role.VARIABLE: "variable",
    **{role: f"feasible if {rule}" for role, rule in RULES.items()},
    Role.EVALUATIONS: "time in evaluations",
    Role.GENERATION: "time in generations",
    Role.TRIAL: "time in trials",
    Role.RUN: "run",
    Role.CONTENDER: "contender",
    Role.PROBLEM: "problem",
    Role.IGNORED: "ignored",
}
_MOST_NAMES = 6
_LONGEST_NAME = 40


def summaries(readings: Sequence[Reading]) -> list[str]:
    """A line for each file. Of a folder, one for each way in which its files were read."""
    alike: dict[object, list[Reading]] = {}
    for reading in readings:
        alike.setdefault(reading.roles if reading.origin else reading, []).append(reading)
    return [summary(first, len(others)) for first, *others in alike.values()]


def summary(reading: Reading, more: int = 0) -> str:
    roles = (f"{label}: {text}." for label, text in role_facts(reading.roles))
    return (
        f"Read {reading.name} as {contents(reading)}{f', and {more:,} more alike' if more else ''}. {' '.join(roles)}"
    )


def contents(reading: Reading) -> str:
    """Such as: 300 points in 6 runs of 2 contenders."""
    text = counted(sum(len(run.front.F) for run in reading.runs), "point")
    log = reading.runs[0].log
    if len(reading.runs) > 1:
        text += f" in {counted(len(reading.runs), 'run')}"
    elif log is not None and log.clock.role in SNAPSHOTS:
        text += f", the last of {counted(log.moments, 'snapshot')} of one run"
    if (contenders := len(reading.contenders())) > 1:
        text += f" of {counted(contenders, 'contender')}"
    if len(reading.problems) > 1:
        text += f" on {counted(len(reading.problems), 'problem')}"
    return text


def role_facts(roles: Roles) -> list[tuple[str, str]]:
    """Each role that is taken, with its columns and its basis. The directions follow the objectives."""
    parts = []
    for role, label in ROLE_NAMES.items():
        columns = [column for column in roles.columns if column.role is role]
        if columns:
            weakest = max((column.basis for column in columns), key=list(Basis).index)
            label += "s" if role in (Role.OBJECTIVE, Role.VARIABLE) and len(columns) > 1 else ""
            most = len(columns) if role is Role.OBJECTIVE else _MOST_NAMES
            parts.append((label.capitalize(), f"{series_text([column.name for column in columns], most)} ({weakest})"))
    maximised = roles.directions.maximised
    way = f"{series_text(maximised, len(maximised)) or 'none'} ({roles.directions.basis})"
    return [parts[0], ("Maximised", way), *parts[1:]]


def series_text(names: Sequence[str], most: int) -> str:
    """A series such as x1, x2, x3, x4 is given by its ends."""
    series = [re.fullmatch(r"(\D*)(\d{1,9})", name) for name in names]
    steps = {match and (match[1], int(match[2]) - place) for place, match in enumerate(series)}
    names = [name if len(name) <= _LONGEST_NAME else f"{name[:_LONGEST_NAME]}…" for name in names]
    if len(names) > 3 and len(steps) == 1 and None not in steps:
        return f"{names[0]} to {names[-1]}"
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if len(names) > most else "")
