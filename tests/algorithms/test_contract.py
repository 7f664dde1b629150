"""What every registered algorithm promises."""

import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor

import moocore
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import area
from area.algorithms.registry import ALGORITHMS
from area.operators.lattice import lattice_size
from area.runs.plan import plan_run
from area.runs.recording import record
from area.solutions import joined

pytestmark = [pytest.mark.parametrize("name", ALGORITHMS), pytest.mark.filterwarnings("error::RuntimeWarning")]


def two_bowls(x):
    return [((x - 1) ** 2).sum(), ((x + 1) ** 2).sum() - 50]


def function_problem(function=two_bowls, **options):
    return area.Problem(function, lower=[-3, 2, -10], upper=[4, 2, 0.5], **options)


def quietly(run, *arguments):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", area.AreaWarning)
        return run(*arguments)


def check_run(problem, algorithm, budget, seed=3):
    result = area.minimize(problem, algorithm, budget, seed)
    generations = list(area.iterate(problem, algorithm, budget, seed))
    size = result.algorithm.pop_size

    assert result.evaluations == generations[-1].evaluations == budget
    assert 1 <= len(result.F) <= size
    assert moocore.is_nondominated(result.F, maximise=list(problem.maximise)).all()
    assert np.array_equal(result.X, generations[-1].front.X)
    assert np.array_equal(result.F, generations[-1].front.F)
    assert [generation.index for generation in generations] == list(range(len(generations)))
    assert generations[0].evaluations == size
    assert np.diff([g.evaluations for g in generations]).tolist() == [len(g.offspring) for g in generations[1:]]

    shown = []
    # Checked only now, so that a generation which a later one had changed would show.
    for generation in generations:
        assert len(generation.population) > 0
        for solutions in (generation.population, generation.offspring, generation.archive, generation.front):
            assert not solutions.X.flags.writeable and not solutions.F.flags.writeable
            assert (solutions.born < generation.evaluations).all()
            shown.append(solutions)
        if not isinstance(algorithm, area.AREA):
            assert generation.phase is generation.ideal is generation.nadir is None
            if (references := generation.references) is not None:
                assert references.shape[1] == problem.n_obj and not references.flags.writeable
                assert (references >= 0).all() and np.allclose(references.sum(axis=1), 1)
    everything = joined(*shown)
    assert ((problem.lower <= everything.X) & (problem.upper >= everything.X)).all()
    assert np.isfinite(everything.F).all()
    assert np.array_equal(problem.evaluate(everything.X), everything.F)


@pytest.mark.parametrize(
    ("problem", "n_obj", "size", "budget"),
    [
        ("ZDT1", 2, 20, 333),
        ("DTLZ2", 3, 28, 500),
        ("DTLZ5", 3, 10, 10),
        ("DTLZ1", 8, 44, 301),
        ("DTLZ2", 15, 30, 200),
        ("ZDT1", 2, 2, 41),
        ("DTLZ7", 3, 3, 50),
    ],
)
def test_benchmark_runs_keep_the_contract(name, problem, n_obj, size, budget):
    check_run(area.get_problem(problem, n_obj=n_obj), area.get_algorithm(name, pop_size=size), budget)


@settings(max_examples=8)
@given(st.integers(2, 5), st.integers(5, 16), st.integers(0, 60), st.sampled_from(["SBX", "DE", "Liu-Li"]))
def test_any_size_budget_and_operator_keep_the_contract(name, n_obj, size, spare, operator):
    algorithm = area.get_algorithm(name, pop_size=lattice_size(n_obj, size), operator=operator)
    check_run(area.get_problem("DTLZ2", n_obj=n_obj), algorithm, size + spare, seed=spare)


@pytest.mark.parametrize(
    "function",
    [
        two_bowls,
        lambda x: [1.0, 1.0],
        lambda x: [x[0], 7.0],
        lambda x: [x[0], x[0]],
        lambda x: [1e12 * x[0], 1e-12 * (x[2] - x[0])],
    ],
    ids=["bowls", "constant", "one constant", "no conflict", "far apart in scale"],
)
def test_python_functions_keep_the_contract(name, function):
    check_run(function_problem(function), area.get_algorithm(name, pop_size=8), 123)


def test_a_python_function_is_called_exactly_as_often_as_the_budget_allows(name):
    calls = []
    problem = function_problem(lambda x: calls.append(x) or two_bowls(x))
    area.minimize(problem, area.get_algorithm(name, pop_size=10), 257)
    assert len(calls) == 257


def test_maximising_the_negative_gives_the_same_run(name):
    algorithm = area.get_algorithm(name, pop_size=8)
    plain = area.minimize(function_problem(), algorithm, 200)
    mirrored = function_problem(lambda x: np.multiply(two_bowls(x), [1, -1]), maximise=[False, True])
    assert np.array_equal(area.minimize(mirrored, algorithm, 200).F, plain.F * [1, -1])


def test_the_seed_alone_decides_the_run(name):
    algorithm = area.get_algorithm(name, pop_size=15)

    def run(seed, algorithm=algorithm):
        return area.minimize("DTLZ2", algorithm, 400, seed).F

    with ThreadPoolExecutor(2) as threads:
        first, again, other = threads.map(run, [1, 1, 2])
    assert np.array_equal(first, again) and not np.array_equal(first, other)
    assert np.array_equal(first, run(1, pickle.loads(pickle.dumps(algorithm))))
    assert np.array_equal(first, record(plan_run("DTLZ2", algorithm, 400, 1)).generations[-1].front.F)


def test_the_search_converges(name):
    F = area.minimize(area.get_problem("DTLZ2", n_obj=2), area.get_algorithm(name, pop_size=20), 2_000).F
    # The front is the unit circle, and random points lie about 0.8 outside it.
    assert np.median(np.linalg.norm(F, axis=1)) < 1.05


@pytest.mark.parametrize("bad", [np.nan, np.inf, -np.inf])
@pytest.mark.parametrize("defined_from", [0.0, 3.5])
def test_points_without_a_finite_value_never_reach_the_result(name, bad, defined_from):
    problem = function_problem(lambda x: two_bowls(x) if x[0] > defined_from else [bad, 0.0])
    result = quietly(area.minimize, problem, area.get_algorithm(name, pop_size=10), 600)
    assert len(result.F) > 0 and np.isfinite(result.F).all()


def test_a_problem_without_any_finite_value_is_refused(name):
    with pytest.raises(area.AreaError, match="NaN"):
        quietly(area.minimize, function_problem(lambda x: [np.nan, 0.0]), area.get_algorithm(name, pop_size=6), 100)


def test_an_exception_in_the_objective_reaches_the_caller(name):
    supply = iter(range(25))
    problem = function_problem(lambda x: [x[0], 1 / (24 - next(supply))])
    with pytest.raises(ZeroDivisionError):
        area.minimize(problem, area.get_algorithm(name, pop_size=10), 100)
