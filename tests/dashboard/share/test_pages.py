"""The pages of a shared server, on their real scripts."""

import gc
import re
import shlex
from html import unescape
from pathlib import Path
from urllib.parse import parse_qsl

import pytest
from driving import ROOT
from streamlit.testing.v1 import AppTest

import area
from area import limits
from area.cli import main
from area.dashboard import cache
from area.dashboard.notices import as_html
from area.dashboard.run_settings import read_query
from area.dashboard.share import page
from area.dashboard.share.sizes import check_runs
from area.dashboard.share.wording import refusal_text
from area.dashboard.shell import PAGES
from area.dashboard.study import state
from area.dashboard.study.executions import Board, prepare_shared
from area.dashboard.study.link import StudySettings
from area.dashboard.study.reading import read_link
from area.dashboard.study.visitor import Visitor
from area.errors import AreaError
from area.problems.registry import BENCHMARKS
from area.runs.plan import plan_run

SMALL = "problems=ZDT1&contenders=AREA&runs=2&evaluations=300&curves=off"
LONG = "problems=ZDT1&contenders=AREA&runs=60&evaluations=600000&curves=off"


@pytest.fixture(autouse=True)
def board(_unshared, monkeypatch, tmp_path):
    """A shared server on which every other tab has been closed."""
    monkeypatch.setenv("AREA_SHARED", "1")
    monkeypatch.setenv("AREA_STORE", str(tmp_path / "store"))
    for name in ("MAX_FILE_BYTES", "MAX_FILE_CELLS", "MAX_UNPACKED_BYTES", "MAX_SAVED_RUN_BYTES"):
        monkeypatch.setattr(limits, name, getattr(limits, name))
    page._lower_file_limits.cache_clear()
    monkeypatch.setattr(limits, "SHARED_STUDY_SECONDS", 10**6)  # so that no test depends on the machine's speed
    monkeypatch.setattr(state, "BOARD", board := Board(lambda tab: False))
    yield board
    for execution in board._executions:
        execution.job.stop()


def opened(title, link=""):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120).switch_page(PAGES[title])
    app.query_params.update(parse_qsl(link))
    assert not app.run().exception
    return app


def text(app):
    return unescape(" ".join(html.proto.body for html in app.main.get("html") if "<style" not in html.proto.body))


def command(app):
    return shlex.split(re.search("<code>area (.*?)</code>", text(app))[1])


def settings(link):
    return read_link(dict(parse_qsl(link)))[0]


def shown(app):
    return app.session_state["study.shown"]


def test_a_page_says_that_there_is_no_login_only_when_shared(monkeypatch):
    said = opened("Explore", "evaluations=300").markdown[0].value
    assert "There is no login" in said and "one browser tab" in said and "600,000 evaluations" in said
    assert limits.MAX_FILE_BYTES == limits.SHARED_FILE_BYTES
    monkeypatch.setenv("AREA_SHARED", "0")
    assert not any("login" in part.value for part in opened("Explore", "evaluations=300").markdown)


def test_every_built_in_problem_fits_at_its_usual_size():
    check_runs(map(plan_run, BENCHMARKS), lambda: None)
    with pytest.raises(AreaError, match="100,000 values"):
        check_runs([plan_run(area.get_problem("ZDT1", n_var=1001))], lambda: None)


def test_the_command_in_a_refusal_makes_the_refused_run(monkeypatch, tmp_path):
    monkeypatch.setattr(limits, "SHARED_EVALUATIONS", 500)
    link = "problem=DTLZ2&n_obj=4&n_var=9&algorithm=MOEA/D&neighbours=7&evaluations=600&seed=4"
    app = opened("Explore", link)
    assert "a run may have 500 evaluations, not 600" in text(app)
    monkeypatch.chdir(tmp_path)
    assert not main(command(app))
    plan = read_query(dict(parse_qsl(link)))[0].plan()
    assert (area.load("run.area").F == area.minimize(plan.problem, plan.algorithm, 600, 4).F).all()


def test_a_run_that_outlasts_its_time_ends_with_what_it_found(monkeypatch):
    monkeypatch.setattr(limits, "SHARED_WORK_SECONDS", 0)
    app = opened("Explore", "problem=own&evaluations=600000")
    assert "s of computing" in text(app) and "Run <code>area app</code>" in text(app)
    assert 0 < app.session_state["explore.state"].shown.run.result.evaluations < 600_000


def test_a_comparison_is_bounded_in_size_and_in_time(monkeypatch):
    link = "problem=ZDT1&contenders=AREA&runs=2&evaluations="
    app = opened("Compare", f"{link}600001")
    assert "600,000 evaluations, not 600,001" in text(app)
    assert command(app)[:3] == ["study", "--problems", "ZDT1"] and command(app)[-3:] == ["2", "--evaluations", "600001"]
    monkeypatch.setattr(limits, "SHARED_WORK_SECONDS", 0)
    said = text(opened("Compare", f"{link}600000"))
    assert "s of computing" in said and "The runs are unfinished" in said


def test_a_lesson_needs_no_share_of_time(monkeypatch):
    monkeypatch.setattr(limits, "SHARED_WORK_SECONDS", 0)
    cache._entries.clear()
    assert "area_player" in [part.proto.component_name for part in opened("Learn").get("bidi_component")]


