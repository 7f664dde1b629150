"""The manual's samples run, and its API page is current. `make docs` checks its links."""

import json
import re
import shlex
import shutil
import sys
from itertools import repeat
from pathlib import Path

import numpy as np
import pytest

import area
from area.cli import _parser, main
from scripts import api_reference
from tests.compatibility.descriptions import meaning

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SAMPLE = re.compile(r"^```(python|sh|toml)\n(.*?)^```", re.MULTILINE | re.DOTALL)
# These serve until they are stopped, or take minutes. Their flags are checked all the same.
NOT_RUN = {"app", "reproduce", "course", "--scheduler"}
SMALL_STUDY = ["--runs", "1", "--evaluations", "600", "--workers", "1"]
PROBLEM = "import area\nproblem = area.Problem(lambda x: [x[0], 1 - x[0]], [0], [1])\n"


@pytest.fixture
def readers_files(tmp_path, monkeypatch):
    """What the samples take the reader to have."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setenv("LOKY_MAX_CPU_COUNT", "1")  # starting workers would take longer than the runs
    shutil.copytree(ROOT / "examples", "examples")
    Path("sim.py").write_text(PROBLEM)
    Path("can.py").write_text(PROBLEM)
    Path("can.csv").write_text("f1,f2,x1\n0,1,0\n1,0,1\n")
    Path("my.py").write_text(PROBLEM + Path("examples/own_algorithm.py").read_text("utf-8"), "utf-8")
    run = area.record("DTLZ2", evaluations=300)
    run.save("run.area")
    table = run.to_frame()[["f1", "f2", "f3"]]
    for name in ("results.csv", "front.csv", "nsga2.csv"):
        table.to_csv(name, index=False)
    table.to_json("moead.json", orient="records")
    table.to_csv("FUN.tsv", sep="\t", index=False, header=False)
    for name in ("trials.csv", "best.csv"):
        table[["f1", "f2"]].set_axis(["values_0", "values_1"], axis=1).to_csv(name, index=False)
    Path("lab/tabu/DTLZ2").mkdir(parents=True)
    table.to_csv("lab/tabu/DTLZ2/run1.csv", index=False)
    shutil.make_archive("lab", "zip", "lab")


def run_command(line):
    words = shlex.split(line.partition(" > ")[0], comments=True)[1:]
    _parser(words).parse_args(words)
    if NOT_RUN.isdisjoint(words):
        assert main(words + SMALL_STUDY * (words[0] == "study")) == 0, line


@pytest.mark.filterwarnings("ignore::area.AreaWarning")
@pytest.mark.parametrize(
    "page", [page for page in PAGES if SAMPLE.search(page.read_text("utf-8"))], ids=lambda p: p.name
)
def test_the_samples_of_a_page_run(page, readers_files):
    samples = SAMPLE.findall(page.read_text("utf-8"))
    Path("study.toml").write_text(next((code for kind, code in samples if kind == "toml"), ""), "utf-8")
    names = {"area": area}
    for kind, code in samples:
        if kind == "python":
            exec(compile(code, page.name, "exec"), names)
        elif kind == "sh":
            for line in re.findall(r"^area .*", code.replace("\\\n", ""), re.MULTILINE):
                run_command(line)


def test_the_tours_program_and_commands_do_what_the_pages_open_on(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    samples = SAMPLE.findall((ROOT / "docs" / "tour.md").read_text("utf-8"))
    (program,) = (code for kind, code in samples if kind == "python")
    lines = [line for kind, code in samples if kind == "sh" for line in code.splitlines()]
    can, *runs, score, study = (shlex.split(line)[1:] for line in lines if line.startswith("area "))

    def described(problems, algorithms, *rest):
        problems = [area.get_problem(one) if isinstance(one, str) else one for one in problems]
        algorithms = [{"name": name} for name in algorithms]
        return {"problems": [one._identity() for one in problems], "algorithms": algorithms, "rest": list(rest)}

    Path("can.py").write_text(program, "utf-8")
    exec(program, names := {"__name__": "__main__"})
    result = names["result"]
    explored = described([result.problem], [result.algorithm.name], None, result.seed)
    assert meaning("/?problem=own")[0] == json.loads(json.dumps(explored))
    assert main(can) == 0 and np.array_equal(np.loadtxt("can.csv", delimiter=",", skiprows=1), result.to_frame())

    (problem,) = {words[1] for words in runs}
    algorithms, files = [words[3] for words in runs], [words[5] for words in runs]
    assert runs == [["run", problem, "--algorithm", *pair] for pair in zip(algorithms, repeat("--out"), files)]
    assert score == ["score", *files, "--problem", problem]
    assert meaning("/")[0] == described([problem], algorithms[:1], None, 1)
    assert meaning("/compare")[0] == described([problem], algorithms, None, 1, 1, None)

    opened = meaning("/study")[0]
    problems, algorithms = ([one["name"] for one in opened[part]] for part in ("problems", "algorithms"))
    assert study == ["study", "--problems", *problems, "--algorithms", *algorithms, "--runs", "5"]
    assert opened == described(problems, algorithms, None, None, [1, 2, 3, 4, 5], ["IGD", "HV"], *opened["rest"][4:])


@pytest.mark.parametrize("page", ["README.md", "docs/tour.md"])
def test_a_first_page_activates_the_environment_before_it_needs_it(page):
    text = (ROOT / page).read_text("utf-8")
    assert text.index("source .venv/bin/activate") < re.search(r"^(import area|area \w)", text, re.MULTILINE).start()


def test_the_api_page_is_what_the_docstrings_give():
    assert api_reference.TARGET.read_text("utf-8") == api_reference.page(), "Run: make docs"
