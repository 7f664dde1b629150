import numpy as np
import pytest
from pymoo.operators.mutation.pm import mut_pm
from scipy import stats

from area.compiling.kernels import kernel
from area.operators.rng import kernel_rng
from area.operators.variation import DE, LIU_LI, SBX, breed, breed_all

WIDE = 200  # variables: mutation then touches few of them
RATES = (20.0, 20.0, 1.0)


def children(operator, parents, count=200, progress=0.0, bounds=(0.0, 1.0), width=WIDE, whole=False, rates=RATES):
    X = np.array(parents, dtype=float).reshape(3, -1) * np.ones(width)
    box = np.repeat(np.array([*bounds, 1.0] if whole else bounds)[:, None], width, axis=1)
    rng = np.random.default_rng(1)
    return breed_all(kernel_rng(rng), (operator, box, np.empty(0), rates), X, np.tile([0, 1, 2], (count, 1)), progress)


def test_sbx_crosses_half_the_variables_with_debs_spread():
    values = children(SBX, [0.4, 0.6, 0]).ravel()
    crossed = values[values != 0.4]
    assert len(crossed) / len(values) == pytest.approx(0.5, abs=0.01)
    assert (crossed > 0.5).mean() == pytest.approx(0.5, abs=0.015)
    spread = np.abs(crossed - 0.5) / 0.1
    assert stats.kstest(spread, lambda b: np.where(b <= 1, b**21 / 2, 1 - b**-21.0 / 2)).statistic < 0.015


@kernel
def mutants(rng, quantiles, count):
    """Of 0.5, in the only variable."""
    X, bounds = np.full((1, 1), 0.5), np.array([[0.0], [1.0]])
    values, scratch = np.empty((count, 1)), np.empty((2, 1))
    for i in range(count):
        breed(rng, (DE, bounds, quantiles, RATES), X, (0, 0, 0), 0.0, values[i], scratch)
    return values


def test_even_steps_have_debs_distribution_and_unlike_independent_ones_leave_no_gap():
    def widest_gap(quantiles):
        rng = np.random.default_rng(1)
        steps = mutants(kernel_rng(rng), quantiles, 1000)[:, 0] - 0.5
        return np.diff(np.sort(np.where(steps < 0, (1 + steps) ** 21 / 2, 1 - (1 - steps) ** 21 / 2))).max()

    assert widest_gap(np.array([0.3])) < 2 / 1000 < widest_gap(np.empty(0)) / 2


def test_mutation_moves_one_variable_a_child_by_debs_distribution():
    steps = children(SBX, [0.5, 0.5, 0], count=5000, width=10) - 0.5
    moved = steps[steps != 0]
    assert len(moved) / 5000 == pytest.approx(1, abs=0.05)
    assert stats.kstest(moved, lambda d: np.where(d < 0, (1 + d) ** 21 / 2, 1 - (1 - d) ** 21 / 2)).statistic < 0.03


def test_de_adds_half_the_difference():
    assert np.median(children(DE, [0.5, 0.75, 0.25])) == 0.75


def test_liu_li_steps_along_the_parents_line_and_anneals():
    early, late = (children(LIU_LI, [0.5, 0.51, 0], progress=share) for share in (0.0, 0.99))
    assert (early == early[:, :1]).mean() > 0.9
    assert np.median(np.abs(late - 0.5)) < 0.1 * np.median(np.abs(early - 0.5))


@pytest.mark.parametrize("operator", [SBX, DE, LIU_LI])
@pytest.mark.parametrize("bounds", [(0.0, 1.0), (1.0, 1.0), (0.0, 1e-12), (-1e9, 1e9)])
def test_children_stay_within_bounds(operator, bounds):
    values = children(operator, [bounds[1], bounds[0], bounds[1]], count=2000, bounds=bounds, width=3)
    assert ((bounds[0] <= values) & (values <= bounds[1])).all()


def integer_children(operator, parents, most, **arguments):
    return children(operator, parents, bounds=(-0.4999, most + 0.4999), whole=True, **arguments)


@pytest.mark.parametrize("operator", [SBX, DE, LIU_LI])
@pytest.mark.parametrize(("parent", "most"), [([0, 1] * 10, 1), ([1] * 2 + [0] * 18, 1), ([2] * 20, 4)])
def test_a_child_takes_about_one_whole_step_as_often_up_as_down(operator, parent, most):
    steps = integer_children(operator, [parent] * 3, most, count=2000, width=20, progress=0.9) - parent
    assert [(steps > 0).sum() / 2000, (steps < 0).sum() / 2000] == pytest.approx([0.55, 0.55], abs=0.12)


@pytest.mark.parametrize("operator", [SBX, DE, LIU_LI])
@pytest.mark.parametrize("most", [0, 1, 3])
@pytest.mark.parametrize("width", [1, 5])
def test_integer_children_take_every_whole_value_in_bounds_and_no_other(operator, most, width):
    values = integer_children(operator, [most + 0.3, -0.2, most], most, count=2000, width=width)
    assert set(values.ravel()) == set(range(most + 1))


def test_de_rounds_half_a_step_either_way():
    assert integer_children(DE, [0, 1, 0], 1).mean() == pytest.approx(0.5, abs=0.02)
    assert integer_children(DE, [1, 0, 1], 1).mean() == pytest.approx(0.5, abs=0.02)


@pytest.mark.parametrize("eta", [0.0, 2.0, 100.0])
def test_the_spread_of_sbx_follows_its_index(eta):
    values = children(SBX, [0.4, 0.6, 0], bounds=(-1e6, 1e6), rates=(eta, 20.0, 0.0)).ravel()
    spread, power = np.abs(values[values != 0.4] - 0.5) / 0.1, eta + 1
    assert (
        stats.kstest(spread, lambda b: np.where(b <= 1, np.minimum(b, 1) ** power / 2, 1 - b**-power / 2)).statistic
        < 0.015
    )


@pytest.mark.parametrize(("eta", "rate"), [(2.0, 0.25), (50.0, 1.0)])
def test_mutation_has_its_rate_and_the_steps_of_pymoos(eta, rate):
    values = children(DE, [0.3] * 3, rates=(20.0, eta, rate * WIDE)).ravel()
    assert (values != 0.3).mean() == pytest.approx(rate, abs=0.01)
    ones, rng = np.ones(100), np.random.default_rng(1)
    theirs = mut_pm(np.full((100, 100), 0.3), 0 * ones, ones, eta * ones, ones, False, random_state=rng)
    assert stats.ks_2samp(values[values != 0.3], theirs.ravel()).statistic < 0.025


@pytest.mark.parametrize("operator", [SBX, DE, LIU_LI])
@pytest.mark.parametrize("whole", [False, True])
def test_at_a_rate_of_0_equal_parents_have_an_equal_child(operator, whole):
    assert (children(operator, [3] * 3, bounds=(-0.4, 9.4), whole=whole, rates=(20.0, 20.0, 0.0)) == 3).all()
