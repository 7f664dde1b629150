import json
import pickle
import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import area
from area.problems.formulas import storage
from area.problems.formulas.definition import Variable
from area.problems.formulas.examples import CAN
from area.problems.formulas.problem import FormulaProblem
from area.problems.identity import rebuild_problem

typed = area.Problem.from_formulas
# Links like this one are in users' hands: it must open for ever.
CAN_LINK = (
    "eNqLNtRRck7MU9KJjlYqSkzJLC1W0jHUM9AxA-K0xJzi1FidaKWM1Mz0jBIlHSOgoJEBXCYWpCk3sSS1KDMxR0lHyUhBS6EgE0hA"
    "DAIyNKAsbQWIEZpKCEPL8nNKc1OB2pC0xIGMgNlWUlQKtgOqUsHOVsHIwEApNhYA-zg20Q"
)


def test_the_can_finds_the_shape_that_calculus_gives():
    result = area.minimize(FormulaProblem(CAN), evaluations=5_000)
    material, volume = result.F.T
    assert result.feasible and volume.min() >= 200 and volume.max() > 2_200
    free = volume < 2 * np.pi * 6**3  # beyond this the radius is at its bound
    least_material = 6 * np.pi * (volume[free] / (2 * np.pi)) ** (2 / 3)
    assert np.median(material[free] / least_material) == pytest.approx(1, abs=0.005)


def test_an_integer_problem_finds_its_whole_front():
    problem = typed(
        {"cost": "n + k", "gain": "n^2"},
        {"n": (0, 9), "k": (0, 1)},
        maximise="gain",
        integers=True,
        constraints="n < 6",
    )
    assert sorted(area.minimize(problem, evaluations=1_000).X.tolist()) == [[n, 0] for n in range(6)]


@pytest.mark.parametrize("declared", ["x[0..2]", "x0..x2", "x[0:2]"])
def test_a_range_declares_many_variables(declared):
    assert typed(["x0", "x2"], {declared: (0, 1)}).variable_names == ("x0", "x1", "x2")


@pytest.mark.parametrize(
    ("objectives", "bounds", "message"),
    [
        (["x", "x"], {"x": (2, 1)}, "Variable 1: The bounds of variable x are reversed"),
        (["x", "x"], {"x": (0, np.inf)}, "finite bounds"),
        (["x", "x"], {"x": (0, None)}, "two numbers"),
        (["x", "x"], {"x": 1}, "a pair"),
        (["x", "x"], [(0, 1)], "bounds must give"),
        (["x", "x"], {}, "1 to 2,000 variables"),
        (["x", "x"], {"x[1..999999999]": (0, 1)}, "1 to 2,000 variables"),
        (["x", "x"], {"wall width": (0, 1)}, "Start with a letter"),
        (["x1", "x1"], {"x[1..3]": (0, 1), "x₂": (0, 1)}, "Variable 2: The name 'x2' is used twice"),
        ({"x": "x", "y": "x"}, {"x": (0, 1)}, "Objective 1: The name 'x' is used twice"),
        ("x + 1", {"x": (0, 1)}, "2 to 15 objectives, not 1"),
        (["x", abs], {"x": (0, 1)}, "must be text"),
        (["x", "sqrt(x - 2)"], {"x": (0, 1)}, "Objective 2: The formula is NaN, infinite or .* at all"),
        (["ln(x)", "ln(-x)"], {"x": (-1, 1)}, "One formula or another"),
    ],
)
def test_refusals(objectives, bounds, message):
    with pytest.raises(area.AreaError, match=message) as caught:
        typed(objectives, bounds)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_a_problem_travels_as_identity_and_as_pickle_and_serves_threads():
    problem = FormulaProblem(CAN)
    copies = [rebuild_problem(json.loads(json.dumps(problem._identity()))), pickle.loads(pickle.dumps(problem))]
    expected = area.minimize(problem, evaluations=3_000).F
    with ThreadPoolExecutor(4) as pool:
        for result in pool.map(lambda each: area.minimize(each, evaluations=3_000), [problem, problem, *copies]):
            assert np.array_equal(result.F, expected)


@given(st.text(st.characters(categories=["L", "N", "P", "S"]), min_size=1, max_size=40), st.floats(-1e300, 1e300))
def test_the_text_form_keeps_everything_and_needs_no_escaping(name, bound):
    definition = replace(
        CAN, name=name, variables=(*CAN.variables, Variable("µ", bound, bound), Variable("n[1..4]", 0, 3, True))
    )
    text = storage.to_text(definition)
    assert re.fullmatch(r"[A-Za-z0-9_-]+", text)
    assert storage.from_text(text) == definition


def test_a_version_1_link_opens_and_no_part_of_it_does():
    assert storage.from_text(CAN_LINK).objectives[1] == ("volume", "pi * radius^2 * height", True)
    for text in [CAN_LINK[:length] for length in range(len(CAN_LINK))] + ["π", "not a link"]:
        with pytest.raises(area.AreaError, match="cut short"):
            storage.from_text(text)


def test_a_newer_definition_is_refused():
    with pytest.raises(area.AreaError, match=r"version 2.*Upgrade"):
        storage.from_json([2, "anything"])


@given(st.data())
def test_a_wrong_value_anywhere_in_a_stored_definition_is_refused(data):
    stored = storage.to_json(CAN)
    row = data.draw(st.sampled_from([stored, stored[2], stored[2][0], stored[3], stored[3][1], stored[4]]))
    row[data.draw(st.integers(0, len(row) - 1))] = data.draw(st.sampled_from([None, {}, [[]], "", 10**400, np.nan]))
    with pytest.raises(area.AreaError):
        storage.from_json(stored)
