"""AREA against Table 7 of the paper, over 30 seeds."""

import numpy as np
import pytest

import area

PUBLISHED_IGD = {
    "DTLZ1": 2.0303e-2,
    "DTLZ2": 5.2651e-2,
    "DTLZ5": 4.1568e-3,
    "DTLZ7": 5.6225e-2,
    "IDTLZ1": 2.1485e-2,
    "IDTLZ2": 5.2069e-2,
    "SDTLZ2": 1.1792e-1,
    "CDTLZ2": 3.3358e-2,
}


def patches_found(F):
    return len({(first > 0.45, second > 0.45) for first, second, _ in F})


@pytest.mark.parametrize("name", PUBLISHED_IGD)
def test_median_igd_is_near_the_published_mean(name):
    problem = area.get_problem(name)
    fronts = [area.minimize(problem, seed=seed).F for seed in range(1, 31)]
    ratio = np.median([area.igd(F, problem.pareto_front()) for F in fronts]) / PUBLISHED_IGD[name]
    assert 0.9 < ratio <= 1.15
    if name == "DTLZ7":
        assert sum(patches_found(F) < 4 for F in fronts) <= 5
