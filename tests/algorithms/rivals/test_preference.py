"""g-NSGA-II, r-NSGA-II, WV-MOEA-P, and the point they aim for."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from plain import grid_points

import area
from area.algorithms.rivals.g_nsga2 import g_ranks
from area.algorithms.rivals.r_nsga2 import r_ranks
from area.operators.ranking import pareto_ranks
from area.settings import PREFERENCE

NAMES = ["g-NSGA-II", "r-NSGA-II", "WV-MOEA-P"]


def line(shift=0.0, **options):
    """The front is the segment from (0, 1) to (1, 0), moved by `shift`."""
    sign = -1 if options.get("maximise") else 1
    return area.Problem(lambda x: sign * (np.array([x[0], 1 - x[0]]) + x[1] + shift), [0, 0], [1, 1], **options)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(("point", "shift"), [((0.75, 0.15), 0), ((0.85, 0.25), 0), ((-99.25, -99.85), -100)])
def test_the_front_gathers_at_the_point(name, point, shift):
    F = area.minimize(line(shift), area.get_algorithm(name, pop_size=20, preference=point), 2_000).F
    assert np.median(np.linalg.norm(F - shift - [0.8, 0.2], axis=1)) < 0.1


@pytest.mark.parametrize("name", NAMES)
def test_the_point_is_in_the_users_own_sign(name):
    F = area.minimize(line(maximise=True), area.get_algorithm(name, pop_size=20, preference=(-0.75, -0.15)), 2_000).F
    assert np.median(np.linalg.norm(F - [-0.8, -0.2], axis=1)) < 0.1


@pytest.mark.parametrize("name", NAMES)
def test_without_a_point_the_run_aims_at_the_middle_of_what_it_found(name):
    result = area.minimize(line(shift=30), area.get_algorithm(name, pop_size=20), 2_000)
    assert result.algorithm.preference is None
    assert np.abs(np.median(result.F, axis=0) - 30.5).max() < 0.1


@pytest.mark.parametrize("name", NAMES)
def test_the_papers_problems_default_to_the_papers_point(name):
    algorithm = area.get_algorithm(name)
    assert algorithm._resolve(area.get_problem("WFG5", n_obj=3)).preference == (3, 2, 1)
    assert algorithm._resolve(area.get_problem("DTLZ2", n_obj=4)).preference is None


@pytest.mark.parametrize("name", NAMES)
def test_a_point_of_the_wrong_length_is_refused(name):
    with pytest.raises(area.AreaError, match="has 2 numbers, but there are 3 objectives"):
        area.minimize("DTLZ2", area.get_algorithm(name, preference=np.array([0.5, 0.5])))


@pytest.mark.parametrize(
    "value", [0.5, "ab", [1], [1, np.nan], [1, 10**400], [True, False], [[1, 2], [3, 4]], [0] * 16]
)
def test_what_is_no_point_is_refused(value):
    with pytest.raises(area.AreaError, match="preference must be one finite number for each objective"):
        area.get_algorithm("g-NSGA-II", preference=value)


@pytest.mark.parametrize("text", ["", "1", "1,,2", "1,inf", "1;2", "0,5 0,5", "a,b"])
def test_text_that_is_no_point_is_refused(text):
    with pytest.raises(area.AreaError, match="--preference must be"):
        PREFERENCE.parse("--preference", text)


@pytest.mark.parametrize("text", ["3,-0.5", " 3, -.5 ", "(3.0, -0.5)", "[3 -5e-1]"])
def test_a_point_can_be_typed_in_the_usual_ways(text):
    assert PREFERENCE.parse("preference", text) == (3, -0.5)


@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=2, max_size=15))
def test_a_point_survives_as_text(point):
    assert PREFERENCE.parse("preference", PREFERENCE.format(point)) == tuple(point)


def test_g_dominance_puts_a_dominated_point_of_the_region_before_a_nondominated_one_outside():
    F = np.array([[0.0, 3.0], [1.0, 1.0], [2.5, 2.5], [3.0, 0.0], [4.0, 1.0]])
    assert g_ranks(F, np.array([2.0, 2.0])).tolist() == [2, 0, 1, 2, 3]


@given(grid_points(3))
def test_r_dominance_with_threshold_1_is_pareto_dominance(points):
    F = np.array(points)
    assert np.array_equal(r_ranks(F, np.array([0.3, 0.3, 0.3]), 1.0, len(F)), pareto_ranks(F))


def test_r_dominance_with_threshold_0_orders_a_front_by_distance():
    F = np.array([[0.0, 4.0], [1.0, 3.0], [2.0, 2.0], [4.0, 0.0]])
    assert r_ranks(F, np.array([1.2, 2.8]), 0.0, 4).tolist() == [2, 0, 1, 3]


@pytest.mark.parametrize(("name", "key"), [("r-NSGA-II", "threshold"), ("WV-MOEA-P", "extent")])
def test_the_spread_setting_widens_the_front(name, key):
    def width(value):
        algorithm = area.get_algorithm(name, pop_size=20, preference=(0.4, 0.4), **{key: value})
        return np.ptp(area.minimize(line(), algorithm, 2_000).F[:, 0])

    assert width(0.9) > 2 * width(0.02)
