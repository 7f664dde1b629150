import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import area
from area import limits
from area.problems.formulas.definition import Definition, Objective, Variable
from area.problems.formulas.errors import FormulaError
from area.problems.formulas.problem import FormulaProblem
from area.problems.formulas.vocabulary import BINARY, UNARY

VARIABLES = (Variable("x", 0, 1), Variable("y", 0, 4), Variable("v[1..3]", 0, 9))
x, y = 0.3, 2.0
POINT = np.array([[x, y, 2, 3, 5]])


def defined(formula="x", constraints=()):
    return Definition(VARIABLES, (Objective("a", "y"), Objective("b", formula)), constraints)


def value(formula):
    return FormulaProblem(defined(formula)).evaluate(POINT)[0, 1]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("-y^2", -4),
        ("y^3^2", 512),
        ("y**-1", 0.5),
        ("8/y/y - 1 - 1", 0),
        ("1/2*y", 1),
        ("SQRT(y) * Sin(PI/2)", math.sqrt(2)),
        ("π − pi + ln(e) + LOG(e^y)", 3),
        ("y² + y⁻¹ + √(8·y) ÷ 2 × 3", 10.5),
        ("y^{3} + [y + 1] * 2", 14),
        ("1.5e−1 + .5 + 2. + 1E2", 102.65),
        ("v1 + v[2] + v_3 + v₁ + v[1 + 2]", 17),
        ("sum(v) + prod(v) + max(v) + min(v, y - 1)", 46),
        ("mean(v[i]^2, i = 2..3)", 17),
        ("Σ(i * v_i, i=1:3)", 23),
        ("sum(v[i] for i in 1..3) + sum(v[i], i = 2 to 2)", 13),
        ("sum(sum(v[j], j = 1..i-1), i = 1..3)", 7),
        ("sum(if(i > 1, 1/(i - 1), 0), i = 1..3)", 1.5),
        ("max(0,1-y) + pow(2,3) + max(1; 5; y)", 13),
        ("if(x < 0.5, 1, sqrt(x - 0.5)) + if(1 <= y < 2, 10, 20)", 21),
        ("mod(-y, 3)", 1),
        ("a * 2", 4),
        ("\ty +\n1\u00a0", 3),
        pytest.param("+".join(["y"] * 5000), 10_000, id="longest"),
        pytest.param("abs(" * limits.MAX_FORMULA_DEPTH + "y" + ")" * limits.MAX_FORMULA_DEPTH, 2, id="deepest"),
    ],
)
def test_reads_what_people_type(formula, expected):
    assert value(formula) == pytest.approx(expected, abs=1e-13)


@pytest.mark.parametrize("name", [*UNARY, *BINARY])
def test_every_function_agrees_with_python_compiled_and_folded(name):
    special = {"ln": math.log, "abs": abs, "round": round, "sign": lambda a: 1, "mod": math.fmod}
    arguments = (x,) if name in UNARY else (y, x)
    expected = (special.get(name) or getattr(math, name))(*arguments)
    assert value(f"{name}({'x' if name in UNARY else 'y, x'})") == pytest.approx(expected, rel=1e-14)
    assert value(f"{name}({', '.join(map(str, arguments))})") == pytest.approx(expected, rel=1e-14)


@pytest.mark.parametrize("formula", ["max(0, {})", "min({}, 0)", "{}^0", "if({} < 1, 1, 2)", "0 * {}"])
def test_an_undefined_part_leaves_the_whole_undefined(formula):
    assert math.isnan(value(formula.format("sqrt(x - 0.5)")))


