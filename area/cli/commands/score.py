"""Score the fronts in one or more files against each other: IGD, IGD+, HV, Spacing, coverage and size."""

from argparse import ArgumentParser, Namespace
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from area.cli.output import print_text, tell
from area.cli.score_report import cautions, printable, reports
from area.errors import AreaError, quoted, unknown_name
from area.files.comparison_exports import runs_csv, table_csv
from area.files.reading import Choices, Role
from area.files.reading.summary import summary
from area.files.reading.table import naming_file
from area.files.score_inputs import ProblemInputs, read_inputs
from area.files.writing import check_writable, write_atomically
from area.scoring.comparison import Comparison, compare
from area.scoring.measures import OPTIONAL, optional_indicators
from area.settings import PREFERENCE

_SCALES = {None: None, "raw": False, "range": True}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files",
        metavar="FILE",
        nargs="+",
        type=Path,
        help="Text, JSON, .xlsx, .npy, .npz, .mat, Parquet, gzip or a saved run.",
    )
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
    parser.add_argument("--out", metavar="FILE.csv", type=Path, help="Also write the table, with every digit.")
    parser.add_argument("--out-runs", metavar="FILE.csv", type=Path, help="Also write the scores of each run.")


def execute(arguments: Namespace) -> None:
    hv_point = _point("--hv-point", arguments.hv_point)
    preference = _point("--preference", arguments.preference)
    exports = {path: text for path, text in ((arguments.out, table_csv), (arguments.out_runs, runs_csv)) if path}
    inputs = {path.resolve() for path in (*arguments.files, arguments.reference) if path}
    for path in exports:
        check_writable(path)
        if path.resolve() in inputs or path.suffix.casefold() == ".py" or arguments.out == arguments.out_runs:
            raise AreaError(f"Writing {path} would replace another file of this command. Name a different one.")

    choices = Choices(
        _keys(arguments.objectives), _keys(arguments.maximise), _keys(arguments.sets), _roles(arguments.roles)
    )
    given = read_inputs(arguments.files, arguments.reference, arguments.problem, choices)
    options: dict[str, Any] = {"normalise": _SCALES[arguments.scale], "hv_point": hv_point, "preference": preference}
    options["optional"] = optional_indicators(arguments.indicators)
    several = len(given.cases) > 1
    comparisons = {case.label: _compared(case, options, several) for case in given.cases}

    exported = comparisons if several else comparisons[given.cases[0].label]
    for path, text in exports.items():
        write_atomically(path, text(exported).encode(errors="replace"))
    print_text("\n".join([reports(comparisons), "", *(printable(summary(each)) for each in given.readings), ""]))
    tell(*map(printable, (*given.notes, *cautions(comparisons))))


def _compared(case: ProblemInputs, options: dict[str, Any], several: bool) -> Comparison:
    with naming_file(case.label) if several else nullcontext():
        return compare(
            case.contenders,
            true_front=case.true_front,
            reference=case.reference,
            reference_name=case.reference_name,
            maximise=case.maximise,
            **options,
        )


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
