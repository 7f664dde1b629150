"""The rivals against Tables 7, 12 and 13 and PlatEMO's runs, on few seeds. `area reproduce` and benchmarks run more."""

import numpy as np
import pytest

import area
from benchmarks.adaptive_rivals import PLATEMO, good

# On these two the rivals differ clearly from each other, and little from seed to seed.
PROBLEMS = ("IDTLZ2", "CDTLZ2")
PUBLISHED_IGD = {
    "MOEA/D": (9.7814e-2, 4.3339e-2),
    "A-NSGA-III": (7.0362e-2, 4.8019e-2),
    "SPEA/R": (7.5515e-2, 4.3005e-2),
    "RVEA": (7.5553e-2, 3.8184e-2),
    "RVEA*": (6.4158e-2, 4.9651e-2),
    "MOEA/D-AWA": (5.1785e-2, 3.2615e-2),
}


@pytest.mark.parametrize("name", PUBLISHED_IGD)
@pytest.mark.parametrize("column", range(2), ids=PROBLEMS)
def test_igd_is_near_the_published_mean(name, column):
    problem = area.get_problem(PROBLEMS[column])
    scores = [area.igd(area.minimize(problem, name, seed=seed).F, problem.pareto_front()) for seed in (1, 2, 3)]
    assert 0.8 < np.median(scores) / PUBLISHED_IGD[name][column] <= 1.15


@pytest.mark.parametrize(
    ("name", "published"), [("g-NSGA-II", 0.15951), ("r-NSGA-II", 0.12584), ("WV-MOEA-P", 0.12995)]
)
def test_hv_in_the_region_is_near_table_13(name, published):
    study = area.run_study("DTLZ2:preference=0.5,0.5,0.5", name, runs=1, evaluations=100_000, workers=1)
    assert study.scores("HV in ROI").item() == pytest.approx(published, rel=0.1)


# IDTLZ1 and IMOP6 vary too much from seed to seed for so few, and are left to the benchmark.
@pytest.mark.parametrize("name", PLATEMO)
@pytest.mark.parametrize("problem", ["DTLZ2", "DTLZ5", "DTLZ7", "IDTLZ2"])
def test_the_good_runs_match_those_of_platemo(name, problem):
    front = area.get_problem(problem).pareto_front()
    scores = [area.igd(area.minimize(problem, name, seed=seed).F, front) for seed in (1, 2, 3, 4)]
    assert np.median(good(problem, scores)) == pytest.approx(np.median(good(problem, PLATEMO[name][problem])), rel=0.1)
