import html
import sys

import numpy as np
import pytest
from driving import ROOT
from streamlit.testing.v1 import AppTest

import area
from area.algorithms import registry
from area.cli import main
from area.dashboard import launch
from area.dashboard.study.executions import STORE_VARIABLE

MINE = """import area, neighbour
from pymoo.algorithms.moo.nsga2 import NSGA2
def walk(problem, rng, pop_size=10, seed=0, K=1.0):
    while True:
        X = rng.uniform(problem.lower, problem.upper, (pop_size, problem.n_var)) * neighbour.SHARE * 1.0
        yield X, problem.evaluate(X)
def area_(problem, rng):
    yield from walk(problem, rng)
tuned = NSGA2(pop_size=10)
problem = area.Problem(lambda x: [x[0], 1 - x[0] + x[1]], [0, 0], [1, 1])
"""
PAGES = {
    "explore": ("app.py", {"algorithm": "walk"}),
    "compare": ("pages/compare.py", {"contenders": "walk;NSGA-II:N=10"}),
    "study": ("pages/study.py", {"contenders": "walk", "runs": "2", "curves": "off"}),
}


@pytest.fixture
def start(tmp_path, monkeypatch):
    """`area app`, up to where it would serve."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv(STORE_VARIABLE, str(tmp_path / "store"))
    monkeypatch.setattr(sys, "path", [*sys.path])
    monkeypatch.setattr("area.cli.commands.app.serve", lambda *_, **__: None)
    monkeypatch.setattr(launch, "_problem", None)
    monkeypatch.setattr(launch, "_saved_run", None)
    (tmp_path / "my.py").write_text(MINE)
    (tmp_path / "neighbour.py").write_text("SHARE = 1.0")
    yield lambda flags: main(["app", *flags.split()])
    launch.watched_files.clear()
    sys.modules.pop("neighbour", None)
    for name in registry.own_names():
        del registry.ALGORITHMS[name]


def opened(script="app.py", **query):
    app = AppTest.from_file(ROOT / "app.py", default_timeout=120).switch_page(script)
    app.query_params.update(query)
    return app.run()


def notices(app):
    assert not app.exception
    return html.unescape(" ".join(part.proto.body for part in app.get("html") if '"area-notice' in part.proto.body))


def on_screen(app, page):
    """Numbers that stand for what the page shows."""
    if page == "explore":
        return app.session_state["explore.state"].shown.run.result.F.tolist()
    shown = app.session_state[f"{page}.shown"]
    if page == "study":
        assert shown.job.wait(60)
        return shown.runner.results().values.tolist()
    return shown.comparison.contenders[0].fronts[0].tolist()


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def test_explore_opens_on_it_and_its_arguments_are_widgets_and_links(start):
    assert start("--algorithm my.py:walk:K=2.5 --algorithm my.py:walk --algorithm my.py:area_") == 0
    app = opened()
    assert app.selectbox("explore.algorithm").options[:4] == ["walk", "walk_2", "my_area_", "AREA"]
    assert (app.selectbox("explore.algorithm").value, app.number_input("explore.own_K").value) == ("walk", 2.5)

    app = opened(algorithm="WALK:seed=4", seed="9", N="20", evaluations="200")
    app.number_input("explore.own_K").set_value(0.5).run()
    plan = opened(**app.query_params).session_state["explore.state"].shown.plan
    assert (repr(plan.algorithm), plan.seed, notices(app)) == ("walk(pop_size=20, seed=4, K=0.5)", 9, "")
    app.selectbox("explore.algorithm").select("AREA").run()
    assert set(app.query_params) == {"problem", "seed", "evaluations"}


def test_compare_and_study_open_on_them_and_vary_them(start):
    assert start("--algorithm my.py:walk --algorithm my.py:tuned:label=Theirs") == 0
    app = opened("pages/compare.py", problem="ZDT1", evaluations="200")
    assert [one.name for one in app.session_state["compare.shown"].comparison.contenders] == ["AREA", "walk", "Theirs"]

    app = opened("pages/study.py", problems="ZDT1", evaluations="200", runs="1", curves="off")
    app.selectbox("study.sweep0").select("pop_size").run()
    app.text_input("study.sweep0.values").set_value("10, 20").run()
    shown = app.session_state["study.shown"]
    assert [one.label for one in shown.runner.study.contenders][2:] == [
        "walk pop_size=10",
        "walk pop_size=20",
        "Theirs",
    ]
    assert shown.job.wait(60) and not shown.runner.results().failures


@pytest.mark.parametrize("page", PAGES)
def test_edits_are_followed_and_a_faulty_one_leaves_the_last_run(start, tmp_path, page):
    assert start("--algorithm my.py:walk --problem my.py") == 0
    script, query = PAGES[page]
    app = opened(script, evaluations="60", **query)
    seen = [on_screen(app, page)]
    for file, old, new in [("my.py", "* 1.0", "* 0.5"), ("neighbour.py", "1.0", "0.5"), ("my.py", "+ x[1]", "+ 2")]:
        edit(tmp_path / file, old, new)
        seen.append(on_screen(app.run(), page))
        assert seen[-1] not in seen[:-1]

    for fault, message in [("* (", "my.py, line 5: SyntaxError"), ("* oops", "my.py, line 5: walk failed. NameError")]:
        edit(tmp_path / "my.py", "* 0.5", fault)
        assert message in notices(app.run())
        assert on_screen(app, page) == seen[-1]
        edit(tmp_path / "my.py", f"SHARE {fault}", "SHARE * 0.5")
        assert "my.py" not in notices(app.run())


def test_an_edit_to_the_problem_alone_renews_the_runs_of_a_built_in_algorithm(start, tmp_path):
    assert start("--problem my.py") == 0
    app = opened(evaluations="200")
    edit(tmp_path / "my.py", "+ x[1]", "+ 7")
    assert np.allclose(np.sum(on_screen(app.run(), "explore"), axis=1), 8)


@pytest.mark.filterwarnings("ignore::area.AreaWarning")
def test_the_page_says_when_the_seed_does_not_control_the_run(start, tmp_path):
    edit(tmp_path / "my.py", "rng.uniform", "__import__('numpy').random.uniform")
    assert start("--algorithm my.py:walk") == 0
    assert "walk draws from np.random" in notices(opened(algorithm="walk", evaluations="20").run())


@pytest.mark.parametrize("page", PAGES)
def test_a_link_cannot_name_code(start, tmp_path, page):
    assert start("--algorithm my.py:walk") == 0
    (tmp_path / "other.py").write_text("open('ran', 'w').close()")
    script, query = PAGES[page]
    problem = "problems" if page == "study" else "problem"
    app = opened(script, evaluations="200", **{next(iter(query)): "other.py:f=1", problem: "other.py"})
    assert "only a flag can name" in notices(app)
    assert not (tmp_path / "ran").exists()


def test_a_saved_run_opens_at_once_and_again_after_a_reload(start):
    assert main(["run", "ZDT1", "--algorithm", "my.py:walk", "--evaluations", "50", "--save", "run.area"]) == 0
    assert start("run.area") == 0
    app = opened(**opened().query_params)
    np.testing.assert_array_equal(app.session_state["explore.opened"].content.result.F, area.load("run.area").F)
    app.sidebar.button[-1].click().run()
    assert "explore.opened" not in app.session_state
    assert "explore.opened" not in opened(problem="ZDT1", evaluations="200").session_state


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("none.area", "Could not read none.area"),
        ("my.py:walk", "Put --problem or --algorithm before it"),
        ("--algorithm RVEA", "Ours are in the app"),
        ("--algorithm my.py:run", "no algorithm called 'run'"),
    ],
)
def test_bad_files_are_refused_before_the_server_starts(start, capsys, flags, message):
    assert start(flags) == 2
    assert message in capsys.readouterr().err
