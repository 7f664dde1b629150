import numpy as np
import pytest

import area
from area.problems.pareto_sets import pareto_set
from area.problems.registry import BENCHMARKS

KNOWN = [name for name, benchmark in BENCHMARKS.items() if benchmark.front]
# Even positions crowd into a corner of these fronts, which is what makes them hard.
BIASED = {"DTLZ4", "WFG1", "WFG7", "WFG9", "MaF5"}


def scaled(name):
    problem = area.get_problem(name)
    X, front = pareto_set(problem), problem.pareto_front()
    assert ((problem.lower <= X) & (problem.upper >= X)).all()
    span = np.ptp(front, axis=0)
    return problem.evaluate(X) / span, front / span


def furthest_behind(F, front):
    """By how much some point of the front beats a point of F in every objective."""
    return (F[:, None] - front).min(axis=2).max()


# In WFG1, a 50th root magnifies the rounding of 0.35 to a visible distance.
@pytest.mark.parametrize(
    "name", [*(name for name in KNOWN if name != "WFG1"), "DTLZ7:n_obj=2", "UF1:n_var=10", "MaF8:n_obj=3"]
)
def test_the_set_gives_the_true_front(name):
    F, front = scaled(name)
    assert furthest_behind(F, front) < 0.002
    assert name in BIASED or area.igd(F, front) < 0.05


@pytest.mark.parametrize(
    "name", ["DTLZ7:n_obj=6", "WFG2:n_obj=5", "WFG8:n_obj=15", "UF1:n_var=2000", "IMOP6:n_var=500", "MaF2:n_obj=15"]
)
def test_other_sizes_are_optimal_and_small(name):
    F, front = scaled(name)
    assert furthest_behind(F, front) < 0.002
    assert len(F) >= 40 and pareto_set(area.get_problem(name)).size < 100_000


def test_without_a_known_front_there_is_none():
    assert pareto_set(area.get_problem("RE21")) is None
    assert pareto_set(area.Problem(lambda x: [x[0], -x[0]], [0], [1], name="ZDT1")) is None
