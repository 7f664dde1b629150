import shlex
import signal
import sys
from pathlib import Path

import numpy as np
import pytest

import area
from area.algorithms.registry import ALGORITHMS
from area.cli import main, progress, run_outputs
from area.files.start_files import read_start

SIMULATOR = """
import signal
import area

calls = 0

def model(x):
    global calls
    calls += 1
    if calls == {call}:
        {failure}
    return [x[0], x[0] ** 0.5 - x[1] ** 2]

problem = area.Problem(model, [0, -1], [1, 1], maximise=["f2"], variable_names=["width", "-gap"])
"""
OWN = """
from pymoo.algorithms.moo.nsga2 import NSGA2

theirs = NSGA2(pop_size=10)

def walk(problem, rng):
    while True:
        X = problem.lower + rng.random((10, problem.n_var)) * (problem.upper - problem.lower)
        yield X, problem.evaluate(X)
"""


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    # A background job starts with these ignored.
    numbers = [getattr(signal, name) for name in ("SIGINT", "SIGHUP") if hasattr(signal, name)]
    usual = {number: signal.signal(number, signal.default_int_handler) for number in numbers}

    def run(arguments, call=0, failure="1 / 0"):
        Path("sim.py").write_text(SIMULATOR.format(call=call, failure=failure))
        return main(["run", "sim.py", "--evaluations", "2000", *arguments.split()]), capsys.readouterr().err

    yield run
    for number, handler in usual.items():
        signal.signal(number, handler)


@pytest.mark.parametrize(
    ("failure", "status", "cause"),
    [
        ("1 / 0", 2, "sim.py, line 11: ZeroDivisionError: division by zero. It happened at x = ("),
        ("signal.raise_signal(signal.SIGINT)", 130, "Interrupted"),
        ("signal.raise_signal(signal.SIGTERM)", 143, "Interrupted"),
        *([("signal.raise_signal(signal.SIGHUP)", 129, "Interrupted")] if hasattr(signal, "SIGHUP") else []),
    ],
)
def test_a_run_that_is_cut_short_writes_what_it_found(run, failure, status, cause):
    code, err = run("--out s.csv --save s.area", 1950, failure)
    assert code == status and cause in err and "Stopped after 1,949 of 2,000 evaluations" in err
    saved = area.load("s.area")
    assert saved.evaluations == 1949 and len(saved.F) >= 100
    assert np.array_equal(np.loadtxt("s.csv", delimiter=",", skiprows=1), np.c_[saved.F, saved.X])


@pytest.mark.parametrize("name", ["s.csv", "s.xlsx", "s.area", "bare.txt"])
def test_a_stopped_run_can_be_carried_on(run, name):
    run(f"--out {'s.xlsx' if name == 's.xlsx' else 's.csv'} --save s.area", 50)
    found = area.load("s.area").X
    np.savetxt("bare.txt", found)
    assert run(f"--start {name} --save next.area --out next.csv")[0] == 0
    population = area.load("next.area").generations[0].population.X
    assert all(np.isclose(population, x, rtol=1e-14).all(axis=1).any() for x in found)


def test_an_early_stop_never_replaces_a_file_with_less(run):
    run("--out s.csv")
    before = Path("s.csv").read_bytes()
    assert run("--out s.csv", 1)[0] == 2
    assert "no file was replaced" in run("--start s.csv --out s.csv", 10)[1]
    assert Path("s.csv").read_bytes() == before


@pytest.mark.parametrize(
    ("content", "message"), [("width,height\n0,0", "has no column"), ("width,-gap\n0,0\n1,\n0,1", "is not a number")]
)
def test_a_bad_start_is_refused(run, content, message):
    Path("s.csv").write_text(content)
    status, err = run("--start s.csv")
    assert status == 2 and message in err


def test_the_columns_of_a_start_may_differ_in_case_but_stand_for_no_other_variable(tmp_path):
    (path := tmp_path / "s.csv").write_text("B,A\n0.25,0.5\n")
    assert read_start(path, area.Problem.from_formulas(["a", "b"], {"a": (0, 1), "b": (0, 1)})).tolist() == [
        [0.5, 0.25]
    ]
    with pytest.raises(area.AreaError, match="no column 'a'"):
        read_start(path, area.Problem.from_formulas(["a", "A"], {"a": (0, 1), "A": (0, 1)}))


