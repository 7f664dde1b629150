"""A slow function loses nothing: a run that is cut short keeps what it found, and can be carried on."""

import moocore
import numpy as np
import pandas as pd
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import ElementwiseProblem

import area
from area.algorithms.registry import ALGORITHMS
from area.files.saved_runs import read_recording, recording_bytes
from area.player.playback import explore_data
from area.runs.driver import complete
from area.runs.plan import plan_run
from area.runs.recording import Recorder

N = 20


class Simulator:
    """Fails at one call, and remembers every other."""

    def __init__(self, failing_call=None, failure=None):
        self.failing_call, self.failure = failing_call, failure or RuntimeError("The mesh broke")
        self.X, self.F = [], []

    def __call__(self, x):
        self.X.append(x.copy())
        if len(self.X) == self.failing_call:
            raise self.failure
        self.F.append([x[0], x[0] ** 0.5 - x[1] ** 2])
        x[:] = -1  # a function may change what it is given
        return self.F[-1]

    @property
    def problem(self):
        return area.Problem(self, [0, -1], [1, 1], maximise=["f2"])


def algorithm_named(name):
    return NSGA2(pop_size=N) if name == "pymoo" else f"{name}:N={N}"


@pytest.mark.parametrize("name", ["AREA", "AREA+", "MOEA/D", "NSGA-II", "pymoo"])
@pytest.mark.parametrize("call", [7, N + 1, 195])
def test_an_exception_carries_the_failing_x_and_all_that_was_found(name, call):
    simulator = Simulator(call)
    with pytest.raises(RuntimeError, match="The mesh broke") as caught:
        area.minimize(simulator.problem, algorithm_named(name), 200)
    result = caught.value.result
    assert np.array_equal(caught.value.x, simulator.X[-1]) and len(simulator.X) == call
    assert result.evaluations == call - 1
    assert np.array_equal(result.F, Simulator().problem.evaluate(result.X))
    assert moocore.is_nondominated(result.F, maximise=[False, True]).all()
    unfinished = np.array(simulator.F[(call - 1) // N * N :]).reshape(-1, 2) * [1, -1]
    assert all((f >= result.F * [1, -1]).all(axis=1).any() for f in unfinished)


def test_ctrl_c_carries_the_result_too_and_an_exceptions_own_attributes_stay():
    with pytest.raises(KeyboardInterrupt) as caught:
        list(area.iterate(Simulator(150, KeyboardInterrupt()).problem))
    assert caught.value.result.evaluations == 149

    failure = RuntimeError()
    failure.result = "mine"
    with pytest.raises(RuntimeError):
        area.minimize(Simulator(1, failure).problem)
    assert (failure.result, failure.area_result, len(failure.area_x)) == ("mine", None, 2)


def test_a_pymoo_problem_tells_which_design_failed():
    simulator = Simulator(30)

    class Wrapped(ElementwiseProblem):
        def _evaluate(self, x, out):
            out["F"] = simulator(x)

    with pytest.raises(RuntimeError) as caught:
        area.minimize(Wrapped(n_var=2, n_obj=2, xl=0, xu=1), algorithm_named("NSGA-II"))
    assert np.array_equal(caught.value.x, simulator.X[-1]) and caught.value.result.evaluations == 29


@pytest.mark.parametrize(("call", "indices"), [(7, [0]), (2 * N + 1, [0, 1]), (50, [0, 1, 2])])
def test_a_recording_that_was_cut_short_saves_and_plays(call, indices):
    recorder = Recorder(plan_run(Simulator(call).problem, algorithm_named("AREA"), 200))
    with pytest.raises(RuntimeError):
        recorder.record()
    opened = read_recording(recording_bytes(recorder.recording_so_far()))
    assert [generation.index for generation in opened.generations] == indices
    assert explore_data(opened)["run"]["frames"][-1]["evaluations"] == call - 1


def test_progress_follows_each_evaluation_of_a_python_function():
    shares = []
    complete(plan_run(Simulator().problem, algorithm_named("AREA"), 50), shares.append)
    assert sorted(set(shares)) == [count / 50 for count in range(1, 51)] and shares == sorted(shares)


@pytest.mark.parametrize("name", [*ALGORITHMS, "pymoo"])
def test_known_designs_are_evaluated_first_and_once(name):
    simulator, start = Simulator(), np.array([[0.25, 0], [1, 0], [0.5, 0]])
    result = area.minimize(simulator.problem, algorithm_named(name), N, start=start)
    assert np.array_equal(simulator.X[:3], start) and len(np.unique(simulator.X, axis=0)) == N
    assert any(np.array_equal(x, start[0]) for x in result.X)


def test_a_result_or_its_table_is_a_start():
    first = area.minimize("ZDT1", evaluations=5_000)
    table = pd.DataFrame(np.c_[first.F, first.X], columns=["f1", "f2", *(f"x{v}" for v in range(1, 31))])
    carried_on = [area.minimize("ZDT1", evaluations=2_000, start=start).F for start in (first, table, first.X)]
    assert np.array_equal(carried_on[0], carried_on[1]) and np.array_equal(carried_on[0], carried_on[2])
    front = area.get_problem("ZDT1").pareto_front()
    assert area.igd(carried_on[0], front) < area.igd(first, front)


def test_a_start_that_does_not_fit_is_named():
    problem = Simulator().problem
    with pytest.warns(area.AreaWarning, match="30 designs and the population 20"):
        area.minimize(problem, algorithm_named("AREA"), N, start=np.full((30, 2), 0.5))
    with pytest.raises(area.AreaError, match=r"Design 2 of start has x2 = 3, outside \[-1, 1\]"):
        area.minimize(problem, start=[[0, 0], [0, 3]])
    with pytest.raises(area.AreaError, match="3 columns"):
        area.minimize(problem, start=[[0, 0, 0]])


@pytest.mark.parametrize("failed", [float("nan"), np.float32("nan"), [np.nan], np.inf])
def test_a_lone_nan_is_an_undefined_point(failed):
    result = area.minimize(area.Problem(lambda x: failed if x[0] < 0.5 else [x[0], -x[0]], [0], [1]), evaluations=300)
    assert result.non_finite > 0 and result.X.min() >= 0.5


@pytest.mark.parametrize(
    "function",
    [
        lambda X: np.column_stack([X[:, 0], X[:, 1]]),
        lambda X: np.c_[X.sum(axis=1), X.max(axis=1)],
        lambda X: np.ones((X.shape[0], X.shape[1])),
        lambda X: [[row[0], row[1]] for row in X],
    ],
)
def test_a_function_of_a_matrix_gets_a_hint(function):
    with pytest.raises(area.AreaError, match="written for a matrix"):
        area.minimize(area.Problem(function, [0, 0], [1, 1]))


def test_another_index_error_stays_the_users_own():
    with pytest.raises(IndexError):
        area.minimize(area.Problem(lambda x: np.zeros(2)[0, 0], [0, 0], [1, 1]))
