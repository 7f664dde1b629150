from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import area
from area.algorithms.breeding import mutation_steps_of
from area.algorithms.registry import ALGORITHMS, as_algorithm
from area.dashboard.run_settings import read_query
from area.runs.plan import plan_run
from area.studies.parsing import define_study
from area.studies.store import run_key

DTLZ2, MOP1 = area.get_problem("DTLZ2"), area.get_problem("MOP1")
BOWL = area.Problem.from_formulas(["abs(x - 0.5) + abs(y - 0.5)"] * 2, {"x": (0, 1), "y": (0, 1)})
every_algorithm = pytest.mark.parametrize("name", ALGORITHMS)


def mutation_quantiles(name, steps):
    """Where each step of x lies in Deb's distribution. All parents are the optimum, so only mutation moves a child."""
    search = plan_run(BOWL, ALGORITHMS[name](pop_size=20, mutation_steps=steps), 10**6, 1).start()
    moves = []
    for _ in range(100):
        search.population = search.evaluate(np.full((20, 2), 0.5))
        search.advance()
        moves.extend(x - 0.5 for x in search.offspring.X[:, 0] if x != 0.5)
    return np.sort([(1 + move) ** 21 / 2 if move < 0 else 1 - (1 - move) ** 21 / 2 for move in moves])


@every_algorithm
def test_even_steps_keep_the_rate_and_distribution_of_mutation_and_leave_no_gap(name):
    even, independent = (mutation_quantiles(name, steps) for steps in ("even", "independent"))
    for quantiles in (even, independent):
        assert len(quantiles) == pytest.approx(1000, rel=0.1)
        assert stats.kstest(quantiles, "uniform").pvalue > 1e-4
    assert np.diff(even).max() < 2 / len(even) < np.diff(independent).max()


@every_algorithm
@pytest.mark.parametrize("operator", ["SBX", "DE"])
def test_even_steps_give_another_run_under_another_key(name, operator):
    both = [ALGORITHMS[name](pop_size=21, operator=operator, mutation_steps=steps) for steps in ("even", "independent")]
    assert not np.array_equal(*(area.minimize(DTLZ2, algorithm, 420).X for algorithm in both))
    assert len({run_key(plan_run(DTLZ2, algorithm)) for algorithm in both}) == 2


@every_algorithm
def test_the_value_in_effect_follows_the_setting_and_the_operator(name):
    usual = ALGORITHMS[name]()
    assert mutation_steps_of(usual, DTLZ2) == ("even" if name in ("AREA", "AREA+") else "independent")
    assert mutation_steps_of(replace(usual, mutation_steps="even", operator="DE"), MOP1) == "even"
    assert mutation_steps_of(usual, MOP1) is None
    assert mutation_steps_of(replace(usual, operator="Liu-Li"), DTLZ2) is None


def test_a_users_algorithm_has_no_mutation_steps_even_when_saved(tmp_path):
    def guess(problem, rng):
        while True:
            X = rng.random((10, problem.n_var))
            yield X, problem.evaluate(X)

    area.record(DTLZ2, guess, 30).save(tmp_path / "run.area")
    for algorithm in (as_algorithm(guess), area.load(tmp_path / "run.area").algorithm):
        assert mutation_steps_of(algorithm, DTLZ2) is None


def test_a_rival_takes_even_steps_from_a_link_or_a_sweep_and_saves_them(tmp_path):
    settings, complaints = read_query({"algorithm": "RVEA", "mutation_steps": "even"})
    assert (settings.to_query()["mutation_steps"], complaints) == ("even", [])
    study = define_study(DTLZ2, ["AREA", "RVEA"], sweep={"mutation_steps": ["even"]})
    assert [contender.algorithm for contender in study.contenders] == [area.AREA(), settings.algorithm]
    area.record(DTLZ2, settings.algorithm, 300).save(tmp_path / "run.area")
    assert area.load(tmp_path / "run.area").algorithm.mutation_steps == "even"
