import numpy as np
import pytest
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

import area
from area.plots.framing import objective_ranges
from area.plots.front_shape import front_shape


def shape_of(name):
    return front_shape(area.get_problem(name).pareto_front())


def pieces(shape):
    edges = np.vstack([shape.segments, shape.triangles[:, :2], shape.triangles[:, 1:]])
    graph = coo_array((np.ones(len(edges)), tuple(edges.T)), shape=(len(shape.points),) * 2)
    return connected_components(graph, directed=False)[0]


@pytest.mark.parametrize(
    ("name", "count"),
    [("ZDT1", 1), ("ZDT3", 5), ("UF5", 21), ("DTLZ5", 1), ("DTLZ7", 4), ("IMOP4", 1), ("IMOP5", 8), ("IMOP8", 100)],
)
def test_gaps_in_a_front_stay_open(name, count):
    assert pieces(shape_of(name)) == count


@pytest.mark.parametrize(
    ("name", "true_area"), [("DTLZ1", np.sqrt(3) / 8), ("DTLZ2", np.pi / 2), ("DTLZ5", 0), ("IMOP4", 0)]
)
def test_triangles_cover_the_surface(name, true_area):
    shape = shape_of(name)
    a, b, c = shape.points[shape.triangles].transpose(1, 0, 2)
    assert np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2 == pytest.approx(true_area, rel=0.01)


def test_the_nine_holes_of_imop6_stay_open():
    shape = shape_of("IMOP6")
    sides = np.vstack([shape.triangles[:, pair] for pair in ([0, 1], [1, 2], [2, 0])])
    edges = np.unique(np.sort(sides, axis=1), axis=0)
    # Euler's formula counts the holes of a connected sheet.
    assert (pieces(shape), 1 - len(shape.points) + len(edges) - len(shape.triangles)) == (1, 9)


def test_stragglers_do_not_move_the_axes_but_an_unconverged_run_does():
    front = area.get_problem("DTLZ1").pareto_front()
    minimised = [False] * 3
    exact = objective_ranges(front, [front], minimised)
    np.testing.assert_array_equal(objective_ranges(front, [np.vstack([front * 1.02, [[300, 0, 0]]])], minimised), exact)
    assert objective_ranges(front, [front * 20], minimised)[:, 1].min() > 5