def test_an_output_that_cannot_be_written_is_refused_before_the_first_call(run):
    Path("link.csv").symlink_to("missing/s.csv")
    for out in ("link.csv", "s" * 300 + ".csv"):
        status, err = run(f"--out {out}", 1)
        assert status == 2 and "Could not write" in err and "ZeroDivisionError" not in err


def test_the_simulator_example_finds_a_trade_off_despite_its_failures(tmp_path):
    example = Path(area.__file__).parents[1] / "examples" / "simulator.py"
    assert main(["run", str(example), "--evaluations", "300", "--save", str(tmp_path / "run.area")]) == 0
    saved = area.load(tmp_path / "run.area")
    assert saved.non_finite > 0 and len(saved.F) > 20


def test_a_slow_run_logs_its_evaluations(run, monkeypatch):
    monkeypatch.setattr(progress, "_LOG_SECONDS", (0, 0))
    assert "AREA on sim: 1,234 of 2,000 evaluations." in run("--out s.csv")[1]


def test_a_second_signal_does_not_break_off_the_writing_and_nohup_is_respected(run, monkeypatch):
    write = run_outputs.write_atomically
    monkeypatch.setattr(
        run_outputs,
        "write_atomically",
        lambda *given, **how: (signal.raise_signal(signal.SIGTERM), write(*given, **how)),
    )
    assert run("--save s.area --out s.csv", 50, "signal.raise_signal(signal.SIGTERM)")[0] == 143
    assert area.load("s.area").evaluations == 49
    usual = signal.signal(signal.SIGTERM, signal.SIG_IGN)
    try:
        assert run("--save s.area --out s.csv", 50, "signal.raise_signal(signal.SIGTERM)")[0] == 0
    finally:
        signal.signal(signal.SIGTERM, usual)


@pytest.mark.parametrize("algorithm", [*ALGORITHMS, "own.py:walk", "own.py:theirs"])
def test_rewriting_the_outputs_in_mid_generation_does_not_change_the_run(run, monkeypatch, algorithm):
    Path("own.py").write_text(OWN)
    flags = f"--algorithm {algorithm} --evaluations 150 --out s.csv --save s.area"
    flags += "" if algorithm.startswith("own") else " --pop-size 10"
    assert run(flags)[0] == 0
    plain, written = Path("s.area").read_bytes(), []
    monkeypatch.setattr(run_outputs, "REWRITE_SECONDS", 0)
    monkeypatch.setattr(run_outputs.RunOutputs, "_content", lambda _, path, result, run: written.append(result) or b"")
    assert run(flags)[0] == 0
    assert Path("s.area").read_bytes() == plain and {result.evaluations for result in written} == set(range(1, 151))


def test_outputs_whose_folder_is_gone_go_elsewhere(tmp_path, monkeypatch, capsys, run):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    Path("gone").mkdir()
    Path("sim.py").write_text(SIMULATOR.format(call=5, failure="__import__('os').rmdir('gone')"))
    assert main(["run", "sim.py", "--evaluations", "200", "--out", "gone/s.csv", "--save", "gone/s.area"]) == 2
    front, said = capsys.readouterr()
    (rescued,) = tmp_path.glob("area-*.area")
    assert f"The run is in {rescued} instead" in said and "The front went to standard output" in said
    assert np.array_equal(np.loadtxt(front.splitlines(), delimiter=",", skiprows=1)[:, :2], area.load(rescued).F)


@pytest.mark.skipif(sys.platform == "win32", reason="quotes for a POSIX shell")
def test_the_flag_to_go_on_with_is_quoted_for_the_shell(run, capsys):
    Path("sim.py").write_text(SIMULATOR.format(call=50, failure="raise KeyboardInterrupt"))
    main(["run", "sim.py", "--out", name := "my `best` $run's.csv"])
    assert shlex.split(capsys.readouterr().err.partition("Go on with ")[2].splitlines()[0]) == ["--start", name]


def test_a_stopped_run_says_so_wherever_it_is_read(run, capsys):
    run("--save s.area --out s.csv", 50)
    mark = "after 49 of 2,000 evaluations"
    assert mark in repr(area.load("s.area")) and mark in area.load("s.area")._repr_html_()[:200]
    assert main(["score", "s.area"]) == 0 and f"s.area: Stopped {mark}" in capsys.readouterr().err
    with pytest.warns(area.AreaWarning) as caught:
        area.compare({"mine": "s.area"})
    assert any(f"mine: Stopped {mark}" in str(warning.message) for warning in caught)
