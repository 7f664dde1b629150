"""Run problems × algorithms × seeds, and write tables with rank-sum tests."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from area.cli import study_flags
from area.cli.flags import add_flag, add_pattern_flag, read_flag
from area.cli.output import print_text, table_width, tell
from area.cli.score_report import grouping_report, printable
from area.errors import AreaError
from area.files.algorithm_files import read_algorithm_flag
from area.files.folders import open_folder
from area.files.problem_files import is_problem_file, load_problem
from area.files.reading.advice import for_study, worded_by
from area.files.writing import write_atomically
from area.scoring.measures import OPTIONAL, USUAL
from area.settings import EVALUATIONS
from area.studies.definition import FIRST_SEED, RUNS, Study
from area.studies.estimate import estimate
from area.studies.imported import ResultFiles
from area.studies.parsing import define_study
from area.studies.results import Results
from area.studies.runner import StudyRunner
from area.studies.store import Store
from area.studies.summary import STATISTIC, baseline_index, summarise
from area.studies.sweeps import read_sweep
from area.studies.tables import export, runs_csv
from area.studies.toml_file import TABLE_KEYS, read_study_file

_SETTINGS = {"runs": RUNS, "first_seed": FIRST_SEED, "evaluations": EVALUATIONS, "statistic": STATISTIC}
_DEFAULT_INDICATORS = ("IGD", "HV")


def configure(parser: ArgumentParser) -> None:
    def add_list(flag: str, metavar: str, description: str) -> None:
        parser.add_argument(flag, metavar=metavar, nargs="+", action="extend", help=description)

    parser.add_argument("file", metavar="FILE.toml", nargs="?", type=Path, help="A study file. Flags override it.")
    add_list("--problems", "PROBLEM", "Names, each with any settings: DTLZ2 WFG4:n_obj=8. Your own: my.py:problem.")
    add_list(
        "--algorithms",
        "ALGORITHM",
        "Names, each with any settings: AREA AREA:K=5,T=10 MOEA/D. Your own: my.py:name:size=50. Default: AREA.",
    )
    parser.add_argument(
        "--results",
        metavar="FOLDER",
        type=Path,
        help="A folder or ZIP of other programs' runs. With it, only the algorithms that you name are run.",
    )
    add_pattern_flag(parser)
    add_list("--sweep", "SETTING=VALUES", "Values to try of N, T, f_r, K, archive, mating or any setting: K=0,5,20.")
    add_list(
        "--indicators",
        "NAME",
        f"Of {', '.join((*USUAL, *OPTIONAL))}; with a preference point, also as in 'HV in ROI'. "
        f"Default: {' '.join(_DEFAULT_INDICATORS)}.",
    )
    for name, setting in _SETTINGS.items():
        add_flag(parser, name, setting)
    parser.add_argument(
        "--baseline", metavar="LABEL", help="The column to test the others against. Default: the first."
    )
    parser.add_argument(
        "--holm", action="store_true", default=None, help="Correct each table's tests by Holm's method."
    )
    parser.add_argument("--scores", metavar="FILE.csv", type=Path, help="Also write every run's scores.")
    study_flags.add_shared_flags(parser)


def execute(arguments: Namespace) -> int:
    given = _given(arguments)
    options = {key: given.pop(key) for key in TABLE_KEYS if key in given}
    with worded_by(for_study):
        files = arguments.results and ResultFiles(open_folder(arguments.results, arguments.pattern))
        study = define_study(**given, usual=_DEFAULT_INDICATORS, results=files)
    # Everything that can be refused is, before the first run.
    STATISTIC.check("statistic", options.get("statistic", STATISTIC.default))
    baseline_index(study.algorithms, options.get("baseline"))
    form, placement = study_flags.read_format(arguments), study_flags.read_placement(arguments)
    _check_files(arguments)
    store = Store(arguments.store)
    _tell_of_contenders(study)
    if arguments.estimate:
        tell(*StudyRunner(study, store, placement).notes)
        print_text(f"{study_flags.estimate_text(estimate([study], store), placement)}\n")
        return 0

    def write(results: Results) -> None:
        try:
            if arguments.scores:
                write_atomically(arguments.scores, runs_csv(results).encode())
        finally:
            summaries = [summarise(results, indicator, **options) for indicator in study.indicators]
            study_flags.write_output(arguments, export(summaries, form, table_width()))

    results = study_flags.carry_out(StudyRunner(study, store, placement), "Study", write)
    return 1 if results.failures else 0


def _tell_of_contenders(study: Study) -> None:
    if cells := study.imported.cells:
        tell(grouping_report({cell: len(runs.fronts) for cell, runs in cells.items()}))
        tell(*(printable(for_study(note)) for note in study.imported.notes))
        tell("If the grouping is wrong, give --pattern." if study.imported.premises else None)
    if note := study.breeding_note:
        tell(f"{note} To make them alike, add: --sweep mutation_steps=independent")


def _check_files(arguments: Namespace) -> None:
    if arguments.scores:
        study_flags.check_destination(arguments.scores)
        if arguments.out and arguments.out.resolve() == arguments.scores.resolve():
            raise AreaError(f"--out and --scores both name {arguments.out}. Give each its own file.")


def _given(arguments: Namespace) -> dict[str, Any]:
    flags = {
        **{name: getattr(arguments, name) for name in ("indicators", "baseline", "holm")},
        # Only a flag may name code to run; a study file is data.
        "algorithms": arguments.algorithms and list(map(read_algorithm_flag, arguments.algorithms)),
        "problems": arguments.problems and [load_problem(p) if is_problem_file(p) else p for p in arguments.problems],
        **{name: read_flag(arguments, name, setting) for name, setting in _SETTINGS.items()},
        "sweep": arguments.sweep and read_sweep(arguments.sweep),
    }
    given = {
        **(read_study_file(arguments.file) if arguments.file else {}),
        **{name: value for name, value in flags.items() if value is not None},
    }
    if arguments.pattern is not None and arguments.results is None:
        raise AreaError("--pattern groups the files of a folder. Name that with --results.")
    if "problems" not in given and arguments.results is None:
        raise AreaError('Name the problems: --problems DTLZ2 DTLZ5, or problems = ["DTLZ2"] in a study file.')
    return given
