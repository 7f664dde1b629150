"""Uses the public names, arguments and flags that release 0.2.0 added, on which it runs. Run it in an empty folder."""

import contextlib
import csv
import io
import pickle
import socket
import subprocess
import sys
import time
import warnings
from functools import partial
from pathlib import Path

import numpy as np

import area
from area.cli import main

MINE = """
import area

problem = area.Problem(lambda x: [x[0], x[0] ** 2], [0], [1], objective_names=["cost", "gain"], maximise=["gain"])


def sampler(problem, rng, size=5):
    while True:
        X = rng.uniform(problem.lower, problem.upper, (size, problem.n_var))
        yield X, problem.evaluate(X)
"""
SETTINGS = {
    **{"pop_size": 10, "integer_mutation": "rounded", "replacements": 3, "violation_wins": "neighbours"},
    **{"mutation_steps": "independent", "late_nadir": "nondominated", "nadir_margin": 0.2},
}
CRATE = area.Problem.from_formulas(
    {"cost": "x + n", "gain": "x * n"},
    {"x": (0, 1), "n": (0, 5)},
    constraints=["n <= 4"],
    maximise=["gain"],
    integers=["n"],
)


def command(text):
    """What `area` writes to standard output."""
    with contextlib.redirect_stdout(io.StringIO()) as output:
        try:
            status = main(text.split())
        except SystemExit as ending:
            status = ending.code
    assert status == 0, text
    return output.getvalue()


def rows(path):
    return list(csv.DictReader(Path(path).read_text(encoding="utf-8-sig").splitlines()))


def settings():
    result = area.minimize(CRATE, area.AREA(**SETTINGS), 50)
    assert all(getattr(result.algorithm, key) == value for key, value in SETTINGS.items())
    flags = " ".join(f"--{key.replace('_', '-')} {value}" for key, value in SETTINGS.items())
    command(f"run ZDT1 --evaluations 50 --save run.area {flags}")
    assert area.load("run.area").algorithm == area.minimize("ZDT1", area.AREA(**SETTINGS), 50).algorithm
    assert area.get_algorithm("area:K=5,T=10") == area.get_algorithm("AREA", K=5, T=10)
    assert area.get_algorithm("AREA:K=5") == area.AREA(swaps=5)
    assert area.get_problem("WFG4:n_obj=4,n_var=7").n_var == 7
    assert area.minimize("ZDT1", "AREA:N=10,T=50%", 20).algorithm.neighbours == 5
    assert area.minimize("MOP1p", "NSGA2:N=10,integer_mutation=step", 20).problem.name == "MOP1p"


def results():
    result = area.minimize(CRATE, "AREA:N=10", 100)
    table = result.to_frame()
    assert result.problem is CRATE and list(table.columns) == ["cost", "gain", "x", "n"]
    assert area.hypervolume(table, [9, 0]) == area.hypervolume(result, [9, 0]) > 0
    assert area.hypervolume(result.F, [9, 0], maximise=[False, True]) == area.hypervolume(result, [9, 0])
    assert result.plot().data[-1].name == "AREA"
    assert pickle.loads(pickle.dumps(result)).to_frame().equals(table)

    changes = {3: {"swaps": 0}, 5: {"reference_mode": "R0"}}
    for start in (result, result.X, table):
        given = {"problem": CRATE, "algorithm": "AREA:N=10", "evaluations": 80, "seed": 2}
        given |= {"start": start, "changes": changes}
        run, generations = area.record(**given), list(area.iterate(**given))
        assert isinstance(run, area.SavedRun) and isinstance(run, area.Result) and run.changes == changes
        assert np.array_equal(run.F, area.minimize(**given).F) and np.array_equal(run.F, generations[-1].front.F)
        assert set(map(tuple, result.X)) <= set(map(tuple, generations[0].population.X))
    run.save(path="run.area")
    assert area.load("run.area").changes == changes and "<iframe" in run._repr_html_()


