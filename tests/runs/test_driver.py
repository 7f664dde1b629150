from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import area
from area import limits
from area.algorithms.registry import ALGORITHMS

typed = area.Problem.from_formulas
SQUARE = {"x": (0, 1), "y": (0, 1)}
CONSTRAINED = [name for name, algorithm in ALGORITHMS.items() if algorithm._handles_constraints]


@pytest.mark.parametrize("budget", [105, 106, 1_000])
def test_stepping_gives_the_same_run_and_spends_the_budget_exactly(budget):
    result = area.minimize("DTLZ2", evaluations=budget, seed=3)
    generations = list(area.iterate("DTLZ2", evaluations=budget, seed=3))
    assert [generation.index for generation in generations] == list(range(len(generations)))
    assert result.evaluations == generations[-1].evaluations == budget
    assert np.array_equal(result.F, generations[-1].front.F)
    assert (result.feasible, result.non_finite) == (True, 0)


def test_the_seed_alone_decides_the_run_even_in_threads():
    with ThreadPoolExecutor(3) as pool:
        one, same, other = pool.map(lambda seed: area.minimize("ZDT1", evaluations=2_000, seed=seed).X, [5, 5, 6])
    assert np.array_equal(one, same) and not np.array_equal(one, other)


def test_iterate_is_lazy_and_a_generation_never_changes():
    calls = []
    run = area.iterate(area.Problem(lambda x: calls.append(x) or [x[0], -x[0]], [0], [1]), evaluations=500)
    assert not calls
    first = next(run)
    assert len(calls) == 100
    before = first.population.X.copy()
    list(run)
    assert np.array_equal(first.population.X, before) and not first.population.X.flags.writeable


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"problem": abs}, "Wrap a function"),
        ({"problem": "ZTD1"}, "Did you mean ZDT1"),
        ({"algorithm": 3}, "Expected an algorithm"),
        ({"evaluations": 99}, "first population of 100"),
        ({"evaluations": 10**12}, "evaluations must be"),
        ({"seed": -1}, "seed must be"),
    ],
)
@pytest.mark.parametrize("run", [area.minimize, area.iterate])
def test_refusals_come_at_the_call(run, arguments, message):
    with pytest.raises(area.AreaError, match=message):
        run(**{"problem": "ZDT1", **arguments})


def test_an_adjusted_setting_is_announced():
    with pytest.warns(area.AreaWarning, match="No lattice has 100 points"):
        area.minimize("DTLZ2", area.AREA(pop_size=100), 200)


@pytest.mark.parametrize("name", CONSTRAINED)
def test_the_front_lies_on_a_binding_constraint(name):
    result = area.minimize(typed(["x", "y"], SQUARE, constraints="x + y >= 1"), name, 4_000)
    assert result.X.sum(axis=1).min() >= 1
    assert np.median(result.X.sum(axis=1)) < 1.02


@pytest.mark.parametrize("name", sorted(set(ALGORITHMS) - set(CONSTRAINED)))
def test_other_algorithms_refuse_constraints_by_name(name):
    with pytest.raises(area.AreaError, match=r"Use AREA.*NSGA-II") as caught:
        area.iterate(typed(["x", "y"], SQUARE, constraints="x + y >= 1"), name)
    assert str(caught.value).startswith(f"{name} does not handle constraints")


@pytest.mark.parametrize("name", CONSTRAINED)
def test_no_feasible_point_is_said_and_the_least_violation_returned(name):
    with pytest.warns(area.AreaWarning, match="No feasible point was found in 3,000"):
        result = area.minimize(typed(["x", "y"], SQUARE, constraints="x + y >= 3"), name, 3_000)
    assert not result.feasible
    assert result.X.min() > 0.99


@pytest.mark.parametrize("name", ALGORITHMS)
@pytest.mark.parametrize(
    "formula", ["sqrt(x - 0.5)", "1 / floor(2 * x)", "ln(max(x - 0.5, 0))", "if(x < 0.5, 1e308 * (4*x - 1), x)"]
)
def test_undefined_points_are_infeasible_and_counted_under_every_algorithm(name, formula):
    generations = list(area.iterate(typed([formula, "y - x"], SQUARE), name, 1_000))
    front = generations[-1].front
    assert np.isfinite(front.F).all() and front.X[:, 0].min() >= 0.5
    counted = generations[-1].non_finite - generations[0].non_finite
    assert counted == sum((generation.offspring.X[:, 0] < 0.5).sum() for generation in generations[1:])
    assert 25 < generations[0].non_finite < 75


@pytest.mark.parametrize("name", ALGORITHMS)
def test_an_objective_that_is_never_finite_is_refused_early(name):
    calls = []
    with pytest.raises(area.AreaError, match=r"NaN, infinite or .* at all"):
        area.minimize(area.Problem(lambda x: calls.append(x) or [x[0], np.nan], [0], [1]), name, 1_000_000)
    assert len(calls) <= limits.MAX_UNDEFINED_START + 100


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ALGORITHMS)
@pytest.mark.parametrize(
    ("objectives", "bounds"),
    [
        (["x", "7"], SQUARE),
        (["1", "7"], SQUARE),
        (["x + y", "x + y"], SQUARE),
        (["x", "1 / x"], SQUARE),
        (["1e149 * (2*x - 1)", "-x"], SQUARE),
        (["x + y", "x - y"], {"x": (1, 1), "y": (0, 1)}),
        (["x", "-x"], {"x": (1, 1)}),
        (["x", "-x"], {"x": (0, 1e-12)}),
        (["1e-9 * x", "1e9 * (1 - x + y)"], SQUARE),
        (["x - 100", "y - x - 1e6"], {"x": (-9, -2), "y": (-1, 0)}),
    ],
    ids=str,
)
def test_degenerate_problems_give_finite_results_within_bounds(name, objectives, bounds):
    problem = typed(objectives, bounds)
    result = area.minimize(problem, area.get_algorithm(name, pop_size=20), 600)
    assert len(result.F) > 0 and np.isfinite(result.F).all()
    assert ((problem.lower <= result.X) & (problem.upper >= result.X)).all()
    assert np.array_equal(problem.evaluate(result.X), result.F)
