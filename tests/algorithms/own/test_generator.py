import inspect
import pickle
import random
import threading
import warnings
from functools import partial

import moocore
import numpy as np
import pytest

import area
from area.algorithms.own import ledger
from area.algorithms.spec import read_spec
from area.files.saved_runs import recording_bytes
from area.runs.plan import plan_run
from area.runs.recording import record
from area.studies.parsing import define_study

pytestmark = pytest.mark.filterwarnings("error::area.AreaWarning")


def sample(problem, rng, size=10):
    return rng.uniform(problem.lower, problem.upper, (size, problem.n_var))


def random_search(problem, rng, size=100):
    while True:
        X = sample(problem, rng, size)
        yield X, problem.evaluate(X)


def elitist(problem, rng, size=10, singly=False):
    X = sample(problem, rng, size)
    F = problem.evaluate(X)
    while True:
        yield X, F
        children = sample(problem, rng, size)
        values = [problem.evaluate(x) for x in children] if singly else problem.evaluate(children)
        X, F = np.vstack([X, children]), np.vstack([F, values])
        best = np.lexsort((F.sum(axis=1), problem.violation(X)))[:size]
        X, F = X[best], F[best]


def counting(function=lambda x: [x[0], 1 - x[0] + x[1]], **options):
    calls = []
    return area.Problem(lambda x: calls.append(x) or function(x), [0, 0], [1, 1], **options), calls


def test_the_run_is_the_one_that_the_function_makes_by_itself():
    problem = area.get_problem("DTLZ2")
    alone = random_search(problem, np.random.default_rng(7), size=30)
    generations = list(area.iterate(problem, partial(random_search, size=30), 90, seed=7))
    assert [generation.evaluations for generation in generations] == [30, 60, 90]
    for generation, (X, F) in zip(generations, alone, strict=False):
        np.testing.assert_array_equal(generation.population.X, X)
        np.testing.assert_array_equal(generation.front.F, moocore.filter_dominated(F))


@pytest.mark.parametrize("budget", [1, 7, 10, 11, 25, 39, 40])
@pytest.mark.parametrize("singly", [False, True])
def test_the_budget_is_spent_exactly_and_the_algorithm_chooses_among_all_that_was_paid_for(budget, singly):
    problem, calls = counting()
    *_, last = area.iterate(problem, partial(elitist, singly=singly), budget)
    assert len(calls) == last.evaluations == budget
    best = sorted(calls, key=lambda x: x[1])[:10]
    np.testing.assert_array_equal(sorted(last.population.X, key=lambda x: x[1]), best)
    np.testing.assert_array_equal(np.array(calls)[last.population.born], last.population.X)


def test_unpaid_places_go_to_the_best_of_the_generation_before():
    problem, calls = counting()
    *_, last = area.iterate(problem, random_search, 230)
    assert (len(last.population), len(last.offspring)) == (100, 30)
    expected = moocore.filter_dominated(problem.evaluate(calls[100:230]))
    np.testing.assert_array_equal(np.unique(last.front.F, axis=0), np.unique(expected, axis=0))


def test_a_loop_that_waits_for_an_improvement_ends_with_the_budget():
    def climb(problem, rng):
        X = sample(problem, rng, 1)
        F = problem.evaluate(X)
        while True:
            yield X, F
            while (better := problem.evaluate(X := X * 0.9))[0, 1] >= F[0, 1]:
                pass
            F = better

    problem, calls = counting(lambda x: [x[0], max(x[0], 1e-2)])
    result = area.minimize(problem, climb, 60)
    assert (result.evaluations, result.X.tolist()) == (60, [calls[-1].tolist()])


