import json

import numpy as np
import pytest

import area
from area.problems.identity import rebuild_problem


def bowls(x):
    return [x[0] ** 2, (x[0] - 2) ** 2]


def test_a_maximised_objective_gives_the_same_run_in_its_own_sign():
    plain = area.Problem(bowls, [-5], [5])
    flipped = area.Problem(lambda x: np.multiply(bowls(x), [1, -1]), [-5], [5], maximise=["f2"])
    assert flipped.maximise == (False, True)
    assert flipped.evaluate([[1.0]]).tolist() == [[1.0, -1.0]]
    for one, other in zip(*(area.iterate(problem, evaluations=500) for problem in (plain, flipped)), strict=True):
        for part in ("population", "offspring", "archive", "front"):
            assert np.array_equal(getattr(one, part).F * [1, -1], getattr(other, part).F)
        normalised = [(g.archive.F - g.ideal) / (g.nadir - g.ideal) for g in (one, other)]
        assert np.array_equal(*normalised)
    assert np.array_equal(area.minimize(flipped, evaluations=500).F, other.front.F)


def test_a_built_in_problem_is_rebuilt_from_its_identity():
    problem = area.get_problem("dtlz2", n_obj=4, n_var=9)
    assert repr(rebuild_problem(json.loads(json.dumps(problem._identity())))) == repr(problem)
    assert problem.maximise == (False,) * 4
    assert area.Problem(bowls, [0], [1])._identity() is None


def test_integers_are_whole_everywhere_and_drawn_evenly():
    seen = []
    problem = area.Problem(lambda x: seen.append(x[0]) or [x[0], x[1]], [-1.5, 0], [1.2, 1], integers=["x1"])
    start = next(area.iterate(problem, area.AREA(pop_size=900)))
    values, counts = np.unique(seen, return_counts=True)
    assert values.tolist() == [-1, 0, 1]
    assert counts == pytest.approx([300] * 3, abs=60)
    assert np.array_equal(start.population.X, start.population.F)


def test_constraints_of_any_shape_add_up_and_get_their_own_x():
    def spoiling(x):
        values = bowls(x)
        x[:] = 99
        return values

    problem = area.Problem(spoiling, [-5], [5], constraints=[lambda x: x[0] - 1, lambda x: [x[0] - 2, -x[0]]])
    assert problem._bind().evaluate(np.array([[0.5], [3.0], [-2.0]]))[1].tolist() == [0, 3, 2]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"function": "x^2"}, "must be a function"),
        ({"lower": [3], "variable_names": ["width"]}, r"width are reversed: \[3, 1\]"),
        ({"upper": [np.inf]}, "finite bounds"),
        ({"upper": [1, 2]}, "one number a variable"),
        ({"n_obj": 1}, "from 2 to 15"),
        ({"lower": [0.2], "upper": [0.8], "integers": True}, "no whole number"),
        ({"upper": [1e18], "integers": True}, "bounds within"),
        ({"maximise": [0, 1]}, "True or False for each of the 2"),
        ({"maximise": [True]}, "True or False for each of the 2"),
        ({"maximise": "profit"}, "Unknown objective 'profit'"),
        ({"objective_names": "ab"}, "must list 2 names"),
        ({"objective_names": ["a", "x1"]}, "'x1' is used 2 times"),
        ({"objective_names": ["a", "b\nc"]}, "one line"),
        ({"constraints": "x <= 1"}, "from_formulas"),
        ({"constraints": lambda x: x[0] <= 1}, r"x\[0\] - 4 for"),
        ({"constraints": lambda x: None}, "constraint returned None"),
        ({"function": lambda x: [1, 2, 3]}, "returned 3 values, but n_obj is 2"),
        ({"function": lambda x: None}, "returned None"),
        ({"function": lambda x: ["a", "b"]}, "only numbers"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(area.AreaError, match=message):
        area.minimize(area.Problem(**{"function": bowls, "lower": [0], "upper": [1], **arguments}))


@pytest.mark.parametrize("kind", [KeyError, KeyboardInterrupt, StopIteration])
def test_what_the_function_raises_in_mid_run_reaches_the_caller(kind):
    calls = []

    def failing(x):
        calls.append(x)
        if len(calls) == 150:
            raise kind
        return bowls(x)

    with pytest.raises(RuntimeError if kind is StopIteration else kind):
        area.minimize(area.Problem(failing, [0], [1]))
    assert len(calls) == 150


def test_a_python_function_gives_the_run_of_the_compiled_problem():
    built_in = area.get_problem("ZDT1")
    wrapped = area.Problem(built_in.evaluate, built_in.lower, built_in.upper)
    assert np.array_equal(*(area.minimize(problem, evaluations=600).F for problem in (built_in, wrapped)))


def test_a_complex_value_is_undefined_and_not_cut_to_its_real_part():
    problem = area.Problem(lambda x: [x[0], (float(x[0]) - 0.5) ** 0.5], [0], [1])
    result = area.minimize(problem, evaluations=500)
    assert result.non_finite > 0 and result.X.min() >= 0.5


LINE = np.column_stack([np.linspace(0, 1, 50), np.linspace(0, 1, 50)])


def with_front(front=LINE, **options):
    return area.Problem(
        lambda x: [x[0], x[0] - x[1]], [0, 0], [1, 1], pareto_front=front, **{"maximise": ["f2"]} | options
    )


def test_a_true_front_of_ones_own_scores_runs_and_changes_none(tmp_path):
    run = area.record(with_front(), evaluations=2_000)
    assert np.array_equal(run.X, area.minimize(with_front(None), evaluations=2_000).X)
    igd = np.linalg.norm(LINE[:, None] - run.F, axis=2).min(axis=1).mean()
    study = area.run_study(with_front(), "AREA", runs=1, evaluations=2_000, workers=1)
    assert study.scores("IGD").item() == pytest.approx(igd)
    assert area.compare({"ours": run, "again": run}, problem=with_front())["IGD"].iloc[0] == pytest.approx(igd)
    run.save(tmp_path / "run.area")
    assert np.array_equal(area.load(tmp_path / "run.area").problem.pareto_front(), LINE)


@pytest.mark.parametrize(
    ("front", "message"),
    [
        (LINE.T, "2 columns, but has 50"),
        ([[0, np.nan]], "NaN"),
        (np.empty((0, 2)), "1 to 100,000"),
        (np.sin, "only numbers"),
    ],
)
def test_a_faulty_true_front_is_refused(front, message):
    with pytest.raises(area.AreaError, match=f"pareto_front .*{message}"):
        with_front(front)


def test_a_true_front_that_goes_the_other_way_gets_a_warning():
    with pytest.warns(area.AreaWarning, match="49 are dominated"):
        with_front(maximise=False)


def test_a_true_front_that_a_run_beats_gets_a_warning_and_a_line_in_the_table():
    wrong, beaten = with_front(LINE - [0, 2]), "'AREA' has points better than the true front of Your problem"
    with pytest.warns(area.AreaWarning, match=beaten):
        area.minimize(wrong, evaluations=500)
    with pytest.warns(area.AreaWarning, match=beaten):
        study = area.run_study(wrong, "AREA", runs=1, evaluations=500, workers=1)
    assert beaten in " ".join(study.table().split()) and beaten in study.table(format="csv")
    assert "better than" not in area.run_study(with_front(), "AREA", runs=1, evaluations=500, workers=1).table()
