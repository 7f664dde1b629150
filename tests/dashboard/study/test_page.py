"""The Study page, on its real script."""

import json
import re
from html import unescape
from urllib.parse import parse_qsl

import numpy as np
import pytest
from driving import ROOT
from streamlit.testing.v1 import AppTest

import area
from area.dashboard import launch
from area.dashboard.study import executions, state
from area.dashboard.study.executions import Board
from area.dashboard.study.reading import PLOT
from area.studies.execution import Placement
from area.studies.revisions import REVISIONS
from area.studies.tables import scientific

SMALL = "problems=ZDT1;ZDT2&contenders=AREA;NSGA-II&runs=4&evaluations=400"


@pytest.fixture(autouse=True)
def _alone(tmp_path, monkeypatch):
    monkeypatch.setenv("AREA_STORE", str(tmp_path))
    monkeypatch.setattr(Placement, "local_workers", 1)
    monkeypatch.setattr(state, "BOARD", board := Board(lambda tab: False))
    yield
    for execution in board.running(""):
        execution.job.stop()


def opened(link):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120).switch_page("pages/study.py")
    app.query_params.update(parse_qsl(link))
    return settled(app.run())


def settled(app):
    """`app`, once a study that started by itself is over."""
    assert not app.exception
    if "study.shown" in app.session_state and app.session_state["study.shown"].is_quick:
        assert job_of(app).wait(120)
        assert not app.run().exception
    return app


def reloaded(app):
    return opened("&".join(f"{name}={''.join(value)}" for name, value in app.query_params.items()))


def job_of(app):
    return app.session_state["study.shown"].job


def markup(app):
    return " ".join(html.proto.body for html in app.main.get("html") if not html.proto.body.startswith("<style"))


def text(app):
    return " ".join(unescape(re.sub("<[^>]*>", " ", markup(app))).split())


def test_a_small_study_runs_unasked_and_shows_the_library_s_figures():
    app = opened(SMALL)
    scores = area.run_study(["ZDT1", "ZDT2"], ["AREA", "NSGA-II"], runs=4, evaluations=400, workers=1).scores("IGD")
    assert "Runs: 16 made." in text(app)
    assert re.findall(r"\d\.\d{4}e\S+", text(app)) == [scientific(mean) for mean in scores.mean(axis=2).flat]
    assert [json.loads(chart.proto.config)["showSendToCloud"] for chart in app.get("plotly_chart")] == [False] * 2

    app.selectbox("study.baseline").set_value("NSGA-II").run()
    app.toggle("study.holm").set_value(True).run()
    app.button_group("study.statistic").set_value("median").run()
    assert "better than NSGA-II" in text(app) and "Holm" in text(app)
    assert scientific(np.median(scores[1, 1])) in text(app)

    assert text(reloaded(app)) == text(app).replace("16 made", "16 from the store")


def test_the_link_keeps_what_is_shown_through_a_table_of_the_paper_and_back():
    app = opened(f"{SMALL}&statistic=median")
    app.button_group("study.plots").set_value("standard-error").run()
    app.selectbox("study.case").set_value("ZDT2").run()
    app.selectbox("study.table").set_value("Table 1: how often the reference sets alternate").run()
    table = reloaded(app.toggle("study.published").set_value(False).run())
    assert not table.toggle("study.published").value and table.button_group("study.statistic").value == "median"

    again = reloaded(settled(app.selectbox("study.table").set_value("Your own design").run()))
    assert again.button_group("study.statistic").value == "median"
    assert (again.button_group("study.plots").value, again.selectbox("study.case").value) == ("standard-error", "ZDT2")


def test_stored_runs_of_a_long_study_show_unasked(tmp_path, monkeypatch):
    monkeypatch.setattr(executions, "QUICK_SECONDS", 0)
    link = "problems=ZDT1&contenders=AREA&evaluations=400&curves=off"
    scores = area.run_study("ZDT1", "AREA", runs=3, evaluations=400, store=tmp_path, workers=1).scores("IGD")

    def loaded(runs):
        app = opened(f"{link}&runs={runs}")
        assert app.session_state["study.shown"].loading.wait(120)
        return app.run()

    app = loaded(5)
    assert job_of(app).state == "waiting" and "2 runs to make, and 3 stored" in text(app)
    assert scientific(scores.mean()) in text(app) and len(app.get("plotly_chart")) == 2
    assert not app.get("popover")[0].proto.popover.disabled and len(list(tmp_path.glob("*.json"))) == 3
    assert job_of(app.button("study.run").click().run()).wait(120)
    assert "2 made, 3 from the store" in text(app.run())

    app = loaded(4)
    assert job_of(app).wait(120) and "Finished. Runs: 4 from the store" in text(app.run())