def test_it_sees_minimised_objectives_no_nan_and_no_true_front():
    seen = {}

    def look(problem, rng):
        X = np.array([[0.3, 0.5], [1.6, 0.5], [2.4, 0.75]])
        seen.update(F=problem.evaluate(X), violation=problem.violation(X), public=set(vars(problem)))
        yield X.round().clip(1) * [1, 0] + X * [0, 1], seen["F"]

    problem = area.Problem(
        lambda x: [x[0], np.nan if x[1] > 0.6 else x[1]],
        [0.3, 0],
        [2.4, 1],
        maximise=[True, False],
        integers=[True, False],
        constraints=lambda x: x[0] - 1.5,
    )
    result = area.minimize(problem, look, 3)
    assert seen["F"].tolist() == [[-1, 0.5], [-2, 0.5], [np.inf, np.inf]]
    assert seen["violation"].tolist() == [0, 0.5, np.inf]
    assert seen["public"] == {"lower", "upper", "integers", "n_var", "n_obj", "budget", "evaluate", "violation"}
    assert (result.X.tolist(), result.F.tolist(), result.non_finite) == ([[1, 0.5]], [[1, 0.5]], 1)


def test_ignoring_constraints_is_warned_of_and_gains_nothing():
    problem, _ = counting(constraints=lambda x: 0.5 - x[1])
    with pytest.warns(area.AreaWarning, match="never calls problem.violation"):
        assert area.minimize(problem, random_search, 200).X[:, 1].min() >= 0.5
    assert area.minimize(problem, elitist, 205).X[:, 1].min() >= 0.5


def test_an_old_point_of_a_noisy_problem_is_still_known(monkeypatch):
    def nostalgic(problem, rng):
        X = sample(problem, rng)
        first = problem.evaluate(X)
        for _ in range(5):
            yield X, problem.evaluate(X)
        problem.evaluate(X)
        yield X, first

    monkeypatch.setattr(ledger, "_MOST_AT_HAND", 15)
    *_, last = area.iterate(counting(lambda x: x + np.random.rand(2))[0], nostalgic, 70)
    assert last.population.born.tolist() == list(range(10))


def only_f(problem, rng):
    yield problem.evaluate(sample(problem, rng))  # here


def transposed(problem, rng):
    yield (X := sample(problem, rng)), problem.evaluate(X).T  # here


def narrow(problem, rng):
    F = problem.evaluate(np.zeros((4, 3)))  # here
    yield F, F


def scaled(problem, rng):
    X = sample(problem, rng)
    F = problem.evaluate(X)
    F *= 0.5
    yield X, F  # here


def shuffled(problem, rng):
    yield (X := sample(problem, rng)), problem.evaluate(X)[::-1]  # here


def moved(problem, rng):
    yield (X := sample(problem, rng)) / 2, problem.evaluate(X)  # here


def outside(problem, rng):
    F = problem.evaluate(X := sample(problem, rng) + 1)  # here
    yield X, F


def idle(problem, rng):
    F = problem.evaluate(X := sample(problem, rng))
    while True:
        yield X, F  # here


def silent(problem, rng):
    yield (X := sample(problem, rng)), problem.evaluate(X)
    while True:
        problem.evaluate(X)  # here


def brief(problem, rng):
    for _ in range(2):
        yield (X := sample(problem, rng)), problem.evaluate(X)  # here


def plain(problem, rng):  # here
    return problem.evaluate(sample(problem, rng))


def peeking(problem, rng):
    yield problem.pareto_front()  # here


def in_numpy(problem, rng):
    yield np.vstack([np.zeros(2), np.zeros(3)])  # here


def demanding(problem, rng, size):  # here
    yield


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (only_f, "must yield the pair X, F"),
        (transposed, "F of shape (2, 10). They must be (k, 30) and (k, 2)"),
        (narrow, "X of shape (4, 3). It must be (k, 30)"),
        (scaled, "F is not what problem.evaluate gave"),
        (shuffled, "F is not what problem.evaluate gave"),
        (moved, "X was never evaluated"),
        (outside, "out of bounds: X[0, 0] is 1.5"),
        (idle, "without calling problem.evaluate"),
        (silent, "evaluating without yielding"),
        (brief, "returned after 20 of 100 evaluations"),
        (plain, "no generator"),
        (peeking, "AttributeError"),
        (in_numpy, "ValueError"),
        (demanding, "missing a required argument: 'size'"),
    ],
)
def test_a_fault_is_named_with_its_file_and_line(function, message):
    lines, first = inspect.getsourcelines(function)
    line = first + next(number for number, text in enumerate(lines) if "# here" in text)
    with pytest.raises(area.AreaError) as refusal:
        area.minimize("ZDT1", function, 100)
    assert str(refusal.value).startswith(f"{__file__}, line {line}: ")
    assert message in str(refusal.value)


