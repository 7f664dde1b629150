"""What release 0.2.0 was asked for when it wrote release-0.2.0/. Never write those files again."""

from pathlib import Path

import area
from tests.compatibility.descriptions import BOWLS, CRATE

FOLDER = Path(__file__).with_name("release-0.2.0")
SEED = 2
RIVALS = ["MOEA/D", "MOEA/D-AWA", "NSGA-II", "NSGA-III", "A-NSGA-III", "SPEA/R", "RVEA", "RVEA*"]
RIVALS += ["g-NSGA-II", "r-NSGA-II", "WV-MOEA-P"]
ZDT1, DTLZ5 = area.get_problem("ZDT1", n_var=3), area.get_problem("DTLZ5", n_var=4)
CHANGES = {2: {"swaps": 0, "neighbours": 3}, 9: {"reference_mode": "R1", "swaps": 2}}
DESIGNS = [[1.0, 4, 1], [2.0, 6, 0], [0.5, 1, 0]]


def sampler(problem, rng, size=8, share=1.0):
    while True:
        X = problem.lower + share * rng.random((size, problem.n_var)) * (problem.upper - problem.lower)
        yield X, problem.evaluate(X)


def pymoo_nsga2():
    from pymoo.algorithms.moo.nsga2 import NSGA2

    return NSGA2(pop_size=8)


def pymoo_without_mutation():
    """It soon has no new child to make, and ends before its budget is spent."""
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.operators.crossover.ux import UX
    from pymoo.operators.mutation.nom import NoMutation

    return NSGA2(pop_size=4, crossover=UX(), mutation=NoMutation())


# Each is a problem, an algorithm, a budget and further arguments. AREA's rules change after generation 20.
RUNS = {
    "plain": (DTLZ5, "AREA:N=10,f_r=0.1", 250, {}),
    "area-plus": (ZDT1, "AREA+:N=8,f_r=0.1", 200, {}),
    "changed": (DTLZ5, "AREA:N=10,f_r=0.2", 150, {"changes": CHANGES}),
    "started": (CRATE, "AREA:N=8,f_r=0.2", 80, {"start": DESIGNS}),
    "typed": (CRATE, "AREA:N=8", 200, {}),
    "function": (BOWLS, "AREA:N=6", 30, {}),
    "generator": (ZDT1, sampler, 40, {}),
    "pymoo": (ZDT1, pymoo_nsga2, 40, {}),
    "ended-early": (ZDT1, pymoo_without_mutation, 1_000, {}),
    # Ctrl-C came in evaluation 34 of: area run bowls.py --pop-size 6 --evaluations 600 --seed 2 --save stopped.area
    "stopped": (BOWLS, "AREA:N=6", 600, {}),
}
RUNS |= {rival.lower().replace("/", "").replace("*", "-star"): (DTLZ5, f"{rival}:N=10", 200, {}) for rival in RIVALS}
SAVED = ["plain", "area-plus", "changed", "started", "generator", "pymoo", "ended-early", "stopped"]  # as NAME.area
PICKLED = [name for name in RUNS if name not in ("started", "ended-early", "stopped")]  # as pickles/NAME.pickle
# pickles/saved-run.pickle is the SavedRun of "changed", and crate.xlsx is the front of "typed" from: area run --out

STUDIES = {
    "plain": {"problems": ["DTLZ2"], "algorithms": [f"{name}:N=10" for name in ["AREA", "AREA+", *RIVALS]]},
    "curves": {"problems": ["ZDT2"], "algorithms": ["AREA:N=6,K=1", "NSGA-II:N=6"], "curves": True},
    "typed": {"problems": [CRATE], "algorithms": ["AREA:N=8", "NSGA-II:N=8"]},
}


def make(name, how=area.minimize):
    problem, algorithm, evaluations, rest = RUNS[name]
    if algorithm in (pymoo_nsga2, pymoo_without_mutation):
        algorithm = algorithm()
    return how(problem, algorithm, evaluations, SEED, **rest)


def summary(result):
    """All that a result says, as plain values."""
    problem = result.problem
    return {
        "problem": [problem.name, *problem.objective_names, *problem.maximise, *problem.variable_names],
        "algorithm": result.algorithm.name,
        "run": [result.evaluations, result.seed, result.feasible, result.non_finite],
        "changes": {str(generation): dict(values) for generation, values in result.changes.items()},
        "X": result.X.tolist(),
        "F": result.F.tolist(),
    }
