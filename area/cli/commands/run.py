"""Run one algorithm on one problem, and write the front it finds as CSV."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from contextlib import AbstractContextManager, redirect_stdout
from pathlib import Path

from area.algorithms.registry import ALGORITHMS
from area.cli.flags import add_algorithm_flags, add_flag, read_algorithm_flags, read_flag
from area.cli.output import tell
from area.cli.progress import progress_bar, progress_log
from area.cli.run_outputs import Found, RunOutputs
from area.cli.stopping import interruptible
from area.errors import AreaError
from area.files.algorithm_files import read_algorithm_flag
from area.files.indicators import spacing
from area.files.problem_files import is_problem_file, load_problem, running_code_of
from area.files.saved_runs import SUFFIX
from area.files.start_files import read_start
from area.problems.problem import Problem
from area.problems.registry import BENCHMARKS, get_problem
from area.runs.curves import true_frame
from area.runs.explaining.findings import Examination
from area.runs.plan import Plan, plan_run
from area.runs.recording import Recorder, is_recordable
from area.runs.result import Result, non_finite_note, result_warning
from area.runs.stepping import Stepper, failure_text
from area.settings import EVALUATIONS, N_OBJ, N_VAR, SEED
from area.wording import counted, joined_words, shell_line
from area.work.cancelling import Progress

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
    outputs = RunOutputs(arguments.out, arguments.save, arguments.start)
    problem = _problem(arguments.problem, given["n_obj"], given["n_var"])
    start = read_start(arguments.start, problem) if arguments.start else None
    plan = plan_run(problem, spec.for_problem(problem), given["evaluations"], given["seed"], start=start)
    tell(*plan.adjustments)

    with interruptible() as disarm:
        result, recording = _run(plan, outputs, arguments.problem, disarm)
        outputs.write(result, recording)
    tell(non_finite_note(result), result_warning(result), _summary(plan, result) if result.feasible else None)
    if recording:
        with progress_bar("Looking back") as show:
            findings = Examination(recording, show).findings
        tell(*(finding.text for finding in findings))
    return 0 if result.feasible else _NOTHING_FEASIBLE


def _run(plan: Plan, outputs: RunOutputs, reference: str, disarm: Callable[[], None]) -> Found:
    """A run that is cut short writes what it has found, and raises its cause."""

    def progress(share: float) -> None:
        show(share)
        outputs.rewrite_if_due(plan, so_far)

    def so_far() -> Found | None:
        result = stepper.result_so_far()
        return None if result is None else (result, recorder.recording_so_far() if recorder and outputs.save else None)

    recorder = None
    if outputs.save:
        recorder = Recorder(plan, progress, chronicles=True)
    elif is_recordable(plan):  # the findings need only a few generations
        recorder = Recorder(plan, progress, max_bytes=0)
    stepper = recorder.stepper if recorder else Stepper(plan, progress)
    try:
        with _own_code(reference), _progress(plan, reference) as show:
            recording = recorder.record() if recorder else None
            result = recording.result if recording else stepper.complete()
            disarm()
    except (AreaError, KeyboardInterrupt) as error:
        disarm()
        if isinstance(error, AreaError):
            error = AreaError(failure_text(error, stepper)) if stepper.failed_x is not None else error
        _write_unfinished(plan, outputs, so_far())
        raise error
    return result, recording


def _own_code(reference: str) -> AbstractContextManager[object]:
    return running_code_of(reference) if is_problem_file(reference) else redirect_stdout(sys.stderr)


def _progress(plan: Plan, reference: str) -> AbstractContextManager[Progress]:
    show = progress_log if is_problem_file(reference) and not sys.stderr.isatty() else progress_bar
    return show(f"{plan.algorithm.name} on {plan.problem.name}", plan.evaluations)


def _write_unfinished(plan: Plan, outputs: RunOutputs, found: Found | None) -> None:
    if found is None:
        return
    result, paths = found[0], outputs.paths
    if outputs.would_lose_designs(plan, result):
        tell(f"Stopped before all designs of {outputs.start} were evaluated, so no file was replaced.")
        return
    stopped = f"Stopped after {result.evaluations:,} of {plan.evaluations:,} evaluations."
    try:
        outputs.write(*found)
    except AreaError as fault:  # what stopped the run is still to be told
        tell(f"{stopped} {fault}")
        return
    solutions = counted(len(result.F), "solution" if result.feasible else "infeasible solution")
    place = f" to {joined_words(list(map(str, paths)))}" if paths else ""
    going_on = f" Go on with {_start_flag(paths[0])}" if paths and plan.algorithm._takes_start else ""
    tell(f"{stopped} Wrote the {solutions} found so far{place}.{going_on}")


def _start_flag(path: Path) -> str:
    return shell_line([f"--start={path}"] if str(path).startswith("-") else ["--start", str(path)])


def _problem(reference: str, n_obj: int | None, n_var: int | None) -> Problem:
    if not is_problem_file(reference):
        return get_problem(reference, n_obj=n_obj, n_var=n_var)
    if n_obj is not None or n_var is not None:
        raise AreaError("--n-obj and --n-var size built-in problems only. Set the sizes in your file.")
    return load_problem(reference)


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