def test_the_exception_of_the_objective_reaches_the_caller_even_if_the_algorithm_catches_it():
    def careless(problem, rng):
        while True:
            try:
                yield (X := sample(problem, rng)), problem.evaluate(X)
            except Exception:
                continue

    for function in (random_search, careless):
        with pytest.raises(ZeroDivisionError):
            area.minimize(counting(lambda x: 1 / 0)[0], function, 200)


def test_any_numeric_argument_is_a_setting_whatever_its_name():
    got = []

    def f(problem, rng, K=1, N=2, n=3, pop_size=4, seed=5, operator=6, name=7, label=8, Rate=0.5, on=True, how="a"):
        got.append((K, N, n, pop_size, seed, operator, name, label, Rate, on, how))
        yield from random_search(problem, rng)

    texts = {"k": "11", "N": "12", "n": "13", "pop-size": "14", "seed": "15", "operator": "16", "name": "17"}
    spec = read_spec(partial(f, how="b")).with_settings(texts | {"label": "18", "rate": "25%"})
    assert area.minimize("ZDT1", spec, 100, seed=3).seed == 3
    assert got == [(11, 12, 13, 14, 15, 16, 17, 18, 0.25, True, "b")]
    assert spec.to_text() == "f:K=11,N=12,n=13,pop_size=14,seed=15,operator=16,name=17,own_label=18,Rate=0.25"
    with pytest.raises(area.AreaError, match="K must be a whole number"):
        spec.varied("K", "1.5")
    with pytest.raises(area.AreaError, match=r"Unknown f setting 'on'.*Choose from: K, N, n, pop_size"):
        spec.varied("on", "1")


def test_sweeps_and_partials_are_labelled_by_what_differs():
    def nsga2(problem, rng, K=3, how="a"):
        yield

    def twin():
        return lambda problem, rng: random_search(problem, rng)

    def labels(*algorithms, **options):
        return [spec.label for spec in define_study("ZDT1", algorithms, **options).contenders]

    assert labels("AREA", nsga2, elitist, sweep={"k": [1]}) == ["AREA K=1", "my_nsga2 K=1", "elitist"]
    assert labels(elitist, partial(elitist, size=5)) == ["elitist", "elitist size=5"]
    assert labels(partial(nsga2, how="b"), partial(nsga2, how="c")) == ["my_nsga2 how='b'", "my_nsga2 how='c'"]
    assert labels(twin(), twin()) == ["lambda #1", "lambda #2"]
    with pytest.raises(area.AreaError, match="is in the study 2 times"):
        labels(elitist, elitist)


def test_a_result_is_saved_and_pickled():
    recording = record(plan_run("ZDT1", lambda problem, rng, size=8: elitist(problem, rng, size), 50))
    loaded = area.load(recording_bytes(recording))
    np.testing.assert_array_equal(loaded.F, recording.result.F)
    assert (loaded.algorithm.name, len(loaded.generations)) == ("lambda", 7)
    assert area.load(recording_bytes(loaded._recording)).algorithm.arguments == (("size", "8"),)
    again = pickle.loads(pickle.dumps(recording.result)).algorithm
    np.testing.assert_array_equal(area.minimize("ZDT1", again, 50).F, loaded.F)


@pytest.mark.parametrize(("draw", "source"), [(np.random.rand, "np.random"), (random.random, "random")])
def test_draws_that_the_seed_does_not_control_are_warned_of_once(draw, source):
    def stray(problem, rng):
        for number, population in enumerate(random_search(problem, rng)):
            yield population
            if number > 1:
                draw()

    with pytest.warns(area.AreaWarning, match=f"stray draws from {source}, so the seed") as caught:
        area.minimize("ZDT1", stray, 600)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize("other", ["AREA", "stray"])
