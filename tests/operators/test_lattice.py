import numpy as np
import pytest
from pymoo.util.ref_dirs import get_reference_directions

from area import AreaError
from area.operators.lattice import lattice_size, lattice_sizes, simplex_lattice


def rows(points):
    return sorted(map(tuple, np.round(points, 9)))


def layer(n_obj, divisions, **options):
    return get_reference_directions("das-dennis", n_obj, n_partitions=divisions, **options)


@pytest.mark.parametrize(("n_obj", "divisions", "size"), [(2, 99, 100), (3, 13, 105), (3, 43, 990), (5, 6, 210)])
def test_one_layer_matches_pymoo(n_obj, divisions, size):
    assert rows(simplex_lattice(n_obj, size)) == rows(layer(n_obj, divisions))


@pytest.mark.parametrize(("n_obj", "outer", "inner", "size"), [(8, 3, 2, 156), (10, 3, 2, 275), (15, 2, 1, 135)])
def test_two_layers_match_pymoo(n_obj, outer, inner, size):
    expected = np.vstack([layer(n_obj, outer), layer(n_obj, inner, scaling=0.5)])
    assert rows(simplex_lattice(n_obj, size)) == rows(expected)


@pytest.mark.parametrize("n_obj", range(2, 16))
def test_every_listed_size_is_a_lattice_of_distinct_points(n_obj):
    for size in lattice_sizes(n_obj)[:8]:
        points = simplex_lattice(n_obj, size)
        assert len(set(rows(points))) == size
        np.testing.assert_allclose(points.sum(axis=1), 1)


def test_other_sizes_round_down_or_are_refused():
    assert lattice_size(3, 104) == 91
    with pytest.raises(AreaError, match="at least 5 for 5 objectives"):
        lattice_size(5, 4)
