import moocore
import numpy as np
import plain
from hypothesis import given
from hypothesis import strategies as st

from area.operators.dominance import best_rows, worst_nondominated
from area.solutions import Solutions

point_sets = st.integers(2, 5).flatmap(lambda n_obj: plain.grid_points(n_obj, most=80)).map(np.array)


def solutions(F, violation=None):
    violation = np.zeros(len(F)) if violation is None else np.array(violation, dtype=float)
    return Solutions(F, np.array(F, dtype=float), violation, np.arange(len(F)))


@given(point_sets)
def test_best_rows_are_moocores_nondominated_points_each_once(F):
    rows = best_rows(solutions(F))
    assert sorted(map(tuple, F[rows])) == sorted(set(map(tuple, F[moocore.is_nondominated(F)])))


@given(point_sets, st.integers(1, 80))
def test_a_settled_start_changes_nothing(F, cut):
    settled = F[:cut][best_rows(solutions(F[:cut]))]
    merged = solutions(np.vstack([settled, F[cut:]]))
    assert best_rows(merged, len(settled)).tolist() == best_rows(merged).tolist()


def test_least_violation_comes_before_dominance():
    F = [[0, 0], [5, 5], [4, 6], [6, 6]]
    assert best_rows(solutions(F, [1, 0, 0, 0])).tolist() == [1, 2]
    assert best_rows(solutions(F, [3, 2, 2, 1])).tolist() == [3]


def test_of_undefined_solutions_the_first_stands_for_all():
    F = [[np.nan, 1, 1, np.inf], [0, np.nan, 0, np.inf], [2, 0, 2, np.nan]]
    assert best_rows(solutions(F, [np.inf] * 3)).tolist() == [0]
    assert best_rows(solutions([*F, [9, 9, 9, 9]], [np.inf] * 3 + [5])).tolist() == [3]


@given(point_sets)
def test_worst_nondominated(F):
    F = F - 0.5
    assert worst_nondominated(plain.columns(F)).tolist() == F[moocore.is_nondominated(F)].max(axis=0).tolist()