def test_a_run_in_another_thread_raises_no_false_alarm(other):
    def stray(problem, rng):
        np.random.rand()
        yield from random_search(problem, rng)

    def innocent(problem, rng):
        thread = threading.Thread(target=area.minimize, args=("ZDT1", {"stray": stray}.get(other, other), 200))
        thread.start()
        thread.join()
        yield from random_search(problem, rng)

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        area.minimize("ZDT1", innocent, 200)
    assert not [warning for warning in caught if "innocent" in str(warning.message)]


def test_a_noisy_objective_in_another_thread_raises_no_false_alarm():
    started, drawn, over = threading.Event(), threading.Event(), threading.Event()

    def noisy(x):
        started.wait(60)
        noise = np.random.rand(2)
        drawn.set()
        over.wait(60)
        return x + noise

    def innocent(problem, rng):
        started.set()
        assert drawn.wait(60)
        yield from random_search(problem, rng)

    thread = threading.Thread(target=area.minimize, args=(counting(noisy)[0], "NSGA-II:N=4", 4))
    thread.start()
    try:
        assert area.minimize("ZDT1", innocent, 200).algorithm.cautions.given == []
    finally:
        over.set()
        thread.join()


def test_a_server_that_draws_from_random_raises_no_false_alarm():
    drawn, over = threading.Event(), threading.Event()
    server = threading.Thread(target=lambda: (random.random(), drawn.set(), over.wait(60)))
    module = {"server": server, "drawn": drawn, "search": random_search}
    exec("def innocent(problem, rng):\n server.start()\n drawn.wait(60)\n yield from search(problem, rng)", module)
    try:
        assert area.minimize("ZDT1", module["innocent"], 200).algorithm.cautions.given == []
    finally:
        over.set()


def showing(extras):
    def search(problem, rng):
        while True:
            X = rng.random((4, problem.n_var))
            F = problem.evaluate(X)
            yield X[:2], F[:2], extras(X, F)

    return search


def test_yielded_references_and_an_archive_are_shown_and_hold_until_others_come():
    turns = iter([{}, {"references": [[2, 0], [1, 1]]}, {}, {"references": [[1, 1], [1, 3]]}, {}])
    run = area.record("ZDT1", showing(lambda X, F: next(turns) | {"archive": (X, F)}), 18)
    none, first, held, changed, last = run.generations
    assert none.references is None and first.references.tolist() == held.references.tolist() == [[1, 0], [0.5, 0.5]]
    assert np.array_equal(changed.added, [[0.25, 0.75]]) and changed.removed[0].point.tolist() == [1, 0]
    assert not (first.added or held.added or last.added)
    assert np.array_equal(changed.archive.F, changed.offspring.F) and len(last.archive) == 2  # the paid ones
    assert np.array_equal(run.F, area.minimize("ZDT1", showing(lambda X, F: {"archive": ([], [])}), 18).F)


@pytest.mark.parametrize(
    ("extras", "message"),
    [
        (lambda X, F: F, "can yield only a dict"),
        (lambda X, F: {"reference": F}, "Did you mean references"),
        (lambda X, F: {"references": X}, "must have 2 columns"),
        (lambda X, F: {"references": [[1, 0], [0.5, -0.5]]}, r"Row 1 of the yielded references is \(0.5, -0.5\)"),
        (lambda X, F: {"references": [[0, 0]]}, "not all 0"),
        (lambda X, F: {"references": [[np.nan, 1]]}, "NaN"),
        (lambda X, F: {"archive": F}, "must be the pair Xa, Fa"),
        (lambda X, F: {"archive": (X, F / 2)}, "Row 0 of the yielded Fa is not what problem.evaluate gave"),
    ],
)
def test_a_bad_third_item_is_refused_with_the_line_of_the_yield(extras, message):
    with pytest.raises(
        area.AreaError, match=rf"test_generator\.py, line {showing.__code__.co_firstlineno + 5}: .*{message}"
    ):
        area.minimize("ZDT1", showing(extras), 18)
