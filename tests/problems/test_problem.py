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
