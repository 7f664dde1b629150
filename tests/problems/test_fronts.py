"""Every true front is nondominated, attained, complete and evenly spread."""

import moocore
import numpy as np
import optima
import pytest
from numpy.testing import assert_allclose
from scipy.spatial import KDTree

import area
from area.problems.fronts import curve_front, surface_front
from area.problems.registry import BENCHMARKS

KNOWN = [name for name, benchmark in BENCHMARKS.items() if benchmark.front]
SCALABLE = [name for name in KNOWN if BENCHMARKS[name].scalable]
DRAWN = [(name, None) for name in KNOWN] + [(name, BENCHMARKS[name].fewest_objectives) for name in SCALABLE]
# Table 7 was scored on a mapped lattice, which these mappings stretch. The figure is the allowed unevenness.
STRETCHED = {"CDTLZ2": 7, "SDTLZ2": 3.5} | {f"WFG{number}": 3.5 for number in range(4, 10)}
STRETCHED |= {"MaF3": 7, "MaF4": 3.5, "MaF5": 3.5}
# IMOP4 has more points in its bends, and IMOP8's patches are far longer than wide.
STRETCHED |= {"IMOP4": 3.6, "IMOP8": 10}
SIZES = {"UF5": [21], "IMOP8": [1600]}


def gaps(front):
    return KDTree(front).query(front, k=2)[0][:, 1]


def optimal_grid(problem):
    """The objectives at distance 0, for a fine grid of positions."""
    count = optima.position_count(problem)
    ticks = np.linspace(0, 1, 4001 if count == 1 else 121)
    positions = np.stack(np.meshgrid(*[ticks] * count), axis=-1).reshape(-1, count)
    return problem.evaluate(optima.variables_at(problem, positions))


@pytest.mark.parametrize("name", KNOWN)
def test_front_is_nondominated_and_attained(name):
    for n_obj in {2, 3, 4, 5, 8, 15}.intersection(BENCHMARKS[name].objective_counts):
        problem = area.get_problem(name, n_obj=n_obj)
        front = problem.pareto_front()
        assert len(front) in SIZES.get(name, range(700, 1101))
        assert moocore.is_nondominated(front).all()
        X = optima.variables_at(problem, optima.positions_of(name, front).clip(0, 1))
        assert ((problem.lower <= X) & (problem.upper >= X)).all()
        assert_allclose(problem.evaluate(X), front, rtol=1e-9, atol=1e-7)


@pytest.mark.parametrize(("name", "n_obj"), DRAWN)
def test_front_is_neither_beaten_nor_missing_a_part(name, n_obj):
    problem = area.get_problem(name, n_obj=n_obj)
    front, grid = problem.pareto_front(), optimal_grid(problem)
    random = problem.evaluate(np.random.default_rng(1).uniform(problem.lower, problem.upper, (2000, problem.n_var)))
    assert moocore.is_nondominated(np.vstack([front, grid + 1e-7, random + 1e-7]))[: len(front)].all()

    found = moocore.is_nondominated(np.vstack([grid, front]).round(10), keep_weakly=True)[: len(grid)]
    reach = 3.5 if name in ("DTLZ7", "MaF7") else 2  # Table 7's grid steps over the steep inner edge of a patch
    assert KDTree(front).query(grid[found])[0].max() < reach * np.percentile(gaps(front), 95)


@pytest.mark.parametrize(("name", "n_obj"), DRAWN)
def test_front_is_evenly_spread(name, n_obj):
    front = area.get_problem(name, n_obj=n_obj).pareto_front()
    close, far = np.percentile(gaps(front), [5, 95])
    assert far / close < STRETCHED.get(name, 2.5)


def test_curve_keeps_both_ends_of_every_part():
    front = area.get_problem("ZDT3").pareto_front()
    breaks = np.flatnonzero(np.diff(front[:, 0]) > 0.05)
    # The intervals that pymoo gives for ZDT3.
    assert_allclose(front[np.r_[0, breaks + 1], 0], [0, 0.18222878, 0.40931367, 0.61839679, 0.82333180], atol=2e-5)
    assert_allclose(
        front[np.r_[breaks, -1], 0], [0.08300153, 0.25776236, 0.45388210, 0.65251170, 0.85183287], atol=2e-5
    )


def test_curve_is_spaced_by_length_whatever_its_parameter():
    front = curve_front(lambda t: (t**3, 1 - t**3))
    assert_allclose(front[:, 0], np.linspace(0, 1, 1000), atol=1e-9)


def test_surface_is_spaced_by_area_whatever_its_parameters():
    points = surface_front(lambda u, v: (u**2, v**3, 0 * u), [(0, 1)], 900)
    assert len(points) == 900
    assert_allclose(gaps(points), 1 / 29, rtol=0.05)
