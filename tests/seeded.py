"""The record of short seeded runs that guards area/studies/revisions.py. To renew it: python -m tests.seeded

Renewing adds the runs that the record lacks, and drops those of earlier revisions. It never changes a result. Runs
with former defaults stay, and show that `legacy` values still give the runs that users have stored.
"""

import json
import sys
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

import area
from area.algorithms.registry import ALGORITHMS
from area.algorithms.stored import stored_algorithm
from area.problems.drawn.problem import DrawnProblem
from area.problems.drawn.shape import read_shape
from area.problems.identity import rebuild_problem
from area.problems.registry import BENCHMARKS
from area.runs.plan import Plan, plan_run
from area.settings import Choice, settings_of
from area.studies.revisions import revisions_of
from area.studies.run import make_run
from area.studies.store import run_key
from area.studies.store_format import identity
from tests.arithmetic import arithmetic

RECORD = Path(__file__).with_name("seeded.jsonl")
SEEDS = (1, 2, 3)


def probes():
    """Every problem, and every algorithm with each operator, option and kind of problem."""
    for name in BENCHMARKS:
        for n_obj in (None, 5):
            with suppress(area.AreaError):  # it does not scale
                yield plan_run(area.get_problem(name, n_obj=n_obj), area.get_algorithm("NSGA-II", pop_size=20), 60)
    for text in ("1_3_2_plain_ring", "1_3_0.5_inverted-scaled_curve", "1_2_3_plain_islands"):
        yield plan_run(DrawnProblem(read_shape(text)), area.get_algorithm("NSGA-II", pop_size=20), 60)
    objectives = ["x + n / 7 + b * sin(y)", "exp(-x) + (y - 0.3)^2 + sqrt(7 - n) / 3 - b / 2"]
    bounds = {"x": (0, 1), "y": (-1, 1), "n": (0, 7), "b": (0, 1)}
    real, whole, constrained = (
        area.Problem.from_formulas(objectives, bounds, **options)
        for options in ({"maximise": ["f2"]}, {"integers": ["n", "b"]}, {"constraints": ["x + y >= 1.5", "n <= 4"]})
    )
    for kind in ALGORITHMS.values():
        algorithm = kind(pop_size=21)
        for problem in ["DTLZ7", real, whole, *[constrained] * kind._handles_constraints]:
            yield plan_run(problem, algorithm, 630)
        for name, setting in settings_of(kind).items():
            for option in setting.options if isinstance(setting, Choice) else ():
                yield plan_run("DTLZ7", replace(algorithm, **{name: option}), 630)


def outcomes(plan):
    """For each seed, one number that moves with any of the values that a store would keep."""
    numbers = []
    for seed in SEEDS:
        values = np.concatenate(make_run(replace(plan, seed=seed), True).fronts).ravel()
        numbers.append(float(f"{np.abs(values) @ np.linspace(1, 2, len(values)):.12g}"))
    return numbers


def recorded():
    """Each line of the record whose revisions still hold, with its plan."""
    for line in map(json.loads, RECORD.read_text(encoding="utf-8").splitlines()):
        problem = rebuild_problem(line["problem"])
        algorithm = stored_algorithm(line["algorithm"], line["settings"], problem)
        plan = Plan(problem, algorithm, line["evaluations"], line["seed"], ())
        if revisions_of(plan) == line["revisions"]:
            yield line, plan


def changed(lines):
    """Other rounding moves the last digits, and at times turns one seed's run another way. Other code turns all."""
    faults = []
    for line, plan in lines:
        differs = ~np.isclose(outcomes(plan), line["outcomes"], rtol=1e-9, atol=0)
        if differs.any() if line["arithmetic"] == arithmetic() else differs.all():
            faults.append(" with ".join(line["revisions"]))
    return sorted(set(faults))


def missing(lines):
    known = {run_key(plan) for _, plan in lines}
    return list({key: plan for plan in probes() if (key := run_key(plan)) not in known}.values())


def renew():
    lines = list(recorded())
    if faults := changed(lines):
        sys.exit(f"Seeded results changed. First raise a revision in area/studies/revisions.py: {'; '.join(faults)}.")
    added = [{**identity(plan), "arithmetic": arithmetic(), "outcomes": outcomes(plan)} for plan in missing(lines)]
    texts = {json.dumps(line, separators=(",", ":")) for line in [*(line for line, _ in lines), *added]}
    RECORD.write_text("".join(f"{text}\n" for text in sorted(texts)), encoding="utf-8")
    print(f"Kept {len(lines)} runs, and added {len(added)}.")


if __name__ == "__main__":
    renew()
