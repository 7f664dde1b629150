"""Score the fronts in one or more files against each other: IGD, IGD+, HV, Spacing, coverage and size."""

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from area.cli.flags import add_pattern_flag
from area.cli.output import print_text, tell
from area.cli.score_report import cautions, grouping_report, printable, reports
from area.errors import AreaError, quoted, unknown_name
from area.files.comparison_exports import Compared, runs_csv, table_csv, table_latex
from area.files.folders import Folder, is_folder, open_folders
from area.files.folders.grouping import looks_like_runs
from area.files.gathering import bearing_on
from area.files.reading import Choices, Role, Table, open_table
from area.files.reading.summary import summaries
from area.files.reading.table import naming_file
from area.files.score_inputs import Inputs, ProblemInputs, inputs_of
from area.files.writing import check_writable, write_atomically
from area.scoring.comparison import Comparison
from area.scoring.measures import OPTIONAL, optional_indicators
from area.settings import PREFERENCE
from area.wording import counted

_SCALES = {None: None, "raw": False, "range": True}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files",
        metavar="FILE",
        nargs="+",
        type=Path,
        help="Text, JSON, .xlsx, .npy, .npz, .mat, Parquet, gzip, xz or a saved run; or a folder or ZIP of results.",
    )
    add_pattern_flag(parser)
    against = parser.add_argument_group("what to score against", "Default: the files' pooled nondominated set.")
    against.add_argument(
        "--problem",
        metavar="NAME",
        help="A built-in problem, or yours as my.py:problem, for its true front and its columns; or one in the files.",
    )
    against.add_argument("--reference", metavar="FILE", type=Path, help="The front in this file.")
    against.add_argument(
        "--scale",
        choices=["raw", "range"],
        help="Measure on raw objectives, or scaled to the reference's range. Default: raw with --problem, else range.",
    )
    against.add_argument("--hv-point", metavar="A,B,…", help="Give HV as the plain volume up to this point.")
    against.add_argument("--preference", metavar="A,B,…", help="Score only in this point's region of interest.")
    columns = parser.add_argument_group("columns", "Names or positions from 1, between commas. Default: guessed.")
    columns.add_argument("--objectives", metavar="COLUMNS", help="The objectives, in order.")
    columns.add_argument("--maximise", metavar="OBJECTIVES", help="The objectives to maximise, or none.")
    columns.add_argument("--sets", metavar="COLUMNS", help="The columns that tell fronts apart, or none.")
    columns.add_argument("--roles", metavar="COLUMN=ROLE,…", help=f"Any column's role: {', '.join(Role)}.")
    parser.add_argument(
        "--indicators", metavar="NAME", nargs="+", action="extend", default=[], help=f"Add {' or '.join(OPTIONAL)}."
    )
    parser.add_argument(
        "--out", metavar="FILE", type=Path, help="Also write the table: as CSV with every digit, or .tex as LaTeX."
    )
    parser.add_argument("--out-runs", metavar="FILE.csv", type=Path, help="Also write the scores of each run.")


def execute(arguments: Namespace) -> None:
    hv_point = _point("--hv-point", arguments.hv_point)
    preference = _point("--preference", arguments.preference)
    table = table_latex if arguments.out and arguments.out.suffix.casefold() == ".tex" else table_csv
    writers: list[tuple[Path, Callable[[Compared], str]]] = [(arguments.out, table), (arguments.out_runs, runs_csv)]
    exports = {path: text for path, text in writers if path}
    inputs = {path.resolve() for path in (*arguments.files, arguments.reference) if path}
    for path in exports:
        check_writable(path)
        if path.resolve() in inputs or path.suffix.casefold() == ".py" or arguments.out == arguments.out_runs:
            raise AreaError(f"Writing {path} would replace another file of this command. Name a different one.")

    choices = Choices(
        _keys(arguments.objectives), _keys(arguments.maximise), _keys(arguments.sets), _roles(arguments.roles)
    )
    tables, folders = _opened(arguments.files, arguments.pattern)
    given = inputs_of(tables, arguments.reference and open_table(arguments.reference), arguments.problem, choices)
    options: dict[str, Any] = {"normalise": _SCALES[arguments.scale], "hv_point": hv_point, "preference": preference}
    options["optional"] = optional_indicators(arguments.indicators)
    omissions = [*(line for folder in folders for line in folder.omissions), *given.omissions]
    caveats = omissions if folders else _runs_hint(arguments.files, given)
    several = len(given.cases) > 1
    labels = [case.label for case in given.cases]
    comparisons = {
        case.label: _compared(case, options | {"caveats": bearing_on(case.label, caveats, labels)}, several)
        for case in given.cases
    }

    exported = comparisons if several else comparisons[given.cases[0].label]
    for path, text in exports.items():
        write_atomically(path, text(exported).encode(errors="replace"))
    counts = {(case.label, name): len(runs) for case in given.cases for name, runs in case.runs.items()}
    grouping = [grouping_report(counts), ""] if folders else []
    print_text("\n".join([reports(comparisons), "", *grouping, *map(printable, summaries(given.readings)), ""]))
    notes = [*(note for folder in folders for note in folder.notes), *given.notes]
    if folders and (several or any(comparison.premises for comparison in comparisons.values())):
        notes.append("If the grouping is wrong, give --pattern. For a paper's table, use: area study --results FOLDER")
    # A terminal shows the caveats already, beside the verdict.
    tell(*map(printable, (*notes, *cautions(comparisons, with_caveats=not sys.stdout.isatty()))))


def _opened(paths: Sequence[Path], pattern: str | None) -> tuple[list[Table], list[Folder]]:
    inner = list(filter(is_folder, paths))
    if pattern is not None and not inner:
        raise AreaError("--pattern groups the files of a folder or ZIP. Give that in place of the files.")
    folders = [open_folders(inner, pattern)] if inner else []
    files = [path for path in paths if path not in inner]
    names_differ = len({path.name for path in files}) == len(files)
    tables = [open_table(path, path.name if names_differ else str(path)) for path in files]
    return [*(table for folder in folders for table in folder.tables), *tables], folders


def _runs_hint(paths: Sequence[Path], given: Inputs) -> list[str]:
    resolved = [path.resolve() for path in paths]
    if len(given.cases) > 1 or len(set(resolved)) < 2 or len({path.anchor for path in resolved}) > 1:
        return []
    root = Path(os.path.commonpath(resolved))
    if not (count := looks_like_runs([path.relative_to(root).as_posix() for path in resolved])):
        return []
    return [
        f"Each file is a contender, but their paths look like runs of {counted(count, 'algorithm')}. "
        "To group them, give their folder in place of the files."
    ]


def _compared(case: ProblemInputs, options: dict[str, Any], several: bool) -> Comparison:
    with naming_file(case.label) if several else nullcontext():
        return case.compared(**options)


def _point(flag: str, text: str | None) -> tuple[float, ...] | None:
    return None if text is None else PREFERENCE.parse(flag, text)


def _keys(text: str | None) -> list[str] | None:
    if text is None:
        return None
    return [] if text.strip().casefold() == "none" else text.split(",")


def _roles(text: str | None) -> tuple[tuple[str, Role], ...]:
    pairs = []
    for part in [] if text is None else text.split(","):
        column, _, role = part.rpartition("=")
        if not column:
            raise AreaError(f"--roles takes COLUMN=ROLE, as in g1=ignored, not {quoted(part)}.")
        if role.strip().casefold() not in list(Role):
            raise unknown_name("role", role, Role)
        pairs.append((column, Role(role.strip().casefold())))
    return tuple(pairs)
