import io
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import area
from area.cli import main

MINE = """
import area

def model(x):
    print("working")
    return [x[0], x[0] ** 2 if x[0] > 0.2 else float("nan")]

problem = area.Problem(model, [0], [1], objective_names=["cost", "gain"], maximise=["gain"])
hopeless = area.Problem(model, [0], [1], constraints=lambda x: 2 - x[0])
broken = area.Problem(lambda x: [1 / 0, 0], [0], [1])
short = area.Problem(lambda x: [0], [0], [1])
"""


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    Path("my.py").write_text(MINE)

    def run(arguments):
        status = main(["run", "--evaluations", "400", *arguments.split()])
        return status, *capsys.readouterr()

    return run


def test_prints_the_front_of_the_library_call(run):
    status, out, err = run("zdt1 --n-var 3 --seed 4 --pop-size 20")
    expected = area.minimize(area.get_problem("ZDT1", n_var=3), area.AREA(pop_size=20), 400, 4)
    table = pd.read_csv(io.StringIO(out), dtype=str).map(float)
    assert (status, list(table)) == (0, ["f1", "f2", "x1", "x2", "x3"])
    assert np.array_equal(table, np.hstack([expected.F, expected.X]))
    assert "AREA on ZDT1, N 20, seed 4" in err and "IGD" in err


def test_writes_csv_excel_and_the_saved_run(run):
    assert run("DTLZ2 --out front.csv")[:2] == run("DTLZ2 --out front.XLSX --save run.area")[:2] == (0, "")
    table = pd.read_csv("front.csv")
    pd.testing.assert_frame_equal(table, pd.read_excel("front.XLSX"))
    assert pytest.approx(table.to_numpy()[:, :3]) == area.load("run.area").F


@pytest.mark.parametrize("reference", ["my.py", "my.py:problem"])
def test_runs_a_problem_from_a_file_and_keeps_its_prints_out_of_the_table(run, reference):
    status, out, err = run(f"{reference} --save run.area")
    table = pd.read_csv(io.StringIO(out))
    assert (status, list(table)) == (0, ["cost", "gain", "x1"])
    assert table["gain"].to_numpy() == pytest.approx(table["cost"] ** 2)
    assert f"{area.load('run.area').non_finite} of 400 evaluations gave NaN" in err and "AREA on my," in err


def test_a_file_may_import_its_neighbours_use_pymoo_and_guard_its_main_part(run):
    Path("a:b").mkdir()
    Path("a:b/neighbour_of_beam.py").write_text("NAME = 'bnh'")
    Path("a:b/beam.py").write_text(
        "from pymoo.problems import get_problem\nfrom neighbour_of_beam import NAME\n"
        "beam = get_problem(NAME)\nassert __name__ != '__main__'",
        encoding="utf-8-sig",
    )
    status, _, err = run("a:b/beam.py:beam")
    assert status == 0 and "AREA on BNH" in err


def test_no_feasible_point_is_said_in_words_status_and_table(run):
    status, out, err = run("my.py:hopeless")
    assert status == 1 and "No feasible point was found" in err
    assert out.splitlines()[1].endswith(",no")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("ZTD1", "Did you mean ZDT1"),
        ("ZDT1 --seed many", "--seed must be"),
        ("ZDT1 --out nowhere/front.csv", "does not exist"),
        ("ZDT1 --save .", "is a folder"),
        ("ZDT1 --save a --out ./a", "both name"),
        ("my.py --save my.py", "would be overwritten"),
        ("other.py:problem", "Could not read other.py"),
        ("my.py:problme", "Did you mean problem"),
        ("my.py:model", "Assign it an area.Problem"),
        ("my.py --n-var 3", "built-in problems only"),
        ("my.py:broken", "my.py, line 10: ZeroDivisionError"),
        ("my.py:short", "returned 1 value, but n_obj is 2"),
        ("my.py:hopeless --algorithm moead", "MOEA/D does not handle constraints"),
    ],
)
def test_a_refusal_is_one_line(run, arguments, message):
    status, out, err = run(arguments)
    assert (status, out, len(err.splitlines())) == (2, "", 1)
    assert message in err
    assert Path("my.py").read_text() == MINE


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("\nproblem = (", "bad.py, line 2: SyntaxError"),
        ("import not_installed", "bad.py, line 1: ModuleNotFoundError"),
        ("raise SystemExit(0)", "bad.py, line 1: SystemExit"),
        ("import area\narea.Problem(abs, [1], [0])", "bad.py, line 2: The bounds of variable x1 are reversed"),
    ],
)
def test_a_fault_in_the_file_is_given_with_its_line(run, code, message):
    Path("bad.py").write_text(code)
    status, _, err = run("bad.py")
    assert status == 2 and message in err


@pytest.mark.parametrize("saving", ["", "--save run.area"])
def test_findings_go_to_standard_error(run, saving):
    status, out, err = run(f"DTLZ7 --algorithm MOEA/D --seed 2 --evaluations 20000 {saving}")
    (finding,) = area.record("DTLZ7", "MOEA/D", seed=2).findings
    assert (status, err.splitlines()[-1]) == (0, finding.text)
    assert finding.text not in out
