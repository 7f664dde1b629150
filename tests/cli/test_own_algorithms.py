import runpy

import numpy as np
import pytest
from driving import ROOT

import area
from area.cli import main

EXAMPLE = ROOT / "examples/own_algorithm.py"
MINE = """import functools, numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
def stray(problem, rng, size=10):
    print("chatter")
    while True:
        X = np.random.rand(size, problem.n_var)
        yield X, problem.evaluate(X)
def broken(problem, rng):
    yield 1 / 0
small = functools.partial(stray, size=5)
tuned = NSGA2(pop_size=10)
"""


@pytest.fixture
def mine(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my.py").write_text(MINE)


@pytest.fixture(scope="module")
def evolve():
    return runpy.run_path(str(EXAMPLE))["evolve"]


def test_the_example_runs_and_converges(evolve, capsys):
    runpy.run_path(str(EXAMPLE), run_name="__main__")
    assert "evolve" in capsys.readouterr().out
    start, *_, end = area.iterate("DTLZ2", evolve, 5_000)
    front = area.get_problem("DTLZ2").pareto_front()
    assert area.igd(end.front.F, front) < area.igd(start.front.F, front) / 3


def test_run_gives_what_the_library_gives(evolve, tmp_path, capsys):
    saved = tmp_path / "run.area"
    flags = ["--algorithm", f"{EXAMPLE}:evolve:SIZE=20,step=0.3", "--evaluations", "90", "--save", str(saved)]
    assert main(["run", "ZDT1", *flags]) == 0
    assert "evolve on ZDT1, seed 1" in capsys.readouterr().err
    expected = area.minimize("ZDT1", lambda problem, rng: evolve(problem, rng, 20, 0.3), 90)
    np.testing.assert_array_equal(area.load(saved).F, expected.F)


def test_what_an_algorithm_prints_stays_out_of_the_table(mine, capsys):
    with pytest.warns(area.AreaWarning, match="small draws from np.random"):
        assert main(["run", "ZDT1", "--algorithm", "my.py:small", "--evaluations", "20"]) == 0
    output = capsys.readouterr()
    assert "chatter" in output.err and "chatter" not in output.out


@pytest.mark.parametrize(
    ("reference", "message"),
    [
        ("my.py:broken", "area: my.py, line 9: broken failed. ZeroDivisionError"),
        ("my.py", "no algorithm called 'algorithm'. Name a generator function, a variant or an instance"),
        ("my.py:NSGA2", "pymoo algorithm: stray, broken, small, tuned."),
        ("my.py:stray:sise=5", "Did you mean size?"),
        ("my.py:tuned:N=5", "tuned has no settings"),
        ("none.py:f", "Could not read none.py"),
    ],
)
def test_refusals(mine, capsys, reference, message):
    assert main(["run", "ZDT1", "--algorithm", reference]) == 2
    assert message in capsys.readouterr().err


def test_a_study_sweeps_it_in_workers_and_passes_on_their_warning(mine, capsys):
    flags = "--problems ZDT1 --algorithms my.py:stray my.py:tuned AREA:label=a.py --sweep size=5,8 --runs 2"
    with pytest.warns(area.AreaWarning, match="stray draws from np.random") as caught:
        assert main(["study", *flags.split(), "--evaluations", "100", "--workers", "2"]) == 0
    table = capsys.readouterr().out
    assert all(label in table for label in ("stray size=5", "stray size=8", "tuned", "a.py"))
    assert len([warning for warning in caught if warning.category is area.AreaWarning]) == 1


@pytest.mark.filterwarnings("error::area.AreaWarning")
def test_dask_gives_the_serial_results_for_code_that_no_worker_can_import(evolve):
    distributed = pytest.importorskip("distributed")
    notebook = {"__name__": "__main__", "evolve": evolve}
    exec("def cell(problem, rng, size=10):\n    yield from evolve(problem, rng, size)", notebook)
    study = {"problems": "ZDT1", "algorithms": [evolve, notebook["cell"]], "runs": 2, "evaluations": 150}
    with distributed.LocalCluster(
        n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address=None, silence_logs=50
    ) as cluster:
        remote = area.run_study(**study, scheduler=cluster.scheduler_address)
    np.testing.assert_array_equal(remote.scores(), area.run_study(**study, workers=1).scores())
    assert not remote.failures


@pytest.mark.parametrize("entry", ['"my.py:f"', '"my.py:f:size=5"', '{name = "my.py"}'])
def test_a_study_file_cannot_name_code(tmp_path, monkeypatch, capsys, entry):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my.py").write_text("open('ran', 'w').close()")
    (tmp_path / "study.toml").write_text(f'problems = ["ZDT1"]\nalgorithms = [{entry}]')
    assert main(["study", "study.toml"]) == 2
    assert not (tmp_path / "ran").exists()
    assert "my.py" in capsys.readouterr().err
