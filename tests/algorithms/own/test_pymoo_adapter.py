import cloudpickle
import numpy as np
import pytest
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.algorithms.moo.rvea import RVEA
from pymoo.algorithms.moo.sms import SMSEMOA
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.mutation import Mutation
from pymoo.core.repair import Repair
from pymoo.operators.crossover.ux import UX
from pymoo.operators.mutation.pm import PM
from pymoo.optimize import minimize
from pymoo.problems import get_problem

import area
from area.operators.lattice import simplex_lattice
from area.runs.plan import plan_run
from area.runs.recording import record
from area.studies.parsing import define_study

LATTICE = simplex_lattice(3, 15)
MAKERS = {
    "NSGA2": lambda: NSGA2(pop_size=15),
    "NSGA3": lambda: NSGA3(LATTICE),
    "MOEAD": lambda: MOEAD(LATTICE, n_neighbors=5),
    "RVEA": lambda: RVEA(LATTICE),
    "SMSEMOA": lambda: SMSEMOA(pop_size=15),
}


def in_order(F):
    return np.unique(F.round(9), axis=0)


@pytest.mark.parametrize("name", ["NSGA2", "NSGA3", "MOEAD", "SMSEMOA"])
def test_the_front_is_the_one_pymoo_finds_itself(name):
    theirs = minimize(get_problem("dtlz2", n_var=12), MAKERS[name](), ("n_eval", 150), seed=4)
    ours = area.minimize("DTLZ2", MAKERS[name](), 150, seed=4)
    assert np.allclose(in_order(ours.F), in_order(theirs.F))
    assert ours.algorithm.name == f"pymoo {name}"


@pytest.mark.parametrize("name", MAKERS)
def test_budget_seed_and_stepping_hold_and_the_object_is_left_alone(name):
    dtlz2, calls = area.get_problem("DTLZ2"), []
    problem = area.Problem(lambda x: calls.append(x) or dtlz2.evaluate(x), dtlz2.lower, dtlz2.upper, n_obj=3)
    algorithm = MAKERS[name]()
    before = cloudpickle.dumps(algorithm)

    result = area.minimize(problem, algorithm, 97, seed=2)
    assert len(calls) == result.evaluations == 97
    assert np.array_equal(dtlz2.evaluate(result.X), result.F)
    generations = record(plan_run(problem, algorithm, 97, seed=2)).generations
    assert [generation.evaluations for generation in generations] == [15, 30, 45, 60, 75, 90, 97]
    assert np.array_equal(generations[-1].front.F, result.F)
    assert not np.array_equal(area.minimize(problem, algorithm, 97, seed=3).F, result.F)
    assert cloudpickle.dumps(algorithm) == before


def test_reference_directions_are_shown():
    assert np.allclose(next(area.iterate("DTLZ2", NSGA3(LATTICE))).references, LATTICE)
    assert next(area.iterate("DTLZ2", NSGA2())).references is None
    *_, last = area.iterate("SDTLZ2", RVEA(LATTICE), 300)
    assert last.references[:, 2].mean() > 1.5 * last.references[:, 0].mean()


def test_constraints_maximising_and_integers_carry_over():
    problem = area.Problem(
        lambda x: x, [0, 0], [9, 9], maximise=True, integers=True, constraints=lambda x: x[0] + x[1] - 6
    )
    result = area.minimize(problem, NSGA2(pop_size=20), 600)
    assert set(map(tuple, result.F.tolist())) <= {(k, 6 - k) for k in range(7)}
    with pytest.raises(area.AreaError, match="does not support any constraints"):
        area.minimize(problem, MOEAD(simplex_lattice(2, 10)), 100)


@pytest.mark.filterwarnings("ignore::area.AreaWarning")
def test_undefined_points_stay_out_of_the_result():
    problem = area.Problem(lambda x: [x[0], 1 - x[0] if x[0] > 0.5 else np.nan], [0], [1])
    assert (area.minimize(problem, NSGA2(pop_size=10), 200).X > 0.5).all()


@pytest.mark.filterwarnings("ignore")
def test_the_run_ends_early_when_pymoo_can_make_no_new_child():
    result = area.minimize(area.Problem(lambda x: [x[0], -x[0]], [1], [1]), NSGA2(pop_size=4), 100)
    assert result.evaluations < 100 and result.F.tolist() == [[1, -1]]


def test_an_exception_in_the_objective_stays_its_own():
    with pytest.raises(ZeroDivisionError):
        area.minimize(area.Problem(lambda x: 1 / 0, [0], [1]), NSGA2(), 200)


@pytest.mark.parametrize(
    ("problem", "make", "budget", "message"),
    [
        ("ZDT1", MAKERS["NSGA3"], 100, "are for 3 objectives, but ZDT1 has 2"),
        ("ZDT1", lambda: GA(pop_size=10), 100, "pymoo GA failed"),
        ("ZDT1", lambda: NSGA2().setup(get_problem("zdt1")), 200, "already set up"),
        ("ZDT1", NSGA2, 50, "cannot pay for the first population"),
    ],
)
def test_refusals(problem, make, budget, message):
    with pytest.raises(area.AreaError, match=message):
        area.minimize(problem, make(), budget)


def test_objects_that_differ_only_in_an_operator_are_told_apart():
    def labels(*operators):
        study = define_study("ZDT1", [NSGA2(pop_size=10, **given) for given in operators])
        return [spec.label.removeprefix("pymoo NSGA2 pop_size=10") for spec in study.contenders]

    assert labels({}, {"crossover": UX()}) == [" crossover=SBX", " crossover=UX"]
    assert labels({"mutation": PM(eta=5)}, {"mutation": PM(eta=30)}) == [" mutation.eta=5", " mutation.eta=30"]
    with pytest.raises(area.AreaError, match="is in the study 2 times"):
        labels({"mutation": PM(eta=5)}, {"mutation": PM(eta=5)})


class Jitter(Mutation):
    def _do(self, problem, X, **kwargs):
        return X + np.random.normal(0, 0.01, X.shape)


@pytest.mark.filterwarnings("error::area.AreaWarning")
def test_only_an_operator_that_escapes_the_seed_is_warned_of():
    for make in MAKERS.values():
        area.minimize("DTLZ2", make(), 45)
    with pytest.warns(area.AreaWarning, match="pymoo NSGA2 draws from np.random"):
        area.minimize("DTLZ2", NSGA2(pop_size=10, mutation=Jitter()), 30)


def test_a_failing_operator_is_named_with_its_line():
    class Faulty(Mutation):
        def _do(self, problem, X, **kwargs):
            return 1 / 0

    line = Faulty._do.__code__.co_firstlineno + 1
    with pytest.raises(area.AreaError, match=f"test_pymoo_adapter.py, line {line}: pymoo NSGA2 failed"):
        area.minimize("ZDT1", NSGA2(pop_size=10, mutation=Faulty()), 30)


def test_an_operator_that_reads_its_problem_is_told_what_it_gets():
    class Balance(Repair):
        def _do(self, problem, X, **_):
            return X * problem.weights

    with pytest.raises(area.AreaError, match=r"reads problem\.weights, but an algorithm gets only") as caught:
        area.minimize("ZDT1", NSGA2(pop_size=10, repair=Balance()), 50)
    assert "real variables" not in str(caught.value)
