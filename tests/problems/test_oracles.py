"""Objective values against pymoo and pygmo, at random points and on the bounds."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import area

pymoo_problems = pytest.importorskip("pymoo.problems")


def probes(problem):
    """Random points, points with some variables on a bound, and corners."""
    rng = np.random.default_rng(1)
    shares = rng.random((300, problem.n_var))
    shares[100:200] = np.where(rng.random((100, problem.n_var)) < 0.3, shares[100:200].round(), shares[100:200])
    shares[200:] = shares[200:].round()
    shares[-2], shares[-1] = 0, 1
    return problem.lower + shares * (problem.upper - problem.lower)


def assert_same(problem, lower, upper, evaluate):
    assert_allclose([problem.lower, problem.upper], [lower, upper], rtol=0, atol=0)
    X = probes(problem)
    assert_allclose(problem.evaluate(X), evaluate(X), rtol=0, atol=1e-9)


def assert_same_as_pymoo(problem, peer):
    assert_same(problem, peer.xl, peer.xu, peer.evaluate)


SIZES = [(2, None), (3, None), (3, 4), (5, 24), (8, None), (15, None)]


@pytest.mark.parametrize("name", [*(f"DTLZ{k}" for k in range(1, 8)), "IDTLZ1", "CDTLZ2", "SDTLZ2"])
def test_dtlz_agrees_with_pymoo(name):
    from pymoo.problems.many import dtlz

    peers = {
        "IDTLZ1": dtlz.InvertedDTLZ1,
        "CDTLZ2": dtlz.ConvexDTLZ2,
        "SDTLZ2": lambda **size: dtlz.ScaledProblem(dtlz.DTLZ2(**size), 2),
    }
    for n_obj, n_var in SIZES:
        problem = area.get_problem(name, n_obj=n_obj, n_var=n_var)
        peer = peers.get(name) or getattr(dtlz, name)
        assert_same_as_pymoo(problem, peer(n_var=problem.n_var, n_obj=n_obj))


@pytest.mark.parametrize(("n_obj", "n_var"), SIZES)
def test_idtlz2_is_pymoos_dtlz2_taken_from_its_radius(n_obj, n_var):
    problem = area.get_problem("IDTLZ2", n_obj=n_obj, n_var=n_var)
    X = probes(problem)
    F = pymoo_problems.get_problem("dtlz2", n_var=problem.n_var, n_obj=n_obj).evaluate(X)
    assert_allclose(problem.evaluate(X), np.linalg.norm(F, axis=1, keepdims=True) - F, rtol=0, atol=1e-9)


@pytest.mark.parametrize("name", ["zdt1", "zdt2", "zdt3", "zdt4", "zdt6"])
def test_zdt_agrees_with_pymoo(name):
    assert_same_as_pymoo(area.get_problem(name), pymoo_problems.get_problem(name))
    assert_same_as_pymoo(area.get_problem(name, n_var=2), pymoo_problems.get_problem(name, n_var=2))


@pytest.mark.parametrize("number", range(1, 10))
def test_wfg_agrees_with_pymoo(number, monkeypatch):
    from pymoo.problems.many import wfg

    monkeypatch.setattr(wfg.WFG, "validate", lambda *_: None)  # pymoo refuses fewer than 4 position variables
    for n_obj, n_var in SIZES + ([] if number in (2, 3) else [(3, 3), (3, 9)]):
        problem = area.get_problem(f"WFG{number}", n_obj=n_obj, n_var=n_var)
        assert_same_as_pymoo(problem, getattr(wfg, problem.name)(problem.n_var, n_obj, k=n_obj - 1))


@pytest.mark.parametrize("number", range(1, 10))
def test_uf_agrees_with_pygmo(number):
    pygmo = pytest.importorskip("pygmo")
    for n_var in (5, 6, 7, 30, 1000):
        peer = pygmo.problem(pygmo.cec2009(prob_id=number, is_constrained=False, dim=n_var))
        problem = area.get_problem(f"UF{number}", n_var=n_var)
        assert_same(problem, *peer.get_bounds(), lambda X, peer=peer: [peer.fitness(x) for x in X])
