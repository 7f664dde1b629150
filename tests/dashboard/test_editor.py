import math

import pytest
from streamlit.testing.v1 import AppTest

from area.dashboard.editor.draft import Draft
from area.problems.formulas.definition import Definition, Objective, Variable
from area.problems.formulas.errors import FormulaError
from area.problems.formulas.examples import CAN


def test_a_draft_gives_back_its_problem_exactly():
    variables = Variable("x[1..3]", -1e-12, 0.1 + 0.2), Variable("n", -3, 1e15, True), Variable("y", 0, 1e300)
    definition = Definition(variables, (Objective("a", "sum(x)"), Objective("=1+1", "n", True)), ("x1 <= n",))
    assert Draft.of(definition).checked() == definition


@pytest.mark.parametrize(("text", "value"), [("2*pi", 2 * math.pi), (" 1e3 ", 1000), ("−(−7)", 7)])
def test_a_bound_can_be_a_constant_formula(text, value):
    draft = Draft.of(CAN)
    draft.variables[0].upper = text
    assert draft.checked().variables[0].upper == value


@pytest.mark.parametrize("text", ["", "1,5", "radius", "1/0", "nan", "9^9^9^9", "0.5"])
def test_a_bad_bound_is_blamed_on_its_row(text):
    draft = Draft.of(CAN)
    draft.variables[1].upper = text
    with pytest.raises(FormulaError, match=r"Variable 2: .*bound"):
        draft.checked()


def test_blank_constraints_are_left_out_but_keep_their_place():
    draft = Draft.of(CAN)
    draft.constraints[0].formula = " "
    assert draft.checked().constraints == ()
    draft.add_constraint()
    draft.constraints[1].formula = "radius <= widht"
    with pytest.raises(FormulaError) as refusal:
        draft.checked()
    assert (refusal.value.part, refusal.value.row, refusal.value.span) == ("constraint", 1, (10, 15))


def test_a_new_row_gets_a_free_name():
    draft = Draft.of(CAN)
    draft.objectives[0].name = "x3"
    draft.add_variable()
    assert draft.checked().variables[-1] == Variable("x4", 0, 1)


def editor():
    import streamlit as st

    from area.dashboard.editor.dialog import edit_problem
    from area.problems.formulas.examples import CAN

    edit_problem(CAN, lambda definition: st.session_state.update(used=definition))


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


def test_the_editor_marks_a_fault_and_follows_rows_that_move():
    app = AppTest.from_function(editor, default_timeout=120).run()
    labelled(app.text_input, "Formula of objective 2").set_value("radius + <b>").run()
    assert any("radius + <mark>&lt;</mark>b&gt;" in part.proto.body for part in app.get("html"))
    assert labelled(app.button, "Use this problem").disabled

    labelled(app.button, "Remove variable 1").click().run()
    assert labelled(app.text_input, "Name of variable 1").value == "height"
    labelled(app.text_input, "Formula of objective 1").set_value("height").run()
    labelled(app.text_input, "Formula of objective 2").set_value("height^2").run()
    labelled(app.selectbox, "Kind of variable 1").set_value(True).run()
    labelled(app.button, "Use this problem").click().run()
    objectives = Objective("material", "height"), Objective("volume", "height^2", True)
    assert app.session_state["used"] == Definition(
        (Variable("height", 2, 20, True),), objectives, CAN.constraints, "Can"
    )
