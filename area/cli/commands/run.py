"""Run one algorithm on one problem, and write the front it finds as CSV."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

import numpy as np

from area.algorithms.registry import ALGORITHMS, parse_algorithm
from area.cli.flags import add_algorithm_flags, add_flag, read_algorithm_flags, read_flag
from area.cli.progress import progress_bar
from area.files.writing import check_writable, csv_text, write_atomically
from area.indicators import hypervolume, igd, spacing
from area.problems.registry import BENCHMARKS, get_problem
from area.runs.driver import Result, complete
from area.runs.plan import Plan, plan_run
from area.settings import EVALUATIONS, N_OBJ, N_VAR, SEED

_RUN_SETTINGS = {"n_obj": N_OBJ, "n_var": N_VAR, "evaluations": EVALUATIONS, "seed": SEED}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("problem", metavar="PROBLEM", help=f"One of {', '.join(BENCHMARKS)}.")
    parser.add_argument("--algorithm", metavar="NAME", default="AREA", help=f"One of {', '.join(ALGORITHMS)}.")
    parser.add_argument("--out", metavar="FILE.csv", type=Path, help="Where to write. Default: standard output.")
    for name, setting in _RUN_SETTINGS.items():
        add_flag(parser, name, setting)
    add_algorithm_flags(parser)


def execute(arguments: Namespace) -> None:
    given = {name: read_flag(arguments, name, setting) for name, setting in _RUN_SETTINGS.items()}
    problem = get_problem(arguments.problem, n_obj=given["n_obj"], n_var=given["n_var"])
    algorithm = parse_algorithm(arguments.algorithm, read_algorithm_flags(arguments))
    plan = plan_run(problem, algorithm, given["evaluations"], given["seed"])
    if arguments.out:
        check_writable(arguments.out)
    for note in plan.adjustments:
        print(note, file=sys.stderr)

    with progress_bar(f"{algorithm.name} on {problem.name}") as progress:
        result = complete(plan, progress)

    table = csv_text([*problem.objective_names, *problem.variable_names], np.hstack([result.F, result.X]).tolist())
    if arguments.out:
        write_atomically(arguments.out, table.encode())
    else:
        sys.stdout.write(table)
        sys.stdout.flush()
    print(_summary(plan, result), file=sys.stderr)


def _summary(plan: Plan, result: Result) -> str:
    scores = f"Spacing {spacing(result.F):.4g}"
    if (front := plan.problem.pareto_front()) is not None:
        scores = f"IGD {igd(result.F, front):.4g}, HV {hypervolume(result.F, front):.4g}, {scores}"
    return (
        f"{plan.algorithm.name} on {plan.problem.name}, N {plan.algorithm.pop_size}, seed {plan.seed}: "
        f"{len(result.F):,} solutions after {result.evaluations:,} evaluations. {scores}."
    )
