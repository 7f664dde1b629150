import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from area.scoring.comparison import compare
from area.scoring.contenders import Contender
from area.scoring.elimination import _Field
from area.scoring.ranking import VERDICT_LEVEL, leaders
from area.scoring.verdict import effect, headline, margin, telling_digits

FRONT = np.array([[0.0, 2], [1, 1], [2, 0]])
NOTHING = np.empty((0, 2))


def shifted(**shifts):
    """Each run is the front, so much worse. None found nothing feasible."""
    contenders = [
        Contender(name, [NOTHING if shift is None else FRONT + shift / 1000 for shift in runs])
        for name, runs in shifts.items()
    ]
    return compare(contenders, true_front=FRONT)


@pytest.mark.parametrize(
    ("shifts", "expected"),
    [
        ({"A": range(1, 12), "B": range(2, 13)}, "No clear difference on IGD, IGD+ and HV."),
        ({"A": range(1, 12), "B": range(21, 32)}, "A is best on IGD, IGD+ and HV."),
        (
            {"A": range(1, 12), "B": range(2, 13), "C": range(21, 32)},
            "A and B are best on IGD, IGD+ and HV, with no clear difference between them.",
        ),
        ({"A": [1, 2, 3], "B": [51, 52, 53]}, "No clear difference: there are too few runs to tell."),
        (
            {"A": range(1, 6), "B": range(11, 16), "C": [91, 92]},
            "No clear difference: there are too few runs to tell.",
        ),
        ({"A": range(1, 12), "file": [5]}, "No clear difference on IGD, IGD+ and HV."),
        ({"A": range(1, 12), "file": [50]}, "A is best on IGD, IGD+ and HV."),
        ({"A": range(2, 13), "B": range(21, 32), "file": [1]}, "file is best on IGD, IGD+ and HV."),
        ({"A": [1, *[None] * 10], "B": range(21, 32)}, "B is best on IGD, IGD+ and HV."),
        (
            {"A": [1, 2, *[None] * 4], **{name: range(10 * k, 10 * k + 6) for k, name in enumerate("BCDE", 1)}},
            "B is best on IGD, IGD+ and HV.",
        ),
    ],
)
def test_with_several_runs_the_verdict_follows_the_test(shifts, expected):
    comparison = shifted(**shifts)
    assert headline(comparison) == expected
    if expected.startswith("No clear"):
        assert not any(row.best - {"Spacing"} for row in comparison.rows)
        assert margin(comparison).startswith("In these runs, A is ahead") == (len(shifts["A"]) == 3)


samples = st.lists(st.integers(0, 9), min_size=4, max_size=12).map(lambda values: np.array(values, float))


@given(samples, samples, st.integers(0, 5))
def test_one_of_two_leads_only_when_scipy_finds_a_difference_and_always_when_that_is_strong(first, second, shift):
    second = second + shift
    (found,) = leaders([first[:, None], second[:, None]], VERDICT_LEVEL)
    sides = list(enumerate(("less", "greater")))
    assert set(found) <= {place for place, side in sides if significant(first, second, side, 0.025)}
    assert set(found) >= {place for place, side in sides if significant(first, second, side, 0.008)}


@pytest.mark.parametrize("contenders", [2, 4, 6])
def test_identical_contenders_seldom_have_a_winner(contenders):
    rng = np.random.default_rng(contenders)
    costs = rng.normal(size=(1_000, contenders, 11, 1)) + rng.normal(size=(1_000, contenders, 11, 3)) / 2
    assert np.mean([any(leaders(list(each), VERDICT_LEVEL)) for each in costs]) <= 0.06


def test_one_poor_contender_does_not_make_a_winner_among_the_equal_rest():
    costs = np.random.default_rng(1).normal(size=(300, 4, 11, 3))
    costs[:, 3] += 10
    assert np.mean([leaders(list(each), VERDICT_LEVEL) == [[0, 1, 2]] * 3 for each in costs]) >= 0.93


@pytest.mark.parametrize(("contenders", "good"), [(2, 1), (4, 1), (6, 1), (3, 2), (4, 2), (6, 2), (6, 3), (6, 5)])
def test_five_runs_that_beat_all_others_win(contenders, good):
    costs = np.random.default_rng(contenders).random((20, contenders, 5, 3))
    costs[:, :good] -= 1
    assert all(places and max(places) < good for each in costs for places in leaders(list(each), VERDICT_LEVEL))


def test_the_large_sample_p_is_that_of_kruskal_and_wallis_where_groups_differ():
    samples = [np.random.default_rng(k).integers(0, 9, 6 + k) + 9.0 * (k % 2) for k in range(6)]
    assert _Field(samples).p == pytest.approx(stats.kruskal(*samples).pvalue)


def test_the_order_of_contenders_and_runs_decides_nothing():
    rng = np.random.default_rng(1)
    for _ in range(100):
        costs = [rng.normal(shift, size=(runs, 3)) for shift, runs in ((0, 9), (1, 12), (1.3, 7))]
        turned = leaders([rng.permutation(runs) for runs in reversed(costs)], VERDICT_LEVEL)
        assert [sorted(2 - place for place in places) for places in turned] == leaders(costs, VERDICT_LEVEL)


def significant(first, second, side, level):
    return np.ptp(np.r_[first, second]) > 0 and stats.mannwhitneyu(first, second, alternative=side).pvalue < level


def test_a_run_with_nothing_feasible_is_scored_worst_and_named():
    comparison = shifted(A=[1, None, None], B=[None])
    assert comparison.rows[0].runs["IGD"][1:].tolist() == [np.inf, np.inf]
    assert comparison.rows[1].values == {
        **dict.fromkeys(["IGD", "IGD+", "Spacing"], np.inf),
        **dict.fromkeys(["HV", "Size", "Coverage"], 0),
    }
    assert any(note.startswith("'A' found no feasible point in 2 of 3 runs") for note in comparison.notes)


def test_rounding_wins_no_spacing():
    fronts = {name: np.c_[np.arange(n) / 7, -np.arange(n) / 3] for name, n in (("A", 9), ("B", 30))}
    rows = compare([Contender(name, [F]) for name, F in fronts.items()]).rows
    assert [row.values["Spacing"] for row in rows] == [0, 0] and not any("Spacing" in row.best for row in rows)


def test_a_boxed_figure_never_reads_like_an_unboxed_one():
    comparison = shifted(A=[100], B=[100.001])
    digits = telling_digits(comparison, "HV", fewest=4)
    texts = [[f"{row.values['HV']:.{count}g}" for row in comparison.rows] for count in (4, digits)]
    assert [len(set(pair)) for pair in texts] == [1, 2]
    assert telling_digits(shifted(A=[1], B=[100]), "HV", fewest=4) == 4


@pytest.mark.parametrize(
    ("before", "after", "sentence"),
    [
        (range(95, 106), range(109, 120), "IGD is 14% higher, over 11 seeds"),
        (range(95, 106), range(45, 56), "IGD is 50% lower, over 11 seeds"),
        (range(5, 16), range(30, 41), "IGD is 3.5 times as high, over 11 seeds"),
        (range(95, 106), range(96, 107), "No clear difference over 11 seeds"),
        (range(95, 106), [None] * 11, "IGD is higher, over 11 seeds"),
    ],
)
def test_the_effect_of_a_change(before, after, sentence):
    assert effect(shifted(before=before, after=after)) == sentence


def test_an_effect_does_not_hide_the_indicators_that_disagree():
    comparison = shifted(before=range(10, 21), after=range(-60, -49))
    assert effect(comparison) == "IGD is 3.7 times as high, but IGD+ and HV are better, over 11 seeds"
