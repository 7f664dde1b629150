import numpy as np
import pytest
from numpy import cos, floor, pi, sin, sqrt
from numpy.testing import assert_allclose

import area

X = np.vstack([np.zeros(12), np.ones(12), np.random.default_rng(1).random((200, 12))])
x1, x2 = X[:, 0], X[:, 1]
ripple = 0.05 * sin(6 * pi * x1)
off_centre = ((X[:, 2:] - 0.5) ** 2).sum(axis=1)

SHAPES = {
    "F1": [x1, (1 - sqrt(x1)) ** 3],
    "F2": [x1, sqrt(1 - x1**5)],
    "F3": [x1, 1 - x1**0.1 + (1 - sqrt(x1)) ** 2 * cos(3 * pi * x1) ** 2],
    "F4": sqrt(np.maximum(0, [x1 + ripple, 1 - x1 + ripple])),
}
DISTANCES = {
    "F5": off_centre + abs(sin(pi / 2 * floor(4 * X[:, :2] - 1.6))).prod(axis=1),
    "F6": (x1 * x2) ** 0.1 * off_centre + abs(sin(2 * pi * X[:, :2])).prod(axis=1),
    "F7": ((X[:, 2:].T - x1 * x2) ** 2).sum(axis=0) + abs(sin(pi / 2 * floor(4 * (X[:, :2] - 2).prod(axis=1)))),
}


@pytest.mark.parametrize("name", SHAPES)
def test_f1_to_f4_follow_the_formulas(name):
    y = X[:, 1:11] - sin(pi * X[:, 1:11] / 2)
    g = 2 * sin(pi * x1 / 2) * (10 + (y**2 - cos(2 * pi * y)).sum(axis=1))
    assert_allclose(area.get_problem(name).evaluate(X[:, :11]).T, (1 + g) * np.array(SHAPES[name]), atol=1e-12)


@pytest.mark.parametrize("name", DISTANCES)
def test_f5_to_f7_are_dtlz2_with_table_5s_distance(name):
    sphere = area.get_problem("DTLZ2").evaluate(X).T / (1 + off_centre)
    assert_allclose(area.get_problem(name).evaluate(X).T, (1 + DISTANCES[name]) * sphere, atol=1e-12)


def test_f8_by_hand():
    g = 10 * (2 / 12) ** 2
    assert_allclose(area.get_problem("F8").evaluate([[2, 3] + [4] * 10]), [[2 * (1 + g), 1 + g, 5]])


@pytest.mark.parametrize(("name", "ideal"), [("F1", 0.9150), ("F2", 0.2576), ("F3", 0.8650), ("F4", 0.3536)])
def test_hv_of_100_evenly_spaced_points(name, ideal):
    front = area.get_problem(name).pareto_front()
    points = front[np.linspace(0, len(front) - 1, 100).round().astype(int)]
    if name == "F3":  # the paper's figures fit a reference front with f₂ halved
        assert area.hypervolume(points, front * [1, 0.5]) == pytest.approx(ideal, abs=1e-3)
    else:
        assert area.hypervolume(points, front) == pytest.approx(ideal, abs=1e-4)


@pytest.mark.parametrize(
    ("name", "ideal", "tolerance"), [("F5", 0.561, 1e-3), ("F6", 0.557, 1e-3), ("F7", 0.562, 3e-3), ("F8", 0.530, 1e-3)]
)
def test_hv_of_105_well_spread_points(name, ideal, tolerance):
    front = area.get_problem(name).pareto_front()
    picked, distances = [0], np.full(len(front), np.inf)
    while len(picked) < 105:
        distances = np.minimum(distances, np.linalg.norm(front - front[picked[-1]], axis=1))
        picked.append(distances.argmax())
    assert area.hypervolume(front[picked], front) == pytest.approx(ideal, abs=tolerance)


@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("F1", 4.6459e-3),
        ("F2", 5.1982e-3),
        ("F5", 4.9318e-2),
        ("F6", 2.7028e-2),
        ("F8", 1.9482e-1),
        ("WFG4", 2.2547e-1),
        ("WFG6", 2.4813e-1),
    ],
)
def test_area_reaches_the_igd_of_tables_7_and_11(name, published):
    problem = area.get_problem(name)
    scores = [area.igd(area.minimize(problem, area.AREA(), seed=seed).F, problem.pareto_front()) for seed in (1, 2, 3)]
    assert np.median(scores) <= 1.15 * published
