import numpy as np
import pytest
from scipy.spatial.distance import cdist

from area.operators.directions import angles_to_nearest, associate, on_simplex


@pytest.mark.parametrize(("count", "n_obj"), [(1, 2), (50, 3), (900, 6)])
def test_association_agrees_with_scipys_cosine_distance(count, n_obj):
    rng = np.random.default_rng(count)
    points, directions = rng.random((count, n_obj)), 5 * rng.random((200, n_obj))
    expected = np.arccos(1 - cdist(points, directions, "cosine"))
    nearest, angles = associate(points, directions)
    assert np.array_equal(nearest, expected.argmin(axis=1))
    assert np.allclose(angles, expected.min(axis=1))


@pytest.mark.parametrize("scale", [1e-200, 1, 1e200])
def test_association_does_not_depend_on_length(scale):
    nearest, angles = associate(scale * np.array([[1, 1e-9], [1, 2]]), np.eye(2))
    assert nearest.tolist() == [0, 1]
    assert angles == pytest.approx([1e-9, np.arctan(0.5)], rel=1e-6)


def test_angles_to_the_nearest_direction():
    assert np.degrees(angles_to_nearest(np.array([[2, 0], [1, 3**0.5], [0, 1]]))) == pytest.approx([60, 30, 30])


def test_the_ideal_point_itself_is_given_the_diagonal():
    assert np.allclose(on_simplex(np.array([[0.0, 0.0], [1.0, 3.0]])), [[0.5, 0.5], [0.25, 0.75]])
