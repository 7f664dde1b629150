from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import least_squares

import area
from benchmarks.engineering import TARGETS, hypervolume_share, reference_path

FRONTS = Path(__file__).parents[3] / "shared" / "fronts"
needs_fronts = pytest.mark.skipif(not FRONTS.is_dir(), reason="the RE suite's reference fronts are not here")


@pytest.mark.parametrize(
    ("name", "x", "objective", "least"),
    [
        ("RE21", [1, 2**0.5, 2**0.5, 1], 0, 1237.84142),
        ("RE21", [3, 3, 2**0.5, 3], 1, 2.76142375e-3),
        ("RE34", [1, 1, 1, 1, 1], 0, 1661.70782),
        ("RE34", [1, 3, 3, 1, 1], 1, 6.1428),
        ("RE34", [1, 1, 3, 3, 3], 2, 0.0394),
        ("RE37", [0.92, 0, 0, 0], 1, 0.00488),
        ("RE37", [1, 1, 1, 0], 2, -0.4315),
    ],
)
def test_extreme_designs_give_the_suites_best_values(name, x, objective, least):
    assert_allclose(area.get_problem(name).evaluate([x])[0, objective], least, rtol=1e-8)


@needs_fronts
@pytest.mark.parametrize("name", TARGETS)
def test_points_of_the_reference_front_can_be_attained(name):
    problem, reference = area.get_problem(name), np.loadtxt(reference_path(FRONTS, name))
    found, span = area.minimize(problem, area.AREA(), seed=1), np.ptp(reference, axis=0)

    def miss(point, start):
        box = (problem.lower, problem.upper)
        fit = least_squares(lambda x: (problem.evaluate([x])[0] - point) / span, start, bounds=box, method="dogbox")
        return np.abs(fit.fun).max()

    for point in reference[:: len(reference) // 8]:
        # Neighbours on the front can be far apart in their variables, so one start is not enough.
        starts = found.X[np.linalg.norm((found.F - point) / span, axis=1).argsort()]
        assert any(miss(point, start) < 1e-5 for start in starts)


@needs_fronts
@pytest.mark.parametrize("name", TARGETS)
def test_area_nearly_matches_the_reference_front(name):
    F = area.minimize(area.get_problem(name), area.AREA(), seed=1).F
    assert TARGETS[name] <= hypervolume_share(F, np.loadtxt(reference_path(FRONTS, name))) < 1
