"""The contract of every built-in problem, and how problems are looked up."""

import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_array_equal

import area
from area import limits
from area.operators.lattice import lattice_size, lattice_sizes
from area.problems.registry import BENCHMARKS, SUITES


def sizes(name):
    """The problem at its usual, its smallest and its largest size."""
    benchmark = BENCHMARKS[name]
    yield area.get_problem(name)
    if benchmark.fewest_variables:
        fewest, most = min(benchmark.objective_counts), max(benchmark.objective_counts)
        yield area.get_problem(name, n_obj=fewest, n_var=benchmark.fewest_variables(fewest))
        yield area.get_problem(name, n_obj=most, n_var=limits.MAX_VARIABLES)


@pytest.mark.parametrize("name", BENCHMARKS)
def test_contract(name):
    summary = BENCHMARKS[name].summary
    assert summary.endswith(".") and 20 < len(summary) <= 80
    for problem in sizes(name):
        assert problem.name == name
        assert (problem.lower < problem.upper).all()
        assert len(set(problem.objective_names)) == problem.n_obj
        assert len(set(problem.variable_names)) == problem.n_var
        assert problem._defaults.pop_size in lattice_sizes(problem.n_obj)

        inside = np.random.default_rng(1).uniform(problem.lower, problem.upper, (3, problem.n_var))
        X = np.vstack([problem.lower, problem.upper, inside])
        before = X.copy()
        F = problem.evaluate(X)
        assert F.shape == (5, problem.n_obj) and np.isfinite(F).all()
        assert_array_equal(X, before)
        assert_array_equal(pickle.loads(pickle.dumps(problem)).evaluate(X[::-1]), F[::-1])

        front = problem.pareto_front()
        assert (front is None) == name.startswith("RE")
        assert front is None or (front.shape[1] == problem.n_obj and not front.flags.writeable)


@pytest.mark.parametrize("name", BENCHMARKS)
def test_area_runs_on_it(name):
    problem = area.get_problem(name)
    result = area.minimize(problem, area.AREA(pop_size=lattice_size(problem.n_obj, 15)), evaluations=90, seed=1)
    assert ((problem.lower <= result.X) & (problem.upper >= result.X)).all()
    assert_array_equal(problem.evaluate(result.X), result.F)


@settings(max_examples=20)
@given(arrays(float, (8, 30), elements=st.floats(0, 1)))
def test_objectives_are_finite_throughout_the_box(shares):
    for problem in map(area.get_problem, BENCHMARKS):
        X = problem.lower + shares[:, : problem.n_var] * (problem.upper - problem.lower)
        assert np.isfinite(problem.evaluate(X)).all(), problem


def test_no_name_is_registered_twice():
    assert len(BENCHMARKS) == sum(map(len, SUITES.values()))


@pytest.mark.parametrize(
    ("name", "n_obj", "n_var", "pop_size", "evaluations", "operator"),
    [
        ("DTLZ1", 3, 7, 105, 20_000, "SBX"),
        ("DTLZ7", 3, 22, 105, 20_000, "SBX"),
        ("F1", 2, 11, 100, 20_000, "SBX"),
        ("F8", 3, 12, 105, 20_000, "SBX"),
        ("MOP5", 2, 10, 100, 200_000, "Liu-Li"),
        ("MOP6", 3, 10, 105, 300_000, "Liu-Li"),
        ("UF7", 2, 30, 600, 300_000, "DE"),
        ("UF8", 3, 30, 595, 300_000, "DE"),
        ("WFG4", 3, 12, 105, 400 * 105, "SBX"),
        ("WFG6", 8, 17, 156, 1500 * 156, "SBX"),
    ],
)
def test_defaults_are_the_papers(name, n_obj, n_var, pop_size, evaluations, operator):
    problem = area.get_problem(name, n_obj=n_obj)
    defaults = problem._defaults
    assert problem.n_var == n_var
    assert (defaults.pop_size, defaults.evaluations, defaults.operator) == (pop_size, evaluations, operator)


def test_names_ignore_case_and_outer_spaces():
    assert area.get_problem(" wfg4 ").name == "WFG4"


@pytest.mark.parametrize(
    ("name", "size", "message"),
    [
        ("WFG10", {}, "WFG1"),
        ("UF1", {"n_obj": 3}, "UF1 has 2 objectives, not 3"),
        ("UF8", {"n_var": 4}, "at least 5, not 4"),
        ("RE21", {"n_var": 5}, "RE21 has 4 variables, not 5"),
        ("DTLZ2", {"n_obj": 5, "n_var": 4}, "at least 5, not 4"),
        ("MaF8", {"n_obj": 2}, "MaF8 needs n_obj of at least 3, not 2"),
        ("MaF8", {"n_var": 3}, "MaF8 has 2 variables, not 3"),
        ("IMOP1", {"n_var": 5}, "at least 6, not 5"),
        ("DTLZ2", {"n_obj": 16}, "n_obj"),
        ("DTLZ2", {"n_var": 2.5}, "n_var"),
        ("WFG2", {"n_var": 13}, "must be even, not 13. Try 12"),
        ("WFG3", {"n_obj": 2, "n_var": 12}, "must be odd, not 12. Try 11"),
        ("WFG3", {"n_var": 3}, "at least 4, not 3"),
    ],
)
def test_impossible_requests_are_refused(name, size, message):
    with pytest.raises(area.AreaError, match=message):
        area.get_problem(name, **size)