@pytest.mark.parametrize(
    ("formula", "blamed", "cure"),
    [
        ("1 + 2x", "x", "write 2*x"),
        ("2(x + 1)", "(", "write 2*("),
        ("x(y + 1)", "x", "write x*(…)"),
        ("2 * xy", "xy", "write x*y"),
        ("x * 1,5", "1,5", "Write 1.5 for a decimal."),
        ("sqrt(1,5)", "1,5", "Write 1.5"),
        ("max(x, 1,5)", "1,5", "space after"),
        ("1,000 * x", "1,000", "1000 for thousands"),
        ("1 000", "000", "without gaps"),
        ("x + depth", "depth", "Unknown name 'depth'. Add it as a variable"),
        ("X", "X", "Did you mean x?"),
        ("sqr(x)", "sqr", "Did you mean sqrt?"),
        ("x if y > 1 else 0", "if", "if(x < 1, a, b)"),
        ("sin x", "x", "sin(x)"),
        ("np.sin(x)", ".", "bare name"),
        ("|x|", "|", "abs(x)"),
        ("(x + 1", "(", "never closed"),
        ("x + 1)", ")", "closes nothing"),
        ("x *", "*", "stops after"),
        ("x * / y", "/", "missing before"),
        (" ", "", "empty"),
        ("f = x", "=", "formula alone"),
        ("atan2(x)", "atan2(x)", "takes 2 values, not 1"),
        ("v[0]", "v[0]", "run from 1 to 3"),
        ("v[x]", "x", "whole number"),
        ("v + 1", "v", "Give it an index"),
        ("sum(v[i])", "i", "Give it a range"),
        ("sum(v[i] for i in range(3))", "i in", "i = 1..10"),
        ("sum(v[i], i = 3..1)", "sum(v[i], i = 3..1)", "empty"),
        ("sum(x, x = 1..2)", "sum(x, x = 1..2)", "taken"),
        ("x + sum(i, i = 1..1e300)", "sum(i, i = 1..1e300)", "200,000 terms"),
        ("x + 9^9^9^9", "9^9^9", "too large"),
        ("x + 1e999", "1e999", "too large"),
        ("x + sqrt(-1)", "sqrt(-1)", "undefined"),
        ("__import__('os')", "'", "no meaning"),
        ("__import__(os)", "__import__", "Unknown function"),
        ("x.__class__", ".", "no meaning"),
        pytest.param("(" * 4000 + "x" + ")" * 4000, "(", "nested at most", id="brackets"),
        pytest.param("-" * 4000 + "x", "-", "nested at most", id="signs"),
        pytest.param("x^" * 4000 + "x", "x", "nested at most", id="powers"),
        pytest.param("(" * 10_000 + "x" + ")" * 10_000, "x" + ")" * 10_000, "10,000 characters", id="length"),
    ],
)
def test_an_error_points_at_its_place_and_gives_the_cure(formula, blamed, cure):
    with pytest.raises(FormulaError) as caught:
        defined(formula)
    error = caught.value
    assert (error.part, error.row, formula[slice(*error.span)]) == ("objective", 1, blamed)
    assert cure in error.reason
    assert str(error).startswith(f"Objective 2, character {error.span.start + 1}: ")


def test_nested_sums_share_one_limit():
    with pytest.raises(FormulaError, match="terms"):
        defined("sum(sum(sum(1, k = 1..999), j = 1..999), i = 1..999)")


@pytest.mark.parametrize(
    ("constraint", "expected"),
    [
        ("y <= 2", 0),
        ("y ≤ 1.5", 0.5),
        ("y >= 5", 3),
        ("3 <= y <= 4", 1),
        ("a == 2.00005", 0),
        ("y = 3", 0.9999),
        ("y > 1", 0),
        ("y < 2", 1e-300),
        ("sqrt(x - 0.5) <= 1", math.inf),
    ],
)
def test_a_constraint_gives_how_far_it_fails(constraint, expected):
    _, violation = FormulaProblem(defined(constraints=("x <= 1", constraint)))._bind().evaluate(POINT)
    assert violation[0] == pytest.approx(expected, abs=0)


@pytest.mark.parametrize(("text", "cure"), [("x + y", "x + y <= 4"), ("x <= 1,5", "1.5"), ("x<1 and y<1", "own row")])
def test_a_faulty_constraint_is_named(text, cure):
    with pytest.raises(FormulaError, match="Constraint 2, character") as caught:
        defined(constraints=("x <= 1", text))
    assert cure in caught.value.reason


expressions = st.recursive(
    st.sampled_from(["x", "y", "v1", "v3", "0.5", "2.0", "7.25"]),
    lambda inner: (
        st.builds("{} {} {}".format, inner, st.sampled_from(["+", "-", "*", "/", "**"]), inner)
        | st.builds("{}({})".format, st.sampled_from(["", "-", "sin", "abs", "exp"]), inner)
        | inner.map("-{}".format)
    ),
    max_leaves=12,
)


@given(st.lists(expressions, min_size=5, max_size=5))
def test_precedence_is_pythons(formulas):
    names = {"x": x, "y": y, "v1": 2.0, "v3": 5.0, "sin": math.sin, "abs": math.fabs, "exp": math.exp}
    for formula in formulas:
        try:
            expected = float(eval(formula, names))
        except (ArithmeticError, TypeError, ValueError):
            continue
        assert value(formula) == pytest.approx(expected, rel=1e-9)
        assert value(formula.replace("**", "^").replace("-", "−").replace("sin", "SIN")) == value(formula)


PIECES = [*"xyvi()[]{},,+-*/^=<.12 ²√πe_", "..", "sum(", "if(", "max(", "v[", ", i=", "1e308", " for i in "]


@given(st.lists(st.text() | st.lists(st.sampled_from(PIECES), max_size=12).map("".join), min_size=10, max_size=10))
def test_any_text_compiles_or_is_refused_at_a_place_within_it(texts):
    for text in texts:
        for arguments in ({"formula": text}, {"constraints": (text,)}):
            try:
                defined(**arguments)
            except FormulaError as error:
                assert 0 <= error.span.start <= error.span.end <= len(text)
                assert "\n" not in str(error)


def test_typed_zdt1_equals_the_built_in():
    g = "(1 + 9 * sum(x[i], i = 2..30) / 29)"
    typed = area.Problem.from_formulas(["x1", f"{g} * (1 - sqrt(x1 / {g}))"], {"x[1..30]": (0, 1)})
    X = np.random.default_rng(1).random((1000, 30))
    assert np.abs(typed.evaluate(X) - area.get_problem("ZDT1").evaluate(X)).max() < 1e-12
