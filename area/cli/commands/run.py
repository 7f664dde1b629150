"""Run one algorithm on one problem, and write the front it finds as CSV."""

import sys
from argparse import ArgumentParser, Namespace
from contextlib import AbstractContextManager, redirect_stdout
from pathlib import Path
from typing import NoReturn

from area.algorithms.registry import ALGORITHMS
from area.cli.flags import add_algorithm_flags, add_flag, read_algorithm_flags, read_flag
from area.cli.output import print_csv
from area.cli.progress import progress_bar, progress_log
from area.cli.stopping import interrupted_by_sigterm
from area.errors import AreaError
from area.files.algorithm_files import read_algorithm_flag
from area.files.designs import Designs
from area.files.problem_files import is_problem_file, load_problem, running_code_of
from area.files.saved_runs import SUFFIX, save_recording
from area.files.start_files import read_start
from area.files.writing import check_writable, write_atomically
from area.problems.problem import Problem
from area.problems.registry import BENCHMARKS, get_problem
from area.runs.curves import true_frame
from area.runs.plan import Plan, plan_run
from area.runs.recording import Recorder, Recording
from area.runs.result import Result, infeasibility_note, non_finite_note
from area.runs.stepping import Progress, Stepper, design_text
from area.scoring.indicators import spacing
from area.settings import EVALUATIONS, N_OBJ, N_VAR, SEED
from area.wording import counted, joined_words

_RUN_SETTINGS = {"n_obj": N_OBJ, "n_var": N_VAR, "evaluations": EVALUATIONS, "seed": SEED}
_NOTHING_FEASIBLE = 1  # the exit status; a refusal has 2


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "problem", metavar="PROBLEM", help=f"Your own, as my.py:problem, or one of {', '.join(BENCHMARKS)}."
    )
    parser.add_argument(
        "--algorithm",
        metavar="NAME",
        default="AREA",
        help=f"One of {', '.join(ALGORITHMS)}, with any settings: AREA:K=5,T=10. Your own: my.py:name:size=50.",
    )
    parser.add_argument(
        "--out", metavar="FILE.csv", type=Path, help="Where to write; FILE.xlsx gives Excel. Default: standard output."
    )
    parser.add_argument(
        "--save", metavar=f"FILE{SUFFIX}", type=Path, help="Also save the whole run, for the dashboard or area.load."
    )
    parser.add_argument(
        "--start",
        metavar="FILE",
        type=Path,
        help="Put the designs of a table or a saved run into the first population.",
    )
    for name, setting in _RUN_SETTINGS.items():
        add_flag(parser, name, setting)
    add_algorithm_flags(parser)


def execute(arguments: Namespace) -> int:
    given = {name: read_flag(arguments, name, setting) for name, setting in _RUN_SETTINGS.items()}
    spec = read_algorithm_flag(arguments.algorithm).with_settings(read_algorithm_flags(arguments))
    _check_destinations(arguments.out, arguments.save)
    problem = _problem(arguments.problem, given["n_obj"], given["n_var"])
    start = read_start(arguments.start, problem) if arguments.start else None
    plan = plan_run(problem, spec.for_problem(problem), given["evaluations"], given["seed"], start=start)
    _tell(*plan.adjustments)

    recorder: Recorder | None = None
    stepper: Stepper | None = None
    try:
        with interrupted_by_sigterm(), _own_code(arguments.problem), _progress(plan, arguments.problem) as progress:
            recorder = Recorder(plan, progress) if arguments.save else None
            stepper = recorder.stepper if recorder else Stepper(plan, progress)
            recording = recorder.run() if recorder else None
            result = recording.result if recording else stepper.complete()
    except (AreaError, KeyboardInterrupt) as error:
        if stepper is None:
            raise
        _end_early(arguments, stepper, recorder, error)
    _write_outputs(arguments, problem, result, recording)
    _tell(non_finite_note(result), infeasibility_note(result) or _summary(plan, result))
    return 0 if result.feasible else _NOTHING_FEASIBLE


