from pathlib import Path

import moocore
import numpy as np
import optima
import pytest
from numpy import cos, pi, sin, sqrt
from numpy.testing import assert_allclose

import area
from area.files.expectations import built_in_problem, expected_by_label
from area.problems.pareto_sets import pareto_set
from area.problems.registry import BENCHMARKS, SUITES

NAMES = [benchmark.name for benchmark in SUITES["IMOP"] + SUITES["MaF"]]
PLATEMO = np.loadtxt(Path(__file__).with_name("platemo_values.csv"), dtype=str, delimiter=",", skiprows=1)
ROOT_HALF, ROOT_3 = sqrt(0.5), sqrt(3)


def test_names_keep_their_letters():
    assert [f"{suite}{number}" for suite in ("IMOP", "MaF") for number in range(1, 9)] == NAMES
    assert area.get_problem("MAF7").name == "MaF7"


@pytest.mark.parametrize("name", NAMES)
def test_sizes_and_values_are_platemos(name):
    rows = PLATEMO[PLATEMO[:, 0] == name, 1:]
    assert len(rows) >= 3
    for row in rows:
        x, f = (np.array(text.split(), float) for text in row)
        problem = area.get_problem(name, n_obj=len(f))
        assert_allclose(problem.evaluate([x])[0], f, rtol=1e-9)
    problem = area.get_problem(name)
    bounds = (-10_000, 10_000) if name == "MaF8" else (0, 1)
    assert set(zip(problem.lower, problem.upper, strict=True)) == {bounds}
    assert problem.n_obj == {"IMOP1": 2, "IMOP2": 2, "IMOP3": 2, "MaF8": 10}.get(name, 3)


# PlatEMO's random designs all lie far from the front, and at one end of IMOP's. Here g is 0.01.
@pytest.mark.parametrize(
    ("name", "positions", "expected"),
    [
        ("IMOP1", [1 / 3], [0.01 + 81 / 256, 0.01 + 1 / 256]),
        ("IMOP2", [1 / 3], [0.01 + 0.75**0.25, 0.01 + ROOT_HALF]),
        ("IMOP3", [0.3], [0.51, 0.31]),
        ("IMOP4", [0.25], [0.2525, 0.3535, 0.7575]),
        ("IMOP5", [5 / 32, 0.5], [0.01, 0.46, 0.06]),  # a quarter turn in the second disc
        ("IMOP6", [1 / 3, 0.5], [1.01 / 3, 0.505, 0.595]),  # on a bar
        ("IMOP6", [0.5, 0.5], [1.505, 1.505, 1.51]),  # in a hole
        ("IMOP7", [1 / 3, 0.5], 1.01 * np.array([sqrt(3 / 8), sqrt(3 / 8), 0.5])),  # on a band
        ("IMOP7", [0, 1 / 3], 1.01 * np.array([ROOT_3 / 2, 0.5, 0]) + 5.05 * (ROOT_3 - 1) - 1),  # between two
        ("IMOP8", [5 / 38, 0.5], [5 / 38, 0.5, 3.03 - 5 / 19]),
        ("MaF1", [0.5, 0.2], [0.909, 0.606, 0.505]),
        ("MaF2", [1 / 6, 0.5], [sqrt(3 / 8), sqrt(3 / 8), 0.5 * 1.0025]),  # only the last block is off, by half
        ("MaF3", [1 / 3, 0.5], [16 * 9 / 64, 16 * 9 / 64, 1]),  # on the first false front, of radius 2
        ("MaF4", [1 / 3, 0], [4 - 2 * ROOT_3, 8, 8]),
        ("MaF5", [1 / 3, 0.5], 1.01 * np.array([8 * sqrt(3 / 8), 4 * sqrt(3 / 8), 1])),
        ("MaF6", [1 / 3, 0], [ROOT_3 * cos(pi / 4.04), ROOT_3 * sin(pi / 4.04), 1]),
        ("MaF7", [1 / 6, 0.5], [1 / 6, 0.5, 3 * 2.045 - 1 / 3]),
    ],
)
def test_values_near_the_front_by_hand(name, positions, expected):
    problem = area.get_problem(name)
    X = optima.variables_at(problem, np.array([positions], float))
    X[0, -1] += 0.1
    assert_allclose(problem.evaluate(X)[0], expected, atol=1e-12)