def a_function_that_fails():
    calls = []

    def simulate(x):
        calls.append(x[0])
        if len(calls) == 15:
            raise RuntimeError
        return [x[0], 1 - x[0]]

    try:
        area.minimize(area.Problem(simulate, [0], [1]), "AREA:N=10", 100)
    except RuntimeError as error:
        assert error.x[0] == calls[-1] and len(error.result.F) == 14
    else:
        raise AssertionError


def own_algorithms():
    def careful(problem, rng, size=5):
        assert (problem.n_var, problem.n_obj, problem.budget, list(problem.integers)) == (2, 2, 24, [False, True])
        while True:
            X = rng.uniform(problem.lower, problem.upper, (size, problem.n_var))
            F = problem.evaluate(X)
            assert (F[:, 1] <= 0).all() and problem.violation(X).shape == (size,)
            yield X, F

    assert len(area.record(CRATE, partial(careful, size=8), 24).generations) == 3
    study = area.run_study(CRATE, careful, sweep={"size": [4, 6]}, runs=1, evaluations=24, workers=1)
    assert len(study.algorithms) == 2 and study.failures == ()
    command("run ZDT1 --algorithm mine.py:sampler:size=10 --evaluations 30 --save run.area")
    assert len(area.load("run.area").generations) == 3
    command(
        "study --problems ZDT1 --algorithms mine.py:sampler --sweep size=4,6 --indicators GD Epsilon"
        " --runs 1 --evaluations 24 --workers 1 --scores scores.csv"
    )
    assert len(rows("scores.csv")) == 2 and rows("scores.csv")[0].keys() >= {"GD", "Epsilon"}


def scores():
    F, front = [[1, 3], [3, 1]], [[0, 3], [3, 0]]
    assert area.gd(F=F, front=front) == area.epsilon(F=F, front=front) == 1
    assert area.hypervolume(F, [4, 4]) == 5 and area.spacing(F, maximise=True) == 0
    for indicator in (area.igd, area.igd_plus, area.gd, area.epsilon):
        assert indicator(np.negative(F), np.negative(front), maximise=True) == 1

    Path("a.csv").write_text("p,q,r\n1,3,7\n3,1,7\n")
    command("score a.csv --roles p=objective,q=objective,r=ignored --indicators GD Epsilon --out table.csv")
    assert float(rows("table.csv")[0]["GD"]) == float(rows("table.csv")[0]["Epsilon"]) == 0
    command("run mine.py:problem --pop-size 10 --evaluations 30 --out designs.csv")
    command("run mine.py:problem --pop-size 10 --evaluations 30 --seed 2 --start designs.csv --out more.xlsx")
    assert "more" in command("score designs.csv more.xlsx --problem mine.py:problem")
    (read,) = area.read_fronts("more.xlsx")
    assert (read.objective_names, read.maximise) == (("cost", "gain"), (False, True)) and area.igd(read, read) == 0

    table = area.compare(contenders={"near": F, "far": [[2, 4], [4, 2]]}, reference=front, maximise=[False, False])
    assert list(table.columns) == ["IGD", "IGD+", "HV", "Spacing", "Coverage", "Size", "Runs"]
    assert table.attrs["best"]["IGD"] == ["near"] and table.attrs.keys() >= {"verdict", "conventions", "notes"}
    runs = [area.minimize("ZDT1", "AREA:N=10", 30, seed) for seed in (1, 2)]
    table = area.compare({"runs": runs, "table": runs[0].to_frame(), "file": "run.area"}, problem="ZDT1")
    assert table["Runs"].tolist() == [2, 1, 1]


def other_commands():
    assert "FILE.html" in command("course --help")
    command("reproduce --table 1:1 --estimate")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    flags = f"--algorithm mine.py:sampler:size=10 --host 127.0.0.1 --shared --port {port} --no-browser".split()
    with subprocess.Popen([sys.executable, "-m", "area", "app", *flags], stdout=subprocess.DEVNULL) as server:
        try:
            while server.poll() is None:
                with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                    return
                time.sleep(0.1)
            raise AssertionError("area app ended")
        finally:
            server.kill()


if __name__ == "__main__":
    warnings.simplefilter("ignore", area.AreaWarning)
    Path("mine.py").write_text(MINE)
    for part in (settings, results, a_function_that_fails, own_algorithms, scores, other_commands):
        part()