def test_a_long_study_waits_then_survives_other_settings_and_is_cancelled():
    # With so many variables, one run lasts far longer than the test.
    app = opened("problems=ZDT1:n_var=1000&contenders=AREA&runs=30&evaluations=5000000")
    assert job_of(app).state == "waiting"
    assert re.search(r"About [\d.]+ \w+ on 1 core: 30 runs to make", text(app))
    long = job_of(app.button("study.run").click().run())
    assert "0 of 30 runs" in text(app)

    settled(app.number_input("study.evaluations").set_value(200).run())
    assert "Another study is still running" in text(app) and "30 made" in text(app)
    assert job_of(app.button("study.unseen0").click().run()) is long
    app.button("study.cancel").click().run()
    assert long.wait(60) and "Cancelled after 0 of 30" in text(app.run())
    assert job_of(app.button("study.run").click().run()).state == "running"


def test_a_table_of_the_paper_shows_its_figures_before_any_run():
    app = opened(SMALL)
    app.selectbox("study.table").set_value("Table 1: how often the reference sets alternate").run()
    assert dict(app.query_params).keys() == {"table", "runs"} and job_of(app).state == "waiting"
    assert "published 2.0303e-2 (5.59e-4)" in text(app)
    assert "published" not in text(app.toggle("study.published").set_value(False).run())
    settled(app.selectbox("study.table").set_value("Your own design").run())
    assert "16 from the store" in text(app)


def test_a_sweep_makes_columns_and_a_slip_in_it_loses_nothing():
    app = opened("problems=ZDT1&contenders=AREA&runs=2&evaluations=300")
    settled(app.selectbox("study.sweep0").set_value("K").run())
    assert "AREA K=0 AREA K=5 AREA K=10 AREA K=20" in text(app)
    assert app.button_group("study.plots").value == "sensitivity"
    for plot in PLOT.options:
        assert not app.button_group("study.plots").set_value(plot).run().exception
    app.text_input("study.sweep0.values").set_value("0, many").run()
    assert "not 'many'. The last study is still shown." in text(app) and "AREA K=20" in text(app)
    assert app.text_input("study.sweep0.values").value == "0, many"


def test_a_typed_problem_joins_a_study():
    app = opened("problems=ZDT1&contenders=AREA;MOEA/D&runs=2&evaluations=400")
    app.selectbox("study.suite").set_value("Your own").run()
    app.button("study.add").click().run()
    assert "MOEA/D does not handle constraints" in text(app)
    settled(app.button("study.able").click().run())
    assert "No true front is known for Can" in text(app) and "n/a" not in text(app)
    assert "own:formulas=" in str(app.query_params["problems"])


def test_the_problem_of_a_file_is_studied_and_its_failures_are_reported(monkeypatch):
    def objectives(x):
        raise OSError("<b>no licence</b>")

    monkeypatch.setattr(launch, "_problem", area.Problem(objectives, [0], [1], n_obj=2))
    app = opened("runs=2")
    assert "4 failed" in text(app) and "<b>no licence</b>" in text(app) and "<b>no" not in markup(app)
    assert app.button("study.run").label == "Try again"


@pytest.mark.parametrize(
    ("link", "message"),
    [
        ("problems=none", "needs at least one problem"),
        ("contenders=none", "needs at least one algorithm"),
        ("evaluations=5", "cannot pay for the first population"),
        ("preference=1,2", "the preference point has 2 numbers"),
        ("problems=ZDT1&contenders=AREA&runs=1&evaluations=100&curves=off&baseline=x&indicator=Spacing", "1 made"),
        (f"{SMALL}&contenders=AREA:label=<img src=x>", "<img src=x>"),
    ],
)
def test_odd_links_get_an_answer(link, message):
    app = opened(link)
    assert message in text(app) and "<img" not in markup(app)


def test_the_page_says_when_stored_runs_no_longer_apply(tmp_path, monkeypatch):
    area.run_study("ZDT1", "NSGA-II", runs=2, evaluations=400, store=tmp_path, workers=1)
    monkeypatch.setitem(REVISIONS, "ZDT1", 99)
    app = opened("problems=ZDT1&contenders=NSGA-II&runs=2&evaluations=400")
    assert any("2 stored runs will be made again" in html.proto.body for html in app.get("html"))
