import numpy as np
import pytest
from pymoo.decomposition.asf import ASF
from pymoo.decomposition.pbi import PBI

from area.operators.decomposition import TCHEBYCHEFF, scalarised, tchebycheff

rng = np.random.default_rng(1)
F, DIRECTIONS, IDEAL = rng.random((6, 4)), rng.dirichlet(np.ones(4), 5), -rng.random(4)


@pytest.mark.parametrize(("penalty", "theirs"), [(TCHEBYCHEFF, ASF()), (5.0, PBI(theta=5)), (0.0, PBI(theta=0))])
def test_scalar_values_agree_with_pymoo(penalty, theirs):
    ours = [[scalarised(F, row, IDEAL, DIRECTIONS, j, penalty) for j in range(5)] for row in range(6)]
    assert np.allclose(ours, theirs.do(F, DIRECTIONS, _type="many_to_many", ideal_point=IDEAL))


def test_the_array_form_agrees_with_the_kernel_even_on_an_axis():
    axes = np.eye(4)
    expected = [scalarised(F, row, IDEAL, axes, row, TCHEBYCHEFF) for row in range(4)]
    assert np.array_equal(tchebycheff(F[:4] - IDEAL, axes), expected)
