"""A folder of results, from its files to a study's table."""

import csv
import lzma
import shutil
import zipfile

import numpy as np
import pytest
from scipy import stats

import area
from area import limits
from area.cli import main
from area.files.folders import open_folder
from tests.reader import CASES

SHIFTS = {"Good": 0.01, "Fair": 0.1, "Poor": 0.3}


def front(problem, shift, run):
    return area.get_problem(problem).pareto_front()[::40] + shift * (1 + run / 100)


def write(path, F, **options):
    path.parent.mkdir(parents=True, exist_ok=True)
    np.savetxt(path, F, delimiter=",", comments="", **options)


@pytest.fixture
def lab(tmp_path):
    for algorithm, shift in SHIFTS.items():
        for problem in ("ZDT1", "DTLZ2"):
            for run in range(6):
                write(tmp_path / f"lab/data/{algorithm}/{problem}/FUN{run}.csv", front(problem, shift, run))
                write(tmp_path / f"lab/data/{algorithm}/{problem}/VAR{run}.csv", np.ones((3, 9)))
    write(tmp_path / "lab/referenceFronts/ZDT1.csv", front("ZDT1", 0, 0))
    (tmp_path / "lab/data/Good/ZDT1/IGD").write_text("0.1\n0.2\n")
    return tmp_path / "lab"


def study_of(*arguments, **options):
    with pytest.warns(area.AreaWarning) as caught:
        return area.run_study(*arguments, workers=1, **options), " ".join(str(each.message) for each in caught)


def test_a_folder_and_its_zip_get_the_scores_and_tests_of_our_own_runs(lab, tmp_path):
    for results in (lab, shutil.make_archive(tmp_path / "packed", "zip", tmp_path, "lab")):
        study, said = study_of(results=results)
        assert (study.problems, study.algorithms) == (("DTLZ2", "ZDT1"), ("Fair", "Good", "Poor"))
        true_front = area.get_problem("ZDT1").pareto_front()
        assert study.scores("IGD")[1, 1].tolist() == [area.igd(front("ZDT1", 0.01, k), true_front) for k in range(6)]
        rows = list(csv.DictReader(study.table(format="csv").splitlines()))
        assert [row["versus_baseline"] for row in rows] == ["", "better", "worse"] * 2
        assert float(rows[1]["p"]) == stats.mannwhitneyu(*study.scores("IGD")[0, :2]).pvalue
        assert r"Friedman rank & 2.00 & 1.00 & 3.00 \\" in study.table(format="latex")
        assert "Passed over 2 files" in said


def test_what_is_missing_or_unreadable_is_named_and_the_rest_is_scored(lab):
    (lab / "data/Good/ZDT1/FUN2.csv").unlink()
    (lab / "data/Good/ZDT1/FUN3.csv").write_text("")
    (lab / "data/Fair/ZDT1/FUN0.csv").write_text("1,2,3\n3,2,1\n")
    shutil.rmtree(lab / "data/Poor/DTLZ2")
    study, said = study_of(results=lab)
    assert (~np.isnan(study.scores())).sum(axis=2).tolist() == [[6, 6, 0], [5, 4, 6]]
    for text in (said, study.table(), study.table(format="csv")):
        assert "Missing: run 2 of Good on ZDT1; all runs of Poor on DTLZ2." in text
        assert "Could not read data/Good/ZDT1/FUN3.csv: It is empty." in text
        assert "data/Fair/ZDT1/FUN0.csv: It has 3 objectives, and not 2." in text


def test_runs_beside_jmetals_count_and_no_cell_need_be_whole(lab):
    for run in range(6):
        write(lab / f"tabu/ZDT1/seed{run}.csv", front("ZDT1", 0.2, run))
    for run, cell in enumerate([*sorted(lab.glob("data/*/*")), lab / "tabu/ZDT1"]):
        (cell / ("seed0.csv" if run == 6 else f"FUN{run}.csv")).unlink()
    study, said = study_of(results=lab)
    assert study.algorithms == ("Fair", "Good", "Poor", "tabu")
    assert "Missing: run 0 of Fair on DTLZ2; run 1 of Fair on ZDT1; run 2 of Good" in said


def test_our_algorithms_run_beside_them_and_problems_pick_rows(lab):
    study, said = study_of("ZDT1", {"Good": "NSGA-II"}, results=lab, runs=2, evaluations=500)
    assert (study.problems, study.algorithms) == (("ZDT1",), ("Good", "Fair", "Good (files)", "Poor"))
    alone = area.run_study("ZDT1", "NSGA-II", runs=2, evaluations=500, workers=1)
    assert study.scores()[0, 0, :2].tolist() == alone.scores()[0, 0].tolist()
    assert "results on 'DTLZ2' are not in the study" in said


def test_columns_can_say_it_all_and_unequal_budgets_are_told(tmp_path):
    rows = [
        f"{name},{problem},{seed},{budget},{x + seed / 50 + shift},{1 - x}"
        for name, budget, shift in (("A", 500, 0), ("B", 2_000, 0.5))
        for problem in ("bridge", "tower")
        for seed in range(5)
        for x in (0, 0.5, 1)
    ]
    (tmp_path / "all.csv").write_text("\n".join(["algorithm,problem,seed,n_eval,f1,f2", *rows]))
    study, said = study_of(results=tmp_path)
    assert (study.problems, study.algorithms, study.scores().shape) == (("bridge", "tower"), ("A", "B"), (2, 2, 5))
    assert "On 'bridge', 'tower': Budgets differ, in evaluations: 500 for 'A'; 2,000 for 'B'." in said


