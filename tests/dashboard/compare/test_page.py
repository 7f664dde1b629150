from driving import ROOT
from streamlit.testing.v1 import AppTest


def opened(**query):
    page = AppTest.from_file(ROOT / "app.py", default_timeout=150).switch_page("pages/compare.py")
    page.query_params.update({"problem": "ZDT1", "evaluations": "400"} | query)
    return page.run()


def link(page):
    assert not page.exception
    return {name: text if isinstance(text, str) else text[0] for name, text in page.query_params.items()}


def notices(page):
    return " ".join(html.proto.body for html in page.get("html") if "area-notice " in html.proto.body)


def test_every_setting_goes_into_the_link():
    page = opened(contenders="AREA;MOEA/D")
    page.selectbox("compare.add").select("AREA").run()
    page.session_state["compare.contender2"] = True  # opens its settings
    page.run()
    page.selectbox("compare.contender2.reference_mode").select("R0")
    page.session_state["compare.contender2"] = True
    sliders = {slider.key.split(".")[-1] for slider in page.run().select_slider}
    assert sliders == {"pop_size", "neighbours", "update_frequency", "archive_factor"}
    page.button("compare.contender1.x").click().run()
    page.number_input("compare.runs").set_value(2).run()
    page.toggle("compare.preferring").set_value(True).run()
    page.text_input("compare.preference").set_value("0.5 0.6").run()
    settings = {"contenders": "AREA;AREA:reference_mode=R0", "runs": "2", "preference": "0.5,0.6", "seed": "1"}
    assert link(page) == {"problem": "ZDT1", "evaluations": "400"} | settings

    page.text_input("compare.preference").set_value("1, 2, 3").run()
    assert link(page)["preference"] == "0.5,0.6" and "there are 2 objectives" in notices(page)

    page.toggle("compare.files_only").set_value(True).run()
    assert link(page) == {"problem": "none"} and "nothing to compare yet" in notices(page)
    page.toggle("compare.files_only").set_value(False).run()
    assert link(page).items() >= settings.items()


def test_a_refusal_leaves_the_last_comparison():
    page = opened(contenders="AREA")
    shown = page.session_state["compare.shown"]
    page.number_input("compare.evaluations").set_value(5).run()
    assert "Raise the budget" in notices(page) and page.session_state["compare.shown"] is shown