def _own_code(reference: str) -> AbstractContextManager[object]:
    return running_code_of(reference) if is_problem_file(reference) else redirect_stdout(sys.stderr)


def _progress(plan: Plan, reference: str) -> AbstractContextManager[Progress]:
    show = progress_log if is_problem_file(reference) and not sys.stderr.isatty() else progress_bar
    return show(f"{plan.algorithm.name} on {plan.problem.name}", plan.evaluations)


def _end_early(
    arguments: Namespace, stepper: Stepper, recorder: Recorder | None, error: AreaError | KeyboardInterrupt
) -> NoReturn:
    plan, result = stepper.plan, stepper.result_so_far()
    paths = [path for path in (arguments.out, arguments.save) if path]
    if result is not None and _would_lose_designs(arguments.start, paths, plan, result):
        _tell(f"Stopped before all designs of {arguments.start} were evaluated, so no file was replaced.")
    elif result is not None:
        _write_outputs(arguments, plan.problem, result, recorder.so_far() if recorder else None)
        going_on = f" Go on with --start {paths[0]}." if paths and plan.algorithm._takes_start else ""
        _tell(
            f"Stopped after {result.evaluations:,} of {plan.evaluations:,} evaluations. Wrote the "
            f"{counted(len(result.F), 'solution' if result.feasible else 'infeasible solution')} found so far"
            + (f" to {joined_words(list(map(str, paths)))}.{going_on}" if paths else ".")
        )
    if isinstance(error, KeyboardInterrupt) or stepper.failed_x is None:
        raise error
    raise AreaError(f"{str(error).rstrip('.')}. It happened at x = {design_text(stepper.failed_x)}.") from error


def _would_lose_designs(start: Path | None, outputs: list[Path], plan: Plan, result: Result) -> bool:
    if start is None or plan.known_designs is None:
        return False
    return result.evaluations < len(plan.known_designs) and start.resolve() in map(Path.resolve, outputs)


def _write_outputs(arguments: Namespace, problem: Problem, result: Result, recording: Recording | None) -> None:
    # Saving comes first: the reader of standard output may leave early, and the saved run holds the front too.
    try:
        if recording:
            save_recording(recording, arguments.save)
            _tell(recording.thinning_note)
    finally:
        _write(Designs.of(problem, result), arguments.out)


def _problem(reference: str, n_obj: int | None, n_var: int | None) -> Problem:
    if not is_problem_file(reference):
        return get_problem(reference, n_obj=n_obj, n_var=n_var)
    if n_obj is not None or n_var is not None:
        raise AreaError("--n-obj and --n-var size built-in problems only. Set the sizes in your file.")
    return load_problem(reference)


def _check_destinations(out: Path | None, save: Path | None) -> None:
    for path in filter(None, (out, save)):
        check_writable(path)
        if path.suffix.casefold() == ".py":
            raise AreaError(f"{path} names a Python file, which would be overwritten. Name another file.")
    if out and save and out.resolve() == save.resolve():
        raise AreaError(f"--out and --save both name {out}. Give each its own file.")


def _write(designs: Designs, path: Path | None) -> None:
    if path is None:
        print_csv(designs.csv())
    else:
        write_atomically(path, designs.excel_bytes() if path.suffix.casefold() == ".xlsx" else designs.csv_bytes())


def _tell(*notes: str | None) -> None:
    for note in filter(None, notes):
        print(note, file=sys.stderr)


def _summary(plan: Plan, result: Result) -> str:
    scores = f"Spacing {spacing(result.F):.4g}"
    if (frame := true_frame(plan.problem)) is not None:
        igd, hv = frame.scores(plan.problem._coding.signed(result.F), ["IGD", "HV"])
        scores = f"IGD {igd:.4g}, HV {hv:.4g}, {scores}"
    size = f", N {plan.algorithm.pop_size}" if plan.algorithm.pop_size else ""
    return (
        f"{plan.algorithm.name} on {plan.problem.name}{size}, seed {plan.seed}: "
        f"{counted(len(result.F), 'solution')} after {result.evaluations:,} evaluations. {scores}."
    )
