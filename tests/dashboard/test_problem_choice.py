import pytest

import area
from area.dashboard import launch
from area.dashboard.problem_choice import BuiltIn, FromFile, Typed, read_problem, with_problem
from area.dashboard.run_settings import read_query
from area.problems.formulas.definition import Definition, Objective, Variable

LINE = Definition((Variable("x", 0, 1),), (Objective("a", "x"), Objective("b", "1 - x")))


@pytest.fixture
def offered(monkeypatch):
    problem = area.Problem(lambda x: [x[0], 1 - x[0]], [0], [1])
    monkeypatch.setattr(launch, "_problem", problem)
    return problem


@pytest.mark.parametrize("choice", [BuiltIn("ZDT1"), BuiltIn("DTLZ2", 5, 20), Typed(), Typed(LINE), FromFile()])
def test_a_choice_survives_its_link(choice, offered):
    choice = FromFile(offered) if isinstance(choice, FromFile) else choice
    read, complaints = read_problem(choice.to_query())
    assert (read, hash(read), complaints) == (choice, hash(choice), [])


def test_the_offered_problem_is_the_default(offered):
    assert read_problem({})[0].make_problem() is offered


@pytest.mark.parametrize(
    ("query", "kept", "complaint"),
    [
        ({"problem": "file"}, BuiltIn(), "area app --problem"),
        ({"problem": "my.py:problem"}, BuiltIn(), "Unknown problem"),
        ({"problem": "ZDT1", "n_obj": "5"}, BuiltIn("ZDT1"), "objectives"),
        ({"problem": "maf8", "n_obj": "2"}, BuiltIn("MaF8"), "at least 3"),
        ({"problem": "own", "n_var": "5"}, Typed(), "built-in problems only"),
        ({"problem": "own", "formulas": Typed(LINE).to_query()["formulas"][:-9]}, Typed(), "cut short"),
    ],
)
def test_what_is_wrong_is_left_out_and_named(query, kept, complaint):
    choice, complaints = read_problem(query)
    assert choice == kept
    assert complaint in complaints[0]


def test_a_new_problem_keeps_the_other_settings():
    query = with_problem({"problem": "DTLZ2", "n_obj": "5", "seed": "7"}, Typed(LINE))
    settings, complaints = read_query(query)
    assert (settings.problem, settings.seed, complaints) == (Typed(LINE), 7, [])