def test_ones_own_problem_gives_the_directions_and_is_pooled_with_our_runs(tmp_path):
    problem = area.Problem(lambda x: [x[0], x[0]], [0], [1], 2, objective_names=["cost", "size"], maximise=["size"])
    for run in range(4):
        write(tmp_path / f"big_seed{run}.csv", [[0, 2], [1, 3 + run]], header="cost,size")
    study = area.run_study([problem], "NSGA-II", results=tmp_path, runs=4, evaluations=200, workers=1)
    assert study.scores("IGD")[0, 1].max() < study.scores("IGD")[0, 0].min()


def test_a_doubtful_grouping_begins_the_verdict_until_a_pattern_is_given(tmp_path, capsys):
    for problem, algorithm, run in np.ndindex(2, 2, 5):
        write(tmp_path / f"lab/{'ab'[algorithm]}/{'pq'[problem]}/run{run}.csv", front("ZDT1", 0.1 + algorithm, run))
    tex = tmp_path / "t.tex"
    assert main(["score", str(tmp_path / "lab"), "--out", str(tex)]) == 0
    assert capsys.readouterr().out.count("\nIf p and q are the problems, a is best") == 2
    assert tex.read_text().count(r"\caption{If p and q are the problems, a is best") == 2
    assert area.run_study(results=tmp_path / "lab").table().startswith("If p and q are the problems. IGD")
    assert main(["study", "--results", str(tmp_path / "lab"), "--pattern", "{problem}/{algorithm}/run{run}.csv"]) == 0
    assert capsys.readouterr().out.startswith("IGD, lower is better")
    assert area.run_study(results=tmp_path / "lab/{problem}/{algorithm}/run{run}.csv").algorithms == ("p", "q")


def test_files_of_constraints_and_reference_fronts_are_no_runs_and_are_not_passed_over_in_silence(tmp_path):
    for name in ("a/seed1/F", "a/seed1/X", "a/seed1/CV", "b/seed1/F", "reference_front"):
        write(tmp_path / f"{name}.csv", np.eye(2))
    study, said = study_of(results=tmp_path)
    assert study.algorithms == ("a", "b") and "'a/seed1/X.csv', 'reference_front.csv'" in said
    assert study.table().startswith("If every solution is feasible, whatever CV.csv holds.")


@pytest.mark.parametrize(
    ("name", "said"), [("config.json", "Passed over 2 files"), ("a.json", "1 objective, and not 2")]
)
def test_a_runs_settings_are_no_front(tmp_path, name, said):
    for run in (1, 2):
        write(tmp_path / f"tabu/seed{run}/front.csv", np.eye(2))
        (tmp_path / f"tabu/seed{run}/{name}").write_text('{"pop": 100}')
    study, warned = study_of(results=tmp_path)
    assert study.scores().shape == (1, 1, 2) and said in warned + study.table()


def test_blocks_in_the_file_of_one_run_are_a_guess(tmp_path):
    for name in ("a_run1", "a_run2", "b_run1", "b_run2"):
        (tmp_path / name).write_text("1 4\n2 3\n" + "# half\n" * (name == "a_run2") + "3 2\n4 1\n")
    assert area.run_study(results=tmp_path).table().startswith("If the blocks of rows are runs.")


def test_a_fault_stands_beside_its_own_problem_only(lab, capsys):
    (lab / "data/Fair/DTLZ2/FUN4.csv").write_text("no numbers\n")
    assert main(["score", str(lab)]) == 0
    _, dtlz2, zdt1 = capsys.readouterr().out.split("Problem: ")
    assert "Could not read" in dtlz2 and "Could not read" not in zdt1


def test_a_list_of_files_stays_a_list_of_contenders(capsys):
    assert main(["score", str(CASES / "experiment")]) == 0
    out = capsys.readouterr().out
    assert "\nNo clear difference" in out and "true front of ZDT1" in out and "ZDT1            6       6" in out
    assert main(["score", *map(str, sorted(CASES.glob("experiment/data/*/*/FUN*")))]) == 0
    assert "look like runs of 2 algorithms" in capsys.readouterr().out
    assert main(["score", *map(str, sorted(CASES.glob("experiment/data/*")))]) == 0
    assert "\nNo clear difference" in capsys.readouterr().out


def test_the_paths_of_a_zip_are_only_labels(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for name in ("../../up_seed1.csv", "/abs/up_seed2.csv", "__MACOSX/._up_seed1.csv", "Re\u0301\\up_seed3.xz"):
            archive.writestr(name, lzma.compress(b"1,2\n2,1\n"))
    names = [table.name for table in open_folder(tmp_path / "a.zip", "{algorithm}_seed{run}.*").tables]
    assert names == ["../../up_seed1.csv", "abs/up_seed2.csv", "Ré/up_seed3.xz"]
    assert [path.name for path in tmp_path.iterdir()] == ["a.zip"]


@pytest.mark.parametrize(
    ("limit", "cause"), [("FILES", "more than 3 files"), ("DEPTH", "levels deep"), ("BYTES", "MB"), ("CELLS", "cells")]
)
def test_limits(lab, monkeypatch, limit, cause):
    monkeypatch.setattr(limits, f"MAX_FOLDER_{limit}", 3)
    with pytest.raises(area.AreaError, match=f"^lab: .*{cause}"):
        open_folder(lab)


def test_a_folder_without_results_is_refused(tmp_path):
    (tmp_path / "loop").symlink_to(tmp_path)
    (tmp_path / "notes.txt").write_text("nothing")
    for path, cause in ((tmp_path, "no results that can be read. notes.txt"), (tmp_path / "gone", "Check the path")):
        with pytest.raises(area.AreaError, match=cause):
            area.run_study(results=path)
