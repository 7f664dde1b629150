"""Run the paper's tables, and write our figures beside the published ones."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from dataclasses import replace

from area.cli import study_flags
from area.cli.flags import add_flag, read_flag
from area.cli.output import print_text, table_width
from area.errors import AreaError
from area.settings import Number
from area.studies.definition import RUNS
from area.studies.estimate import estimate
from area.studies.paper.comparison import compare
from area.studies.paper.presets import PAPER_RUNS, PRESETS, Preset, find_preset, with_supplement
from area.studies.paper.report import report
from area.studies.runner import StudyRunner
from area.studies.store import Store
from area.wording import shell_line

_RUNS = replace(RUNS, default=None, help="How many seeds to take in every table, however long that takes.")
_MINUTES = Number(
    label="Minutes",
    help="The time for one table on this machine. A table that would take longer gets 20, 10, 5 or 3 runs, not 30.",
    default=15,
    low=0,
    high=1e6,
)


def configure(parser: ArgumentParser) -> None:
    numbers = ", ".join(map(str, PRESETS))
    about_tables = f"Of {numbers}. Default: all. 11:10 gives Table 11 ten runs, whatever the others get."
    parser.add_argument("--table", metavar="N", nargs="+", action="extend", help=about_tables)
    add_flag(parser, "runs", _RUNS)
    add_flag(parser, "minutes", _MINUTES)
    study_flags.add_shared_flags(parser)


def execute(arguments: Namespace) -> int:
    own_runs = _read_tables(arguments.table or map(str, PRESETS))
    runs, minutes = read_flag(arguments, "runs", _RUNS), read_flag(arguments, "minutes", _MINUTES)
    form, placement = study_flags.read_format(arguments), study_flags.read_placement(arguments)
    store = Store(arguments.store)
    if minutes is not None and (runs is not None or placement.scheduler is not None):
        raise AreaError("--minutes chooses the runs for this machine, so it cannot go with --runs or --scheduler.")
    if placement.scheduler is not None:
        runs = runs or PAPER_RUNS
    core_seconds = 60 * (_MINUTES.default if minutes is None else minutes) * placement.local_workers
    studies = {
        preset: preset.study(own or runs or preset.affordable_runs(core_seconds, store))
        for preset, own in own_runs.items()
    }
    if arguments.estimate:
        for preset, study in studies.items():
            alone = study_flags.estimate_text(estimate([study], store), placement)
            print_text(f"{preset.name}, {study.runs} seeds. {alone}\n")
        together = study_flags.estimate_text(estimate(studies.values(), store), placement)
        print_text(f"Together, sharing runs. {together}\n")
        return 0

    comparisons = [
        compare(preset, study_flags.carry_out(StudyRunner(study, store, placement), preset.name))
        for preset, study in studies.items()
    ]
    study_flags.write_output(arguments, report(comparisons, form, _command(arguments), table_width()))
    return 1 if any(comparison.summary.results.failures for comparison in comparisons) else 0


def _read_tables(entries: Iterable[str]) -> dict[Preset, int | None]:
    """Each table to show, with the runs that its entry asks for, if any. A supplement goes by --runs."""
    own_runs: dict[Preset, int | None] = {}
    for entry in entries:
        number, colon, count = entry.partition(":")
        table, *supplements = with_supplement(find_preset(number))
        own_runs[table] = RUNS.parse(f"The runs of {table.name}", count) if colon else None
        own_runs |= dict.fromkeys(supplements)
    return own_runs


def _command(arguments: Namespace) -> str:
    """The flags that decide the figures."""
    words = ["area", "reproduce", *(["--table", *arguments.table] if arguments.table else [])]
    for name in ("runs", "minutes"):
        words += [f"--{name}", value] if (value := getattr(arguments, name)) else []
    return shell_line(words)
