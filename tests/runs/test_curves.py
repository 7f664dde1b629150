import numpy as np
import pytest

import area
from area.runs.curves import indicator_curves
from area.runs.plan import plan_run
from area.runs.recording import record


@pytest.mark.parametrize(
    ("name", "n_obj", "hv_tolerance"), [("ZDT3", 2, 1e-12), ("DTLZ5", 3, 1e-12), ("DTLZ2", 5, 0.03)]
)
def test_curves_are_the_public_indicators_and_end_at_the_result(name, n_obj, hv_tolerance):
    problem = area.get_problem(name, n_obj=n_obj)
    recording = record(plan_run(problem, evaluations=5000))
    curves, front = indicator_curves(recording), problem.pareto_front()
    np.testing.assert_allclose(curves["IGD"], [area.igd(g.front.F, front) for g in recording.generations])
    final = area.minimize(problem, evaluations=5000).F
    assert curves["HV"][-1] == pytest.approx(area.hypervolume(final, front), rel=hv_tolerance)


def test_without_a_true_front_there_is_only_hv():
    curves = indicator_curves(record(plan_run("RE21", evaluations=2000)))
    assert list(curves) == ["HV"]
    assert 0 < curves["HV"][0] < curves["HV"][-1] < 1
