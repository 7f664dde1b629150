import csv
from pathlib import Path

import pytest

import area
from area.cli import main


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.csv").write_text("cost,mass\n1,3\n2,2\n3,1\nnan,0\n")
    Path("b.txt").write_text("2 3\n3 2\n")
    Path("gain.csv").write_text("cost,profit\n1,1\n2,2\n3,3\n")


def scores(*arguments):
    assert main(["score", *arguments, "--out", "table.csv"]) == 0
    return list(csv.DictReader(Path("table.csv").read_text().splitlines()))


def test_table_conventions_and_notes(capsys):
    a, b = scores("a.csv", "b.txt", "--hv-point", "4,4")
    assert (a["HV"], b["HV"], a["covers b.txt"], b["covers a.csv"]) == ("6.0", "3.0", "1.0", "0.0")
    out, err = capsys.readouterr()
    assert out.splitlines()[1].split() == ["a.csv", "1", "0*", "0*", "6*", "0", "1*", "3"]
    assert "pooled nondominated set" in out
    assert "a.csv: Left out 1 row of 4" in err


def test_the_output_of_area_run_scores_as_in_the_library():
    assert main(["run", "ZDT1", "--evaluations", "500", "--seed", "1", "--out", "run.csv"]) == 0
    (row,) = scores("run.csv", "--problem", "zdt1")
    F = area.read_fronts("run.csv")[0].F
    assert float(row["IGD"]) == pytest.approx(area.igd(F, area.get_problem("ZDT1").pareto_front()))


def test_reference_file_and_scale():
    assert float(scores("b.txt", "--reference", "a.csv")[0]["IGD"]) == pytest.approx(0.5)
    assert float(scores("b.txt", "--reference", "a.csv", "--scale", "raw")[0]["IGD"]) == pytest.approx(1)


def test_maximised_objective_and_preference():
    assert scores("gain.csv", "--hv-point", "4,0")[0]["HV"] == "6.0"
    assert scores("gain.csv", "--hv-point", "4,4", "--maximise", "none")[0]["HV"] == "9.0"
    assert scores("gain.csv", "--preference", "2.5,1.5")[0]["Size"] == "1"


def test_a_negated_maximised_column_scores_the_same_against_a_true_front():
    Path("p.csv").write_text("0.2,0.6\n0.7,0.3\n")
    Path("q.csv").write_text("0.2,-0.6\n0.7,-0.3\n")
    (plain,), (negated,) = scores("p.csv", "--problem", "ZDT1"), scores("q.csv", "--problem", "ZDT1", "--maximise", "2")
    assert all(plain[name] == negated[name] for name in ("IGD", "IGD+", "HV", "Spacing"))


def test_columns_of_one_name_are_matched_across_files():
    Path("p.csv").write_text("a,b\n1,9\n")
    Path("q.csv").write_text("b,a\n9,1\n")
    assert [row["IGD"] for row in scores("p.csv", "q.csv")] == ["0.0", "0.0"]


def test_names_cannot_steer_the_terminal(capsys):
    Path("c.csv").write_text("algorithm,a,b\n\x1b[2J,1,2\n")
    scores("c.csv")
    assert "\\x1b[2J" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("missing.csv", "Could not read missing.csv"),
        ("a.csv gain.csv", "disagree on what to maximise"),
        ("a.csv --objectives cost,nope", "no column 'nope'"),
        ("a.csv --out a.csv", "would replace"),
        ("a.csv --hv-point 4,x", "--hv-point must be"),
        ("a.csv --problem ZDT9", "Unknown problem"),
        ("a.csv --problem my.py:problem", "takes a built-in problem"),
    ],
)
def test_a_refusal_is_one_line(capsys, arguments, message):
    assert main(["score", *arguments.split()]) == 2
    out, err = capsys.readouterr()
    assert (out, len(err.splitlines())) == ("", 1)
    assert message in err