def test_the_command_in_a_refusal_makes_the_refused_study(monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(limits, "SHARED_STUDY_RUNS", 5)
    link = "problems=DTLZ2:n_obj=2&contenders=AREA:T=5&sweep=K=0,5%&runs=3&seed=7&evaluations=300&preference=2,2"
    app = opened("Study", link)
    assert "takes 5 runs, and the study has 6" in text(app)
    monkeypatch.chdir(tmp_path)
    assert not main([*command(app), "--workers", "1", "--format", "markdown"])
    monkeypatch.setattr(limits, "SHARED_STUDY_RUNS", 6)
    assert shown(app.run()).job.start().wait(120)
    figures = re.findall(r"\d\.\d{4}e[+-]\d+", text(app.run()))
    printed = capsys.readouterr().out
    assert len(figures) == 2 and all(figure in printed for figure in figures)


def test_a_study_that_would_take_too_long_is_refused_before_it_starts(monkeypatch):
    monkeypatch.setattr(limits, "SHARED_STUDY_SECONDS", 1)
    app = opened("Study", "table=1&runs=20")
    assert "this one needs about" in text(app) and command(app) == ["reproduce", "--table", "1", "--runs", "20"]
    assert "study.shown" not in app.session_state


def test_a_visitor_has_one_study_at_a_time():
    app = opened("Study", LONG)
    long = shown(app.button("study.run").click().run())
    assert long.is_running and long.workers == 1
    assert shown(app.number_input("study.evaluations").set_value(100).run()).job.state == "waiting"
    assert "one study at a time" in text(app.button("study.run").click().run())
    long.job.stop()
    assert long.job.wait(60) and shown(app.run()).job.wait(120)


def test_a_closed_tab_s_study_stops_and_passes_to_nobody(board, monkeypatch):
    monkeypatch.setattr("area.work.job.RECONNECT_SECONDS", 0)
    tabs = {"a"}
    board.start(first := prepare_shared(settings(LONG), Visitor(lambda: "a" in tabs)), "a")
    assert board.running("a") == [first] and board.running("b") == []
    tabs.clear()
    assert first.job.wait(60) and first.job.state == "cancelled"
    assert board.claim(first.settings, "b") is None


def test_a_study_stops_when_its_time_is_spent(monkeypatch):
    monkeypatch.setattr("area.dashboard.study.executions.check_time", lambda *_: None)
    monkeypatch.setattr(limits, "SHARED_STUDY_SECONDS", 0.1)
    app = opened("Study", LONG)
    assert shown(app.button("study.run").click().run()).job.wait(60)
    assert "Cancelled after" in text(app.run()) and command(app)[:3] == ["study", "--problems", "ZDT1"]


def test_the_server_s_studies_are_bounded(board, monkeypatch):
    monkeypatch.setattr(limits, "SHARED_RUNNING_STUDIES", 1)
    board.start(prepare_shared(settings(LONG), Visitor(lambda: True)), "a")
    with pytest.raises(AreaError, match="busy"):
        board.start(prepare_shared(settings(LONG), Visitor(lambda: True)), "b")


def test_stored_runs_are_their_visitor_s_alone_and_go_with_it(tmp_path):
    first, second = Visitor(lambda: True), Visitor(lambda: True)
    assert prepare_shared(settings(SMALL), first).job.start().wait(120)
    assert [prepare_shared(settings(SMALL), each).estimate.runs for each in (first, second)] == [0, 2]
    folder = first.store().folder
    del first
    gc.collect()
    assert not folder.exists() and not (tmp_path / "store").exists()


def test_the_opening_study_is_made_once_and_no_visitor_can_stop_it():
    first, second = opened("Study"), opened("Study")
    common = shown(first)
    assert shown(second) is common and common.settings == StudySettings()
    assert "Cancel" not in [button.label for button in first.button]
    first.query_params.update(parse_qsl(SMALL))
    assert shown(first.run()) is not common and common.job.reason is None
    common.job.stop()


def test_a_message_keeps_the_server_s_folders_and_users_markup_to_itself(monkeypatch):
    message = f"{Path.cwd() / 'course' / 'my.py'}, line 3: x/y in MOEA/D. `area <b>`"
    assert as_html(message) == "my.py, line 3: x/y in MOEA/D. <code>area &lt;b&gt;</code>"
    monkeypatch.setenv("AREA_SHARED", "0")
    assert str(Path.cwd()) in as_html(message)


@pytest.mark.parametrize("label", ["a`b", "`", "``x` y`", "it's  $(here)"])
def test_a_suggested_command_survives_the_page_and_the_shell(label):
    arguments = ["study", "--algorithms", f"AREA:label={label}"]
    (code,) = re.findall("<code>(.*?)</code>", as_html(refusal_text("Too large.", lambda: arguments)))
    assert shlex.split(unescape(code)) == ["area", *arguments]


def test_the_manual_has_the_figures_of_the_share():
    manual = (ROOT / "docs/serving.md").read_text(encoding="utf-8")
    for name in ("EVALUATIONS", "POPULATION", "VALUES", "WORK_SECONDS", "STUDY_RUNS", "FILE_CELLS"):
        assert f" {getattr(limits, f'SHARED_{name}'):,} " in manual
    for name in ("RECORDING", "STORE", "FILE", "UNPACKED"):
        assert f" {getattr(limits, f'SHARED_{name}_BYTES') // 2**20} MB" in manual
