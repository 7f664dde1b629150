"""From tables to the contenders of each problem. Compare, Study, `area score` and the library all take this route."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from area.errors import AreaError
from area.files.expectations import expected_by_label
from area.files.folders.omissions import unreadable
from area.files.reading import Expected, FileRun, Member, Reading, Roles, Table
from area.files.reading.together import checked_reading, shared_roles
from area.wording import counted, listed

_MOST_NOTES = 12
_CUT_SHORT = re.compile(r"\d more\b")


def roles_by_problem(members: Sequence[Member], expected: Expected | None, shown: str | None = None) -> list[Roles]:
    """The files of a folder share their roles problem by problem. All others join those of the `shown` one."""
    labels = [member.table.path_problem for member in members]
    named = list(dict.fromkeys(filter(None, labels)))
    shown = shown if shown in named else next(iter(named), "")
    parts = defaultdict(list)
    for member, label in zip(members, labels, strict=True):
        parts[label or shown].append(member)
    roles: dict[Member, Roles] = {}
    for label, part in parts.items():
        is_expected = expected is not None and (label.casefold() in ("", expected.owner.casefold()) or len(named) == 1)
        hint = expected if is_expected else expected_by_label(label)
        roles.update(zip(part, shared_roles(part, hint), strict=True))
    return [roles[member] for member in members]


def readings_of(tables: Sequence[Table], roles: Sequence[Roles]) -> tuple[list[Reading], list[str]]:
    """A file of a folder that cannot be scored is left out and named. Any other is refused."""
    sizes: dict[str, Counter[int]] = defaultdict(Counter)
    for table, own in zip(tables, roles, strict=True):
        if table.origin and len(own.objectives) >= 2:
            sizes[table.origin.problem][len(own.objectives)] += 1
    usual = {problem: counts.most_common(1)[0][0] for problem, counts in sizes.items()}
    readings, refusals = [], []
    for table, own in zip(tables, roles, strict=True):
        count = len(own.objectives)
        try:
            if table.origin and (wanted := usual.get(table.origin.problem, count)) != count:
                raise AreaError(f"{table.name}: It has {counted(count, 'objective')}, and not {wanted}.")
            readings.append(checked_reading(table, own))
        except AreaError as error:
            if table.origin is None:
                raise
            refusals.append(str(error))
    if refusals and not any(reading.origin for reading in readings):
        raise AreaError(refusals[0])
    return readings, unreadable(refusals)


def folder_contenders(readings: Iterable[Reading], problem: str | None) -> dict[str, list[FileRun]]:
    """A column names the contender where there is one, with the path in front if that tells namesakes apart."""
    groups: dict[tuple[str, str], list[FileRun]] = {}
    for reading in readings:
        for name, runs in reading.contenders(problem).items() if reading.origin else ():
            assert reading.origin is not None
            groups.setdefault((reading.origin.contender, "" if name == reading.name else name), []).extend(runs)
    uses = Counter(label for _, label in groups)
    found: dict[str, list[FileRun]] = {}
    for (path, label), runs in groups.items():
        found.setdefault(f"{path}: {label}" if label and uses[label] > 1 else label or path, []).extend(runs)
    return found


def notes_of(readings: Iterable[Reading]) -> list[str]:
    """Files share a note on their roles, and those of a folder any note."""
    owners: dict[tuple[str, str], list[str]] = defaultdict(list)
    of_folders = set()
    for reading in readings:
        for note in reading.notes:
            key = note, "" if reading.origin or note in reading.roles.doubts else reading.name
            owners[key].append(reading.name)
            of_folders |= {key} if reading.origin else set()
    surplus = [key for key in owners if key in of_folders][_MOST_NOTES:]
    rest = list(dict.fromkeys(name for key in surplus for name in owners.pop(key)))
    notes = [
        f"{first}{f' and {len(more):,} more' if more else ''}: {note}" for (note, _), (first, *more) in owners.items()
    ]
    return [*notes, *([f"There are more such notes, on {listed(rest)}."] if rest else [])]


def caveats_of(readings: Iterable[Reading]) -> list[str]:
    return list(dict.fromkeys(line for reading in readings for line in reading.caveats))


def without_doubts(notes: Iterable[str], readings: Iterable[Reading]) -> list[str]:
    """For when the user has confirmed the guesses."""
    doubts = tuple({doubt for reading in readings for doubt in reading.roles.doubts})
    return [note for note in notes if not note.endswith(doubts)]


def run_counts(counts: Mapping[tuple[str, str], int]) -> list[list[str]]:
    """`counts` are by problem and contender. They become a table with a header, and a row for each problem."""
    problems, names = (list(dict.fromkeys(labels)) for labels in zip(*counts, strict=True))
    rows = [
        [problem or "(one problem)", *(str(counts.get((problem, name), 0)) for name in names)] for problem in problems
    ]
    return [["Runs found", *names], *rows]


def bearing_on(problem: str, lines: Iterable[str], problems: Sequence[str]) -> list[str]:
    """Without the lines that name only others of a folder's `problems`."""

    def names(line: str, label: str) -> bool:
        return bool(re.search(rf"(?<![A-Za-z0-9]){re.escape(label)}(?![A-Za-z0-9])", line, re.IGNORECASE))

    def may_be_about_any(line: str) -> bool:
        return bool(_CUT_SHORT.search(line)) or not any(names(line, other) for other in problems)

    return [line for line in lines if names(line, problem) or may_be_about_any(line)]


def budgets_of(runs: Iterable[FileRun]) -> list[int]:
    return [run.evaluations for run in runs if run.evaluations]