def test_a_file_of_two_objectives_is_not_taken_for_maf8():
    assert built_in_problem("maf8", 2) is None and built_in_problem("maf8", 3).name == "MaF8"
    assert dict(expected_by_label("MaF8").sizes) == dict.fromkeys(range(3, 16), 2)


def test_maf8_in_a_square_by_hand():
    F = area.get_problem("MaF8", n_obj=4).evaluate([[0, 0], [1, 0], [0, 0.75]])
    assert_allclose(F, [[1, 1, 1, 1], [0, sqrt(2), 2, sqrt(2)], [1.25, 1.75, 1.25, 0.25]], atol=1e-12)


def extremes(name, m):
    """The ideal and the nadir point."""
    doublings, near, far = 2.0 ** np.arange(1, m + 1), cos(pi / 8), sin(pi / 8)
    factors = np.r_[m - 1, np.arange(m - 1, 0, -1)]
    return {
        "MaF1": (0, 1),
        "MaF2": (far**factors, near**factors),
        "MaF3": (0, 1),
        "MaF4": (0, doublings),
        "MaF5": (0, doublings[::-1]),
        "MaF6": (0, ROOT_HALF ** (factors - 1)),
        "MaF8": (0, 2 * sin(pi * (m // 2) / m)),
        "IMOP5": ([-0.5, -0.5, 0.5 - ROOT_HALF], [0.5, 0.5, 0.5 + ROOT_HALF]),
    }.get(name, (0, 1))


@pytest.mark.parametrize("name", [name for name in NAMES if name not in ("IMOP3", "IMOP8", "MaF7")])
def test_front_reaches_the_exact_extremes(name):
    for n_obj in BENCHMARKS[name].objective_counts:
        front = area.get_problem(name, n_obj=n_obj).pareto_front()
        ideal, nadir = extremes(name, n_obj)
        assert_allclose(front.min(axis=0), ideal, atol=1e-12)
        assert_allclose(front.max(axis=0), nadir, atol=1e-12)


def test_fronts_in_pieces_end_at_the_last_trough():
    y = optima.solve(lambda y: -2 * pi * sin(10 * pi * y), np.ones(1), 0.9, 0.95)[0]
    front = area.get_problem("IMOP3").pareto_front()
    assert_allclose(front[[0, -1]], [[1 + cos(10 * pi * y) / 5 - y, y], [1.2, 0]], atol=1e-5)

    y = optima.solve(lambda y: -sin(19 * pi * y) - 19 * pi * y * cos(19 * pi * y), np.ones(1), 0.96, 0.99)[0]
    front = area.get_problem("IMOP8").pareto_front()
    assert_allclose(front[[0, -1]], [[0, 0, 3], [y, y, 3 - 2 * y * (1 + sin(19 * pi * y))]], atol=1e-5)


@pytest.mark.parametrize("name", [*NAMES, *(f"{name}:n_obj=7" for name in NAMES if name.startswith("MaF"))])
def test_neither_a_run_nor_a_design_near_the_set_beats_the_front(name):
    problem = area.get_problem(name)
    rng = np.random.default_rng(1)
    X = np.repeat(pareto_set(problem), 5, axis=0)
    X = X * (1 + rng.normal(size=X.shape) * 10 ** rng.uniform(-5, -0.5, (len(X), 1)))
    found = [problem.evaluate(X.clip(problem.lower, problem.upper)), area.minimize(problem, seed=1).F]
    front = problem.pareto_front()
    assert moocore.is_nondominated(np.vstack([front, np.vstack(found) + 1e-7]))[: len(front)].all()


@pytest.mark.parametrize("n_obj", [4, 6, 7])
def test_maf6_has_more_than_its_curve_from_7_objectives(n_obj):
    """Points with a last objective of 0 and the other angles far from 45° are the hardest for the curve to dominate."""
    problem = area.get_problem("MaF6", n_obj=n_obj)
    X = np.ones((101, problem.n_var))
    X[:, 0], X[:, n_obj - 1 :] = 0, np.linspace(0.5, 1, 101)[:, None]
    is_dominated = (problem.evaluate(X) >= problem.pareto_front()[0] - 1e-12).all(axis=1)
    assert is_dominated.all() == (n_obj < 7)


def test_the_set_of_imop_fills_its_variables_and_not_only_their_diagonal():
    X = pareto_set(area.get_problem("IMOP1"))
    assert np.histogram2d(X[:, 0], X[:, 1], bins=3)[0].min() >= 15
