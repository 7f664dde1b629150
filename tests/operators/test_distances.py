import numba
import numpy as np
import plain
from hypothesis import given
from hypothesis import strategies as st

from area.operators.distances import nearest_neighbours
from area.operators.scans import extent_of, find, first_smallest, smallest


@given(st.data(), st.integers(2, 5))
def test_neighbours_are_the_nearest_in_order(data, n_obj):
    points = data.draw(plain.grid_points(n_obj))
    size = data.draw(st.integers(1, len(points)))
    expected = [
        sorted(range(len(points)), key=lambda j: (j != i, plain.squared(point, points[j])))[:size]
        for i, point in enumerate(points)
    ]
    assert nearest_neighbours(plain.columns(points), size).tolist() == expected


@numba.njit
def scanned(values):
    return smallest(values), first_smallest(values), extent_of(values, values[0]), find(values, values[0], 0)


@given(st.lists(st.floats(allow_nan=False) | st.sampled_from([0.0, -0.0, -1.0]), min_size=1, max_size=90))
def test_scans_agree_with_numpy(values):
    last = len(values) - 1 - values[::-1].index(values[0])
    second = [*values, values[0]].index(values[0], 1)
    assert scanned(np.array(values)) == (min(values), np.argmin(values), (0, last), second)


def test_a_stray_nan_still_gives_a_valid_index():
    assert scanned(np.full(3, np.nan))[1] in range(3)
