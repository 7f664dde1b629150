"""Links with extreme or broken settings, on the real page script."""

from urllib.parse import parse_qsl

import pytest
from driving import ROOT
from streamlit.testing.v1 import AppTest


def opened(link):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120)
    app.query_params.update(parse_qsl(f"evaluations=1500&{link}", keep_blank_values=True))
    app.run()
    assert not app.exception
    return app


def notices(app):
    return " ".join(html.proto.body for html in app.get("html") if "area-notice area-notice-" in html.proto.body)


def has_player(app):
    return any(element.proto.component_name == "area_player" for element in app.get("bidi_component"))


@pytest.mark.parametrize(
    ("link", "message"),
    [
        ("neighbours=500", "T = 500 does not fit N = 105, so it is 105"),
        ("pop_size=100", "so N is 91"),
        ("swaps=0", ""),
        ("swaps=5000", ""),
        ("update_frequency=1e-9", ""),
        ("archive_factor=1e-9", ""),
        ("pop_size=3", ""),
        ("evaluations=105", ""),
        ("problem=RE34", ""),
        ("problem=f8&algorithm=moead", ""),
        ("pop_size=2", "pop_size must be at least 3"),
        ("pop_size=1e99", "pop_size must be a whole number from 2 to 5,000"),
        ("update_frequency=nan", "update_frequency must be a number"),
        ("seed=", "seed must be a whole number"),
        ("problem=ZDT1&n_obj=3", "ZDT1 has 2 objectives"),
        ("problem=DTZL5", "Did you mean DTLZ5?"),
        ("n_obj=9&n_var=3", "needs n_var of at least 9"),
        ("<b>=1", "&lt;b&gt;"),
    ],
)
def test_it_runs_and_says_what_it_changed(link, message):
    app = opened(link)
    assert has_player(app)
    assert message in notices(app) if message else not notices(app)


@pytest.mark.parametrize(
    ("link", "message"),
    [("evaluations=50", "A budget of 50"), ("pop_size=1485&n_var=2000", "too large to record")],
)
def test_it_refuses_clearly(link, message):
    assert message in notices(opened(link))


def test_n_offers_only_lattice_sizes():
    sizes = opened("").select_slider(key="explore.pop_size").options
    assert sizes == [str((divisions + 1) * (divisions + 2) // 2) for divisions in range(1, 63)]


def test_settings_carry_over_to_another_problem_but_its_size_does_not():
    app = opened("pop_size=120&neighbours=7")
    app.selectbox(key="explore.suite").select("ZDT").run()
    assert not notices(app)
    assert (app.select_slider(key="explore.pop_size").value, app.select_slider(key="explore.neighbours").value) == (
        100,
        7,
    )


def test_maf8_is_not_offered_with_two_objectives():
    app = opened("problem=MaF1&n_obj=2")
    app.selectbox(key="explore.problem").select("MaF8").run()
    objectives = app.selectbox(key="explore.n_obj")
    assert (objectives.value, objectives.options[0], objectives.options[-1]) == (10, "3", "15")


def offered(app):
    widgets = [*app.select_slider, *app.selectbox, *app.number_input]
    return {widget.key.removeprefix("explore.") for widget in widgets}


def with_more_settings(app):
    app.session_state["explore.more"] = True
    return app.run()


def test_settings_without_effect_are_hidden_and_stay_in_the_link():
    app = opened("reference_mode=R0&swaps=3&mating_probability=0.5")
    assert offered(app) >= {"seed", "evaluations", "update_frequency"} and "operator" not in offered(app)
    shown = offered(with_more_settings(app))
    assert shown >= {"n_var", "mating_floor", "adaptation"}
    assert not shown & {"swaps", "mating_probability", "violation_wins", "integer_mutation"}
    app.selectbox("explore.reference_mode").select("R1")
    assert with_more_settings(app).select_slider("explore.swaps").value == 3
    assert app.query_params["mating_probability"] in ("0.5", ["0.5"])


def test_a_setting_is_offered_if_a_change_in_mid_run_brings_it_into_use():
    shown = offered(with_more_settings(opened("problem=RE34&reference_mode=R0&changes=5:reference_mode=R1")))
    assert shown >= {"swaps", "operator"} and "n_var" not in shown
